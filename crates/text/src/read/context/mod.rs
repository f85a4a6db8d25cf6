//! All that stands around the entries. What declares a ring or a shape is honoured or refused,
//! what is known to be harmless is skipped, and anything else is skipped with a warning.

mod remarks;
mod rings;
mod scope;

use super::entry::number::is_number;
use super::grid::Grid;
use super::source::{Comment, Statement, lines, span, stated_shape, statements};
use crate::Result;
use crate::name::{self, has_word};
use scope::Scope;

pub(super) fn apply(grid: &mut Grid<'_>, comments: &[Comment]) -> Result<()> {
    let (text, mut scope) = (grid.text, Scope::default());
    let mut is_watchful = !grid.has_header && grid.modulus.is_none();
    for comment in comments {
        if is_watchful && remarks::may_matter(&comment.text) {
            let remark = comment.text.trim();
            grid.warn(format!("the comment `{remark:.60}` is ignored"));
            is_watchful = false;
        }
        grid.skipped.push((comment.at, comment.text.trim_end().into()));
    }
    for line in lines(&text[..grid.start]).flat_map(statements) {
        let is_harmless = match Statement::of(line) {
            _ if scope.declare(line) => continue,
            Statement::Harmless => !remarks::may_matter(line),
            Statement::Assignment(..) => false,
            Statement::Title => title(grid, line)?,
        };
        if is_harmless { grid.skip(line) } else { grid.ignore(line) }
    }
    scope.apply(grid)
}

/// Holds the matrix to the shape that a title gives, and tells whether the title is harmless.
fn title(grid: &Grid<'_>, line: &str) -> Result<bool> {
    let shape = stated_shape(line).filter(|&shape| shape != (grid.rows, grid.cols));
    let is_printed = line.starts_with('<') || line.contains('{');
    if let Some(shape) = shape.filter(|_| is_printed) {
        return Err(grid.misshapen(span(grid.text, line).start, shape));
    }
    let is_name = line.ends_with(':') || !line.contains([' ', ',', '\t']);
    let is_call =
        line[name::word(line).len()..].starts_with(['(', '[']) && line.ends_with([')', ']']);
    let cells = || line.split([' ', ',', '\t']).filter(|cell| !cell.is_empty());
    let numbers = cells().filter(|cell| is_number(cell, None)).count();
    // It may head columns that have no values.
    let is_header = line.contains(',') && line.split(',').all(name::is_name);
    let is_doubtful =
        is_call || is_header || 2 * numbers > cells().count() || remarks::may_matter(line);
    Ok(shape.is_none() && !is_doubtful && (has_word(line) || is_name))
}
