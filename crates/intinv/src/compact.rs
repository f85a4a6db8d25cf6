//! An inverse whose entries are expanded on demand.

use std::ops::Range;

use adjugate_field::{Control, Error, EuclideanDomain, Integer, Integers, Result, parallel};
use adjugate_matrix::{Matrix, ensure_fits};

use crate::bounds::{bits, content};
use crate::fraction::{Search, suspects_at_rank_one};
use crate::int_inverse::Certified;
use crate::numbers::Cleared;
use crate::solve::solve_cleared;
use crate::{Fraction, Ints, LowestTerms, Method};

/// Rows are expanded this many at a time, between reports of progress.
const BLOCK_ROWS: usize = 64;

/// The inverse of the matrix whose denominators were cleared.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    Formula(Certified),
    Expanded(Fraction, Method),
}

/// A certified inverse that gives any part of its numerators without the rest.
///
/// From [`Method::LasVegas`] it is about the size of the matrix, `n` times smaller than the inverse.
/// From the other methods it simply holds every entry.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, compact_inverse};
///
/// let inverse = compact_inverse(&Matrix::from_ints(Integers, &[&[2, 1], &[7, 9]])?)?;
/// assert_eq!(inverse.denominator(), &11.into());
/// assert_eq!(inverse.row(1)?, Matrix::from_ints(Integers, &[&[-7, 2]])?);
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CompactInverse {
    cleared: Cleared,
    source: Source,
    /// What cancels once the cleared denominators are multiplied back.
    common: Integer,
    denominator: Integer,
    attempts: usize,
}

impl CompactInverse {
    pub(crate) fn new(cleared: Cleared, source: Source, attempts: usize) -> Result<Self> {
        let denominator = match &source {
            Source::Formula(formula) => formula.denominator(),
            Source::Expanded(fraction, _) => fraction.denominator(),
        };
        // The source is reduced, so only factors of the scales can cancel.
        let mut common = cleared
            .scales()
            .fold(Integer::ONE, |all, scale| Integers.lcm(&all, &Integers.gcd(scale, denominator)));
        if !common.is_one() {
            let (n, residues) = (
                cleared.matrix.rows(),
                match &source {
                    Source::Formula(formula) => formula.modulo(&common)?,
                    Source::Expanded(fraction, _) => {
                        fraction.numerators().map_unchecked(Integers, |entry| entry % &common)
                    }
                },
            );
            let mut entries = residues.into_entries();
            entries
                .iter_mut()
                .enumerate()
                .for_each(|(index, entry)| cleared.restore(index / n, index % n, entry));
            common = content(&common, &entries);
        }
        Ok(Self { denominator: denominator / &common, cleared, source, common, attempts })
    }

    /// The number of rows and of columns.
    pub fn size(&self) -> usize {
        self.cleared.matrix.rows()
    }

    /// The least common denominator of the whole inverse. All numerators are over it.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The method that ran.
    pub fn method(&self) -> Method {
        match self.source {
            Source::Formula(_) => Method::LasVegas,
            Source::Expanded(_, method) => method,
        }
    }

    /// How many attempts it took.
    pub fn attempts(&self) -> usize {
        self.attempts
    }

    /// The numerator in row `i` and column `j`.
    pub fn entry(&self, i: usize, j: usize) -> Result<Integer> {
        Ok(self.block(i..i.saturating_add(1), j..j.saturating_add(1))?.get(0, 0).clone())
    }

    /// The numerators of row `i`.
    pub fn row(&self, i: usize) -> Result<Matrix<Integers>> {
        self.rows(i..i.saturating_add(1))
    }

    /// The numerators of column `j`.
    pub fn column(&self, j: usize) -> Result<Matrix<Integers>> {
        self.block(0..self.size(), j..j.saturating_add(1))
    }

    /// The numerators of some rows.
    pub fn rows(&self, rows: Range<usize>) -> Result<Matrix<Integers>> {
        self.block(rows, 0..self.size())
    }

