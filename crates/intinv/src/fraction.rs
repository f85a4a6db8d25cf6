//! Rational matrices over a common denominator, and entry by entry.

use std::collections::HashMap;
use std::fmt;

use adjugate_field::long::{div_rem_all, quotient};
use adjugate_field::{Error, EuclideanDomain, Integer, Integers, Rational, Result, Ring, parallel};
use adjugate_matrix::Matrix;
use adjugate_matrix::structure::Quotient;

use crate::Ints;
use crate::bounds::{bits, content};

/// At least this many entries share one gcd with their product, if there are so many.
const MIN_GROUP: usize = 16;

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

    /// The form in which blocks are combined.
    pub(crate) fn into_quotient(self) -> Quotient<Integers> {
        Quotient { numerators: self.numerators, denominator: self.denominator }
    }

    /// The way back, which trusts the denominator to be the least.
    pub(crate) fn of_quotient(Quotient { numerators, denominator }: Quotient<Integers>) -> Self {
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
        quotient(self.numerators.get(i, j).clone(), self.denominator.clone())
    }

    /// Each entry as its own reduced fraction, for about one modular product each.
    pub fn lowest_terms(&self) -> LowestTerms {
        // The denominator is the least, so a single entry is in lowest terms already.
        let is_single = self.numerators.entries().len() == 1;
        let suspects = if is_single { &Integer::ONE } else { &self.denominator };
        LowestTerms::new(self.numerators.clone(), &self.denominator, suspects, Search::ByProducts)
    }
}

/// A rational matrix whose entries are each in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LowestTerms {
    numerators: Ints,
    /// The distinct ones, in the order in which they first appear.
    denominators: Vec<Integer>,
    /// For each entry, the index of its own.
    choices: Vec<usize>,
}

/// How the gcd of each entry with the denominator is found.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Search {
    /// It divides that of a product of entries, which is usually small.
    ByProducts,
    OneByOne,
}

impl LowestTerms {
    /// `suspects` divides `denominator`, and is a multiple of its gcd with each nonzero numerator.
    pub(crate) fn new(
        numerators: Ints,
        denominator: &Integer,
        suspects: &Integer,
        search: Search,
    ) -> Self {
        let (rows, cols) = numerators.shape();
        let words = |number| bits(number) / 32 + 4;
        let work = rows * cols * words(denominator) * words(suspects);
        let mut entries = numerators.into_entries();
        // A thin matrix shares its gcds among several rows.
        let group = if search == Search::OneByOne { 1 } else { cols.max(MIN_GROUP) };
        let gcds = parallel::map(work, entries.len().div_ceil(group), |k| {
            gcds_of_group(
                &entries[k * group..entries.len().min((k + 1) * group)],
                denominator,
                suspects,
            )
        });
        parallel::for_chunks(work, &mut entries, group, |k, entries| {
            let common = entries.iter_mut().zip(&gcds[k]).filter(|(_, gcd)| !gcd.is_one());
            common.for_each(|(entry, gcd)| *entry = exact_quotient(entry, gcd));
        });
        let (mut known, mut distinct) = (HashMap::new(), Vec::new());
        let choices = Vec::from_iter(gcds.iter().flatten().map(|gcd| {
            *known.entry(gcd).or_insert_with(|| {
                distinct.push(gcd);
                distinct.len() - 1
            })
        }));
        let work = distinct.len() * words(denominator) * words(suspects);
        let denominators =
            parallel::map(work, distinct.len(), |k| exact_quotient(denominator, distinct[k]));
        Self {
            numerators: Matrix::from_entries(Integers, rows, cols, entries),
            denominators,
            choices,
        }
    }

    /// The numerators.
    pub fn numerators(&self) -> &Matrix<Integers> {
        &self.numerators
    }

    pub(crate) fn into_parts(self) -> [Ints; 2] {
        let (rows, cols) = self.numerators.shape();
        let own = self.choices.iter().map(|&choice| self.denominators[choice].clone());
        [self.numerators, Matrix::from_entries(Integers, rows, cols, own.collect())]
    }

    /// The positive denominator of an entry. Like indexing a slice, it panics out of bounds.
    pub fn denominator(&self, i: usize, j: usize) -> &Integer {
        let (rows, cols) = self.numerators.shape();
        assert!(i < rows && j < cols, "entry ({i}, {j}) is outside the matrix");
        &self.denominators[self.choices[i * cols + j]]
    }
}

fn gcds_of_group(entries: &[Integer], denominator: &Integer, suspects: &Integer) -> Vec<Integer> {
    let nonzero = entries.iter().filter(|entry| !entry.is_zero());
    let is_many = nonzero.clone().nth(1).is_some();
    let suspects = if is_many { &gcd_with_product(nonzero, suspects) } else { suspects };
    let gcd = |entry: &Integer| match entry.is_zero() {
        true => denominator.clone(),
        false => {
            Integers.gcd(&Integers.div_rem(entry, suspects).expect("it is positive").1, suspects)
        }
    };
    entries.iter().map(gcd).collect()
}

fn exact_quotient(a: &Integer, b: &Integer) -> Integer {
    Integers.div_rem(a, b).expect("a gcd is not zero").0
}

fn gcd_with_product<'a>(factors: impl Iterator<Item = &'a Integer>, modulus: &Integer) -> Integer {
    let product = factors.fold(Integer::ONE, |product, factor| {
        Integers.div_rem(&Integers.mul(&product, factor), modulus).expect("it is positive").1
    });
    Integers.gcd(&product, modulus)
}

/// The part of `denominator` that can cancel, if the numerators have rank at most 1 modulo each of
/// its primes that does not divide `exceptions`. A zero of such a matrix lies in a zero row or
/// column, so the first row and column show every such prime.
pub(crate) fn suspects_at_rank_one(
    numerators: &Ints,
    denominator: &Integer,
    exceptions: Integer,
) -> Integer {
    let (entries, cols) = (numerators.entries(), numerators.cols().max(1));
    let border = entries.iter().take(cols).chain(entries.iter().step_by(cols));
    let mut suspects = gcd_with_product(border.chain([&exceptions]), denominator);
    // Each prime is taken to its full power.
    loop {
        let more = Integers.gcd(&Integers.mul(&suspects, &suspects), denominator);
        if more == suspects {
            return suspects;
        }
        suspects = more;
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} / ({})", self.numerators, self.denominator)
    }
}
