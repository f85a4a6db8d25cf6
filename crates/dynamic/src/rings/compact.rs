//! An inverse whose rows are made when they are needed, in the form that was asked for.

use std::ops::Range;
use std::sync::Arc;

use adjugate::intinv::sparse::InverseOfParts;
use adjugate::text::Expression;
use adjugate::{CompactInverse, Field, Integer, Integers, Poly, intinv};

use super::sparse::Stored;
use crate::error::Result;
use crate::held::{Band, Held, Quotients, Stream};
use crate::job::Job;
use crate::scalars::Scalars;

type Made<R> = adjugate::Result<Band<R>>;

pub(super) trait Compact<R: Scalars>: Send + Sync + 'static {
    type Denominator: Expression<R::Elem> + Clone;

    fn denominator(&self) -> &Self::Denominator;
    fn numerators(&self, rows: Range<usize>) -> Made<R>;
    fn lowest_terms(&self, rows: Range<usize>) -> Made<R>;
}

/// These rows of it, each of about `row_bytes`.
pub(super) fn held<R: Scalars>(
    job: &Job<'_>,
    inverse: impl Compact<R>,
    rows: Range<usize>,
    row_bytes: f64,
) -> Result<Held> {
    let lowest_terms = job.options.lowest_terms;
    let denominator = (!lowest_terms).then(|| inverse.denominator().clone());
    let band = move |rows| {
        if lowest_terms { inverse.lowest_terms(rows) } else { inverse.numerators(rows) }
    };
    let stream = Stream::new(rows, row_bytes, job.options, Box::new(band))?;
    Ok(Held::streamed(stream, denominator.as_ref()))
}

impl<F: Field + Scalars> Compact<F> for CompactInverse<F> {
    type Denominator = Poly<F::Elem>;

    fn denominator(&self) -> &Self::Denominator {
        self.denominator()
    }

    fn numerators(&self, rows: Range<usize>) -> Made<F> {
        Ok(Arc::new(self.rows(rows)?))
    }

    fn lowest_terms(&self, rows: Range<usize>) -> Made<F> {
        Ok(Arc::new(self.rows_in_lowest_terms(rows)?))
    }
}

impl Compact<Integers> for intinv::CompactInverse {
    type Denominator = Integer;

    fn denominator(&self) -> &Integer {
        self.denominator()
    }

    fn numerators(&self, rows: Range<usize>) -> Made<Integers> {
        Ok(Arc::new(self.rows(rows)?))
    }

    fn lowest_terms(&self, rows: Range<usize>) -> Made<Integers> {
        Ok(Arc::new(Quotients(self.rows_in_lowest_terms(rows)?)))
    }
}

impl Compact<Integers> for InverseOfParts {
    type Denominator = Integer;

    fn denominator(&self) -> &Integer {
        self.denominator()
    }

    fn numerators(&self, rows: Range<usize>) -> Made<Integers> {
        Ok(Arc::new(Stored::new(self.rows(rows)?)))
    }

    fn lowest_terms(&self, rows: Range<usize>) -> Made<Integers> {
        Ok(Arc::new(Stored::quotients(self.rows_in_lowest_terms(rows)?)))
    }
}
