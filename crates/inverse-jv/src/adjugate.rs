//! The adjugate of a polynomial matrix of any rank.

use adjugate_approx::{Options, kernel_basis_with};
use adjugate_field::{Control, EuclideanDomain, Field, Result, Ring};
use adjugate_matrix::{Fraction, PolyMatrix};
use adjugate_poly::Poly;

use crate::determinant_with;

/// The adjugate of a square matrix, from its determinant. Unless that is zero, `invert` is asked
/// for the inverse, which it may find by any algorithm.
#[inline(never)]
pub fn adjugate_from<F: Field>(
    a: &PolyMatrix<F>,
    determinant: &Poly<F::Elem>,
    invert: &dyn Fn() -> Result<Fraction<F>>,
    control: &Control,
) -> Result<PolyMatrix<F>> {
    if determinant.is_zero() {
        return of_singular(a, control);
    }
    let (kx, (numerators, denominator)) = (a.poly_ring(), invert()?.into_parts());
    let cofactor = kx.div_exact(determinant, &denominator).expect("Cramer's rule");
    Ok(if kx.is_one(&cofactor) { numerators } else { numerators.scale(&cofactor) })
}

/// Zero below rank `n − 1`. There, `adj·a = a·adj = 0` makes it a multiple of the outer product of
/// the two kernel vectors, and one cofactor gives the multiplier.
fn of_singular<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<PolyMatrix<F>> {
    let (n, kx) = (a.rows(), a.poly_ring());
    let options = Options::new().with_control(control.clone());
    let left = kernel_basis_with(a, &options)?;
    if left.rows() > 1 {
        return Ok(PolyMatrix::zero(a.ring().clone(), n, n));
    }
    let right = kernel_basis_with(a, &options.with_columns(true))?;
    let [i, j] = [&left, &right].map(|vector| {
        vector.entries().position(|entry| !entry.is_empty()).expect("it is a basis vector")
    });
    let without = |index| (0..n).filter(move |&k| k != index);
    let minor = determinant_with(&a.select_rows(without(i)).select_columns(without(j)), control)?;
    let cofactor = if (i + j) % 2 == 0 { minor } else { kx.neg(&minor) };
    let multiplier = kx
        .div_exact(&cofactor, &kx.mul(&right.get(j, 0), &left.get(0, i)))
        .expect("the entries of a basis vector have no common factor");
    right.scale(&multiplier).mul(&left)
}
