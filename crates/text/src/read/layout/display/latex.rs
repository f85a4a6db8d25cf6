//! The matrices of LaTeX and plain TeX.

use super::formula::{self, SPACING};
use crate::read::dialect::Dialect;
use crate::read::grid::{Grid, Part};
use crate::read::source::{Cursor, is_among, span};
use crate::{Error, ErrorKind, Result};

const ENVIRONMENTS: &str = "matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix smallmatrix \
    psmallmatrix bsmallmatrix array tabular";
const DISPLAYS: &str = "equation displaymath math align gather";
/// What opens and closes a matrix, beside an environment. The first is Maxima's, for either TeX.
const PLAIN: [[&str; 2]; 3] = [
    [
        r"\ifx\endpmatrix\undefined\pmatrix{\else\begin{pmatrix}\fi",
        r"\ifx\endpmatrix\undefined}\else\end{pmatrix}\fi",
    ],
    [r"\pmatrix{", "}"],
    [r"\matrix{", "}"],
];
/// What may stand around a matrix, and means nothing.
const WRAPPING: [&str; 21] = [
    "$",
    r"\[",
    r"\]",
    r"\(",
    r"\)",
    r"\left(",
    r"\left[",
    r"\left|",
    r"\left\{",
    r"\left.",
    r"\right)",
    r"\right]",
    r"\right|",
    r"\right\}",
    r"\right.",
    r"\displaystyle",
    r"\hline",
    r"\cdot",
    "&",
    ".",
    ",",
];

/// `None` if no such matrix starts at `cursor`, or after a name and `=` there.
pub(crate) fn latex<'a>(blank: &Grid<'a>, mut cursor: Cursor<'a>) -> Option<Result<Grid<'a>>> {
    (blank.rules.name == Dialect::Latex.rules().name).then_some(())?;
    skip_wrapping(&mut cursor);
    let line = cursor.rest().split('\n').next()?;
    let before = &line[..line.find(r"\begin{").or(line.find("matrix{")).unwrap_or(line.len())];
    cursor.at += before.rfind('=').map_or(0, |k| k + 1);
    skip_wrapping(&mut cursor);
    let mut grid = Grid { format: "LaTeX", ..blank.clone() };
    let start = cursor.at;
    let has_factor = cursor.eat(r"\frac{1}{");
    let divisor = has_factor.then(|| cursor.until(b""));
    _ = has_factor && cursor.eat("}");
    skip_wrapping(&mut cursor);
    let Some(close) = open(&mut cursor) else {
        let is_code = cursor.rest().starts_with(['\\', '$']) || before.len() < line.len();
        let fault =
            || Err(cursor.unexpected(r"a matrix such as `\begin{pmatrix} 1 & 2 \end{pmatrix}`"));
        return (has_factor || is_code).then(fault);
    };
    let mut read = || {
        let divisor = divisor.map(|divisor| formula::transcribe(grid.text, divisor)).transpose()?;
        grid.divisor = divisor.map(|divisor| Part::transcribed(start, divisor));
        rows(&mut grid, &mut cursor, &close)?;
        skip_wrapping(&mut cursor);
        cursor.finish()
    };
    Some(read().map(|()| grid))
}

fn skip_wrapping(cursor: &mut Cursor<'_>) {
    let is_display = |cursor: &mut Cursor<'_>| {
        let mut after = *cursor;
        let found =
            (after.eat(r"\begin{") || after.eat(r"\end{")) && is_among(DISPLAYS, after.word());
        let found = found && (after.eat("}") || after.eat("*}"));
        *cursor = if found { after } else { *cursor };
        found
    };
    while WRAPPING.iter().chain(&SPACING).any(|mark| cursor.eat(mark)) || is_display(cursor) {}
}

/// Moves into a matrix, and returns what closes it.
fn open(cursor: &mut Cursor<'_>) -> Option<String> {
    if let Some([_, close]) = PLAIN.into_iter().find(|[open, _]| cursor.eat(open)) {
        return Some(close.into());
    }
    let mut inside = *cursor;
    let name = inside
        .eat(r"\begin{")
        .then(|| inside.word())
        .filter(|name| is_among(ENVIRONMENTS, name))?;
    let star = if inside.eat("*") { "*" } else { "" };
    inside.eat("}").then_some(())?;
    // The alignment of the columns.
    let has_columns = matches!(name, "array" | "tabular");
    for (open, close, is_allowed) in
        [("[", "]", has_columns || star == "*"), ("{", "}", has_columns)]
    {
        if is_allowed && inside.eat(open) {
            inside.until(b"");
            inside.eat(close);
        }
    }
    *cursor = inside;
    Some(format!(r"\end{{{name}{star}}}"))
}

/// Reads the entries, and moves past `close`.
fn rows<'a>(grid: &mut Grid<'a>, cursor: &mut Cursor<'a>, close: &str) -> Result<()> {
    let (text, mut row_start) = (cursor.text, cursor.at);
    loop {
        while [r"\hline", r"\toprule", r"\midrule", r"\bottomrule"]
            .iter()
            .any(|rule| cursor.eat(rule))
        {}
        let rest = cursor.rest();
        let Some(len) = entry_len(rest, close) else {
            return Err(Error::unexpected(text, text.len(), &format!("`{close}`")));
        };
        let (entry, is_first) = (rest[..len].trim_ascii_end(), grid.len() == grid.rows * grid.cols);
        cursor.at += len;
        let has_more = cursor.eat("&");
        // The last row may be ended like the others.
        if !(entry.is_empty() && is_first && !has_more) {
            if entry.is_empty() {
                let reason = "this cell is empty; for a zero, write 0";
                return Err(grid.refuse_entry(span(text, entry).start, ErrorKind::Syntax, reason));
            }
            grid.push_transcribed(span(text, entry).start, formula::transcribe(text, entry)?);
            if has_more {
                continue;
            }
            grid.end_row(row_start)?;
        }
        if cursor.eat(close) {
            return Ok(());
        }
        // `\\[2pt]` adds room.
        if !cursor.eat(r"\cr")
            && cursor.eat(r"\\")
            && text[cursor.at..].starts_with('[')
            && cursor.eat("[")
        {
            cursor.until(b"");
            cursor.expect("]")?;
        }
        row_start = cursor.at;
    }
}

/// Up to the `&`, the end of a row or the `close` that is outside braces.
fn entry_len(text: &str, close: &str) -> Option<usize> {
    let mut depth = 0usize;
    text.bytes().enumerate().position(|(k, byte)| {
        let rest = &text.as_bytes()[k..];
        let is_end = |end: &str| rest.starts_with(end.as_bytes());
        let is_last = depth == 0 && ["&", r"\\", r"\cr", close].into_iter().any(is_end);
        depth = (depth + usize::from(byte == b'{')).saturating_sub(usize::from(byte == b'}'));
        is_last
    })
}
