//! Matrices in several variables, of rational functions, or of polynomials over the rationals.

use adjugate::symbolic::{self, Coefficients, Domain, Factored, FunctionMatrix, Method};
use adjugate::text::bands::Terms;
use adjugate::{Algorithm, Field, RationalFunctions, footprint, to_rational_functions};

use super::presented::Results;
use super::{characteristic, claim, echelon};
use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::{Held, Quotients};
use crate::job::Job;
use crate::matrix::AnyMatrix;
use crate::scalars::{Scalars, polynomial};
use crate::value::AnyValue;

/// A field that this module computes over.
pub(crate) trait Base: Field + Scalars + Coefficients<Domain: Scalars> {}

impl<F: Field + Scalars + Coefficients<Domain: Scalars>> Base for F {}

/// An operand in the ring of all the variables.
pub(super) fn functions<F: Field>(
    job: &Job<'_>,
    field: &F,
    operand: &AnyMatrix,
) -> Result<RationalFunctions<F>> {
    let parsed = operand.to_parsed()?;
    job.admit("the matrix", footprint::functions(field, &parsed))?;
    Ok(to_rational_functions(field.clone(), &parsed, &job.variables)?)
}

pub(super) fn import<F: Base, const N: usize>(
    job: &mut Job<'_>,
    field: &F,
) -> Result<[FunctionMatrix<F::Domain>; N]> {
    job.import(&|job, operand| Ok(functions(job, field, operand)?.to_function_matrix()?))
}

pub(super) fn options(job: &Job<'_>) -> Result<symbolic::Options> {
    let method = match job.algorithm() {
        Algorithm::Auto | Algorithm::Symbolic => Method::Auto,
        Algorithm::Interpolation => Method::DenseInterpolation,
        other => {
            let work = "several variables, rational functions, or polynomials over the rationals";
            return Err(other.refusal(work).into());
        }
    };
    let options = symbolic::Options::new().with_method(method).with_control(job.control().clone());
    Ok(options.with_memory_limit(job.options.memory_limit.into()))
}

fn answer(job: &Job<'_>, output: Output) -> Result<Answer> {
    job.answer(job.algorithm_or("symbolic"), output)
}

fn factored<R: Domain + Scalars>(job: &Job<'_>, a: Factored<R>, is_common: bool) -> Result<Answer> {
    Results::in_symbols(job, &job.algorithm_or("symbolic")).factored(a, is_common)
}

/// An inverse or a solution, in the form that was asked for.
fn fraction<F: Base>(job: &Job<'_>, field: &F, result: Factored<F::Domain>) -> Result<Answer> {
    if job.options.lowest_terms {
        return entrywise(job, field, result);
    }
    if job.is_factored() {
        return factored(job, result, true);
    }
    let (numerators, denominator) = result.common_denominator()?.into_parts();
    answer(job, Output::Matrix(job.named(Held::over::<F::Domain>(numerators, &denominator), None)))
}

/// Each entry in lowest terms. A polynomial shows its fractions in its coefficients.
fn entrywise<F: Base>(job: &Job<'_>, field: &F, result: Factored<F::Domain>) -> Result<Answer> {
    if job.is_factored() {
        return factored(job, result, false);
    }
    let a = result.lowest_terms()?;
    let entries = match a.without_constant_denominators(field) {
        Some(parts) => Held::new(Quotients(parts)),
        None => Held::new(Quotients(a)),
    };
    answer(job, Output::Matrix(job.named(entries, None)))
}

pub(crate) fn show<F: Base>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = job.import(&|job, operand| functions(job, &field, operand))?;
    let entries = match a.without_constant_denominators().into_parts() {
        (numerators, None) => Held::new::<F>(numerators),
        (numerators, Some(denominators)) => Held::new(Quotients([numerators, denominators])),
    };
    job.matrix("none", entries)
}

pub(crate) fn inverse<F: Base>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, &field)?;
    fraction(job, &field, symbolic::inverse_rows_with(&a, job.rows(a.rows())?, &options(job)?)?)
}

pub(crate) fn adjugate<F: Base>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, &field)?;
    entrywise(job, &field, symbolic::adjugate_with(&a, &options(job)?)?)
}

pub(crate) fn determinant<F: Base>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, &field)?;
    determinant_of::<F>(job, &a)
}

pub(crate) fn characteristic<F: Base>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let variable = characteristic::add_variable(job)?;
    let [a] = import(job, &field)?;
    determinant_of::<F>(job, &a.characteristic_matrix(variable)?)
}

fn determinant_of<F: Base>(job: &Job<'_>, a: &FunctionMatrix<F::Domain>) -> Result<Answer> {
    if job.is_factored() {
        return factored(job, symbolic::factored_determinant(a, &options(job)?)?, false);
    }
    let value = symbolic::determinant_with(a, &options(job)?)?;
    let [above, below] = [value.numerator(), value.denominator()]
        .map(|part| polynomial::<F::Domain>(Terms::Sparse(part), job.variables.len()));
    let value = AnyValue::new(above, Some(below), job.variables.clone(), job.modulus.clone());
    answer(job, Output::Value(value))
}

pub(crate) fn rank<F: Base>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, &field)?;
    answer(job, Output::Count(symbolic::rank_with(&a, &options(job)?)?))
}

pub(crate) fn solve<F: Base>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a, b] = import(job, &field)?;
    fraction(job, &field, symbolic::solve_with(&a, &b, &options(job)?)?)
}

pub(crate) fn mul<F: Base>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a, b] = import(job, &field)?;
    entrywise(job, &field, symbolic::product_with(&a, &b, &options(job)?)?)
}

pub(crate) fn verify<F: Field>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    claim::verify(job, &|_, claim| Ok(claim.over(field.clone())?))
}

pub(crate) fn echelon<F: Base>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let import = |job: &mut Job<'_>| import(job, &field);
    let (a, unknowns) =
        echelon::import(job, &import, FunctionMatrix::transpose, FunctionMatrix::augment)?;
    let eliminated = (symbolic::echelon_with(&a, &options(job)?)?, unknowns);
    echelon::answer(job, "symbolic", eliminated, &|a| fraction(job, &field, a), &|a, is_left| {
        Held::new::<F::Domain>(if is_left { a.transpose() } else { a })
    })
}
