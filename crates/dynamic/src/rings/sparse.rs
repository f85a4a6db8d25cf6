//! Constant matrices that are mostly zeros, which the modules for numbers keep so.

use std::ops::Range;

use adjugate::matrix::SparseMatrix;
use adjugate::text::Entry;
use adjugate::{Field, Matrix, footprint, to_matrix, to_sparse_matrix};

use crate::error::Result;
use crate::job::Job;

/// Below this size the zeros are not worth looking for. `bench-sweep` checks these.
const MIN_SIZE: usize = 24;
/// The largest share of nonzero entries over a finite field, and over the rationals.
pub(super) const FINITE: f64 = 1.0 / 16.0;
pub(super) const RATIONAL: f64 = 1.0 / 8.0;
/// The same for a rational determinant, which gains from blocks even if they are dense.
pub(super) const BLOCKS: f64 = 3.0 / 4.0;

/// Whether at most this share of the entries of the first operand are not zero.
pub(super) fn is_sparse(job: &Job<'_>, share: f64) -> bool {
    job.operands[0].parsed().is_some_and(|a| {
        let most = (share * a.rows() as f64 * a.cols() as f64) as usize;
        let mut nonzero =
            a.stored_entries().filter(|(.., entry)| !matches!(entry, Entry::Small(0)));
        a.rows().min(a.cols()) >= MIN_SIZE && nonzero.nth(most).is_none()
    })
}

pub(super) fn import<F: Field>(job: &mut Job<'_>, field: &F) -> Result<SparseMatrix<F>> {
    let [a] = job.import(&|_, a| Ok(to_sparse_matrix(field.clone(), &*a.to_parsed()?)?))?;
    Ok(a)
}

/// The matrix of a system, and its right-hand sides with their zeros.
pub(super) fn import_system<F: Field>(
    job: &mut Job<'_>,
    field: &F,
) -> Result<(SparseMatrix<F>, Matrix<F>)> {
    let sides = job.operands.split_off(1);
    let a = import(job, field)?;
    job.operands = sides;
    let bytes = footprint::constants;
    let [b] = job.import_as(&|b| bytes(field, b.shape()), &|b| to_matrix(field.clone(), b))?;
    Ok((a, b))
}

/// These rows of the identity matrix of size `n`.
pub(super) fn unit_rows<F: Field>(
    field: &F,
    rows: Range<usize>,
    n: usize,
) -> adjugate::Result<Matrix<F>> {
    Matrix::from_fn(field.clone(), rows.len(), n, |i, j| field.int((rows.start + i == j).into()))
}
