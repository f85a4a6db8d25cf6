//! The rows of a basis that are far longer than the others, divided by those.
//!
//! In a Popov form no row depends on rows of higher degree. So the short rows are brought to that form
//! alone, and the long ones then need only their remainders, for a cost that is linear in their length.

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::{Lifting, Pivot, PolyMatrix};

/// The remainders of `rows` by a basis in Popov form with these pivots: in each pivot's column they
/// have lower degree than it.
pub(crate) fn remainders<F: Field>(
    rows: &PolyMatrix<F>,
    popov: &PolyMatrix<F>,
    pivots: &[Pivot],
    control: &Control,
) -> Result<PolyMatrix<F>> {
    rows.sub(&quotients(rows, popov, pivots, control)?.mul(popov)?)
}

/// The quotients that go with those.
#[inline(never)]
pub(crate) fn quotients<F: Field>(
    rows: &PolyMatrix<F>,
    popov: &PolyMatrix<F>,
    pivots: &[Pivot],
    control: &Control,
) -> Result<PolyMatrix<F>> {
    let (field, kx) = (rows.ring(), rows.poly_ring());
    let excess = |i, pivot: &Pivot| rows.coeffs(i, pivot.column).len().saturating_sub(pivot.degree);
    let excesses = (0..rows.rows()).flat_map(|i| pivots.iter().map(move |pivot| excess(i, pivot)));
    let len = excesses.max().unwrap_or(0);
    // With each column reversed the divisor starts with the identity, and the quotient is a series.
    let reversed_transpose = |a: &PolyMatrix<F>, extra: usize| {
        PolyMatrix::from_fn(field.clone(), pivots.len(), a.rows(), |j, i| {
            kx.reverse(&a.get(i, pivots[j].column), pivots[j].degree + extra)
        })
    };
    let lifting = Lifting::new(&reversed_transpose(popov, 1)?)?;
    let series = lifting.solve(&reversed_transpose(rows, len)?, len, control)?;
    Ok(series.transpose().map_unchecked(field.clone(), |q| kx.reverse(&q, len)))
}
