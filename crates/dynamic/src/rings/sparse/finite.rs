//! Sparse matrices over a finite field.

use std::sync::Arc;

use adjugate::matrix::blocks::Block;
use adjugate::matrix::structure::{Denominators, Source, Structure};
use adjugate::matrix::{SparseLu, ensure_square};
use adjugate::{Field, PolyMatrix, PolyRing, Ring, footprint};

use super::{NAME, Stored, admit_entries, attempt, import, import_system, unit_rows};
use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::{Band, Held, Stream};
use crate::job::Job;
use crate::operation::Operation;
use crate::rings::consts::fraction;
use crate::scalars::Scalars;

/// The largest share of nonzero entries. `bench-sweep` checks it.
const MAX_DENSITY: f64 = 1.0 / 16.0;
/// Independent parts are inverted as dense matrices while the mean row is in one of at most this size.
const MAX_PART_SIZE: usize = 64;

pub(crate) fn run<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Option<Answer>> {
    attempt(job, MAX_DENSITY, &|job| match job.operation {
        Operation::Show => super::show(job, &field).map(Some),
        Operation::Inverse => inverse(job, &field),
        Operation::Adjugate => adjugate(job, &field),
        Operation::Determinant => {
            let [a] = import(job, &field)?;
            let value = PolyRing::new(field.clone()).constant(a.determinant_with(job.control())?);
            job.answer(NAME, Output::Value(job.value::<F>(&value))).map(Some)
        }
        Operation::Rank => {
            let [a] = import(job, &field)?;
            job.answer(NAME, Output::Count(a.rank_with(job.control())?)).map(Some)
        }
        Operation::Solve(_) => {
            let (a, b) = import_system(job, &field)?;
            fraction(job, NAME, a.solve_with(&b, job.control())?).map(Some)
        }
        Operation::Mul(_) => super::mul(job, &field, MAX_DENSITY),
        _ => Ok(None),
    })
}

/// Small parts are inverted at once. Else the factors of the transpose are a compact inverse: each
/// row is one system.
fn inverse<F: Field + Scalars>(job: &mut Job<'_>, field: &F) -> Result<Option<Answer>> {
    let [a] = import(job, field)?;
    let n = ensure_square(a.shape())?;
    let rows = job.rows(n)?;
    let one = (!job.options.lowest_terms).then(|| PolyRing::new(field.clone()).one());
    if let Some(parts) = Structure::of_parts(&a).filter(|parts| parts.area() <= MAX_PART_SIZE * n) {
        admit_entries(job, "the inverse", field, parts.area())?;
        let invert = |Block { rows, cols }: &Block| Ok(a.block(rows, cols).inverse()?.into());
        let inverse = parts.inverse(Denominators::multiplied(), &invert, job.control())?;
        let wanted = inverse.into_sparse()?.submatrix(&Vec::from_iter(rows), &Vec::from_iter(0..n));
        let entries = match &one {
            Some(one) => Held::over(Stored::new(wanted), one),
            None => Held::new(Stored::new(wanted)),
        };
        return job.matrix(NAME, entries).map(Some);
    }
    let lu = SparseLu::new(&a.transpose(), job.control())?;
    let (whole, memory) = (footprint::constants(field, (n, n)), job.options.memory_limit.0);
    if lu.loses_to_dense(rows.len()) && !footprint::must_stream(whole, 0.0, memory) {
        return Ok(None);
    }
    let (field, row_bytes) = (field.clone(), footprint::constants(field, (1, n)));
    let control = job.control().pinned("making and writing rows", 0, 0);
    let band = move |rows| -> adjugate::Result<Band<F>> {
        Ok(Arc::new(lu.solve_rows(&unit_rows(&field, rows, n)?, &control)?))
    };
    let stream = Stream::new(rows, row_bytes, job.options, Box::new(band))?;
    job.matrix(NAME, Held::streamed(stream, one.as_ref())).map(Some)
}

/// Of a matrix of independent parts.
fn adjugate<F: Field + Scalars>(job: &mut Job<'_>, field: &F) -> Result<Option<Answer>> {
    let [a] = import(job, field)?;
    let Some(parts) = Structure::of_parts(&a) else { return Ok(None) };
    admit_entries(job, "the adjugate", field, parts.area())?;
    let options = job.generic_options(job.algorithm());
    let of_part = |Block { rows, cols }: &Block| {
        let part = PolyMatrix::from(&a.block(rows, cols));
        Ok(adjugate::adjugate_with(&part, &options)?.coefficient(0))
    };
    let adjugate = parts.adjugate(&of_part, job.control())?.into_sparse()?;
    job.matrix(NAME, Held::new(Stored::new(adjugate))).map(Some)
}
