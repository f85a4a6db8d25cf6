//! What the layout of a result knows of its entries. It is the same for every ring.

use std::io;
use std::ops::Range;

use super::bands::Reach;
use super::style::Style;

/// A row and a column.
pub(super) type Position = (usize, usize);

/// What an entry is, from the simplest up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Zero,
    /// Or a residue.
    Integer,
    /// A fraction whose decimal ends, or any that is to be rounded.
    Decimal,
    Fraction,
    Symbolic,
}

/// Some consecutive rows of entries.
pub(super) trait Grid: Sync {
    /// The numbers of rows and columns.
    fn extent(&self) -> (usize, usize);

    fn spell(&self, at: Position, style: &Style, bytes: &mut Vec<u8>);

    /// Roughly the size of an entry, and at least 1.
    fn words(&self, at: Position) -> usize;

    /// An entry has at least this many terms, and 0 only if it is zero.
    fn fewest_terms(&self, at: Position) -> usize;

    fn kind(&self, at: Position, style: &Style) -> Kind;

    /// Counting row by row, the first entry from `cell` on that may not be zero, or else their number.
    fn next_stored(&self, cell: usize) -> usize;
}

/// Those of `cells` that may not be zero.
pub(super) fn stored(grid: &dyn Grid, cells: Range<usize>) -> impl Iterator<Item = usize> {
    let from =
        move |cell| (cell < cells.end).then(|| grid.next_stored(cell)).filter(|&k| k < cells.end);
    std::iter::successors(from(cells.start), move |cell| from(cell + 1))
}

/// Takes a grid, and says whether it wants the next.
pub(super) type GridVisitor<'a> = dyn FnMut(&dyn Grid) -> io::Result<bool> + 'a;

/// A matrix as a sequence of grids, which may be made anew at each visit.
pub(super) trait Grids {
    fn shape(&self) -> (usize, usize);

    fn visit(&self, reach: Reach, visitor: &mut GridVisitor<'_>) -> io::Result<()>;
}
