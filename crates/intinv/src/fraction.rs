//! Rational matrices over a common denominator, and entry by entry.

use std::fmt;

use adjugate_field::long::div_rem_all;
use adjugate_field::{Error, EuclideanDomain, Integer, Integers, Rational, Result, Ring, parallel};
use adjugate_matrix::Matrix;

use crate::Ints;
use crate::bounds::{bits, content};

/// A rational matrix, as integer numerators over their least common denominator, which is positive.
/// Equal matrices are therefore `==`.
///
/// ```
/// use adjugate_intinv::{Fraction, Integers, Matrix};
///
/// let fraction = Fraction::new(Matrix::from_ints(Integers, &[&[6, -4]])?, (-12).into())?;
/// assert_eq!(fraction.denominator(), &6.into());
/// assert_eq!(fraction.lowest_terms().denominator(0, 1), &3.into());
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerators: Ints,
    denominator: Integer,
}

impl Fraction {
    /// `numerators / denominator`, with their common factor removed.
    pub fn new(numerators: Matrix<Integers>, denominator: Integer) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let common =
            content(&denominator, numerators.entries()) * Integers.normalizer(&denominator);
        if common.is_one() {
            return Ok(Self { numerators, denominator });
        }
        let (rows, cols) = numerators.shape();
        let quotients = div_rem_all(numerators.entries(), &common).into_iter().map(|pair| pair.0);
        Ok(Self {
            numerators: Matrix::from_entries(Integers, rows, cols, quotients.collect()),
            denominator: denominator / common,
        })
    }

    pub(crate) fn from_reduced(numerators: Ints, denominator: Integer) -> Self {
        Self { numerators, denominator }
    }

    /// The numerators.
    pub fn numerators(&self) -> &Matrix<Integers> {
        &self.numerators
    }

    /// The least common denominator.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The numerators and the denominator.
    pub fn into_parts(self) -> (Matrix<Integers>, Integer) {
        (self.numerators, self.denominator)
    }

    /// One entry. Like indexing a slice, it panics out of bounds.
    pub fn get(&self, i: usize, j: usize) -> Rational {
        Rational::from_parts_signed(self.numerators.get(i, j).clone(), self.denominator.clone())
    }

    /// Each entry as its own reduced fraction, for about one modular product each.
    pub fn lowest_terms(&self) -> LowestTerms {
        LowestTerms::new(&self.numerators, &self.denominator)
    }
}

/// A rational matrix whose entries are each in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LowestTerms {
    numerators: Ints,
    denominators: Ints,
}

impl LowestTerms {
    pub(crate) fn new(numerators: &Ints, denominator: &Integer) -> Self {
        let (rows, cols) = numerators.shape();
        let work = rows * cols * (bits(denominator) / 32 + 4).pow(2);
        let reduced = parallel::map(work, rows, |i| {
            reduce_row(&numerators.entries()[i * cols..][..cols], denominator)
        });
        let (numerators, denominators) = reduced.into_iter().flatten().unzip();
        let matrix = |entries| Matrix::from_entries(Integers, rows, cols, entries);
        Self { numerators: matrix(numerators), denominators: matrix(denominators) }
    }

    /// The numerators.
    pub fn numerators(&self) -> &Matrix<Integers> {
        &self.numerators
    }

    pub(crate) fn into_parts(self) -> [Ints; 2] {
        [self.numerators, self.denominators]
    }

    /// The positive denominator of an entry. Like indexing a slice, it panics out of bounds.
    pub fn denominator(&self, i: usize, j: usize) -> &Integer {
        self.denominators.get(i, j)
    }
}

fn reduce_row(row: &[Integer], denominator: &Integer) -> Vec<(Integer, Integer)> {
    // Each entry's gcd with the denominator divides that of the product, which is usually small.
    let nonzero = row.iter().filter(|entry| !entry.is_zero());
    let product = nonzero.fold(Integer::ONE, |product, entry| {
        Integers.div_rem(&Integers.mul(&product, entry), denominator).expect("it is positive").1
    });
    let suspects = Integers.gcd(&product, denominator);
    let reduce = |entry: &Integer| {
        if entry.is_zero() {
            return (Integer::ZERO, Integer::ONE);
        }
        let common = Integers.gcd(&(entry % &suspects), &suspects);
        (entry / &common, denominator / &common)
    };
    row.iter().map(reduce).collect()
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} / ({})", self.numerators, self.denominator)
    }
}
