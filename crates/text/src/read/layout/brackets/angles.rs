//! Maple's angle brackets, in which a comma goes down and a bar goes across.

use super::body::Body;
use crate::read::layout::row::Breaks;
use crate::{ErrorKind, Result};

const BREAKS: Breaks = Breaks { angles: true, ..Breaks::COMMAS };

/// `<1, 2; 3, 4>` by rows, `<1, 3 | 2, 4>` by columns, or a vector of vectors.
pub(super) fn read(mut body: Body<'_>) -> Result<Body<'_>> {
    body.end.expect("<")?;
    let is_by_columns =
        if body.end.peek() == Some(b'<') { vectors(&mut body)? } else { groups(&mut body)? };
    body.close(">")?;
    if is_by_columns {
        body.grid.transpose();
    }
    Ok(body)
}

/// Reads groups of entries as rows, and tells whether they are columns.
fn groups(body: &mut Body<'_>) -> Result<bool> {
    let has_rows = { body.end }.until(b">").contains(';');
    loop {
        let (start, before) = (body.end.at, body.grid.len());
        body.entries(BREAKS)?;
        while has_rows && body.end.eat("|") {
            body.entries(BREAKS)?;
        }
        if body.grid.len() > before {
            body.grid.end_row(start)?;
        }
        if !body.end.eat(if has_rows { ";" } else { "|" }) {
            return Ok(!has_rows);
        }
    }
}

/// The same for `<1, 3> | <2, 4>` and `<1 | 2>, <3 | 4>`.
fn vectors(body: &mut Body<'_>) -> Result<bool> {
    let (mut has_rows, mut has_columns, mut go_across, mut go_down) = (false, false, false, false);
    while body.end.eat("<") {
        let (start, before) = (body.end.at, body.grid.len());
        let mut bars = 0;
        body.entries(BREAKS)?;
        while body.end.eat("|") {
            body.entries(BREAKS)?;
            bars += 1;
        }
        has_rows |= bars > 0;
        has_columns |= body.grid.len() - before > bars + 1;
        body.close(">")?;
        body.grid.end_row(start)?;
        go_across |= body.end.eat("|");
        go_down |= body.end.eat(",") || body.end.eat(";");
    }
    let is_by_columns = go_across || has_columns;
    if is_by_columns && (go_down || has_rows) {
        let message = "to Maple these vectors are joined end to end; \
            write rows as `<<1 | 2>, <3 | 4>>`, or columns as `<<1, 3> | <2, 4>>`";
        return Err(body.end.error(ErrorKind::Ambiguous, message));
    }
    Ok(is_by_columns)
}
