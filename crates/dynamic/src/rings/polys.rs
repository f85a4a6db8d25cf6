//! Matrices of polynomials in one variable over a finite field.

use std::ops::Range;
use std::sync::Arc;

use adjugate::inverse_lasvegas::{compact_inverse_with, smith_form_with};
use adjugate::matrix::blocks::Block;
use adjugate::matrix::{cancel_suspects, structure};
use adjugate::symbolic::univariate::characteristic as by_values;
use adjugate::{Algorithm, Field, Fraction, PolyMatrix, approx, footprint, to_poly_matrix};
use adjugate::{Control, Poly};

use super::funcs::{self, Base};
use super::{blockwise, characteristic, compact, echelon, parts, transforms};
use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::{Held, Holding};
use crate::job::Job;
use crate::names::Names;
use crate::operation::Operation;
use crate::scalars::Scalars;

pub(super) fn import<F: Field, const N: usize>(
    job: &mut Job<'_>,
    field: F,
) -> Result<[PolyMatrix<F>; N]> {
    job.import_as(&|a| footprint::image(&field, a), &|a| to_poly_matrix(field.clone(), a))
}

/// Some rows of an inverse or a solution, in the form that was asked for.
fn fraction<F: Field + Scalars>(job: &Job<'_>, a: Fraction<F>, rows: Range<usize>) -> Result<Held> {
    let (numerators, denominator) = a.into_parts();
    let numerators = numerators.select_rows(rows);
    if job.options.lowest_terms {
        return Ok(Held::new(cancel_suspects(&numerators, &denominator, &denominator)?));
    }
    Ok(Held::over(numerators, &denominator))
}

pub(crate) fn show<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    job.matrix("none", Held::new(a))
}

pub(crate) fn inverse<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    let rows = job.rows(a.rows())?;
    let algorithm = match job.algorithm() {
        Algorithm::Auto if job.options.holding == Holding::Compact => Algorithm::LasVegas,
        Algorithm::Auto => adjugate::algorithm_for_rows(&a, rows.len(), job.options.memory_limit.0),
        named => named,
    };
    if algorithm == Algorithm::LasVegas {
        return compact_inverse(job, &a, rows);
    }
    job.admit("the inverse", footprint::inverse(&a))?;
    let options = job.generic_options(job.algorithm());
    if let Some(parts) = parts::of(job, &a) {
        let entries = parts::lowest_terms(&parts, rows, None, &|Block { rows, cols }| {
            let inverse =
                adjugate::inverse_with(&a.submatrix(rows.clone(), cols.clone()), &options)?;
            Ok(Arc::new(inverse.fraction().lowest_terms()?))
        });
        return job.matrix(blockwise::NAME, entries?);
    }
    let inverse = adjugate::inverse_with(&a, &options)?;
    let name = match inverse.algorithm() {
        Algorithm::Symbolic => blockwise::NAME.into(),
        algorithm => algorithm.to_string(),
    };
    job.matrix(name, fraction(job, inverse.into_fraction(), rows)?)
}

fn compact_inverse<F: Field + Scalars>(
    job: &Job<'_>,
    a: &PolyMatrix<F>,
    rows: Range<usize>,
) -> Result<Answer> {
    job.admit("the compact inverse", footprint::compact_inverse(a))?;
    let inverse = compact_inverse_with(a, job.control())?;
    let (attempts, row_bytes) = (inverse.attempts(), footprint::compact_row(&inverse));
    let entries = compact::held(job, inverse, rows, row_bytes)?;
    Ok(job.matrix(Algorithm::LasVegas, entries)?.after(attempts))
}

pub(crate) fn adjugate<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    job.admit("the adjugate", footprint::inverse(&a))?;
    let adjugate = adjugate::adjugate_with(&a, &job.generic_options(job.algorithm()))?;
    job.matrix(job.algorithm_or("adjugate"), Held::new(adjugate))
}

pub(crate) fn determinant<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    job.admit("the determinant", footprint::determinant(&a))?;
    let value = adjugate::determinant_with(&a, &job.generic_options(job.algorithm()))?;
    job.answer(job.algorithm_or("determinant"), Output::Value(job.value::<F>(&value)))
}

pub(crate) fn rank<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    job.admit("the rank", footprint::copy(&a))?;
    job.answer("rank", Output::Count(adjugate::rank_with(&a, job.control())?))
}

pub(crate) fn solve<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a, b] = import(job, field)?;
    job.admit("the solution", footprint::solution(&a, &b))?;
    if let Some(parts) = parts::of(job, &a).filter(|_| a.rows() == b.rows()) {
        let entries =
            parts::lowest_terms(&parts, 0..a.rows(), Some(b.cols()), &|Block { rows, cols }| {
                let (a, b) = (a.submatrix(rows.clone(), cols.clone()), b.select_rows(rows.clone()));
                Ok(Arc::new(adjugate::solve_with(&a, &b, job.control())?.lowest_terms()?))
            });
        return job.matrix("lifting", entries?);
    }
    let solution = adjugate::solve_with(&a, &b, job.control())?;
    job.matrix("lifting", fraction(job, solution, 0..a.rows())?)
}

pub(crate) fn mul<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a, b] = import(job, field)?;
    job.matrix("product", Held::new(product(job, [&a, &b])?))
}

