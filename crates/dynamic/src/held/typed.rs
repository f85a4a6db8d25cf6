//! What can be done with a held matrix, written once for all rings of coefficients.

use std::any::Any;
use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use adjugate::poly::multivariate::MultiPoly;
use adjugate::text::bands::{Bands, Reach, Terms, Visitor};
use adjugate::text::{Assembler, Entries, ParsedMatrix, Writer};

use super::bands::Rows;
use super::lending::Borrower;
use crate::error::{Error, Result};
use crate::modulus::Modulus;
use crate::scalars::{Polynomial, Scalars, polynomial};

/// A matrix that stores at most one entry in this many is converted without its zeros.
const MIN_SPARSENESS: usize = 4;

/// [`Typed`] without its ring. The methods are those of [`Held`](super::Held).
pub(super) trait Erased: Send + Sync {
    fn shape(&self) -> (usize, usize);
    fn is_polynomial(&self) -> Result<bool>;
    fn stores_at_most(&self, count: usize) -> bool;
    fn entry(
        &self,
        position: (usize, usize),
        variables: usize,
    ) -> Result<(Polynomial, Option<Polynomial>)>;
    fn numerators(&self) -> Arc<dyn Erased>;
    fn denominator(&self, variables: usize) -> Option<Polynomial>;
    fn whole(&self) -> Option<Arc<dyn Any>>;
    fn to_parsed(&self, variables: &[String]) -> Result<ParsedMatrix>;
    fn write(&self, out: &mut dyn Write, writer: &Writer) -> io::Result<()>;
    fn later_time(&self) -> Duration;
    fn lend(&self, borrower: &mut Borrower<'_>) -> Result<()>;
    fn band(&self, rows: Range<usize>) -> Result<Arc<dyn Erased>>;
}

/// If there is a common denominator, no entry has its own.
pub(super) struct Typed<R: Scalars> {
    rows: Rows<R>,
    denominator: Option<Denominator<R::Elem>>,
}

pub(super) enum Denominator<E> {
    Dense(Vec<E>),
    Sparse(MultiPoly<E>),
}

impl<E: Clone> Denominator<E> {
    pub(super) fn new(terms: Terms<'_, E>) -> Self {
        match terms {
            Terms::Dense(coeffs) => Self::Dense(coeffs.to_vec()),
            Terms::Sparse(a) => Self::Sparse(a.clone()),
        }
    }

    fn terms(&self) -> Terms<'_, E> {
        match self {
            Self::Dense(coeffs) => Terms::Dense(coeffs),
            Self::Sparse(a) => Terms::Sparse(a),
        }
    }
}

impl<R: Scalars> Typed<R> {
    pub(super) fn new(rows: Rows<R>, denominator: Option<Denominator<R::Elem>>) -> Self {
        Self { rows, denominator }
    }

    fn common(&self) -> Option<Terms<'_, R::Elem>> {
        self.denominator.as_ref().map(Denominator::terms)
    }
}

impl<R: Scalars> Erased for Typed<R> {
    fn shape(&self) -> (usize, usize) {
        self.rows.shape()
    }

    fn is_polynomial(&self) -> Result<bool> {
        if let Some(denominator) = self.common() {
            return Ok(is_constant(denominator));
        }
        let mut all = true;
        self.rows.visit::<Error>(Reach::Some, &mut |band| {
            all = positions(band).all(|(i, j)| band.below(i, j).is_none_or(is_constant));
            Ok(all)
        })?;
        Ok(all)
    }

    fn stores_at_most(&self, count: usize) -> bool {
        matches!(&self.rows, Rows::Whole(all) if positions(&**all).nth(count).is_none())
    }

    fn entry(
        &self,
        (i, j): (usize, usize),
        variables: usize,
    ) -> Result<(Polynomial, Option<Polynomial>)> {
        let (first, band) = self.rows.band(i)?;
        let below = band.below(i - first, j).or(self.common());
        let convert = |a| polynomial::<R>(a, variables);
        Ok((convert(band.above(i - first, j)), below.map(convert)))
    }

    fn numerators(&self) -> Arc<dyn Erased> {
        Arc::new(Self::new(self.rows.clone(), None))
    }

    fn denominator(&self, variables: usize) -> Option<Polynomial> {
        self.common().map(|a| polynomial::<R>(a, variables))
    }

