//! A matrix that reaches the writer a few rows at a time, so that it need never be whole.

use std::io;

use adjugate_field::Ring;

use super::entries::Entries;
pub use super::entries::Terms;
pub use super::part::Part;

/// Takes a band of consecutive rows, and says whether it wants the next.
pub type Visitor<'a, R> = dyn FnMut(&dyn Entries<R>) -> io::Result<bool> + 'a;

/// How many bands a visitor expects to want.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// It may well stop at any.
    Some,
    /// Only a failure stops it, so the next band may be made while it has one.
    All,
}

/// A matrix as a sequence of bands, which may be made anew at each visit.
pub trait Bands<R: Ring> {
    /// The numbers of rows and columns of the whole.
    fn shape(&self) -> (usize, usize);

    /// Shows the bands to `visitor` in order. There is at least one, which may have no rows.
    fn visit(&self, reach: Reach, visitor: &mut Visitor<'_, R>) -> io::Result<()>;
}

/// A matrix that is all in memory.
pub(super) struct Whole<'a, R>(pub(super) &'a dyn Entries<R>);

impl<R: Ring> Bands<R> for Whole<'_, R> {
    fn shape(&self) -> (usize, usize) {
        self.0.extent()
    }

    fn visit(&self, _: Reach, visitor: &mut Visitor<'_, R>) -> io::Result<()> {
        visitor(self.0).map(drop)
    }
}
