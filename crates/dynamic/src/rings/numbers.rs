//! Matrices of rational numbers.

use std::sync::Arc;

use adjugate::footprint::numeric::{self, Sizes};
use adjugate::intinv::sparse::InverseOfParts;
use adjugate::matrix::blocks::Block;
use adjugate::matrix::structure::Source;
use adjugate::{
    Algorithm, Matrix, Rational, Rationals, footprint, intinv, is_integral, to_integer_matrix,
    to_rational_matrix,
};

use super::{blockwise, characteristic, compact, echelon, parts};
use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::{Held, Holding, Quotients};
use crate::job::Job;

fn import<const N: usize>(job: &mut Job<'_>) -> Result<[Matrix<Rationals>; N]> {
    job.import_as(&numeric::rationals, &to_rational_matrix)
}

pub(crate) fn show(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = import(job)?;
    job.matrix("none", Held::new(a))
}

pub(crate) fn inverse(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = import(job)?;
    if let Some(parts) = parts::of(job, &a) {
        return job.matrix(blockwise::NAME, inverse_of_parts(job, &a, &parts)?);
    }
    let (rows, sizes) = (job.rows(a.rows())?, Sizes::of_rationals(&a));
    let inverse = compact_inverse(job, &a, &sizes, 1.0)?;
    let (algorithm, attempts) = (name(inverse.method()), inverse.attempts());
    let row_bytes = sizes.row_over(inverse.denominator());
    Ok(job.matrix(algorithm, compact::held(job, inverse, rows, row_bytes)?)?.after(attempts))
}

/// The inverse of a matrix of independent `parts`, without the zeros between them.
pub(super) fn inverse_of_parts(
    job: &Job<'_>,
    a: &dyn Source<Rationals>,
    parts: &[Block],
) -> Result<Held> {
    let rows = job.rows(a.shape().0)?;
    let area: usize = parts.iter().map(|part| part.rows.len().pow(2)).sum();
    let (mut inverses, mut row_bytes, mut widest) = (Vec::new(), 0.0, 0);
    for block in parts {
        let (part, size) = (a.block(&block.rows, &block.cols), block.rows.len());
        let sizes = Sizes::of_rationals(&part);
        let inverse = compact_inverse(job, &part, &sizes, size.pow(2) as f64 / area as f64)?;
        row_bytes = sizes.row_over(inverse.denominator()).max(row_bytes);
        widest = size.max(widest);
        inverses.push((block.clone(), inverse));
    }
    let inverse = InverseOfParts::new(inverses);
    if !job.options.lowest_terms {
        row_bytes += numeric::like(inverse.denominator(), (1, widest));
    }
    compact::held(job, inverse, rows, row_bytes)
}

/// The inverse of a matrix that has this share of the memory.
fn compact_inverse(
    job: &Job<'_>,
    a: &Matrix<Rationals>,
    sizes: &Sizes,
    share: f64,
) -> Result<intinv::CompactInverse> {
    let memory = share * job.options.memory_limit.0;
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
    let options = job.generic_options(asked).for_numbers()?;
    Ok(match job.options.rows {
        None => intinv::whole_inverse_with(a, &options)?,
        Some(_) => intinv::compact_inverse_with(a, &options)?,
    })
}

/// No one method runs on a matrix that is taken by blocks.
fn name(method: intinv::Method) -> String {
    match Algorithm::from(method) {
        Algorithm::Auto => blockwise::NAME.into(),
        algorithm => algorithm.to_string(),
    }
}

pub(crate) fn adjugate(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = import(job)?;
    let options = job.generic_options(job.algorithm()).for_numbers()?;
    job.admit("the adjugate", Sizes::of_rationals(&a).inverse())?;
    job.matrix(job.algorithm_or("adjugate"), Held::new(intinv::adjugate_with(&a, &options)?))
}

pub(crate) fn determinant(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = import(job)?;
    let options = determinant_options(job)?;
    job.admit("the determinant", Sizes::of_rationals(&a).copy())?;
    let (value, method) = intinv::determinant_by(&a, &options)?;
    job.answer(method.unwrap_or(blockwise::NAME), Output::Value(job.value::<Rationals>(&value)))
}