    fn whole(&self) -> Option<Arc<dyn Any>> {
        let is_one = |a| match a {
            Terms::Dense([c]) => self.rows.ring().is_one(c),
            _ => false,
        };
        match &self.rows {
            Rows::Whole(all) if self.common().is_none_or(is_one) => Some(all.clone()),
            _ => None,
        }
    }

    fn to_parsed(&self, variables: &[String]) -> Result<ParsedMatrix> {
        let convert = |a: Terms<'_, R::Elem>| polynomial::<R>(a, variables.len());
        let divisor = self.common().map(convert);
        let mut parsed = Assembler::new(self.rows.shape(), variables.to_vec(), divisor);
        parsed.set_field(self.rows.ring().to_modulus().as_ref().and_then(Modulus::gf));
        let (rows, cols) = self.rows.shape();
        let is_sparse = rows * cols > 0 && self.stores_at_most(rows * cols / MIN_SPARSENESS);
        let (mut row_starts, mut columns) = (Vec::new(), Vec::new());
        self.rows.visit::<Error>(Reach::All, &mut |band| {
            let (height, all) = (band.extent().0, |cell| cell);
            let next: &dyn Fn(_) -> _ =
                if is_sparse { &|cell| band.next_stored(cell) } else { &all };
            for (i, j) in cells((height, cols), next) {
                if is_sparse {
                    row_starts.resize(i + 1, columns.len());
                    columns.push(j as u32);
                }
                match (band.above(i, j), band.below(i, j)) {
                    (Terms::Dense([c]), None) => parsed.number(R::rational(c)),
                    (above, None) => parsed.polynomial(convert(above)),
                    (above, Some(below)) => parsed.quotient(convert(above), convert(below)),
                }
            }
            Ok(true)
        })?;
        row_starts.resize(rows + 1, columns.len());
        Ok(if is_sparse { parsed.finish_sparse(row_starts, columns) } else { parsed.finish() })
    }

    fn write(&self, out: &mut dyn Write, writer: &Writer) -> io::Result<()> {
        writer.bands(out, self.rows.ring(), &self.rows, self.common())
    }

    fn later_time(&self) -> Duration {
        match &self.rows {
            Rows::Whole(_) => Duration::ZERO,
            Rows::Streamed(stream) => stream.later_time(),
        }
    }

    fn lend(&self, borrower: &mut Borrower<'_>) -> Result<()> {
        let mut before = 0;
        self.rows.visit::<Error>(Reach::Some, &mut |band| {
            let (rows, cols) = band.extent();
            for (i, j) in positions(band) {
                let below = band.below(i, j).map(R::lend);
                borrower(before + i * cols + j, R::lend(band.above(i, j)), below);
            }
            before += rows * cols;
            Ok(true)
        })
    }

    fn band(&self, rows: Range<usize>) -> Result<Arc<dyn Erased>> {
        let denominator = self.common().map(Denominator::new);
        Ok(Arc::new(Self::new(Rows::Whole(self.rows.select(rows)?), denominator)))
    }
}

impl<R: Scalars> Bands<R> for Rows<R> {
    fn shape(&self) -> (usize, usize) {
        self.shape()
    }

    fn visit(&self, reach: Reach, visitor: &mut Visitor<'_, R>) -> io::Result<()> {
        self.visit(reach, visitor)
    }
}

/// The places of the entries that `band` stores. The others are zeros.
fn positions<R: Scalars>(band: &dyn Entries<R>) -> impl Iterator<Item = (usize, usize)> {
    cells(band.extent(), |cell| band.next_stored(cell))
}

/// `next` gives the first cell to visit from this one on.
fn cells(
    (rows, cols): (usize, usize),
    next: impl Fn(usize) -> usize,
) -> impl Iterator<Item = (usize, usize)> {
    let all = std::iter::successors(Some(next(0)), move |&cell| {
        (cell < rows * cols).then(|| next(cell + 1))
    });
    all.take_while(move |&cell| cell < rows * cols).map(move |cell| (cell / cols, cell % cols))
}

fn is_constant<E>(a: Terms<'_, E>) -> bool {
    match a {
        Terms::Dense(coeffs) => coeffs.len() <= 1,
        Terms::Sparse(a) => a.is_constant(),
    }
}
