//! The method of Faddeev and LeVerrier, for a few very long entries.
//!
//! From `M₁ = I`, let `Mₖ₊₁ = A·Mₖ − I·tr(A·Mₖ)/k`. Then `Mₙ` is the adjugate up to its sign. The
//! only divisions are by numbers below `n`, so for a fixed `n` the cost is that of a product of two
//! entries. It grows as `n⁵`.

use adjugate_field::long::matmul_cost;
use adjugate_field::{Control, Integer, Integers, Result};
use adjugate_matrix::{Matrix, ensure_fits, ensure_square};

use crate::bounds::{growth, minor_bits};
use crate::direct::Direct;
use crate::{Ints, Method};

const STAGE: &str = "multiplying";

/// The adjugate and the determinant of a square matrix.
pub(crate) fn adjugate(a: &Ints, control: &Control) -> Result<(Ints, Integer)> {
    let n = a.rows();
    ensure_fits::<[u64; 3]>("the adjugate", &[n, n, minor_bits(a) / 64])?;
    let mut m = Matrix::identity(Integers, n);
    if n == 0 {
        return Ok((m, Integer::ONE));
    }
    control.report(STAGE, 0, n)?;
    for k in 1..n {
        let mut entries = if k == 1 { a.clone() } else { a.mul(&m)? }.into_entries();
        let shift = entries.iter().step_by(n + 1).sum::<Integer>() / k;
        entries.iter_mut().step_by(n + 1).for_each(|entry| *entry -= &shift);
        m = Matrix::from_entries(Integers, n, n, entries);
        control.report(STAGE, k, n)?;
    }
    let adjugate = if n.is_multiple_of(2) { m.neg() } else { m };
    let determinant = a.select_rows(0..1).mul(&adjugate.select_columns(0..1))?;
    Ok((adjugate, determinant.into_entries().swap_remove(0)))
}

/// Whether `method` stands for this one in an inverse. Fails unless `a` is square.
pub(crate) fn is_chosen(a: &Ints, method: Method) -> Result<bool> {
    ensure_square(a.shape())?;
    Ok(method == Method::Leverrier || method == Method::Auto && Direct::inverts(a))
}

/// About the cycles that it takes.
pub(crate) fn cost(a: &Ints) -> f64 {
    let (n, size, most) = (a.rows(), growth(a), minor_bits(a));
    (1..n - 1).map(|k| matmul_cost([n; 3], [size, most.min(k * size)])).sum()
}
