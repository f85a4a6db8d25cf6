//! The rank modulo a prime, and the kernel vectors that prove it.

use adjugate_field::{Control, Error, Integers, Result, Zp};
use adjugate_matrix::Matrix;
use adjugate_matrix::blocks::{Block, matching};

use super::Sparse;
use super::lifting::{Lifting, modulo};
use super::solution::solve;
use crate::primes::{first_largest, first_regular};

/// The right-hand sides of one lifting have about this many entries, which bounds its memory.
const BATCH_ENTRIES: usize = 1 << 16;

pub(super) fn rank(a: &Sparse, control: &Control) -> Result<usize> {
    let transpose = a.transpose();
    let nonzero = |a: &Sparse| Vec::from_iter((0..a.rows()).filter(|&i| !a.row(i).is_empty()));
    let (rows, cols) = (nonzero(a), nonzero(&transpose));
    let tall = if rows.len() < cols.len() {
        transpose.submatrix(&cols, &rows)
    } else {
        a.submatrix(&rows, &cols)
    };
    let most = pattern_rank(&tall);
    let largest = |field| {
        let minor = modulo(&tall, field).largest_minor(control)?;
        Ok((minor.rows.len(), minor))
    };
    let is_largest = |field, minor: &Block| {
        let rest = others(&minor.cols, tall.cols());
        Ok(minor.rows.len() == most || spans(&tall, field, minor, &rest, control)?)
    };
    Ok(first_largest(&largest, &is_largest)?.rows.len())
}

/// A lifting, once a prime shows the square `a` to be nonsingular, or [`Error::Singular`] once its
/// pattern or a kernel vector proves that.
pub(super) fn ensure_nonsingular(a: &Sparse, control: &Control) -> Result<Lifting> {
    let mut factor = |field| match Lifting::new(a, field, control) {
        Err(Error::Singular) => Ok(None),
        lifting => lifting.map(Some),
    };
    first_regular(&mut factor, &|field| is_shown_singular(a, field, control))
}

fn is_shown_singular(a: &Sparse, field: Zp, control: &Control) -> Result<bool> {
    if pattern_rank(a) < a.rows() {
        return Ok(true);
    }
    let minor = modulo(a, field).largest_minor(control)?;
    spans(a, field, &minor, &others(&minor.cols, a.cols())[..1], control)
}

/// The largest rank of a matrix with the same zeros.
fn pattern_rank(a: &Sparse) -> usize {
    matching(&a.pattern(), a.cols()).iter().flatten().count()
}

fn others(taken: &[usize], count: usize) -> Vec<usize> {
    (0..count).filter(|k| taken.binary_search(k).is_err()).collect()
}

/// Whether `columns` are combinations of those of `minor`, which is nonsingular modulo the prime.
fn spans(
    a: &Sparse,
    field: Zp,
    minor: &Block,
    columns: &[usize],
    control: &Control,
) -> Result<bool> {
    let lifting = Lifting::new(&a.submatrix(&minor.rows, &minor.cols), field, control)?;
    let rest = others(&minor.rows, a.rows());
    let below = a.submatrix(&rest, &minor.cols);
    for batch in columns.chunks((BATCH_ENTRIES / a.rows()).max(1)) {
        let part = |rows| -> Result<Matrix<Integers>> { a.submatrix(rows, batch).to_dense() };
        let x = solve(&lifting, &part(&minor.rows)?, control)?;
        if below.mul(x.numerators())? != part(&rest)?.scale(x.denominator()) {
            return Ok(false);
        }
    }
    Ok(true)
}
