//! Constant matrices over a finite field.

use std::sync::Arc;

use adjugate::matrix::{SparseLu, ensure_square};
use adjugate::{Algorithm, Field, Matrix, PolyRing, Ring, footprint, to_matrix};

use super::sparse::{self, FINITE};
use super::{characteristic, echelon};
use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::{Band, Held, Stream};
use crate::job::Job;
use crate::scalars::Scalars;

fn import<F: Field, const N: usize>(job: &mut Job<'_>, field: F) -> Result<[Matrix<F>; N]> {
    let bytes = footprint::constants;
    job.import_as(&|a| bytes(&field, a.shape()), &|a| to_matrix(field.clone(), a))
}

/// An inverse or a solution, which has the denominator 1 unless it is in lowest terms.
fn fraction<F: Field + Scalars>(job: &Job<'_>, algorithm: &str, a: Matrix<F>) -> Result<Answer> {
    let one = PolyRing::new(a.ring().clone()).one();
    let entries = if job.options.lowest_terms { Held::new(a) } else { Held::over(a, &one) };
    job.matrix(algorithm, entries)
}

/// A named algorithm is dense elimination.
fn is_sparse(job: &Job<'_>) -> bool {
    job.algorithm() == Algorithm::Auto && sparse::is_sparse(job, FINITE)
}

/// Admits a working copy of `a`, and gives the observer its one chance to cancel.
fn begin<F: Field>(job: &Job<'_>, what: &str, a: &Matrix<F>) -> Result<()> {
    job.admit(what, footprint::constants(a.ring(), a.shape()))?;
    Ok(job.control().report("eliminating", 0, 1)?)
}

pub(crate) fn show<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    job.matrix("none", Held::new(a))
}

pub(crate) fn inverse<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    if is_sparse(job) {
        return sparse_inverse(job, field);
    }
    let [a] = import(job, field)?;
    dense_inverse(job, &a)
}

fn dense_inverse<F: Field + Scalars>(job: &Job<'_>, a: &Matrix<F>) -> Result<Answer> {
    let rows = job.rows(a.rows())?;
    begin(job, "the inverse", a)?;
    let inverse = a.inverse()?;
    fraction(
        job,
        "elimination",
        if rows.len() == a.rows() { inverse } else { inverse.select_rows(rows) },
    )
}

/// The factors of the transpose are a compact inverse: each row is one system.
fn sparse_inverse<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let a = sparse::import(job, &field)?;
    let n = ensure_square(a.shape())?;
    let rows = job.rows(n)?;
    let lu = SparseLu::new(&a.transpose(), job.control())?;
    let (whole, memory) = (footprint::constants(&field, (n, n)), job.options.memory_limit.0);
    if lu.loses_to_dense(rows.len()) && !footprint::must_stream(whole, 0.0, memory) {
        return dense_inverse(job, &a.to_dense()?);
    }
    let row_bytes = footprint::constants(&field, (1, n));
    let one = (!job.options.lowest_terms).then(|| PolyRing::new(field.clone()).one());
    let control = job.control().pinned("making and writing rows", 0, 0);
    let band = move |rows| -> adjugate::Result<Band<F>> {
        Ok(Arc::new(lu.solve_rows(&sparse::unit_rows(&field, rows, n)?, &control)?))
    };
    let stream = Stream::new(rows, row_bytes, job.options, Box::new(band))?;
    job.matrix("sparse", Held::streamed(stream, one.as_ref()))
}

pub(crate) fn determinant<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let (algorithm, value) = if is_sparse(job) {
        ("sparse", sparse::import(job, &field)?.determinant_with(job.control())?)
    } else {
        let [a] = import(job, field.clone())?;
        begin(job, "the determinant", &a)?;
        ("elimination", a.determinant()?)
    };
    job.answer(algorithm, Output::Value(job.value::<F>(&PolyRing::new(field).constant(value))))
}

pub(crate) fn rank<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    if is_sparse(job) {
        let a = sparse::import(job, &field)?;
        return job.answer("sparse", Output::Count(a.rank_with(job.control())?));
    }
    let [a] = import(job, field)?;
    begin(job, "the rank", &a)?;
    job.answer("rank", Output::Count(a.rank()))
}

pub(crate) fn solve<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    if is_sparse(job) {
        let (a, b) = sparse::import_system(job, &field)?;
        return fraction(job, "sparse", a.solve_with(&b, job.control())?);
    }
    let [a, b] = import(job, field)?;
    begin(job, "the solution", &b)?;
    fraction(job, "elimination", a.solve(&b)?)
}

pub(crate) fn mul<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a, b] = import(job, field)?;
    if a.cols() == b.rows() {
        job.admit("the product", footprint::constants(a.ring(), (a.rows(), b.cols())))?;
    }
    job.matrix("product", Held::new(a.mul(&b)?))
}

pub(crate) fn echelon<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let import = |job: &mut Job<'_>| import(job, field.clone());
    let (a, unknowns) = echelon::import(job, &import, Matrix::transpose, Matrix::augment)?;
    begin(job, "the elimination", &a)?;
    let eliminated = (a.echelon(), unknowns);
    echelon::answer(job, "elimination", eliminated, &|a| fraction(job, "", a), &echelon::held)
}

pub(crate) fn characteristic<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    begin(job, "the characteristic polynomial", &a)?;
    let polynomial = a.characteristic_polynomial_with(job.control())?;
    characteristic::of_constants::<F>(job, "krylov", polynomial.coeffs())
}
