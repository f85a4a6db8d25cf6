//! Constant matrices that are mostly zeros. They are kept so by the operations that have a sparse
//! method; for any other job the functions here give `None`, and the table takes it.

pub(crate) mod finite;
pub(crate) mod rational;

mod stored;

use std::ops::Range;

use adjugate::matrix::SparseMatrix;
use adjugate::matrix::structure::SparseProduct;
use adjugate::{Algorithm, Field, Matrix, footprint, to_matrix, to_sparse_matrix};

use crate::answer::Answer;
use crate::error::Result;
use crate::held::Held;
use crate::job::Job;
use crate::matrix::AnyMatrix;
use crate::scalars::Scalars;
pub(super) use stored::Stored;

const NAME: &str = "sparse";
/// Below this size the zeros are not worth leaving out. `bench-sweep` checks it, and the next.
const MIN_SIZE: usize = 24;
/// A dense product makes this many products in the time that a sparse factor makes one.
const DENSE_PRODUCT_GAIN: usize = 128;
/// An entry and its column, and as much again while they are collected.
const COPIES_OF_ENTRY: usize = 4;

type Method<'a> = &'a dyn Fn(&mut Job<'_>) -> Result<Option<Answer>>;

/// Runs `method` if no algorithm is named, and at most this share of the entries of the first
/// operand are not zero. If it declines, the job is as it was.
fn attempt(job: &mut Job<'_>, share: f64, method: Method<'_>) -> Result<Option<Answer>> {
    if job.algorithm() != Algorithm::Auto || !is_sparse(&job.operands[0], share) {
        return Ok(None);
    }
    let operands = job.operands.clone();
    let answer = method(job);
    job.operands = operands;
    answer
}

fn is_sparse(a: &AnyMatrix, share: f64) -> bool {
    let most = (share * a.rows() as f64 * a.cols() as f64) as usize;
    a.rows().min(a.cols()) >= MIN_SIZE && a.has_at_most(most)
}

fn import<F: Field, const N: usize>(job: &mut Job<'_>, field: &F) -> Result<[SparseMatrix<F>; N]> {
    job.import(&|_, a| Ok(to_sparse_matrix(field.clone(), &*a.to_parsed()?)?))
}

/// The first operand, and the second with its zeros.
fn import_system<F: Field>(job: &mut Job<'_>, field: &F) -> Result<(SparseMatrix<F>, Matrix<F>)> {
    let sides = job.operands.split_off(1);
    let [a] = import(job, field)?;
    job.operands = sides;
    let bytes = footprint::constants;
    let [b] = job.import_as(&|b| bytes(field, b.shape()), &|b| to_matrix(field.clone(), b))?;
    Ok((a, b))
}

fn show<F: Field + Scalars>(job: &mut Job<'_>, field: &F) -> Result<Answer> {
    let [a] = import(job, field)?;
    job.matrix("none", Held::new(Stored::new(a)))
}

fn mul<F: Field + Scalars>(job: &mut Job<'_>, field: &F, share: f64) -> Result<Option<Answer>> {
    let operands = job.operands.clone();
    if is_sparse(&operands[1], share) {
        let [a, b] = import(job, field)?;
        if let Some(plan) = SparseProduct::new(&a, &b) {
            admit_entries(job, "the product", field, plan.products())?;
            return job.matrix(NAME, Held::new(Stored::new(plan.of(&a, &b)))).map(Some);
        }
        job.operands = operands.clone();
    }
    let ((rows, inner), (length, cols)) = (operands[0].shape(), operands[1].shape());
    if inner != length || !is_sparse(&operands[0], 1.0 / DENSE_PRODUCT_GAIN as f64) {
        return Ok(None);
    }
    let (a, b) = import_system(job, field)?;
    job.admit("the product", footprint::constants(field, (rows, cols)))?;
    job.matrix(NAME, Held::new(a.mul(&b)?)).map(Some)
}

/// Refuses a sparse matrix with this many short entries.
fn admit_entries<F: Field>(job: &Job<'_>, what: &str, field: &F, count: usize) -> Result<()> {
    job.admit(what, footprint::constants(field, (COPIES_OF_ENTRY, count)))
}

/// These rows of the identity matrix of size `n`.
fn unit_rows<F: Field>(field: &F, rows: Range<usize>, n: usize) -> adjugate::Result<Matrix<F>> {
    Matrix::from_fn(field.clone(), rows.len(), n, |i, j| field.int((rows.start + i == j).into()))
}
