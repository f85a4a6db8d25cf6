//! A large matrix in one variable: the algorithms for `K[x]` save a factor `n` over interpolation.

use adjugate_field::{Control, Field, Result, Zp};
use adjugate_inverse_jv as jv;
use adjugate_inverse_lasvegas as lasvegas;
use adjugate_matrix::PolyMatrix;
use adjugate_poly::Poly;

use crate::Method;
use crate::job::{ADJUGATE, DETERMINANT, Job, Parts};
use crate::terms::Terms;

/// From these sizes on they are the faster way to an adjugate and to a determinant (benchmark
/// `bivariate/univariate`).
const MIN_ADJUGATE_SIZE: usize = 32;
const MIN_DETERMINANT_SIZE: usize = 24;
/// The same for an adjugate of degree 1, which needs few points.
const MIN_LINEAR_ADJUGATE_SIZE: usize = 44;

/// They need no nodes, so they also suit a field that has too few.
pub(crate) fn suits<E>(a: &Terms<E>, job: &Job<'_>, field_is_small: bool) -> bool {
    let least = match (&job.grids[ADJUGATE], a.monomials.last().map(Vec::as_slice)) {
        (None, _) => MIN_DETERMINANT_SIZE,
        (_, Some([1])) => MIN_LINEAR_ADJUGATE_SIZE,
        _ => MIN_ADJUGATE_SIZE,
    };
    // An entry may have a huge degree that does not reach the result.
    let fits = |top: &Vec<u32>| matches!(top[..], [degree] if (1..job.points()).contains(&(degree as usize)));
    job.options.method == Method::Auto
        && a.monomials.last().is_some_and(fits)
        && (job.n >= least || field_is_small)
}

/// Primes that have the roots of unity for this job, and so need one transform instead of several.
pub(crate) fn fourier_fields(job: &Job<'_>) -> impl Iterator<Item = Zp> {
    let order = (8 * job.points() as u64).next_power_of_two();
    ((1 << 28) / order + 1..(1 << 30) / order).rev().flat_map(move |k| Zp::new(k * order + 1))
}

/// The coefficients of the result.
#[inline(never)]
pub(crate) fn image<F: Field>(
    field: &F,
    a: &Terms<F::Elem>,
    job: &Job<'_>,
    control: &Control,
) -> Result<Parts<Vec<F::Elem>>> {
    let (a, mut parts) = (dense(field, a, job.n)?, Parts::default());
    let determinant = jv::determinant_with(&a, control)?;
    if job.grids[ADJUGATE].is_some() {
        let invert = || match lasvegas::is_fastest(&a) {
            true => lasvegas::inverse_with(&a, control),
            false => jv::inverse_with(&a, control),
        };
        let adjugate = jv::adjugate_from(&a, &determinant, &invert, control)?;
        parts[ADJUGATE] = adjugate.entries().map(<[_]>::to_vec).collect();
    }
    if job.grids[DETERMINANT].is_some() {
        parts[DETERMINANT].push(determinant.into_coeffs());
    }
    Ok(parts)
}

fn dense<F: Field>(field: &F, a: &Terms<F::Elem>, n: usize) -> Result<PolyMatrix<F>> {
    let mut entries = vec![Vec::new(); n * n];
    for (monomial, position, c) in &a.coeffs {
        let (entry, exponent) = (&mut entries[*position], a.monomials[*monomial][0] as usize);
        entry.resize(entry.len().max(exponent + 1), field.zero());
        entry[exponent] = c.clone();
    }
    let entry = |i, j| Poly::trimmed(field, std::mem::take(&mut entries[i * n + j]));
    PolyMatrix::from_fn(field.clone(), n, n, entry)
}
