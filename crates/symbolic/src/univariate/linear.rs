//! Inverse, adjugate, determinant, rank and solving for dense matrices over `Q[x]`, by the methods
//! of this crate.

use adjugate_field::{Control, Integer, Integers, Rational, Rationals, Result};
use adjugate_matrix::{Builder, Fraction, Matrix, PolyMatrix};
use adjugate_poly::Poly;
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

use crate::factored::Factored;
use crate::operations;
use crate::options::Options;
use crate::quotients::FunctionMatrix;

type Polynomials = PolyMatrix<Rationals>;

/// The inverse, over its monic least common denominator.
pub fn inverse(a: &Polynomials, control: &Control) -> Result<Fraction<Rationals>> {
    fraction(operations::inverse_with(&sparse(a)?, &options(control))?)
}

/// The adjugate.
pub fn adjugate(a: &Polynomials, control: &Control) -> Result<Polynomials> {
    // Its denominator is a constant, and so 1 once it is monic.
    Ok(fraction(operations::adjugate_with(&sparse(a)?, &options(control))?)?.into_parts().0)
}

/// The determinant.
pub fn determinant(a: &Polynomials, control: &Control) -> Result<Poly<Rational>> {
    let value = operations::determinant_with(&sparse(a)?, &options(control))?;
    Ok(dense(value.numerator(), &value.denominator().coeffs()[0]))
}

/// The rank.
pub fn rank(a: &Polynomials, control: &Control) -> Result<usize> {
    operations::rank_with(&sparse(a)?, &options(control))
}

/// `a⁻¹·b`, over its monic least common denominator.
pub fn solve(a: &Polynomials, b: &Polynomials, control: &Control) -> Result<Fraction<Rationals>> {
    fraction(operations::solve_with(&sparse(a)?, &sparse(b)?, &options(control))?)
}

/// The functions on a `PolyMatrix` have no memory limit.
fn options(control: &Control) -> Options {
    Options::new().with_control(control.clone()).with_memory_limit(u64::MAX)
}

fn sparse(a: &Polynomials) -> Result<FunctionMatrix<Integers>> {
    let ring = MultiPolyRing::new(Rationals, 1);
    let mut entries = Vec::new();
    for coeffs in a.entries() {
        let terms = coeffs.iter().enumerate().rev().map(|(k, c)| ([k as u32], c.clone()));
        entries.push(ring.poly(terms)?);
    }
    Ok(FunctionMatrix::from_polynomials(&Matrix::from_entries(ring, a.rows(), a.cols(), entries)))
}

/// `a / divisor`
fn dense(a: &MultiPoly<Integer>, divisor: &Integer) -> Poly<Rational> {
    let mut coeffs = vec![Rational::ZERO; a.degree(0).map_or(0, |degree| degree as usize + 1)];
    for (monomial, c) in a.terms() {
        coeffs[monomial.exponent(0) as usize] =
            Rational::from_parts_signed(c.clone(), divisor.clone());
    }
    Poly::trimmed(&Rationals, coeffs)
}

fn fraction(result: Factored<Integers>) -> Result<Fraction<Rationals>> {
    let (numerators, denominator) = result.common_denominator()?.into_parts();
    let leading = &denominator.coeffs()[0];
    let mut monic = Builder::new(Rationals, 0);
    numerators.entries().iter().for_each(|entry| monic.push(dense(entry, leading).coeffs()));
    let numerators = monic.finish(numerators.rows(), numerators.cols());
    Ok(Fraction::from_reduced(numerators, dense(&denominator, leading)))
}
