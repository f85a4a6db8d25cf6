//! A result of several parts, each of which is written by its own call.

use super::format::Format;

/// The place of one part in its result.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    /// What it is called. The first part keeps the keys of its kind in JSON.
    pub name: &'static str,
    /// Its index.
    pub index: usize,
    /// How many parts there are.
    pub count: usize,
}

impl Part {
    /// What is around this part, given what is around a whole result. The systems get a list.
    pub(super) fn within(self, format: Format, [open, close]: [String; 2]) -> [String; 2] {
        let name = self.name;
        let (first, between, last) = match format {
            // As a comment, the pivots leave a matrix that can be read again.
            Format::Text if name == "pivots" => ("", format!("\n# {name}: "), ""),
            Format::Text => ("", format!("\n{name}:\n"), ""),
            Format::Json => ("", ",\n".into(), ""),
            Format::Latex => ("", format!(" \\\\\n\\text{{{name}:}}\\quad\n"), ""),
            Format::Mathematica => ("{", ",\n ".into(), "}"),
            Format::Matlab => ("{", ", ".into(), "}"),
            Format::Pari => ("[", ", ".into(), "]"),
            _ => ("[", ",\n ".into(), "]"),
        };
        [
            if self.index == 0 { open + first } else { between },
            if self.index + 1 == self.count { format!("{last}{close}") } else { String::new() },
        ]
    }
}
