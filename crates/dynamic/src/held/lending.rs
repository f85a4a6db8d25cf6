//! The entries of a result in bulk and without a copy, for a binding to another language.

use std::ops::Range;
use std::sync::Arc;

use adjugate::text::Entries;
use adjugate::text::bands::Terms;
use adjugate::{Integer, Natural, Rational, Ring};

use super::bands::Band;
use crate::error::{Error, Result};
use crate::matrix::{AnyMatrix, Named};

/// A number or a polynomial, with its coefficients as its ring holds them.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs)]
pub enum AnyTerms<'a> {
    Words(Terms<'a, u64>),
    Naturals(Terms<'a, Natural>),
    Integers(Terms<'a, Integer>),
    Rationals(Terms<'a, Rational>),
}

/// Takes the index of an entry, its numerator, and its denominator if it has one of its own.
pub type Borrower<'a> = dyn FnMut(usize, AnyTerms<'_>, Option<AnyTerms<'_>>) + 'a;

/// How many rows of an inverse are in memory at a time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Holding {
    /// As many as suit writing it.
    #[default]
    Bands,
    /// All of them, or it is refused.
    Whole,
    /// One, if the ring has a compact form.
    Compact,
}

impl AnyMatrix {
    /// Shows the entries of the [`numerators`](Self::numerators) to `borrower`, row by row. It
    /// may leave out zeros.
    #[doc(hidden)]
    pub fn lend(&self, borrower: &mut Borrower<'_>) -> Result<()> {
        self.in_ring()?.entries.0.lend(borrower)
    }

    /// These rows, over the same denominator. A compact inverse makes just them.
    #[doc(hidden)]
    pub fn band(&self, rows: Range<usize>) -> Result<Self> {
        if rows.start > rows.end || rows.end > self.rows() {
            let message = format!("a matrix of {} rows has no rows {rows:?}", self.rows());
            return Err(Error::invalid(message));
        }
        let named = self.in_ring()?;
        let named = Named { entries: super::Held(named.entries.0.band(rows)?), ..named.clone() };
        Ok(Self::of_held(named, self.modulus().cloned(), self.chain().cloned()))
    }
}

/// Some rows of a matrix that is in memory.
struct Window<R: Ring> {
    all: Band<R>,
    rows: Range<usize>,
}

pub(super) fn window<R: Ring>(all: Band<R>, rows: Range<usize>) -> Band<R> {
    Arc::new(Window { all, rows })
}

impl<R: Ring> Entries<R> for Window<R> {
    fn coefficient_ring(&self) -> &R {
        self.all.coefficient_ring()
    }

    fn extent(&self) -> (usize, usize) {
        (self.rows.len(), self.all.extent().1)
    }

    fn above(&self, i: usize, j: usize) -> Terms<'_, R::Elem> {
        self.all.above(self.rows.start + i, j)
    }

    fn below(&self, i: usize, j: usize) -> Option<Terms<'_, R::Elem>> {
        self.all.below(self.rows.start + i, j)
    }

    fn variables_used(&self) -> usize {
        self.all.variables_used()
    }
}
