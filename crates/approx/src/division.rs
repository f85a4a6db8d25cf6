//! Division with remainder. By a reduced divisor, the reversed quotient is a quotient of power
//! series, as for two polynomials (Neiger and Vu, "Computing canonical bases of modules of
//! univariate relations").

use adjugate_field::{Error, Field, Result};
use adjugate_matrix::{Builder, PolyMatrix, ensure_square};

use crate::form::has_form;
use crate::{Form, Options, reduce_with_transformation};

/// The `Q` and `R` with `a = Q·b + R` for which `R·b⁻¹` is strictly proper. They are unique. If `b`
/// is column reduced, that says each column of `R` has a lower degree than the same column of `b`.
///
/// `b` is square, and a singular one is [`Error::Singular`]. For a reduced `b` it costs a few
/// products of the degree of `a`, and otherwise also a reduction with its transformation.
///
/// ```
/// use adjugate_approx::{PolyMatrix, Zp, right_div_rem};
///
/// // [[x², x]] = [[x, 0]]·[[x, 1], [0, x]]
/// let f = Zp::new(97)?;
/// let a = PolyMatrix::from_ints(f, &[&[&[5, 0, 1], &[0, 1]]])?;
/// let b = PolyMatrix::from_ints(f, &[&[&[0, 1], &[1]], &[&[], &[0, 1]]])?;
/// let (quotient, remainder) = right_div_rem(&a, &b)?;
/// assert_eq!(quotient, PolyMatrix::from_ints(f, &[&[&[0, 1], &[]]])?);
/// assert_eq!(remainder, PolyMatrix::from_ints(f, &[&[&[5], &[]]])?);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
#[inline(never)]
pub fn right_div_rem<F: Field>(
    a: &PolyMatrix<F>,
    b: &PolyMatrix<F>,
) -> Result<(PolyMatrix<F>, PolyMatrix<F>)> {
    let n = ensure_square(b.shape())?;
    a.ensure_compatible("divide", b, a.cols() == n)?;
    let quotient = if has_form(&b.transpose(), Form::Reduced, &vec![0; n])? {
        quotient_by_reduced(a, b)?
    } else {
        let reduction = reduce_with_transformation(b, &Options::new().with_columns(true))?;
        quotient_by_reduced(&a.mul(reduction.transformation())?, reduction.reduced())?
    };
    let remainder = a.sub(&quotient.mul(b)?)?;
    Ok((quotient, remainder))
}

/// The `Q` and `R` with `a = b·Q + R` for which `b⁻¹·R` is strictly proper: the transposes of
/// [`right_div_rem`] of the transposes.
pub fn left_div_rem<F: Field>(
    a: &PolyMatrix<F>,
    b: &PolyMatrix<F>,
) -> Result<(PolyMatrix<F>, PolyMatrix<F>)> {
    a.ensure_compatible("divide", b, a.rows() == ensure_square(b.shape())?)?;
    let (quotient, remainder) = right_div_rem(&a.transpose(), &b.transpose())?;
    Ok((quotient.transpose(), remainder.transpose()))
}

/// The polynomial part of `a·b⁻¹`, where the nonzero columns of `b` are reduced.
fn quotient_by_reduced<F: Field>(a: &PolyMatrix<F>, b: &PolyMatrix<F>) -> Result<PolyMatrix<F>> {
    let degrees =
        b.column_degrees().into_iter().collect::<Option<Vec<_>>>().ok_or(Error::Singular)?;
    let excess = a.column_degrees().into_iter().zip(&degrees).map(|(a, &b)| a?.checked_sub(b));
    let Some(degree) = excess.flatten().max() else {
        return Ok(PolyMatrix::zero(a.ring().clone(), a.rows(), a.cols()));
    };
    let order = degree + 1;
    let inverse = reversed(b, &|j| degrees[j], order).series_inverse(order)?;
    let series = reversed(a, &|j| degrees[j] + degree, order).middle_product(&inverse, 0..order)?;
    Ok(reversed(&series, &|_| degree, order))
}

/// `x^degree(j)·a(1/x)` in each column `j`, modulo `x^order`.
fn reversed<F: Field>(
    a: &PolyMatrix<F>,
    degree: &dyn Fn(usize) -> usize,
    order: usize,
) -> PolyMatrix<F> {
    let mut entries = Builder::new(a.ring().clone(), 0);
    for (k, coeffs) in a.entries().enumerate() {
        let powers = (0..=degree(k % a.cols())).rev().take(order);
        let coeff = |power: usize| coeffs.get(power).map_or(a.ring().zero(), Clone::clone);
        entries.push(&Vec::from_iter(powers.map(coeff)));
    }
    entries.finish(a.rows(), a.cols())
}
