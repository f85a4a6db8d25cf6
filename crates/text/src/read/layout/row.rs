//! Where one entry ends and the next begins.

use super::spreadsheet;
use crate::limits::MAX_NESTING;
use crate::read::cells::Cell;
use crate::read::entry::number::has_spaced_exponent;
use crate::read::grid::Grid;
use crate::read::source::{Cursor, is_blank, span, unquoted};
use crate::{Error, ErrorKind, Limit, Result};

/// A long entry is passed over this many bytes at a time.
const LEAP: usize = 32;

/// What parts entries and rows, beside commas and semicolons.
#[derive(Clone, Copy)]
pub(super) struct Breaks {
    /// A space between two operands: `1 -2` is two entries, and `1 - 2` is one.
    pub(super) spaces: bool,
    /// The end of a line ends a row.
    pub(super) lines: bool,
    /// Maple's `|` and `>` end a row.
    pub(super) angles: bool,
    /// Whether strings are trusted to be expressions, as in the JSON that we write.
    pub(super) trusts_strings: bool,
}

impl Breaks {
    pub(super) const COMMAS: Self =
        Self { spaces: false, lines: false, angles: false, trusts_strings: false };
    pub(super) const SPACES: Self = Self { spaces: true, ..Self::COMMAS };
}

/// Adds the entries from here to the end of a row. The cursor stops at what ends it: a
/// closing bracket, `;`, a line end, or the end of the text.
pub(super) fn scan(grid: &mut Grid<'_>, cursor: &mut Cursor<'_>, breaks: Breaks) -> Result<()> {
    let (bytes, mut at) = (cursor.text.as_bytes(), cursor.at);
    let (mut wants_entry, is_decimal) = (true, !grid.is_hexadecimal());
    loop {
        match bytes.get(at) {
            Some(b' ' | b'\t' | b'\x0B') => at += 1,
            Some(b'\n') if !breaks.lines => at += 1,
            None | Some(b'\n' | b';' | b']' | b'}' | b')') => break,
            Some(b'>' | b'|') if breaks.angles => break,
            Some(b',') if !wants_entry => (wants_entry, at) = (true, at + 1),
            Some(_) => {
                at = match whole_integer(&bytes[at..], breaks).filter(|_| is_decimal) {
                    Some((cell, len)) => {
                        grid.cells.list.push(cell);
                        at + len
                    }
                    _ => push_entry(grid, cursor.text, at, breaks)?,
                };
                wants_entry = false;
            }
        }
    }
    cursor.at = at;
    Ok(())
}

/// The small integer that starts `text`, perhaps in quotes, if it is plainly a whole entry.
#[inline]
fn whole_integer(text: &[u8], breaks: Breaks) -> Option<(Cell, usize)> {
    let (cell, len) = match text {
        [b'"', inside @ ..] => {
            let (cell, len) = Cell::scan(inside)?;
            (inside.get(len) == Some(&b'"')).then_some((cell, len + 2))?
        }
        _ => Cell::scan(text)?,
    };
    ends_number(&text[len..], breaks).then_some((cell, len))
}

#[inline]
fn ends_number(rest: &[u8], breaks: Breaks) -> bool {
    match rest {
        [b',' | b']' | b';', ..] => true,
        [b' ', b'0'..=b'9', ..] | [b' ', b'-', b'0'..=b'9', ..] => breaks.spaces,
        [b' ', b' ', ..] => {
            let next = rest.iter().position(|&byte| byte != b' ').map_or(&[][..], |k| &rest[k..]);
            breaks.spaces && matches!(next, [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..])
        }
        _ => false,
    }
}

/// Adds the entry that begins at `start`, and returns its end.
fn push_entry(grid: &mut Grid<'_>, text: &str, start: usize, breaks: Breaks) -> Result<usize> {
    let end = entry_end(text, start, breaks)?;
    let entry = unquoted(&text[start..end]);
    if entry.is_empty() {
        return Err(Error::unexpected(text, start, "a number, a variable or `(`"));
    }
    let is_string = !breaks.trusts_strings && matches!(text.as_bytes()[start], b'"' | b'\'');
    if let Some(reason) = is_string.then(|| spreadsheet::no_value(entry)).flatten() {
        return Err(grid.refuse_entry(start, ErrorKind::Ambiguous, &reason));
    }
    grid.push(span(text, entry));
    Ok(end)
}