    /// The entries of some rows, each as its own reduced fraction.
    pub fn rows_in_lowest_terms(&self, rows: Range<usize>) -> Result<LowestTerms> {
        let numerators = self.rows(rows)?;
        let suspects = match &self.source {
            Source::Formula(formula) => {
                let exceptions = formula.second_modulus() * &self.common;
                suspects_at_rank_one(&numerators, &self.denominator, exceptions)
            }
            Source::Expanded(..) => self.denominator.clone(),
        };
        Ok(LowestTerms::new(numerators, &self.denominator, &suspects, Search::ByProducts))
    }

    /// The numerators in some rows and columns.
    pub fn block(&self, rows: Range<usize>, cols: Range<usize>) -> Result<Matrix<Integers>> {
        self.block_with(rows, cols, &Control::new())
    }

    /// [`block`](Self::block) under a [`Control`].
    pub fn block_with(
        &self,
        rows: Range<usize>,
        cols: Range<usize>,
        control: &Control,
    ) -> Result<Matrix<Integers>> {
        let n = self.size();
        if let Some(range) =
            [&rows, &cols].into_iter().find(|range| range.start > range.end || range.end > n)
        {
            return Err(Error::InvalidArgument(format!(
                "the indices {range:?} are not within 0..{n}"
            )));
        }
        let words = bits(&self.denominator) / 64 + 3;
        ensure_fits::<u64>("the inverse", &[rows.len(), cols.len(), words])?;
        let mut entries = Vec::with_capacity(rows.len() * cols.len());
        for first in rows.clone().step_by(BLOCK_ROWS) {
            control.report("expanding", first - rows.start, rows.len())?;
            let count = BLOCK_ROWS.min(rows.end - first);
            let work = count * cols.len() * words * words;
            let height = count.div_ceil(parallel::tasks(work));
            let bands = parallel::map(work, count.div_ceil(height), |band| {
                let end = count.min((band + 1) * height);
                self.band(first + band * height..first + end, cols.clone())
            });
            entries.extend(bands.into_iter().flatten());
        }
        Ok(Matrix::from_entries(Integers, rows.len(), cols.len(), entries))
    }

    fn band(&self, rows: Range<usize>, cols: Range<usize>) -> Vec<Integer> {
        let mut entries = match &self.source {
            Source::Formula(formula) => formula.block(rows.clone(), cols.clone()),
            Source::Expanded(fraction, _) => {
                fraction.numerators().view().block(rows.clone(), cols.clone()).to_vec()
            }
        };
        let places = rows.flat_map(|i| cols.clone().map(move |j| (i, j)));
        for (entry, (i, j)) in entries.iter_mut().zip(places) {
            self.cleared.restore(i, j, entry);
            if !self.common.is_one() {
                *entry /= &self.common;
            }
        }
        entries
    }

    /// The whole inverse.
    pub fn expand(&self) -> Result<Fraction> {
        self.expand_with(&Control::new())
    }

    /// [`expand`](Self::expand) under a [`Control`].
    pub fn expand_with(&self, control: &Control) -> Result<Fraction> {
        Ok(Fraction::from_reduced(
            self.block_with(0..self.size(), 0..self.size(), control)?,
            self.denominator.clone(),
        ))
    }

    pub(crate) fn into_fraction(self, control: &Control) -> Result<Fraction> {
        match self.source {
            Source::Expanded(fraction, _) if self.cleared.scales().all(Integer::is_one) => {
                Ok(fraction)
            }
            _ => self.expand_with(control),
        }
    }

    /// The numerators times `b`, for the cost of [solving](crate::solve) with it.
    pub fn mul(&self, b: &Matrix<Integers>) -> Result<Matrix<Integers>> {
        let a: &Ints = &self.cleared.matrix;
        a.ensure_compatible("multiply", b, a.cols() == b.rows())?;
        let x = solve_cleared(&self.cleared, b, &Integer::ONE, &Control::new())?.into_fraction()?;
        Ok(x.numerators().scale(&(&self.denominator / x.denominator())))
    }
}