/// Only one algorithm can be named for the determinant of a matrix of numbers.
pub(super) fn determinant_options(job: &Job<'_>) -> Result<intinv::Options> {
    match job.algorithm() {
        asked @ (Algorithm::Auto | Algorithm::Multimodular) => {
            Ok(job.generic_options(asked).for_numbers()?)
        }
        other => Err(other.refusal("the determinant of a matrix of numbers").into()),
    }
}

pub(crate) fn rank(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = import(job)?;
    // Integers take no more room than the import has admitted.
    if !a.entries().iter().all(Rational::is_int) {
        job.admit("the rank", Sizes::of_rationals(&a).copy())?;
    }
    job.answer("rank", Output::Count(intinv::rank_with(&a, job.control())?))
}

pub(crate) fn solve(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a, b] = import(job)?;
    job.admit("the solution", Sizes::of_rationals(&a).solution(&Sizes::of_rationals(&b)))?;
    solution(job, "lifting", (&a, &b), &|part, b| match part {
        Some(Block { rows, cols }) => intinv::solution(&a.block(rows, cols), b, job.control()),
        None => intinv::solution(&a, b, job.control()),
    })
}

/// Solves a system with a part of the matrix, or with all of it.
type Solve<'a> =
    &'a dyn Fn(Option<&Block>, &Matrix<Rationals>) -> adjugate::Result<intinv::Solution>;

/// The solution in the form that was asked for, however the matrix is stored.
pub(super) fn solution(
    job: &Job<'_>,
    algorithm: &str,
    (a, b): (&dyn Source<Rationals>, &Matrix<Rationals>),
    solve: Solve<'_>,
) -> Result<Answer> {
    let Some(parts) = parts::of(job, a).filter(|_| a.shape().0 == b.rows()) else {
        return fraction(job, algorithm, solve(None, b)?);
    };
    let entries = parts::lowest_terms(&parts, 0..b.rows(), Some(b.cols()), &|part| {
        let own = solve(Some(part), &b.select_rows(part.rows.clone()))?;
        Ok(Arc::new(Quotients(own.into_lowest_terms())))
    });
    job.matrix(algorithm, entries?)
}

/// A solution or an echelon form, in the form that was asked for.
fn fraction(job: &Job<'_>, algorithm: &str, x: intinv::Solution) -> Result<Answer> {
    if job.options.lowest_terms {
        return job.matrix(algorithm, Held::new(Quotients(x.into_lowest_terms())));
    }
    let (numerators, denominator) = x.into_fraction()?.into_parts();
    job.matrix(algorithm, Held::over(numerators, &denominator))
}

pub(crate) fn mul(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    // Fractions have larger entries to move, and a gcd for each of the product.
    if job.operands.iter().all(|a| a.parsed().is_some_and(is_integral)) {
        let [a, b] = job.import_as(&numeric::rationals, &to_integer_matrix)?;
        job.admit("the product", Sizes::of_integers(&a).product(&Sizes::of_integers(&b)))?;
        return job.matrix("product", Held::new(blockwise::mul(job, [&a, &b])?));
    }
    let [a, b] = import(job)?;
    job.admit("the product", Sizes::of_rationals(&a).product(&Sizes::of_rationals(&b)))?;
    job.matrix("product", Held::new(blockwise::mul(job, [&a, &b])?))
}

pub(crate) fn echelon(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let (a, unknowns) = echelon::import(job, &import, Matrix::transpose, Matrix::augment)?;
    job.admit("the elimination", Sizes::of_rationals(&a).copy())?;
    let eliminated = (intinv::echelon_of_system(&a, unknowns, job.control())?, unknowns);
    let whole = |a| fraction(job, "", intinv::Solution::Least(a));
    echelon::answer(job, "lifting", eliminated, &whole, &echelon::held)
}

pub(crate) fn characteristic(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = import(job)?;
    job.admit("the characteristic polynomial", Sizes::of_rationals(&a).copy())?;
    let polynomial = intinv::characteristic_polynomial_with(&a, job.control())?;
    characteristic::of_constants::<Rationals>(job, "multimodular", polynomial.coeffs())
}
