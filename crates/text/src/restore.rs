//! The one step that needs both the reader and the writer.

use crate::ParsedMatrix;
use crate::write::originals;

impl ParsedMatrix {
    /// Undoes a writer's renaming of `variables`, if there was one. The names may then be unsorted.
    #[doc(hidden)]
    pub fn restore_names(&mut self, variables: &[String]) {
        if let Some(names) = originals(&self.variables, variables) {
            self.variables = names;
        }
    }
}
