//! Linear systems modulo a chain.

use adjugate_field::{Field, Result};
use adjugate_matrix::Matrix;

use crate::matrices::inverse_with;
use crate::options::Options;
use crate::ring::QuotientRing;

/// The `X` with `a·X = b`, or [`Error::Singular`](crate::Error::Singular) if `a` has no inverse.
/// It costs that inverse and a product.
///
/// ```
/// use adjugate_regchains::{Matrix, MultiPolyRing, QuotientRing, Zp, solve};
///
/// let kx = MultiPolyRing::new(Zp::new(97)?, 1);
/// let ring = QuotientRing::new(&kx, &[kx.poly([([2], 1)])?])?;
/// let a = Matrix::from_ints(ring.clone(), &[&[1, 2], &[3, 4]])?;
/// let b = Matrix::from_ints(ring.clone(), &[&[5], &[11]])?;
/// assert_eq!(solve(&a, &b)?, Matrix::from_ints(ring, &[&[1], &[2]])?);
/// # Ok::<(), adjugate_regchains::Error>(())
/// ```
pub fn solve<F: Field>(
    a: &Matrix<QuotientRing<F>>,
    b: &Matrix<QuotientRing<F>>,
) -> Result<Matrix<QuotientRing<F>>> {
    solve_with(a, b, &Options::new())
}

/// [`solve`] with [`Options`].
pub fn solve_with<F: Field>(
    a: &Matrix<QuotientRing<F>>,
    b: &Matrix<QuotientRing<F>>,
    options: &Options,
) -> Result<Matrix<QuotientRing<F>>> {
    a.ensure_compatible("solve with", b, a.rows() == b.rows())?;
    inverse_with(a, options)?.mul(b)
}
