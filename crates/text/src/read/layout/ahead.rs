//! The rows of a long text, read side by side.
//!
//! Where a row ends is known only once it has been read, so the text is cut where one seems to.
//! A piece counts if the one before it did end there, and if it had no fault. All from the first
//! that does not is left to the caller, so that messages never depend on the number of threads.

use std::ops::Range;

use adjugate_field::{memory, parallel};

use crate::Result;
use crate::read::cells::Cell;
use crate::read::grid::Grid;

/// Finding the entries in a byte costs about as much as this many multiplications.
const WORK_PER_BYTE: usize = 2;
const PIECES_PER_TASK: usize = 2;

/// Adds the row after the one that ends at an offset, and gives its end. `None` if there is no row.
pub(super) type NextRow<'a, 'b> = dyn Fn(&mut Grid<'a>, usize) -> Result<Option<usize>> + Sync + 'b;

/// Adds any number of the rows that follow the `first`, and gives the end of the last. A row
/// seems to end after `mark`.
pub(super) fn read_ahead<'a>(
    grid: &mut Grid<'a>,
    first: Range<usize>,
    mark: char,
    next_row: &NextRow<'a, '_>,
) -> usize {
    let (text, cols) = (grid.text, grid.cols);
    let mut at = first.end;
    // Rows are about as long as the first, and an entry takes at least two bytes.
    let room = |bytes: usize| (bytes / first.len().max(1) * 9 / 8 + 1).saturating_mul(cols);
    let room = |bytes: usize| memory::reserved::<Cell>(room(bytes).min(bytes / 2));
    let mut list = room(text.len());
    list.append(&mut grid.cells.list);
    grid.cells.list = list;

    let work = WORK_PER_BYTE * (text.len() - at);
    let count = match parallel::tasks(work) {
        1 => return at,
        tasks => PIECES_PER_TASK * tasks,
    };
    let cut = |piece: usize| {
        let near = first.end + (text.len() - first.end) / count * piece;
        let found = text.get(near..).and_then(|rest| rest.find(mark));
        match piece {
            0 => first.end,
            _ => found.filter(|_| piece < count).map_or(text.len(), |len| near + len + 1),
        }
    };
    let pieces = parallel::map(work, count, |piece| {
        let (start, limit) = (cut(piece), cut(piece + 1));
        let (mut rows, mut end) = (Grid::new(text, &grid.rules, grid.options), start);
        rows.cells.list = room(limit.saturating_sub(start));
        while end < limit
            && let Some(next) = next_row(&mut rows, end).ok()?
        {
            end = next;
        }
        Some((start..end, rows))
    });
    for (span, rows) in pieces.into_iter().map_while(|piece| piece) {
        if span.start != at || !append(grid, rows) {
            break;
        }
        at = span.end;
    }
    at
}

/// Whether the `rows` of `more` fit below those of `grid`, and so were added.
fn append(grid: &mut Grid<'_>, mut more: Grid<'_>) -> bool {
    let fits = more.rows == 0 || more.cols == grid.cols;
    if !fits || grid.set_shape(0, grid.rows + more.rows, grid.cols).is_err() {
        return false;
    }
    let before = grid.parts.len();
    let moved = |&cell: &Cell| cell.get().map_or_else(|k| Cell::index(before + k), |_| cell);
    grid.cells.list.extend(more.cells.list.iter().map(moved));
    grid.parts.append(&mut more.parts);
    grid.skipped.append(&mut more.skipped);
    grid.warnings.append(&mut more.warnings);
    true
}
