//! LinBox's sparse format.

use super::coordinates::{Coordinates, Repeats, Symmetry};
use super::line::Line;
use crate::read::grid::Grid;
use crate::read::source::{count, lines, span};
use crate::{Error, Result};

/// Whether the first line is `rows columns M`, and the last does not rule that out.
pub(crate) fn is_sms(text: &str) -> bool {
    let first: Vec<_> = lines(text).next().unwrap_or("").split_ascii_whitespace().take(4).collect();
    let is_closed = || lines(text).next_back().is_some_and(is_terminator);
    matches!(first[..], [rows, cols, kind] if count(rows).and(count(cols)).is_some()
        && (kind == "M" || matches!(kind, "I" | "R" | "P") && is_closed()))
}

fn is_terminator(line: &str) -> bool {
    line.split_ascii_whitespace().eq(["0"; 3])
}

pub(crate) fn sms(grid: Grid<'_>) -> Result<Grid<'_>> {
    let (text, mut lines) = (grid.text, lines(grid.text));
    let mut header = Line::new(text, lines.next().unwrap_or(text));
    let shape = (header.count("the number of rows")?, header.count("the number of columns")?);
    let mut matrix = Coordinates::new(Grid { format: "SMS", ..grid }, header.start, shape)?;
    if !lines.next_back().is_some_and(is_terminator) {
        let error = Error::unexpected(text, text.len(), "the last line of an SMS file, `0 0 0`");
        return Err(error.with("; if this is a table with the variable `M`, use --from table"));
    }
    for mut line in lines.map(|line| Line::new(text, line)) {
        let place = line.place(&matrix.grid)?;
        let cell = matrix.grid.cell(span(text, line.rest));
        matrix.set(line.start, place, cell);
    }
    matrix.finish(Symmetry::General, Repeats::Refused)
}
