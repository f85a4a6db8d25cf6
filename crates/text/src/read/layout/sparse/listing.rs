//! Entries that each follow their place: `(1, 2) -> 5` and its like, in a list or a line each.

use super::coordinates::{Coordinates, Repeats, Symmetry};
use crate::name::is_name;
use crate::read::cells::Cell;
use crate::read::grid::Grid;
use crate::read::source::{Cursor, count, lines, span, stated_shape};
use crate::{Error, ErrorKind, Result};

/// Where an entry is written, its row and column as the text counts them, and its cell.
type Item = (usize, (usize, usize), Cell);

/// The lines from `cursor` on, as MATLAB, Octave, SciPy and Singular print them. `None` if the
/// first is no such line.
pub(crate) fn listing<'a>(blank: &Grid<'a>, cursor: Cursor<'a>) -> Option<Result<Grid<'a>>> {
    let text = cursor.text;
    // Looking for the end of a long line would cost more than seeing that it starts with no place.
    place(&mut { cursor })?;
    let mut rows = lines(&text[cursor.at..]).map(|line| (line, item(line)));
    rows.clone().next()?.1?;
    let mut grid = Grid { format: "a list of entries", ..blank.clone() };
    grid.may_have_short_monomials = !text[cursor.at..].starts_with('(');
    let items = rows.try_fold(Vec::new(), |mut items, (line, item)| {
        let start = span(text, line.trim_ascii()).start;
        let (place, value) =
            item.ok_or_else(|| Error::unexpected(text, start, "a place and its entry"))?;
        items.push((start, place, grid.cell(span(text, value))));
        Ok(items)
    });
    let shape = lines(&text[..cursor.at]).rev().find_map(stated_shape);
    let first_index = if grid.may_have_short_monomials { 1 } else { grid.rules.first_index };
    Some(items.and_then(|items| assemble(grid, &items, first_index, shape)))
}

/// Maple's `{(1, 1) = 5}`, or Python's `{(0, 0): 5}`.
pub(crate) fn dictionary<'a>(
    mut grid: Grid<'a>,
    cursor: &mut Cursor<'a>,
    shape: Option<(usize, usize)>,
) -> Result<Grid<'a>> {
    let (mut items, mut first_index) = (Vec::new(), 1);
    cursor.expect("{")?;
    while !cursor.eat("}") {
        let start = *cursor;
        let place = place(cursor).ok_or_else(|| start.unexpected("a place such as `(1, 1)`"))?;
        first_index = if cursor.eat(":") { 0 } else { cursor.expect("=").map(|()| 1)? };
        items.push((start.at, place, grid.cell(span(start.text, cursor.until(b",")))));
        cursor.eat(",");
    }
    assemble(grid, &items, first_index, shape)
}

/// The place and the value of a line.
fn item(line: &str) -> Option<((usize, usize), &str)> {
    let mut cursor = Cursor::new(line);
    let is_named = cursor.peek() != Some(b'(');
    let place = place(&mut cursor)?;
    let is_parted = line[cursor.at..].starts_with([' ', '\t']) && !is_named;
    let has_sign = cursor.eat("->") || cursor.eat(":=") || cursor.eat("=");
    let value = cursor.rest().trim_ascii_end().trim_end_matches(';');
    ((has_sign || is_parted) && !value.is_empty()).then_some((place, value))
}

/// Moves past `(1, 2)` or `m[1,2]`.
fn place(cursor: &mut Cursor<'_>) -> Option<(usize, usize)> {
    let name = cursor.word();
    let close =
        if cursor.eat("(") { ")" } else { (is_name(name) && cursor.eat("[")).then_some("]")? };
    let row = count(cursor.word()).filter(|_| cursor.eat(","))?;
    Some((row, count(cursor.word()).filter(|_| cursor.eat(close))?))
}

fn assemble<'a>(
    mut grid: Grid<'a>,
    items: &[Item],
    first_index: usize,
    shape: Option<(usize, usize)>,
) -> Result<Grid<'a>> {
    let has_zero = items.iter().any(|&(_, (i, j), _)| i == 0 || j == 0);
    let first_index = if has_zero && shape.is_none() { 0 } else { first_index };
    let len = |index: usize| (index - first_index).saturating_add(1);
    let (rows, cols) = shape.unwrap_or_else(|| {
        items
            .iter()
            .fold((0, 0), |(rows, cols), &(_, (i, j), _)| (len(i).max(rows), len(j).max(cols)))
    });
    if shape.is_none() && rows.checked_mul(cols) != Some(items.len()) {
        grid.warn(format!(
            "no size is given, and it is taken to be {rows} × {cols}, with rows and columns \
             counted from {first_index}; for a larger one, list its last entry as 0"
        ));
    }
    let mut matrix = Coordinates::new(grid, items.first().map_or(0, |item| item.0), (rows, cols))?;
    for &(offset, (i, j), cell) in items {
        let index = |k: usize, len| k.checked_sub(first_index).filter(|&k| k < len);
        let Some(place) = index(i, rows).zip(index(j, cols)) else {
            let message = format!("({i}, {j}) is outside a matrix of {rows} × {cols}");
            return Err(matrix.grid.error(offset, ErrorKind::Syntax, message));
        };
        matrix.set(offset, place, cell);
    }
    matrix.finish(Symmetry::General, Repeats::Refused)
}
