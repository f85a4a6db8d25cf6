//! A matrix in the type that an algorithm gave it, behind one interface.

mod bands;
mod lending;
mod quotients;
mod typed;

use std::any::Any;
use std::io::{self, Write};
use std::sync::Arc;
use std::time::Duration;

use adjugate::text::{Expression, ParsedMatrix, Writer};

use crate::error::Result;
use crate::scalars::{Polynomial, Scalars};
use bands::Rows;
pub(crate) use bands::{Band, Stream, Table};
pub use lending::{AnyTerms, Borrower, Holding};
pub(crate) use quotients::Quotients;
use typed::{Denominator, Erased, Typed};

/// The entries of a matrix over any ring, perhaps over a common denominator.
#[derive(Clone)]
pub(crate) struct Held(Arc<dyn Erased>);

impl Held {
    pub(crate) fn new<R: Scalars>(entries: impl Table<R>) -> Self {
        Self(Arc::new(Typed::new(Rows::Whole(Arc::new(entries)), None)))
    }

    /// `numerators / denominator`
    pub(crate) fn over<R: Scalars>(
        numerators: impl Table<R>,
        denominator: &impl Expression<R::Elem>,
    ) -> Self {
        let denominator = Denominator::new(denominator.terms());
        Self(Arc::new(Typed::new(Rows::Whole(Arc::new(numerators)), Some(denominator))))
    }

    /// Rows that are made when they are needed.
    pub(crate) fn streamed<R: Scalars>(
        rows: Stream<R>,
        denominator: Option<&impl Expression<R::Elem>>,
    ) -> Self {
        let denominator = denominator.map(|a| Denominator::new(a.terms()));
        Self(Arc::new(Typed::new(rows.into_rows(), denominator)))
    }

    pub(crate) fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    /// Whether no denominator has a variable.
    pub(crate) fn is_polynomial(&self) -> Result<bool> {
        self.0.is_polynomial()
    }

    /// Whether it is in memory, and zero but for at most this many entries that it stores.
    pub(crate) fn stores_at_most(&self, count: usize) -> bool {
        self.0.stores_at_most(count)
    }

    /// The numerator of an entry and its denominator, if any, in this many variables.
    pub(crate) fn entry(
        &self,
        position: (usize, usize),
        variables: usize,
    ) -> Result<(Polynomial, Option<Polynomial>)> {
        self.0.entry(position, variables)
    }

    /// The matrix without its common denominator.
    pub(crate) fn numerators(&self) -> Self {
        Self(self.0.numerators())
    }

    /// The common denominator, if it has one, in this many variables.
    pub(crate) fn denominator(&self, variables: usize) -> Option<Polynomial> {
        self.0.denominator(variables)
    }

    /// A copy of the matrix, if it is held as an `M`.
    pub(crate) fn copy_of<M: Any + Clone>(&self) -> Option<M> {
        self.0.whole()?.as_ref().downcast_ref().cloned()
    }

    /// The form that converts to every ring.
    pub(crate) fn to_parsed(&self, variables: &[String]) -> Result<ParsedMatrix> {
        self.0.to_parsed(variables)
    }

    pub(crate) fn write(&self, out: &mut dyn Write, writer: &Writer) -> io::Result<()> {
        self.0.write(out, writer)
    }

    /// The time that has gone into making rows since the operation returned.
    pub(crate) fn later_time(&self) -> Duration {
        self.0.later_time()
    }
}
