//! The rank.

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::{PolyMatrix, order_by};

use crate::expansion::trial_points;
use crate::minimal::minimal_kernel;
use crate::sigma::block_sigma_basis;
use crate::uneven::with_room_for_long_rows;

/// Short relations are sought at this fraction of the degree, if that is at least the next.
/// `bench-sweep` checks both.
const SHORT_ORDER_SHARE: usize = 16;
const MIN_SHORT_ORDER: usize = 4;

/// The rank of `a` over `K(x)`, exactly.
///
/// Full rank is nearly always proved by one evaluation. Any other costs a kernel basis, unless the
/// relations between the rows or those between the columns have low degree.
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
    if let Some(rank) = by_short_relations(&wide, control)? {
        return Ok(rank);
    }
    Ok(wide.rows() - dependencies(&wide, control)?.rows())
}

/// The rank of a matrix of high degree, if relations of low degree between its rows or its columns
/// make up all that an evaluation lacks. They show in its first few coefficients.
#[inline(never)]
fn by_short_relations<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<Option<usize>> {
    if a.degree().unwrap_or(0) / SHORT_ORDER_SHARE < MIN_SHORT_ORDER {
        return Ok(None);
    }
    let mut least = 0;
    for point in trial_points(a.ring()) {
        least = a.evaluate(&point).rank().max(least);
        if least == a.rows().min(a.cols()) {
            return Ok(Some(least));
        }
    }
    Ok(has_short_relations(a, least, control)?.then_some(least))
}

/// Whether a relation of low degree shows that a square matrix of high degree is singular.
pub fn is_evidently_singular<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<bool> {
    let may_be = a.degree().unwrap_or(0) / SHORT_ORDER_SHARE >= MIN_SHORT_ORDER
        && trial_points(a.ring()).all(|point| a.evaluate(&point).rank() < a.rows());
    Ok(may_be && has_short_relations(a, a.rows() - 1, control)?)
}

/// Whether relations of low degree between the rows or the columns leave at most this `rank`.
#[inline(never)]
fn has_short_relations<F: Field>(
    a: &PolyMatrix<F>,
    rank: usize,
    control: &Control,
) -> Result<bool> {
    let order = a.degree().unwrap_or(0) / SHORT_ORDER_SHARE;
    for side in [a.clone(), a.transpose()].iter().filter(|side| side.rows() <= 2 * side.cols()) {
        let basis = block_sigma_basis(side, order, &vec![0; side.rows()], control, None)?;
        let by_degree = order_by(side.rows(), &|i| basis.degrees[i].into());
        let lowest = basis.select(&by_degree[..side.rows() - rank]).matrix;
        if lowest.degree() < Some(order / 2) && lowest.mul(side)?.is_zero() {
            return Ok(true);
        }
    }
    Ok(false)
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
