//! Constant matrices modulo a number that is not prime, held as their least integers.

use adjugate::footprint::numeric::{self, Sizes};
use adjugate::residues::{reduce, reduce_all, to_matrix};
use adjugate::{Integer, Integers, Matrix, Natural, intinv};

use super::claim;
use super::numbers::determinant_algorithm;
use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::Held;
use crate::job::Job;

fn import<const N: usize>(job: &mut Job<'_>, modulus: &Natural) -> Result<[Matrix<Integers>; N]> {
    job.import(&|job, operand| {
        job.admit("the matrix", numeric::residues(operand.shape(), modulus))?;
        Ok(to_matrix(&*operand.to_parsed()?, modulus)?)
    })
}

pub(crate) fn show(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    let [a] = import(job, modulus)?;
    job.matrix("none", Held::new(a))
}

pub(crate) fn inverse(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    let [a] = import(job, modulus)?;
    let rows = job.rows(a.rows())?;
    let options = job.generic_options(job.algorithm()).for_numbers()?;
    job.admit("the compact inverse", Sizes::of_integers(&a).compact_inverse())?;
    let inverse = intinv::inverse_modulo_with(&a, modulus, &options)?.select_rows(rows);
    let inverse = if job.options.lowest_terms {
        Held::new(inverse)
    } else {
        Held::over(inverse, &Integer::ONE)
    };
    job.matrix(job.algorithm_or("rational-inverse"), inverse)
}

pub(crate) fn adjugate(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    let [a] = import(job, modulus)?;
    let options = job.generic_options(job.algorithm()).for_numbers()?;
    job.admit("the adjugate over the integers", Sizes::of_integers(&a).inverse())?;
    let adjugate = reduce_all(&intinv::adjugate_with(&a, &options)?, modulus);
    job.matrix(job.algorithm_or("adjugate"), Held::new(adjugate))
}

pub(crate) fn determinant(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    let [a] = import(job, modulus)?;
    let algorithm = determinant_algorithm(job)?;
    job.admit("the determinant", Sizes::of_integers(&a).copy())?;
    let value = reduce(&intinv::determinant_with(&a, job.control())?, modulus);
    job.answer(algorithm, Output::Value(job.value::<Integers>(&value)))
}

pub(crate) fn mul(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    let [a, b] = import(job, modulus)?;
    job.admit("the product", Sizes::of_integers(&a).product(&Sizes::of_integers(&b)))?;
    job.matrix("product", Held::new(reduce_all(&a.mul(&b)?, modulus)))
}

pub(crate) fn verify(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    claim::verify(job, &|_, claim| Ok(claim.modulo(modulus)?))
}
