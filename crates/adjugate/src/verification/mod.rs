//! Checks a stored inverse by multiplying it out. No inverse, determinant or rank is computed, and
//! nothing is random.

mod clearing;

use std::ops::Range;

use adjugate_field::{Error, Field, Integers, Natural, Rationals, Result, Ring};
use adjugate_matrix::{Matrix, PolyMatrix, ensure_square};
use adjugate_poly::Poly;
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};
use adjugate_regchains::QuotientRing;
use adjugate_text::{Entry, ParsedMatrix};

use crate::convert::{coefficient_count, constants, divisor, poly_numerators};
use crate::functions::Embedding;
use crate::{common_variables, residues, to_rational_functions, to_rational_matrix};
use clearing::Cleared;

/// Polynomials in one variable are multiplied as dense ones while that lengthens them at most this much.
const MAX_DENSE_GROWTH: usize = 64;

/// Whether one matrix is the inverse of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub enum Verdict {
    /// It is.
    Right,
    /// It is not: `inverse·a` differs from the identity, first in this entry, counted from 0.
    Wrong {
        /// The row of the entry, which is a wrong row of the inverse.
        row: usize,
        /// Its column.
        column: usize,
    },
}

/// Whether `inverse` is that of `a`, with coefficients in `field`. Either may hold numbers,
/// polynomials or rational functions. It costs one product of matrices.
///
/// ```
/// use adjugate::{Rationals, Verdict, Zp, text::read, verify};
///
/// let (a, inverse) = (read("[[1/x, y], [0, 2]]")?, read("[[2*x, x*y], [0, 1]] / (2)")?);
/// assert_eq!(verify(Rationals, &a, &inverse)?, Verdict::Wrong { row: 0, column: 1 });
/// assert_eq!(verify(Zp::new(7)?, &a, &read("[[x, 3*x*y], [0, 4]]")?)?, Verdict::Right);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify<F: Field>(field: F, a: &ParsedMatrix, inverse: &ParsedMatrix) -> Result<Verdict> {
    Claim::new(a, inverse, 0..a.rows())?.over(field)
}

/// That one matrix is some rows of the inverse of another.
#[derive(Clone, Copy, Debug)]
pub struct Claim<'a> {
    a: &'a ParsedMatrix,
    inverse: &'a ParsedMatrix,
    first_row: usize,
}

impl<'a> Claim<'a> {
    /// Fails unless the shapes fit.
    pub fn new(a: &'a ParsedMatrix, inverse: &'a ParsedMatrix, rows: Range<usize>) -> Result<Self> {
        let (left, right) = (a.shape(), inverse.shape());
        ensure_square(left)?;
        if right != (rows.len(), a.cols()) {
            return Err(Error::InvalidArgument(format!(
                "the inverse is {} × {}, expected {} × {}",
                right.0,
                right.1,
                rows.len(),
                a.cols()
            )));
        }
        Ok(Self { a, inverse, first_row: rows.start })
    }

    /// With coefficients in `field`.
    pub fn over<F: Field>(self, field: F) -> Result<Verdict> {
        let variables = common_variables([self.a, self.inverse]);
        if variables.is_empty() && field.size().is_none() {
            return self.over_rationals();
        }
        let a = Embedding::new(field.clone(), self.a, &variables)?;
        let inverse = Embedding::new(field.clone(), self.inverse, &variables)?;
        let is_dense = variables.len() <= 1 && is_dense(self.a) && is_dense(self.inverse);
        if is_dense && !a.has_quotients() && !inverse.has_quotients() {
            let ring = MultiPolyRing::new(field.clone(), variables.len());
            let diagonal = dense(&field, &ring.checked_mul(&a.divisor()?, &inverse.divisor()?)?);
            let [left, right] =
                [self.inverse, self.a].map(|a| poly_numerators(field.clone(), a, None));
            return self.compare_dense(&left?, &right?, &vec![diagonal; self.inverse.rows()]);
        }
        let Cleared { numerators: left, scales: row_scales } = Cleared::by_rows(&inverse)?;
        let Cleared { numerators: right, scales: column_scales } = Cleared::by_columns(&a)?;
        let (ring, scales) = (left.ring(), row_scales.iter().zip(&column_scales[self.first_row..]));
        let diagonal = scales.map(|(r, c)| ring.checked_mul(r, c)).collect::<Result<Vec<_>>>()?;
        if is_dense {
            let [left, right] = [&left, &right].map(|a| {
                PolyMatrix::from_fn(field.clone(), a.rows(), a.cols(), |i, j| {
                    dense(&field, a.get(i, j))
                })
            });
            let diagonal: Vec<_> = diagonal.iter().map(|a| dense(&field, a)).collect();
            return self.compare_dense(&left?, &right?, &diagonal);
        }
        ensure_exponents_fit([&left, &right])?;
        Ok(self.compare(&left.mul(&right)?, &diagonal))
    }

