//! Invariant factors from a few determinants, for a matrix on which the outer product formula would
//! pay the largest degree in every entry, or a long gcd for a handful of entries.
//!
//! All factors but the last divide every minor of order `n − 1`. The gcd of a few of those with the
//! determinant is seldom long, and elimination modulo it finds them.

use adjugate_field::{Control, EuclideanDomain, Field, Result, Ring};
use adjugate_inverse_jv::determinant_by_blocks;
use adjugate_matrix::{PolyMatrix, invariants, order_by};
use adjugate_poly::Poly;

/// The degrees are uneven if the longest entry is this many times the mean. `bench-sweep` checks
/// these three.
const UNEVEN_DEGREES: f64 = 1.75;
const MAX_MINORS: usize = 4;
/// Elimination is quicker than the formula while `n` times the degree of the modulus is at most
/// this many times the largest degree.
const MAX_MODULUS_SHARE: usize = 8;

/// The invariant factors, or `None` if the matrix does not suit this method or is singular.
pub(crate) fn invariant_factors<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<Option<Vec<Poly<F::Elem>>>> {
    let (n, kx, degree) = (a.rows(), a.poly_ring(), a.degree().unwrap_or(0));
    let is_uneven =
        degree > 0 && ((degree + 1) * n * n) as f64 > UNEVEN_DEGREES * a.coefficient_count() as f64;
    if n != a.cols() || n == 0 || !a.is_tiny() && !is_uneven {
        return Ok(None);
    }
    let determinant = kx.normalize(&determinant_by_blocks(a, control)?);
    if determinant.is_zero() {
        return Ok(None);
    }
    // Leaving out the longest entries gives the shortest minors.
    let longest = order_by(n * n, &|k| -(a.coeffs(k / n, k % n).len() as i128));
    let mut modulus = determinant.clone();
    for k in longest.into_iter().take(MAX_MINORS) {
        if kx.is_one(&modulus) {
            break;
        }
        let without = |index| (0..n).filter(move |&other| other != index);
        let minor = determinant_by_blocks(&a.submatrix(without(k / n), without(k % n)), control)?;
        modulus = kx.gcd(&modulus, &minor);
    }
    if !a.is_tiny() && n * modulus.degree().unwrap_or(0) > MAX_MODULUS_SHARE * degree {
        return Ok(None);
    }
    let mut factors = invariants::modulo(&kx, a.shape(), &|i, j| a.get(i, j), &modulus, control)?;
    let divide = |rest: Poly<F::Elem>, factor| kx.div_exact(&rest, factor).expect("they divide it");
    factors[n - 1] = factors[..n - 1].iter().fold(determinant, divide);
    Ok(Some(factors))
}
