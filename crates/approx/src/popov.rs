//! From a reduced basis to a weak Popov one, and on to the Popov form.

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::{Builder, Pivot, PolyMatrix, order_by};

use crate::form::{negated_degrees, normalize, pivots, pivots_dominate_columns};
use crate::minimal::minimal_kernel;
use crate::remainder::remainders;
use crate::shift;

/// A row is long if it has this many times the length of every row of lower shifted degree.
const LONG_ROW: usize = 4;

/// A weak Popov form of a reduced basis, by elimination on its leading matrix.
pub(crate) fn weak_popov<F: Field>(
    reduced: &PolyMatrix<F>,
    shift: &[i64],
) -> Result<PolyMatrix<F>> {
    let (field, (rank, n)) = (reduced.ring(), reduced.shape());
    let degrees: Vec<i128> = reduced.shifted_row_degrees(shift)?.into_iter().flatten().collect();
    let order = order_by(rank, &|i| degrees[i]);
    let sorted = reduced.select_rows(order.iter().copied());

    // With the columns reversed, the factorisation's leftmost pivots are our rightmost ones.
    let mirrored =
        sorted.shifted_leading_matrix(shift)?.transpose().select_rows((0..n).rev()).transpose();
    let pluq = mirrored.pluq();
    let constants = pluq.lower().inverse()?;
    let mut transformation = Builder::new(field.clone(), 0);
    for (i, j) in (0..rank).flat_map(|i| (0..rank).map(move |j| (i, j))) {
        match constants.get(i, j) {
            zero if field.is_zero(zero) => transformation.push(&[]),
            c => {
                let gap = (degrees[order[i]] - degrees[order[j]]) as usize;
                transformation.push_with(gap + 1, |entry| entry[gap] = c.clone());
            }
        }
    }
    let columns: Vec<usize> = pluq.column_order()[..rank].iter().map(|j| n - 1 - j).collect();
    transformation.finish(rank, rank).place_rows(&columns).mul(&sorted)
}

/// The Popov form of a weak Popov basis.
///
/// Once the pivot degrees `δ` are known, a basis that is reduced for the shift `−δ` on the pivot
/// columns is the Popov form up to a constant matrix (Jeannerod, Neiger, Schost and Villard, "Fast
/// computation of minimal interpolation bases in Popov form for arbitrary shifts").
#[inline(never)]
pub(crate) fn popov<F: Field>(
    weak: &PolyMatrix<F>,
    shift: &[i64],
    control: &Control,
) -> Result<PolyMatrix<F>> {
    let shift = shift::compress(shift, weak.degree().unwrap_or(0));
    let pivots = pivots(weak, &shift)?;
    if pivots_dominate_columns(weak, &pivots) {
        return normalize(weak, &pivots);
    }
    let divided = with_long_rows_divided(weak, &pivots, &shift, control)?;
    let weak = divided.as_ref().unwrap_or(weak);
    if pivots_dominate_columns(weak, &pivots) {
        return normalize(weak, &pivots);
    }
    // The kernel holds the pairs (u, −u·square). Between two reduced bases the degrees of `u` are
    // bounded by differences of row degrees, so this shift of `u` leaves the lead to `u·square`.
    let square = weak.select_columns(pivots.iter().map(|pivot| pivot.column));
    let row_degrees = pivots.iter().map(|pivot| pivot.degree as i64 + shift[pivot.column]);
    let top = row_degrees.clone().max().unwrap_or(0);
    let shift: Vec<i64> =
        row_degrees.map(|degree| degree - top).chain(negated_degrees(&pivots)).collect();
    let identity = PolyMatrix::identity(weak.ring().clone(), pivots.len());
    let pairs = minimal_kernel(&square.stack(&identity)?, &shift, control)?.matrix;
    normalize(&pairs.select_columns(0..pivots.len()).mul(weak)?, &pivots)
}

/// A basis with the same pivots, in which the rows of far higher degree than the rest are remainders
/// by those. `None` if there are no such rows, or they are many.
fn with_long_rows_divided<F: Field>(
    weak: &PolyMatrix<F>,
    pivots: &[Pivot],
    shift: &[i64],
    control: &Control,
) -> Result<Option<PolyMatrix<F>>> {
    let degree = |i: usize| pivots[i].degree as i128 + i128::from(shift[pivots[i].column]);
    let order = order_by(pivots.len(), &degree);
    let lens = weak.row_degrees();
    let is_gap = |&k: &usize| {
        let short = order[..k].iter().map(|&i| lens[i].unwrap_or(0)).max().unwrap_or(0);
        degree(order[k]) > degree(order[k - 1]) && lens[order[k]] >= Some(LONG_ROW * (short + 1))
    };
    let Some(count) = (pivots.len().div_ceil(2)..pivots.len()).rev().find(is_gap) else {
        return Ok(None);
    };
    let is_short = |&i: &usize| degree(i) < degree(order[count]);
    let (short, long): (Vec<_>, Vec<_>) = (0..pivots.len()).partition(is_short);
    let divisor = popov(&weak.select_rows(short.iter().copied()), shift, control)?;
    let own_pivots = Vec::from_iter(short.iter().map(|&i| pivots[i]));
    let rest = remainders(&weak.select_rows(long.iter().copied()), &divisor, &own_pivots, control)?;
    Ok(Some(divisor.stack(&rest)?.place_rows(&[short, long].concat())))
}