pub(super) fn product<F: Field>(
    job: &Job<'_>,
    [a, b]: [&PolyMatrix<F>; 2],
) -> Result<PolyMatrix<F>> {
    job.admit("the product", footprint::product(a, b))?;
    let sparse = structure::product(a, b)?.map(|product| PolyMatrix::from_matrix(&product));
    Ok(sparse.map_or_else(|| a.mul(b), Ok)?)
}

pub(crate) fn smith_form<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    job.admit("the Smith form", footprint::copy(&a))?;
    let form = smith_form_with(&a, job.control())?;
    let answer = job.invariant_factors::<F>("smith", form.invariant_factors())?;
    Ok(answer.after(form.attempts()))
}

pub(crate) fn reduce<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    let options = job.basis_options(a.shape())?;
    job.admit("the reduced form", footprint::copy(&a))?;
    job.matrix("reduction", Held::new(approx::reduce_with(&a, &options)?))
}

pub(crate) fn kernel_basis<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    let options = job.basis_options(a.shape())?;
    job.admit("the kernel basis", footprint::kernel_basis(&a, job.options.columns))?;
    job.matrix("kernel-basis", Held::new(approx::kernel_basis_with(&a, &options)?))
}

pub(crate) fn approximant_basis<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    approximants(job, field, approx::approximant_basis_with)
}

type Approximants<F> =
    fn(&PolyMatrix<F>, usize, &approx::Options) -> adjugate::Result<PolyMatrix<F>>;

pub(super) fn approximants<F: Field + Scalars>(
    job: &mut Job<'_>,
    field: F,
    method: Approximants<F>,
) -> Result<Answer> {
    let [a] = import(job, field)?;
    let options = job.basis_options(a.shape())?;
    let admit = |order| {
        let bytes = footprint::approximant_basis(&a, order, job.options.columns);
        job.admit("the approximant basis", bytes)
    };
    let (a, order) = match &job.operation {
        Operation::ApproximantBasis(order) => admit(*order).map(|()| (a.clone(), *order))?,
        Operation::ApproximantBasisForOrders(orders) => {
            admit(orders.iter().copied().max().unwrap_or(0))?;
            approx::with_one_order(&a, orders, &options)?
        }
        _ => unreachable!("the table has no other row for this"),
    };
    let basis = method(&a, order, &options)?;
    // The approximants of a constant matrix bring a variable, which is called `x`.
    if job.variables.is_empty() && basis.degree() > Some(0) {
        job.variables = Names::from(vec!["x".into()]).into();
    }
    job.matrix("approximant-basis", Held::new(basis))
}

pub(crate) fn echelon<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let import = |job: &mut Job<'_>| import(job, field.clone());
    let (a, unknowns) = echelon::import(job, &import, PolyMatrix::transpose, PolyMatrix::augment)?;
    job.admit("the elimination", footprint::copy(&a))?;
    let whole = |a: Fraction<F>| {
        let rows = 0..a.numerators().rows();
        job.matrix("", fraction(job, a, rows)?)
    };
    let eliminated = (adjugate::echelon_of_system(&a, unknowns, job.control())?, unknowns);
    echelon::answer(job, "lifting", eliminated, &whole, &|a, is_left| {
        Held::new(if is_left { a.transpose() } else { a })
    })
}

pub(crate) fn characteristic<F: Base>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    characteristic_by(job, field, by_values::over_finite_field)
}

type Coefficients<F> =
    fn(&PolyMatrix<F>, &Control) -> adjugate::Result<Vec<Poly<<F as adjugate::Ring>::Elem>>>;

/// By `method` if the matrix suits it, and else as a determinant.
pub(super) fn characteristic_by<F: Base>(
    job: &mut Job<'_>,
    field: F,
    method: Coefficients<F>,
) -> Result<Answer> {
    let operands = job.operands.clone();
    if operands[0].rows() >= by_values::MIN_SIZE
        && let Ok([a]) = import(job, field.clone())
        && by_values::suits(&a)
    {
        let coeffs = method(&a, job.control())?;
        return characteristic::of_polynomials::<F>(job, "interpolation", &coeffs);
    }
    job.operands = operands;
    funcs::characteristic(job, field)
}

pub(crate) fn hermite_form<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    job.admit("the Hermite form", footprint::copy(&a))?;
    job.matrix("hermite", Held::new(approx::hermite_form_with(&a, job.control())?))
}

pub(crate) fn hermite_transform<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    transforms::admit(job)?;
    let [a] = import(job, field)?;
    job.admit("the transform", footprint::inverse(&a))?;
    transforms::transformed(job, "hermite", approx::hermite_transform_with(&a, job.control())?)
}

pub(crate) fn smith_transform<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    transforms::admit(job)?;
    let [a] = import(job, field)?;
    job.admit("the transform", footprint::inverse(&a))?;
    transforms::smith::<F, _>(job, approx::smith_transform_with(&a, job.control())?)
}

pub(crate) fn reduce_transform<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    transforms::admit(job)?;
    let [a] = import(job, field)?;
    let reduction = approx::reduce_with_transformation(&a, &job.basis_options(a.shape())?)?;
    let both = (reduction.reduced().clone(), reduction.transformation().clone());
    transforms::transformed(job, "reduction", both)
}
