//! The kinds of line that may come before a matrix.

use super::cursor::{Cursor, count};
use crate::read::dialect::any_has;

#[derive(Clone, Copy)]
pub(crate) enum Statement<'a> {
    /// An import, a declaration of symbols, or the `A =` that heads a result.
    Harmless,
    /// What is before its `=` or `:=`, and what is after.
    Assignment(&'a str, &'a str),
    /// Anything else.
    Title,
}

impl<'a> Statement<'a> {
    pub(crate) fn of(line: &'a str) -> Self {
        let is_harmless = |code: &str| {
            let first = code.split([' ', '(', '[', ':', '$']).next().unwrap_or(code);
            any_has(|rules| rules.harmless, first.rsplit('.').next().unwrap_or(first))
        };
        let mut cursor = Cursor::new(line);
        let left = cursor.until(b"=");
        match cursor.eat("=").then(|| (left, cursor.rest())) {
            Some((_, "")) => Self::Harmless,
            // That is how a spreadsheet is told its delimiter.
            Some((name, _)) if name.trim_start_matches('"') == "sep" => Self::Harmless,
            _ if is_harmless(line) => Self::Harmless,
            Some((_, value)) if is_harmless(value.trim_start()) => Self::Harmless,
            Some((name, value)) => {
                Self::Assignment(name.trim_end_matches([':', ' ']), value.trim())
            }
            None => Self::Title,
        }
    }
}

/// The statements of a line, which semicolons part.
pub(crate) fn statements(line: &str) -> impl Iterator<Item = &str> {
    let mut cursor = Cursor::new(line);
    let next = move || {
        cursor.peek()?;
        let start = cursor.at;
        // A bracket that closes nothing is prose.
        while !matches!((cursor.until(b";"), cursor.peek()), (_, None | Some(b';'))) {
            cursor.at += 1;
        }
        let statement = line[start..cursor.at].trim_ascii();
        cursor.eat(";");
        Some(statement)
    };
    std::iter::from_fn(next).filter(|statement| !statement.is_empty())
}

/// The shape in a title: `3×3`, `3 x 3`, `shape (3, 3)` or `rows = 3, cols = 3`.
pub(crate) fn stated_shape(title: &str) -> Option<(usize, usize)> {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut rest = title;
    loop {
        let (before, number) = rest.split_at(rest.find(is_digit)?);
        rest = number.trim_start_matches(is_digit);
        let (between, second) = rest.split_at(rest.find(is_digit)?);
        let after = second.trim_start_matches(is_digit);
        let is_shape = match between.trim() {
            // The sign `×` has become `*`.
            "x" | "*" => !before.ends_with(char::is_alphabetic) && !after.starts_with('^'),
            "," => before.ends_with("shape ("),
            between => between == ", cols =",
        };
        if is_shape {
            let [rows, cols] = [(number, rest), (second, after)]
                .map(|(start, end)| count(&start[..start.len() - end.len()]));
            return rows.zip(cols);
        }
    }
}
