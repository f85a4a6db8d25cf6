//! An order for each column. A column of a lower order is the same condition once it is multiplied
//! by the missing power of `x`.

use adjugate_field::{Field, Result};
use adjugate_matrix::{Builder, PolyMatrix, ensure_fits, ensure_length};

use super::approximant_basis_with;
use crate::Options;

/// A minimal basis of the rows `v` for which entry `j` of `v·a` is zero modulo `x^orders[j]`. It
/// costs at most what the largest order does.
///
/// ```
/// use adjugate_approx::{PolyMatrix, Zp, approximant_basis_for_orders};
///
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1], &[]], &[&[], &[1]]])?;
/// let basis = approximant_basis_for_orders(&a, &[3, 1])?;
/// assert_eq!(basis.row_degrees(), [Some(3), Some(1)]);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn approximant_basis_for_orders<F: Field>(
    a: &PolyMatrix<F>,
    orders: &[usize],
) -> Result<PolyMatrix<F>> {
    approximant_basis_for_orders_with(a, orders, &Options::new())
}

/// [`approximant_basis_for_orders`] with [`Options`]. A basis of columns has an order for each row.
pub fn approximant_basis_for_orders_with<F: Field>(
    a: &PolyMatrix<F>,
    orders: &[usize],
    options: &Options,
) -> Result<PolyMatrix<F>> {
    let (a, order) = with_one_order(a, orders, options)?;
    approximant_basis_with(&a, order, options)
}

/// A matrix and one order that have the same approximants as `a` and `orders`.
#[inline(never)]
pub fn with_one_order<F: Field>(
    a: &PolyMatrix<F>,
    orders: &[usize],
    options: &Options,
) -> Result<(PolyMatrix<F>, usize)> {
    let a = options.oriented(a);
    ensure_length("the list of orders", orders.len(), a.cols())?;
    let largest = orders.iter().copied().max().unwrap_or(0);
    ensure_fits::<F::Elem>("the approximation", &[a.rows(), a.cols(), largest])?;
    let mut raised = Builder::new(a.ring().clone(), 0);
    for (coeffs, &order) in a.entries().zip(orders.iter().cycle()) {
        let kept = &coeffs[..coeffs.len().min(order)];
        let zeros = if kept.is_empty() { 0 } else { largest - order };
        raised.push(&[&vec![a.ring().zero(); zeros], kept].concat());
    }
    Ok((options.oriented(&raised.finish(a.rows(), a.cols())), largest))
}
