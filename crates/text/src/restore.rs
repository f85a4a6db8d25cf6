//! The one step that needs both the reader and the writer.

use crate::write::originals;
use crate::{Formula, ParsedMatrix};

impl ParsedMatrix {
    /// Undoes a writer's renaming of `variables`, if there was one. The names may then be unsorted.
    #[doc(hidden)]
    pub fn restore_names(&mut self, variables: &[String]) {
        let symbols = self.meanings().iter().take_while(|meaning| meaning.is_none()).count();
        let count = if self.meanings().is_empty() { self.variables.len() } else { symbols };
        let Some(names) = originals(&self.variables[..count], variables) else { return };
        let written = Vec::from_iter(self.variables.splice(..count, names));
        let original = |name: &str| {
            Some(Formula::Symbol(
                self.variables[written.iter().position(|own| own == name)?].clone(),
            ))
        };
        self.meanings.iter_mut().flatten().for_each(|meaning| meaning.replace_symbols(&original));
        // A symbol `I` is no longer apart from the constant of that name.
        let (symbols, others) = self.variables.split_at_mut(count);
        for name in others.iter_mut().filter(|name| symbols.contains(name)) {
            *name = format!("({name})");
        }
    }
}
