//! Matrices of rational numbers.

use adjugate::footprint::numeric::{self, Sizes};
use adjugate::{
    Algorithm, Matrix, Rationals, footprint, intinv, is_integral, to_integer_matrix,
    to_rational_matrix,
};

use super::{blockwise, characteristic, compact, echelon};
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
    let (rows, sizes) = (job.rows(a.rows())?, Sizes::of_rationals(&a));
    let inverse = compact_inverse(job, &a, &sizes, 1.0)?;
    let (algorithm, attempts) = (name(inverse.method()), inverse.attempts());
    let row_bytes = sizes.row_over(inverse.denominator());
    Ok(job.matrix(algorithm, compact::held(job, inverse, rows, row_bytes)?)?.after(attempts))
}

/// The inverse of a matrix that has this share of the memory.
pub(super) fn compact_inverse(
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
    job.answer(name(method), Output::Value(job.value::<Rationals>(&value)))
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
    job.admit("the rank", Sizes::of_rationals(&a).copy())?;
    job.answer("rank", Output::Count(intinv::rank_with(&a, job.control())?))
}

pub(crate) fn solve(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a, b] = import(job)?;
    job.admit("the solution", Sizes::of_rationals(&a).solution(&Sizes::of_rationals(&b)))?;
    fraction(job, "lifting", intinv::solve_with(&a, &b, job.control())?)
}

/// A solution or an echelon form, in the form that was asked for.
pub(crate) fn fraction(job: &Job<'_>, algorithm: &str, x: intinv::Fraction) -> Result<Answer> {
    if job.options.lowest_terms {
        return job.matrix(algorithm, Held::new(Quotients(x.lowest_terms())));
    }
    let (numerators, denominator) = x.into_parts();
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
    let eliminated = (intinv::echelon_with(&a, job.control())?, unknowns);
    echelon::answer(job, "lifting", eliminated, &|a| fraction(job, "", a), &echelon::held)
}

pub(crate) fn characteristic(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = import(job)?;
    job.admit("the characteristic polynomial", Sizes::of_rationals(&a).copy())?;
    let polynomial = intinv::characteristic_polynomial_with(&a, job.control())?;
    characteristic::of_constants::<Rationals>(job, "multimodular", polynomial.coeffs())
}