pub(super) fn entry_end(text: &str, start: usize, breaks: Breaks) -> Result<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), start, 0);
    if let Some(len) = text[start..].strip_prefix('"').and_then(|rest| rest.find('"')) {
        at += len + 2;
    }
    let mut next_leap = at + LEAP;
    while let Some(&byte) = bytes.get(at) {
        if depth > 0 || !(breaks.spaces || breaks.lines) {
            match plain_len(&bytes[at..]) {
                0 => {}
                len => {
                    at += len;
                    continue;
                }
            }
        } else if at >= next_leap {
            if bytes[at - 1..].first_chunk().is_some_and(cannot_end) {
                at += LEAP;
                continue;
            }
            next_leap = at + LEAP;
        }
        match byte {
            b'0'..=b'9' => {}
            b'(' | b'[' | b'{' if depth > MAX_NESTING => {
                return Err(Error::over(text, at, Limit::Nesting));
            }
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            b',' | b';' | b')' | b']' | b'}' => break,
            b'|' | b'>' if breaks.angles => break,
            _ if is_blank(byte) && (breaks.spaces || breaks.lines) => {
                let blanks = bytes[at..].iter().take_while(|&&byte| is_blank(byte)).count();
                let (gap, after) = bytes[at..].split_at(blanks);
                let is_open =
                    matches!(bytes[at.saturating_sub(1)], b'+' | b'-' | b'*' | b'/' | b'^');
                let is_joined = matches!(
                    after,
                    [b'*' | b'/' | b'^' | b'%', ..]
                        | [b'.', b'*' | b'/' | b'^', ..]
                        | [b'+' | b'-', b' ' | b'\t'..=b'\r' | b']' | b',' | b';', ..]
                ) || has_spaced_exponent(bytes, at);
                if !is_open && (breaks.lines && gap.contains(&b'\n') || breaks.spaces && !is_joined)
                {
                    break;
                }
                at += blanks - 1;
            }
            _ => {}
        }
        at += 1;
    }
    Ok(at)
}

/// The length of what starts `bytes` and is plainly no bracket, quote or delimiter.
#[inline]
pub(super) fn plain_len(bytes: &[u8]) -> usize {
    let is_plain = |byte: u8| {
        let is_operand = (byte.wrapping_sub(b'*') <= b'9' - b'*') & (byte != b',');
        is_operand
            | (byte.wrapping_sub(b'^') <= b'z' - b'^')
            | (byte == b' ')
            | byte.is_ascii_uppercase()
    };
    let all_plain =
        |block: &&[u8; LEAP]| block.iter().fold(true, |all, &byte| all & is_plain(byte));
    let leapt = LEAP * bytes.as_chunks().0.iter().take_while(all_plain).count();
    leapt + bytes[leapt..].iter().take_while(|&&byte| is_plain(byte)).count()
}

/// Whether these bytes, but the first and the last two, are plainly inside a sum. Nothing
/// branches, so that the compiler takes them all at once.
fn cannot_end(bytes: &[u8; LEAP + 3]) -> bool {
    (0..LEAP).fold(true, |all, k| {
        let [before, byte, next, after] = [0, 1, 2, 3].map(|offset| bytes[k + offset]);
        let is_sign = |byte: u8| (byte == b'+') | (byte == b'-');
        let is_operator = is_sign(byte) | (byte == b'*') | (byte == b'/') | (byte == b'^');
        let is_operand = (byte.wrapping_sub(b'0') < 10) | ((byte | 32).wrapping_sub(b'a') < 26);
        let is_by_sign = is_sign(before) & (next > b' ') | is_sign(next) & (after == b' ');
        all & (is_operator | is_operand | (byte == b' ') & is_by_sign)
    })
}
