//! Constant matrices over a finite field.

use adjugate::{Field, Matrix, PolyRing, Ring, footprint, to_matrix};

use super::{blockwise, characteristic, echelon};
use crate::answer::{Answer, Output};
use crate::error::{Error, Result};
use crate::held::Held;
use crate::job::Job;
use crate::scalars::Scalars;

fn import<F: Field, const N: usize>(job: &mut Job<'_>, field: F) -> Result<[Matrix<F>; N]> {
    let bytes = footprint::constants;
    job.import_as(&|a| bytes(&field, a.shape()), &|a| to_matrix(field.clone(), a))
}

/// An inverse or a solution, which has the denominator 1 unless it is in lowest terms.
pub(super) fn fraction<F: Field + Scalars>(
    job: &Job<'_>,
    algorithm: &str,
    a: Matrix<F>,
) -> Result<Answer> {
    let one = PolyRing::new(a.ring().clone()).one();
    let entries = if job.options.lowest_terms { Held::new(a) } else { Held::over(a, &one) };
    job.matrix(algorithm, entries)
}

/// Admits a working copy of `a`, and gives the observer its one chance to cancel.
fn begin<F: Field>(job: &Job<'_>, what: &str, a: &Matrix<F>) -> Result<()> {
    job.admit(what, footprint::constants(a.ring(), a.shape()))?;
    Ok(job.control().report("eliminating", 0, 1)?)
}

fn rank_of<F: Field>(job: &Job<'_>, a: &Matrix<F>) -> adjugate::Result<usize> {
    blockwise::rank(job, a, &|a| Ok(a.rank()))
}

/// If `a` is singular, the error gets its rank now, which spares a second conversion.
fn with_rank<F: Field>(
    job: &Job<'_>,
    a: &Matrix<F>,
    result: adjugate::Result<Matrix<F>>,
) -> Result<Matrix<F>> {
    match result {
        Err(error @ adjugate::Error::Singular) => {
            Err(Error::from(error).with_rank(rank_of(job, a)?, a.rows()))
        }
        other => Ok(other?),
    }
}

pub(crate) fn show<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    job.matrix("none", Held::new(a))
}

pub(crate) fn inverse<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    let rows = job.rows(a.rows())?;
    begin(job, "the inverse", &a)?;
    let inverse = with_rank(job, &a, blockwise::inverse(job, &a, &Matrix::inverse))?;
    fraction(
        job,
        "elimination",
        if rows.len() == a.rows() { inverse } else { inverse.select_rows(rows) },
    )
}

pub(crate) fn determinant<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field.clone())?;
    begin(job, "the determinant", &a)?;
    let value =
        PolyRing::new(field).constant(blockwise::determinant(job, &a, &Matrix::determinant)?);
    job.answer("elimination", Output::Value(job.value::<F>(&value)))
}

pub(crate) fn rank<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    begin(job, "the rank", &a)?;
    job.answer("rank", Output::Count(rank_of(job, &a)?))
}

pub(crate) fn solve<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a, b] = import(job, field)?;
    begin(job, "the solution", &b)?;
    let solution = with_rank(job, &a, blockwise::solve(job, [&a, &b], &Matrix::solve))?;
    fraction(job, "elimination", solution)
}

pub(crate) fn mul<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a, b] = import(job, field)?;
    if a.cols() == b.rows() {
        job.admit("the product", footprint::constants(a.ring(), (a.rows(), b.cols())))?;
    }
    job.matrix("product", Held::new(blockwise::mul(job, [&a, &b])?))
}

pub(crate) fn echelon<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let import = |job: &mut Job<'_>| import(job, field.clone());
    let (a, unknowns) = echelon::import(job, &import, Matrix::transpose, Matrix::augment)?;
    begin(job, "the elimination", &a)?;
    let eliminated = (blockwise::echelon(job, (&a, unknowns), &|a| Ok(a.echelon()))?, unknowns);
    echelon::answer(job, "elimination", eliminated, &|a| fraction(job, "", a), &echelon::held)
}

pub(crate) fn characteristic<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    begin(job, "the characteristic polynomial", &a)?;
    let polynomial = a.characteristic_polynomial_with(job.control())?;
    characteristic::of_constants::<F>(job, "krylov", polynomial.coeffs())
}
