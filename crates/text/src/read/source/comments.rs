//! What is a comment, and what only starts like one.

use crate::read::dialect::Rules;

/// What spreadsheets show in place of a value, in the languages where it has no `!` or `?`.
const ERROR_CELLS: [&str; 6] = ["#N/A", "#NV", "#N/D", "#N/B", "#GETTING_DATA", "#Н/Д"];
/// No error cell or percentage needs more bytes than this to be told from a comment.
const LOOKAHEAD: usize = 64;
const DELIMITERS: [char; 5] = [',', ';', '\t', '|', '"'];

pub(crate) struct Comment {
    /// Where its place is in the plain text.
    pub(crate) at: usize,
    pub(crate) text: String,
}

/// What comes before a possible comment.
pub(super) struct Before<'a> {
    /// On its line.
    pub(super) line: &'a str,
    pub(super) is_blank: bool,
    pub(super) is_in_brackets: bool,
}

/// The length of the comment that starts `text`.
pub(super) fn len(text: &str, before: &Before<'_>, rules: &Rules) -> Option<usize> {
    let until = |end| Some(text[2..].find(end).map_or(text.len(), |len| len + 4));
    let follows_blank = before.is_blank || before.line.ends_with([' ', '\t', ';', ']', ',', '[']);
    let is_own = || follows_blank && rules.comments.iter().any(|mark| text.starts_with(mark));
    let is_comment = match text.as_bytes() {
        [b'/', b'*', ..] => return until("*/"),
        [b'(', b'*', ..] => return until("*)"),
        [b'#', ..] => {
            before.is_in_brackets || !before.line.ends_with('#') && !is_error_cell(text, before)
        }
        [b'%', ..] if before.is_in_brackets && is_constant(text) => false,
        [b'%', ..] => before.is_blank || is_own() && !is_percent(text, before),
        [b'\\', b'\\', ..] => rules.comments.contains(&r"\\"),
        // The second is the fence of a block in Markdown.
        [b'/', b'/', ..] | [b'`', b'`', b'`', ..] if before.is_blank => true,
        _ => is_own(),
    };
    is_comment.then(|| text.find(['\n', '\r']).unwrap_or(text.len()))
}

/// Whether this is Maxima's `%i`, `%pi` or `%e`, and no remark that starts so.
fn is_constant(text: &str) -> bool {
    let rest = ["%i", "%pi", "%e"].iter().find_map(|name| text.strip_prefix(name));
    rest.is_some_and(|rest| {
        rest.starts_with([',', ';', ']', '}', ')', '+', '-', '*', '/', '^'])
            || [" + ", " - ", " * ", " ]"].iter().any(|next| rest.starts_with(next))
    })
}

/// The start of the rest of the line.
fn ahead(text: &str) -> &str {
    let is_end = |&(k, c): &(usize, char)| matches!(c, '\n' | '\r') || k > LOOKAHEAD;
    &text[..text.char_indices().find(is_end).map_or(text.len(), |(k, _)| k)]
}

/// Whether this is `#DIV/0!`, `#NAME?` or the `####` of a narrow column, in any language.
fn is_error_cell(text: &str, before: &Before<'_>) -> bool {
    let line = ahead(text);
    let (cell, rest) =
        line.split_at(line.find([',', ';', '\t', '|', '"', ' ']).unwrap_or(line.len()));
    let is_shouted = cell.ends_with(['!', '?']) && cell.len() > 3 && cell == cell.to_uppercase();
    let is_beside_cells = before.line.ends_with(DELIMITERS) && !before.is_blank
        || rest.starts_with(DELIMITERS) && rest.contains(|c: char| c.is_ascii_digit());
    let is_overflow = cell.len() > 2 && cell.bytes().all(|byte| byte == b'#');
    let is_remark = rest.starts_with(' ') && rest.contains(char::is_lowercase);
    let starts_cell =
        before.is_blank || before.line.ends_with(DELIMITERS) || before.line.ends_with(' ');
    starts_cell
        && (ERROR_CELLS.contains(&cell)
            || (is_shouted || is_overflow && is_beside_cells) && !is_remark)
}

/// Whether this is the sign of `50 %` in a table.
fn is_percent(text: &str, before: &Before<'_>) -> bool {
    let Some(number) = before.line.strip_suffix(' ').filter(|_| !before.is_in_brackets) else {
        return false;
    };
    let rest = ahead(&text[1..]).trim_matches(' ');
    let next = rest.trim_start_matches(|c| matches!(c, '0'..='9' | '.' | ',' | '-' | ' '));
    let is_among_cells = || number.contains('%') || number.contains(DELIMITERS);
    number.ends_with(|c: char| c.is_ascii_digit())
        && (rest.starts_with(DELIMITERS)
            || next.starts_with('%') && next.len() < rest.len()
            || rest.is_empty() && (is_among_cells() || !number.trim_start().contains(' ')))
}
