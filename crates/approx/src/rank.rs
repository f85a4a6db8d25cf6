//! The rank.

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::PolyMatrix;

use crate::expansion::trial_points;
use crate::minimal::minimal_kernel;
use crate::uneven::with_room_for_long_rows;

/// The rank of `a` over `K(x)`, exactly.
///
/// Full rank is nearly always proved by one evaluation. Any other costs a kernel basis.
///
/// ```
/// use adjugate_approx::{PolyMatrix, Zp, rank};
///
/// // x² + x vanishes at every point of GF(2), yet is not zero.
/// assert_eq!(rank(&PolyMatrix::from_ints(Zp::new(2)?, &[&[&[0, 1, 1]]])?)?, 1);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn rank<F: Field>(a: &PolyMatrix<F>) -> Result<usize> {
    rank_with(a, &Control::new())
}

/// [`rank`] under a [`Control`].
pub fn rank_with<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<usize> {
    let wide = if a.rows() <= a.cols() { a.clone() } else { a.transpose() };
    Ok(wide.rows() - dependencies(&wide, control)?.rows())
}

/// A kernel basis, without the work where an evaluation shows that it is empty.
#[inline(never)]
pub(crate) fn dependencies<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<PolyMatrix<F>> {
    let m = a.rows();
    if m <= a.cols() && trial_points(a.ring()).any(|point| a.evaluate(&point).rank() == m) {
        return Ok(PolyMatrix::zero(a.ring().clone(), 0, m));
    }
    Ok(minimal_kernel(a, &with_room_for_long_rows(a, &vec![0; m]), control)?.matrix)
}
