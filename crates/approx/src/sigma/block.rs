//! Algorithm BlockSigmaBasis: half the order, the residual, the other half, and a product.

use std::ops::Range;

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::PolyMatrix;

use super::iterative::sigma_basis;
use crate::basis::Basis;

pub(super) const STAGE: &str = "approximating";

/// Up to this order the iterative algorithm is faster. Set by the `sigma_basis` benchmark.
const MAX_ITERATIVE_ORDER: usize = 33;
/// Above this many rows products have less overhead, and it is faster only up to half that order.
const MAX_FEW_ROWS: usize = 64;

/// Picks the rows to compute, given the shifted degrees of all. `None` picks all.
pub(crate) type RowChoice<'a> = &'a dyn Fn(&[i64]) -> Option<Vec<usize>>;

/// The basis of `g` at `order`, or the rows of it that `wanted` picks.
#[inline(never)]
pub(crate) fn block_sigma_basis<F: Field>(
    g: &PolyMatrix<F>,
    order: usize,
    shift: &[i64],
    control: &Control,
    wanted: Option<RowChoice<'_>>,
) -> Result<Basis<F>> {
    recurse(g, 0..order, shift, &|done| control.report(STAGE, done, order), wanted)
}

/// `g` is the residual at the start of `orders`.
fn recurse<F: Field>(
    g: &PolyMatrix<F>,
    orders: Range<usize>,
    shift: &[i64],
    report: &dyn Fn(usize) -> Result<()>,
    wanted: Option<RowChoice<'_>>,
) -> Result<Basis<F>> {
    let order = orders.len();
    if order <= MAX_ITERATIVE_ORDER.div_ceil(if g.rows() > MAX_FEW_ROWS { 2 } else { 1 }) {
        let basis = sigma_basis(g, order, shift, &|done| report(orders.start + done))?;
        // The degrees are final here, before the products that an unwanted row would cost.
        return Ok(match wanted.and_then(|choose| choose(&basis.degrees)) {
            Some(rows) => basis.select(&rows),
            None => basis,
        });
    }
    let middle = orders.start + order / 2;
    let first = recurse(g, orders.start..middle, shift, report, None)?;
    let residual = first.matrix.middle_product(g, order / 2..order)?;
    let second = recurse(&residual, middle..orders.end, &first.degrees, report, wanted)?;
    second.after(&first)
}
