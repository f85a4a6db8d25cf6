//! A basis of the rows of a matrix (Zhou and Labahn, "Computing column bases of polynomial
//! matrices").

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::PolyMatrix;

use crate::minimal::minimal_kernel;

/// `(G, T)` with `a = G·T`, where the rows of `T` are a basis of those of `a`, given a basis of the
/// kernel of `a`. `G` has full column rank at every point, and `T` has at most the degree of `a`.
#[inline(never)]
pub fn split_off_row_basis<F: Field>(
    a: &PolyMatrix<F>,
    kernel: &PolyMatrix<F>,
    control: &Control,
) -> Result<(PolyMatrix<F>, PolyMatrix<F>)> {
    if kernel.rows() == 0 {
        return Ok((PolyMatrix::identity(a.ring().clone(), a.rows()), a.clone()));
    }
    let left_factor =
        minimal_kernel(&kernel.transpose(), &vec![0; a.rows()], control)?.matrix.transpose();
    let basis = quotient(a, &left_factor)?;
    Ok((left_factor, basis))
}

/// The polynomial `T` with `a = factor·T`, which must exist, where `factor(0)` has full column rank.
pub(super) fn quotient<F: Field>(
    a: &PolyMatrix<F>,
    factor: &PolyMatrix<F>,
) -> Result<PolyMatrix<F>> {
    let rows = factor.coefficient(0).pluq().row_rank_profile().to_vec();
    let (a, factor) = (a.select_rows(rows.iter().copied()), factor.select_rows(rows));
    // The first order suffices when the factor is column reduced for the zero shift.
    let mut order = a.degree().unwrap_or(0) + 1;
    loop {
        let quotient = factor.series_inverse(order)?.middle_product(&a, 0..order)?;
        if factor.middle_product(&quotient, order..usize::MAX)?.is_zero() {
            return Ok(quotient);
        }
        order *= 2;
    }
}
