//! The lines and cells of a table.

use crate::read::cells::Cell;
use crate::read::layout::row::{self, Breaks};
use crate::read::source::{lines, unquoted};

/// The delimiter that stands for any run of spaces and tabs.
pub(super) const SPACES: u8 = b' ';

#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    pub(super) text: &'a str,
    pub(super) delimiter: u8,
}

impl<'a> Table<'a> {
    /// The lines from `start` on that have a cell, and are not a rule such as `---|---`.
    pub(super) fn rows(self, start: usize) -> impl Iterator<Item = &'a str> + Clone {
        let is_filling = |byte| matches!(byte, b' ' | b'\t' | b',' | b';' | b'|' | b'"');
        let is_rule = move |line: &str| {
            line.bytes().all(|byte| is_filling(byte) || matches!(byte, b'-' | b':' | b'=' | b'+'))
                && line.contains("--")
        };
        lines(&self.text[start..])
            .filter(move |line| !line.bytes().all(is_filling) && !is_rule(line))
    }

    /// The cells of a line, without the empty ones at its end.
    pub(super) fn cells(self, line: &'a str) -> Vec<&'a str> {
        let mut cells = Vec::new();
        self.for_cells(line, |cell| cells.push(cell));
        cells
    }

    #[inline]
    pub(super) fn for_cells(self, line: &'a str, mut visit: impl FnMut(&'a str)) {
        let mut rest = line.trim_end_matches([' ', '\t', ';', char::from(self.delimiter)]);
        while rest.ends_with("\"\"") && rest[..rest.len() - 2].ends_with(char::from(self.delimiter))
        {
            rest = &rest[..rest.len() - 3];
        }
        loop {
            if self.delimiter == SPACES {
                rest = rest.trim_ascii_start();
            }
            let len = self.cell_len(rest);
            let cell = &rest[..len];
            let is_bare = matches!(cell.as_bytes(), [b'-'..=b'9'] | [b'-'..=b'9', .., b'0'..=b'9']);
            visit(if is_bare { cell } else { unquoted(cell) });
            if len == rest.len() {
                return;
            }
            rest = &rest[len + 1..];
        }
    }

    /// Moves the small integers that start `line` to `cells`, and returns the rest, which has a cell.
    pub(super) fn leading_integers(self, line: &'a str, cells: &mut Vec<Cell>) -> &'a str {
        let (bytes, mut at) = (line.as_bytes(), 0);
        while let Some((cell, len)) = Cell::scan(&bytes[at..]) {
            let ([mark, b'0'..=b'9', ..] | [mark, b'-', b'0'..=b'9', ..]) = bytes[at + len..]
            else {
                break;
            };
            if mark != self.delimiter {
                break;
            }
            cells.push(cell);
            at += len + 1;
        }
        &line[at..]
    }

    #[inline(always)]
    fn cell_len(self, rest: &str) -> usize {
        let bytes = rest.as_bytes();
        let digits = Cell::scan(bytes).map_or(0, |(_, len)| len);
        match (&bytes[digits..], self.delimiter) {
            ([b' ', b'0'..=b'9', ..] | [b' ', b'-', b'0'..=b'9', ..], SPACES) => digits,
            ([next, ..], delimiter) if *next == delimiter && delimiter != SPACES => digits,
            (_, SPACES) => spaced_len(rest),
            (_, delimiter) => delimited_len(bytes, delimiter),
        }
    }
}

/// Up to the first space between two operands.
fn spaced_len(rest: &str) -> usize {
    let (breaks, mut len) = (Breaks::SPACES, 0);
    loop {
        // What is nested too deeply is one cell, which the parser refuses.
        len = row::entry_end(rest, len, breaks).unwrap_or(rest.len());
        if rest.as_bytes().get(len).is_none_or(|&byte| byte <= b' ') {
            return len;
        }
        len += 1;
    }
}

/// Up to the first delimiter outside quotes and brackets.
fn delimited_len(bytes: &[u8], delimiter: u8) -> usize {
    let (mut depth, mut in_quotes) = (0usize, false);
    let mut at = 0;
    loop {
        at += row::plain_len(&bytes[at..]);
        match bytes.get(at) {
            None => return at,
            Some(&byte) if byte == delimiter && depth == 0 && !in_quotes => return at,
            Some(b'"') => in_quotes = !in_quotes,
            Some(b'(' | b'[' | b'{') if !in_quotes => depth += 1,
            Some(b')' | b']' | b'}') if !in_quotes => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
}
