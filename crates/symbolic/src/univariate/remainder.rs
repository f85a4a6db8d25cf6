//! The proof that a normal form spans the rows of its matrix.

use adjugate_field::{EuclideanDomain, Integer, Integers, Rational, Rationals, Result, Ring};
use adjugate_matrix::{Pivot, PolyMatrix};
use adjugate_poly::{Poly, PolyRing};

use super::images::Integral;

type Polynomials = PolyMatrix<Rationals>;

/// Whether the rows of `a` leave no remainder on division by a Popov form. The scale of a row does not
/// matter to that, so the rows stay integers, and take no gcd for each coefficient.
pub(super) fn spans(popov: &Polynomials, shift: &[i64], a: &Polynomials) -> Result<bool> {
    let (qx, pivots, n) = (a.poly_ring(), popov.pivots(shift)?, a.rows());
    let (divisor, scale) = Integral::over_common_denominator(popov);
    let mut rest = Integral::new(a).0;
    loop {
        // Dividing by all pivots at once lowers the excess of the pivot columns over their degrees.
        let quotients = PolyMatrix::from_fn(Rationals, n, popov.rows() + 1, |i, k| {
            let Some(pivot) = pivots.get(k) else { return qx.one() };
            pivot.map_or_else(Poly::zero, |Pivot { column, .. }| {
                quotient(rest.coeffs(i, column), popov.coeffs(k, column))
            })
        })?;
        // The last column then has the denominator of each row.
        let quotients = Integral::new(&quotients).0;
        let multiples = quotients.select_columns(0..popov.rows());
        if multiples.is_zero() {
            return Ok(rest.is_zero());
        }
        let zx = rest.poly_ring();
        let scales =
            Vec::from_iter((0..n).map(|i| zx.scale(&quotients.get(i, popov.rows()), &scale)));
        let scaled =
            PolyMatrix::from_fn(Integers, n, a.cols(), |i, j| zx.mul(&scales[i], &rest.get(i, j)))?;
        rest = primitive_rows(&scaled.sub(&multiples.mul(&divisor)?)?)?;
    }
}

/// The quotient of `a` by a monic `b`, from the leading coefficients that decide it.
fn quotient(a: &[Integer], b: &[Rational]) -> Poly<Rational> {
    let Some(degree) = a.len().checked_sub(b.len()) else { return Poly::zero() };
    let skip = b.len().saturating_sub(degree + 1);
    let a = Poly::trimmed(&Rationals, a[skip..].iter().map(|c| Rationals.embed(c)).collect());
    let b = Poly::trimmed(&Rationals, b[skip..].to_vec());
    PolyRing::new(Rationals).divide(&a, &b).expect("it is monic").0
}

/// Each row over the gcd of its coefficients.
fn primitive_rows(a: &PolyMatrix<Integers>) -> Result<PolyMatrix<Integers>> {
    let content = |i| {
        let coeffs = (0..a.cols()).flat_map(|j| a.coeffs(i, j));
        coeffs.fold(Integer::ZERO, |common, c| Integers.gcd(&common, c))
    };
    let contents = Vec::from_iter((0..a.rows()).map(content));
    PolyMatrix::from_fn(Integers, a.rows(), a.cols(), |i, j| {
        Poly::trimmed(&Integers, a.coeffs(i, j).iter().map(|c| c / &contents[i]).collect())
    })
}