    /// For constant matrices, modulo any number.
    pub fn modulo(self, modulus: &Natural) -> Result<Verdict> {
        let [left, right] = [self.inverse, self.a].map(|a| residues::to_matrix(a, modulus));
        let product = residues::reduce_all(&left?.mul(&right?)?, modulus);
        Ok(self.compare(&product, &vec![Integers.one(); product.rows()]))
    }

    /// In `ring`, whose variables have these names.
    pub fn modulo_chain<F: Field>(
        self,
        ring: &QuotientRing<F>,
        variables: &[String],
    ) -> Result<Verdict> {
        let [left, right] = [self.inverse, self.a]
            .map(|a| to_rational_functions(ring.field().clone(), a, variables)?.modulo(ring));
        let product = left?.mul(&right?)?;
        Ok(self.compare(&product, &vec![ring.one(); product.rows()]))
    }

    fn over_rationals(self) -> Result<Verdict> {
        // Dividing the numerators would cost a gcd each.
        let left = constants(Rationals, self.inverse, None, "is not rational", Some)?;
        let diagonal = vec![divisor(self.inverse).unwrap_or(Rationals.one()); left.rows()];
        Ok(self.compare(&left.mul(&to_rational_matrix(self.a)?)?, &diagonal))
    }

    fn compare<R: Ring>(self, product: &Matrix<R>, diagonal: &[R::Elem]) -> Verdict {
        self.verdict(&|i, j, is_diagonal| match product.get(i, j) {
            entry if is_diagonal => *entry == diagonal[i],
            entry => product.ring().is_zero(entry),
        })
    }

    fn compare_dense<F: Field>(
        self,
        left: &PolyMatrix<F>,
        right: &PolyMatrix<F>,
        diagonal: &[Poly<F::Elem>],
    ) -> Result<Verdict> {
        let product = left.mul(right)?;
        Ok(self.verdict(&|i, j, is_diagonal| {
            product.coeffs(i, j) == if is_diagonal { diagonal[i].coeffs() } else { &[] }
        }))
    }

    fn verdict(self, is_right: &dyn Fn(usize, usize, bool) -> bool) -> Verdict {
        let mut entries =
            (0..self.inverse.rows()).flat_map(|i| (0..self.a.cols()).map(move |j| (i, j)));
        match entries.find(|&(i, j)| !is_right(i, j, self.first_row + i == j)) {
            None => Verdict::Right,
            Some((i, column)) => Verdict::Wrong { row: self.first_row + i, column },
        }
    }
}

fn ensure_exponents_fit<F: Field>(factors: [&Matrix<MultiPolyRing<F>>; 2]) -> Result<()> {
    let degrees =
        factors.map(|a| a.entries().iter().flat_map(MultiPoly::degrees).max().unwrap_or(0));
    let overflow = || Error::TooLarge("the product is over the degree limit of 2^32".into());
    degrees[0].checked_add(degrees[1]).map(drop).ok_or_else(overflow)
}

/// Whether a matrix in one variable has few enough zero coefficients.
fn is_dense(a: &ParsedMatrix) -> bool {
    let (mut terms, mut len) = (1, coefficient_count(a));
    for (.., entry) in a.stored_entries() {
        terms += match entry {
            Entry::Polynomial(a) | Entry::Quotient(a, _) => a.terms().len(),
            Entry::Dense(a) => a.term_count(),
            _ => 1,
        };
        if let Entry::Quotient(_, below) = entry {
            (terms, len) =
                (terms + below.terms().len(), len + below.degree(0).unwrap_or(0) as usize);
        }
    }
    len + a.common_denominator().and_then(|d| d.degree(0)).unwrap_or(0) as usize
        <= MAX_DENSE_GROWTH * terms
}

fn dense<F: Field>(field: &F, a: &MultiPoly<F::Elem>) -> Poly<F::Elem> {
    let mut coeffs = vec![field.zero(); a.degree(0).map_or(0, |degree| degree as usize + 1)];
    a.terms().for_each(|(monomial, c)| coeffs[monomial.exponent(0) as usize] = c.clone());
    Poly::trimmed(field, coeffs)
}
