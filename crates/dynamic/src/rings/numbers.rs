//! Matrices of rational numbers.

use std::sync::Arc;

use adjugate::footprint::numeric::{self, Sizes};
use adjugate::matrix::ensure_square;
use adjugate::{Algorithm, Integers, Matrix, Rationals, footprint, intinv, to_rational_matrix};

use super::sparse::{self, BLOCKS, RATIONAL, is_sparse};
use super::{characteristic, echelon};
use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::{Band, Held, Holding, Quotients, Stream};
use crate::job::Job;

fn import<const N: usize>(job: &mut Job<'_>) -> Result<[Matrix<Rationals>; N]> {
    job.import_as(&numeric::rationals, &to_rational_matrix)
}

pub(crate) fn show(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = import(job)?;
    job.matrix("none", Held::new(a))
}

pub(crate) fn inverse(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    // Any other form has the denominator of the whole inverse, which a few rows do not show.
    let is_rows_alone = job.options.rows.is_some() && job.options.lowest_terms;
    if is_rows_alone && job.algorithm() == Algorithm::Auto && is_sparse(job, RATIONAL) {
        return sparse_rows(job);
    }
    let [a] = import(job)?;
    let (rows, sizes) = (job.rows(a.rows())?, Sizes::of_rationals(&a));
    let memory = job.options.memory_limit.0;
    let must_stream = footprint::must_stream(sizes.inverse(), sizes.compact_inverse(), memory);
    let asked = match job.algorithm() {
        Algorithm::Auto if must_stream || job.options.holding == Holding::Compact => {
            Algorithm::LasVegas
        }
        asked => asked,
    };
    if asked == Algorithm::LasVegas {
        job.admit("the compact inverse", sizes.compact_inverse())?;
    } else {
        job.admit("the inverse", sizes.inverse())?;
    }
    let inverse = intinv::compact_inverse_with(&a, &job.generic_options(asked).for_numbers()?)?;
    let (algorithm, attempts) = (Algorithm::from(inverse.method()), inverse.attempts());
    let row_bytes = sizes.row_over(inverse.denominator());
    let lowest_terms = job.options.lowest_terms;
    let denominator = (!lowest_terms).then(|| inverse.denominator().clone());
    let band = move |rows| -> adjugate::Result<Band<Integers>> {
        if lowest_terms {
            return Ok(Arc::new(Quotients(inverse.rows_in_lowest_terms(rows)?)));
        }
        Ok(Arc::new(inverse.rows(rows)?))
    };
    let stream = Stream::new(rows, row_bytes, job.options, Box::new(band))?;
    Ok(job.matrix(algorithm, Held::streamed(stream, denominator.as_ref()))?.after(attempts))
}

fn sparse_rows(job: &mut Job<'_>) -> Result<Answer> {
    let a = sparse::import(job, &Rationals)?;
    let n = ensure_square(a.shape())?;
    let rows = job.rows(n)?;
    job.admit("the rows of the inverse", footprint::constants(&Rationals, (rows.len(), n)))?;
    let units = sparse::unit_rows(&Rationals, rows, n)?.transpose();
    let columns = intinv::sparse::solve_with(&a.transpose(), &units, job.control())?;
    let (numerators, denominator) = columns.into_parts();
    let rows = intinv::Fraction::new(numerators.transpose(), denominator)?;
    job.matrix("sparse", Held::new(Quotients(rows.lowest_terms())))
}

pub(crate) fn adjugate(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = import(job)?;
    let options = job.generic_options(job.algorithm()).for_numbers()?;
    job.admit("the adjugate", Sizes::of_rationals(&a).inverse())?;
    job.matrix(job.algorithm_or("adjugate"), Held::new(intinv::adjugate_with(&a, &options)?))
}

pub(crate) fn determinant(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    if job.algorithm() == Algorithm::Auto && is_sparse(job, BLOCKS) {
        let a = sparse::import(job, &Rationals)?;
        let value = intinv::sparse::determinant_with(&a, job.control())?;
        return job.answer("sparse", Output::Value(job.value::<Rationals>(&value)));
    }
    let [a] = import(job)?;
    determinant_algorithm(job)?;
    let options = job.generic_options(job.algorithm()).for_numbers()?;
    job.admit("the determinant", Sizes::of_rationals(&a).copy())?;
    let (value, method) = intinv::determinant_by(&a, &options)?;
    job.answer(Algorithm::from(method), Output::Value(job.value::<Rationals>(&value)))
}

/// The one algorithm for the determinant of a matrix of numbers, unless another was named.
pub(super) fn determinant_algorithm(job: &Job<'_>) -> Result<Algorithm> {
    match job.algorithm() {
        Algorithm::Auto | Algorithm::Multimodular => Ok(Algorithm::Multimodular),
        other => Err(other.refusal("the determinant of a matrix of numbers").into()),
    }
}

pub(crate) fn rank(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    if is_sparse(job, RATIONAL) {
        let a = sparse::import(job, &Rationals)?;
        return job.answer("sparse", Output::Count(intinv::sparse::rank_with(&a, job.control())?));
    }
    let [a] = import(job)?;
    job.admit("the rank", Sizes::of_rationals(&a).copy())?;
    job.answer("rank", Output::Count(intinv::rank_with(&a, job.control())?))
}

pub(crate) fn solve(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let (algorithm, solution) = if is_sparse(job, RATIONAL) {
        let (a, b) = sparse::import_system(job, &Rationals)?;
        ("sparse", intinv::sparse::solve_with(&a, &b, job.control())?)
    } else {
        let [a, b] = import(job)?;
        job.admit("the solution", Sizes::of_rationals(&a).solution(&Sizes::of_rationals(&b)))?;
        ("lifting", intinv::solve_with(&a, &b, job.control())?)
    };
    fraction(job, algorithm, solution)
}

/// A solution or an echelon form, in the form that was asked for.
pub(crate) fn fraction(
    job: &Job<'_>,
    algorithm: &str,
    solution: intinv::Fraction,
) -> Result<Answer> {
    if job.options.lowest_terms {
        return job.matrix(algorithm, Held::new(Quotients(solution.lowest_terms())));
    }
    let (numerators, denominator) = solution.into_parts();
    job.matrix(algorithm, Held::over(numerators, &denominator))
}

pub(crate) fn mul(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a, b] = import(job)?;
    job.admit("the product", Sizes::of_rationals(&a).product(&Sizes::of_rationals(&b)))?;
    job.matrix("product", Held::new(a.mul(&b)?))
}

pub(crate) fn echelon(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let (a, unknowns) = echelon::import(job, &import, Matrix::transpose, Matrix::augment)?;
    job.admit("the elimination", Sizes::of_rationals(&a).copy())?;
    let eliminated = (intinv::echelon_with(&a, job.control())?, unknowns);
    echelon::answer(job, "lifting", eliminated, &|a| fraction(job, "", a), &echelon::held)
}

pub(crate) fn characteristic(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = import(job)?;
    job.admit("the characteristic polynomial", Sizes::of_rationals(&a).copy())?;
    let polynomial = intinv::characteristic_polynomial_with(&a, job.control())?;
    characteristic::of_constants::<Rationals>(job, "multimodular", polynomial.coeffs())
}
