//! Algorithm ColumnReduction of Giorgi, Jeannerod and Villard (section 3.3), by rows and with a shift.

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::PolyMatrix;

use crate::expansion::Expansion;
use crate::minimal::minor_degree_bound;
use crate::pade::shifted_pade;
use crate::sigma::block_sigma_basis;

/// A weak Popov form of a nonsingular matrix.
pub(super) fn reduce<F: Field>(
    a: &PolyMatrix<F>,
    shift: &[i64],
    control: &Control,
) -> Result<PolyMatrix<F>> {
    match Expansion::new(a, control)? {
        Expansion::At { point, regular } => {
            Ok(reduce_regular(&regular, shift, control)?.taylor_shift(&a.ring().neg(&point)))
        }
        Expansion::Saturated { multiplier, power, regular } => {
            // A row `w·larger` is a combination of the rows of `a` when `w·larger·a⁻¹` is
            // polynomial, and the only denominator of that is `x^power`.
            let larger = reduce_regular(&regular, shift, control)?;
            let coordinates = larger.middle_product(&regular.series_inverse(power)?, 0..power)?;
            let condition = coordinates.middle_product(&multiplier, 0..power)?;
            let degrees = larger.shifted_row_degrees(shift)?.into_iter().flatten();
            let degrees: Vec<i64> = degrees.map(|degree| degree as i64).collect();
            block_sigma_basis(&condition, power, &degrees, control, None)?.matrix.mul(&larger)
        }
    }
}

/// The same when `a(0)` is invertible.
fn reduce_regular<F: Field>(
    a: &PolyMatrix<F>,
    shift: &[i64],
    control: &Control,
) -> Result<PolyMatrix<F>> {
    // The fraction is strictly proper, so its numerator has less than the denominator's degree.
    let least = shift.iter().copied().min().unwrap_or(0);
    let shift: Vec<i64> = shift.iter().map(|s| s - least - 1).collect();
    let top = a.shifted_row_degrees(&shift)?.into_iter().flatten().max();
    // The degree of the result plus that of `a`: the paper's 2d + 1, less the term it can spare.
    let order = top.map_or(0, |top| (top + 1) as usize) + a.degree().unwrap_or(0);
    let tail = strictly_proper_tail(a, order, control)?;
    // Lemma 3.7: the least denominator of an irreducible fraction is a reduced form of any other.
    Ok(shifted_pade(&tail, order, &shift, control)?.denominator().clone())
}

/// Lemma 3.4: the first terms of `a⁻¹·R`, a fraction that is strictly proper and irreducible.
fn strictly_proper_tail<F: Field>(
    a: &PolyMatrix<F>,
    order: usize,
    control: &Control,
) -> Result<PolyMatrix<F>> {
    let residue = a.high_order_residue(minor_degree_bound(a), control)?;
    a.series_inverse(order)?.middle_product(&residue, 0..order)
}
