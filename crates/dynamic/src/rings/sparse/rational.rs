//! Sparse matrices of rational numbers.

use adjugate::footprint::numeric::{self, Sizes};
use adjugate::matrix::blocks::Block;
use adjugate::matrix::structure::{Source, Structure, ensure_regular_pattern};
use adjugate::matrix::{SparseMatrix, ensure_square};
use adjugate::{Rationals, footprint, intinv};

use super::{NAME, Stored, admit_entries, attempt, import, import_system, unit_rows};
use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::{Held, Quotients};
use crate::job::Job;
use crate::operation::Operation;
use crate::rings::numbers::{inverse_of_parts, solution};

/// The largest share of nonzero entries. `bench-sweep` checks it.
const MAX_DENSITY: f64 = 1.0 / 8.0;

type Sparse = SparseMatrix<Rationals>;

pub(crate) fn run(job: &mut Job<'_>) -> Result<Option<Answer>> {
    attempt(job, MAX_DENSITY, &|job| match job.operation {
        Operation::Show => super::show(job, &Rationals).map(Some),
        Operation::Inverse => inverse(job),
        Operation::Adjugate => adjugate(job),
        Operation::Determinant => {
            let [a] = import(job, &Rationals)?;
            let value = intinv::sparse::determinant_with(&a, job.control())?;
            job.answer(NAME, Output::Value(job.value::<Rationals>(&value))).map(Some)
        }
        Operation::Rank => {
            let [a] = import(job, &Rationals)?;
            job.answer(NAME, Output::Count(intinv::sparse::rank_with(&a, job.control())?)).map(Some)
        }
        Operation::Solve(_) => {
            let (a, b) = import_system(job, &Rationals)?;
            let solve = |part: Option<&Block>, b: &_| {
                let own = part.map(|Block { rows, cols }| a.submatrix(rows, cols));
                let x = intinv::sparse::solve_with(own.as_ref().unwrap_or(&a), b, job.control())?;
                Ok(intinv::Solution::Least(x))
            };
            solution(job, NAME, (&a, &b), &solve).map(Some)
        }
        Operation::Mul(_) => super::mul(job, &Rationals, MAX_DENSITY),
        _ => Ok(None),
    })
}

fn inverse(job: &mut Job<'_>) -> Result<Option<Answer>> {
    let [a] = import(job, &Rationals)?;
    // Any other form has the denominator of the whole inverse, which a few rows do not show.
    if job.options.rows.is_some() && job.options.lowest_terms {
        return rows_alone(job, &a).map(Some);
    }
    ensure_square(a.shape())?;
    ensure_regular_pattern(&a)?;
    let Some(parts) = Structure::of_parts(&a) else { return Ok(None) };
    admit_entries(job, "the matrix", &Rationals, parts.area())?;
    job.matrix(NAME, inverse_of_parts(job, &a, &Vec::from_iter(parts.blocks().cloned()))?).map(Some)
}

fn rows_alone(job: &Job<'_>, a: &Sparse) -> Result<Answer> {
    let n = ensure_square(a.shape())?;
    let rows = job.rows(n)?;
    job.admit("the rows of the inverse", footprint::constants(&Rationals, (rows.len(), n)))?;
    let units = unit_rows(&Rationals, rows, n)?.transpose();
    let columns = intinv::sparse::solve_with(&a.transpose(), &units, job.control())?;
    let (numerators, denominator) = columns.into_parts();
    let rows = intinv::Fraction::new(numerators.transpose(), denominator)?;
    job.matrix(NAME, Held::new(Quotients(rows.lowest_terms())))
}

/// Of a matrix of independent parts.
fn adjugate(job: &mut Job<'_>) -> Result<Option<Answer>> {
    let [a] = import(job, &Rationals)?;
    let Some(parts) = Structure::of_parts(&a) else { return Ok(None) };
    admit_entries(job, "the matrix", &Rationals, parts.area())?;
    let sizes = |Block { rows, cols }: &Block| Sizes::of_rationals(&a.block(rows, cols));
    job.admit("the adjugate", numeric::adjugate_of_parts(parts.blocks().map(sizes)))?;
    let options = job.generic_options(job.algorithm()).for_numbers()?;
    let of_part =
        |Block { rows, cols }: &Block| intinv::adjugate_with(&a.block(rows, cols), &options);
    let adjugate = parts.adjugate(&of_part, job.control())?.into_sparse()?;
    job.matrix(NAME, Held::new(Stored::new(adjugate))).map(Some)
}
