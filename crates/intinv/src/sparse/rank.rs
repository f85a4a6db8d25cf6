//! The rank modulo a prime, and the kernel vectors that prove it.

use adjugate_field::{Control, Error, Integers, Result, Zp, word_fields};
use adjugate_matrix::blocks::{Block, matching};
use adjugate_matrix::{Matrix, SparseMatrix};

use super::lifting::{Lifting, modulo};
use super::solution::solve;

/// The right-hand sides of one lifting have about this many entries, which bounds its memory.
const BATCH_ENTRIES: usize = 1 << 16;

type Sparse = SparseMatrix<Integers>;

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
    // A prime fails only if it divides every largest minor, so one of them succeeds.
    let mut failed = None;
    for field in word_fields() {
        let minor = modulo(&tall, field).largest_minor(control)?;
        let size = minor.rows.len();
        if size == most
            || Some(size) > failed
                && spans(&tall, field, &minor, &others(&minor.cols, tall.cols()), control)?
        {
            return Ok(size);
        }
        failed = failed.max(Some(size));
    }
    unreachable!("no matrix in memory has minors that every word-size prime divides")
}

/// A lifting, once a prime shows the square `a` to be nonsingular, or [`Error::Singular`] once its
/// pattern or a kernel vector proves that.
pub(super) fn ensure_nonsingular(a: &Sparse, control: &Control) -> Result<Lifting> {
    for (tried, field) in (1usize..).zip(word_fields()) {
        match Lifting::new(a, field, control) {
            Err(Error::Singular) => {}
            lifting => return lifting,
        }
        // Trying at every prime would be slow for a determinant that is a multiple of many.
        if tried.is_power_of_two() && is_shown_singular(a, field, control)? {
            return Err(Error::Singular);
        }
    }
    unreachable!("no matrix in memory has a determinant that every word-size prime divides")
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
