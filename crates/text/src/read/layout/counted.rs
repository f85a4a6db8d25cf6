//! The size of a matrix and then its entries, as FLINT prints them: `2 2  1 2 3 4`.

use crate::limits::MAX_DIMENSION;
use crate::read::grid::Grid;
use crate::read::source::{Cursor, count, lines, span};
use crate::{Error, ErrorKind, Result};

/// Whether the text starts with its size, and is not a table whose first entries look like one.
pub(super) fn is_counted(grid: &Grid<'_>) -> Result<bool> {
    let text = if grid.is_hexadecimal() { "" } else { grid.text };
    let (mut lines, mut words) = (lines(text).map(str::trim_ascii), text.split_ascii_whitespace());
    let (Some(rows), Some(cols)) = (words.next().and_then(count), words.next().and_then(count))
    else {
        return Ok(false);
    };
    let (first, second) = (lines.next().unwrap_or(""), lines.next());
    let len = |line: &str| line.split_ascii_whitespace().count();
    let fits = || Some(words.clone().count()) == rows.checked_mul(cols);
    let is_huge = rows.max(cols) > MAX_DIMENSION;
    let is_ambiguous = match second {
        None => {
            // FLINT has two spaces after the size, and one everywhere else.
            let mut pieces = first.split("  ");
            let has_gap = pieces.next().map(len) == Some(2) && pieces.count() == 1;
            if has_gap && (is_huge || fits() || len(first) > 4) {
                return Ok(true);
            }
            rows.min(cols) > 1 && fits()
        }
        Some(_) if len(first) != 2 => false,
        Some(second) if len(second) != 2 => return Ok(is_huge || fits()),
        Some(_) => rows > 1 && cols == 2 && fits(),
    };
    if is_ambiguous {
        let message = "it is not clear whether the first two numbers are entries or the size; \
            for entries use --from table, and for the size --from flint";
        return Err(Error::at(text, span(text, first).start, ErrorKind::Ambiguous, message));
    }
    Ok(false)
}

pub(super) fn read(mut grid: Grid<'_>) -> Result<Grid<'_>> {
    let (text, mut cursor) = (grid.text, Cursor::new(grid.text));
    let (rows, cols) =
        (cursor.count("the number of rows")?, cursor.count("the number of columns")?);
    grid.format = "FLINT";
    grid.set_shape(0, rows, cols)?;
    cursor.rest().split_ascii_whitespace().for_each(|entry| grid.push(span(text, entry)));
    if grid.len() != rows * cols {
        let message =
            format!("the size is given as {rows} × {cols}, and {} entries follow", grid.len());
        return Err(cursor.error(ErrorKind::Ragged, message));
    }
    Ok(grid)
}
