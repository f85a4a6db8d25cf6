//! Constant matrices modulo a number that is not prime, held as their least integers.

use adjugate::field::EuclideanDomain;
use adjugate::footprint::numeric::{self, Sizes};
use adjugate::residues::to_matrix;
use adjugate::{Algorithm, Integer, Integers, Matrix, Natural, intinv};

use super::numbers::determinant_options;
use super::{characteristic, claim};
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

/// Elimination holds the matrix, its factors, their adjugates and the result.
const ELIMINATION_COPIES: f64 = 5.0;

/// Checks the memory, and names the algorithm. `otherwise` has the name and the bytes of the work
/// over the integers.
fn admit(
    job: &mut Job<'_>,
    (a, modulus): (&Matrix<Integers>, &Natural),
    options: &intinv::Options,
    otherwise: (String, fn(&Sizes) -> f64),
) -> Result<String> {
    if intinv::eliminates_modulo(a, modulus, options) {
        job.admit("the elimination", ELIMINATION_COPIES * numeric::residues(a.shape(), modulus))?;
        return Ok(Algorithm::Elimination.to_string());
    }
    job.admit("the work over the integers", otherwise.1(&Sizes::of_integers(a)))?;
    Ok(otherwise.0)
}

pub(crate) fn show(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    let [a] = import(job, modulus)?;
    job.matrix("none", Held::new(a))
}

pub(crate) fn inverse(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    let [a] = import(job, modulus)?;
    let rows = job.rows(a.rows())?;
    let options = job.generic_options(job.algorithm()).for_numbers()?;
    let name = job.algorithm_or("rational-inverse").to_string();
    let algorithm = admit(job, (&a, modulus), &options, (name, Sizes::compact_inverse))?;
    let inverse = intinv::inverse_modulo_with(&a, modulus, &options)?.select_rows(rows);
    let inverse = if job.options.lowest_terms {
        Held::new(inverse)
    } else {
        Held::over(inverse, &Integer::ONE)
    };
    job.matrix(algorithm, inverse)
}

pub(crate) fn adjugate(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    let [a] = import(job, modulus)?;
    let options = job.generic_options(job.algorithm()).for_numbers()?;
    let name = job.algorithm_or("adjugate").to_string();
    let algorithm = admit(job, (&a, modulus), &options, (name, Sizes::inverse))?;
    job.matrix(algorithm, Held::new(intinv::adjugate_modulo_with(&a, modulus, &options)?))
}

pub(crate) fn determinant(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    let [a] = import(job, modulus)?;
    let (name, options) = (Algorithm::Multimodular.to_string(), determinant_options(job)?);
    let algorithm = admit(job, (&a, modulus), &options, (name, Sizes::copy))?;
    let value = intinv::determinant_modulo_with(&a, modulus, &options)?;
    job.answer(algorithm, Output::Value(job.value::<Integers>(&value)))
}

pub(crate) fn mul(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    let [a, b] = import(job, modulus)?;
    job.admit("the product", Sizes::of_integers(&a).product(&Sizes::of_integers(&b)))?;
    job.matrix("product", Held::new(intinv::product_modulo(&a, &b, modulus)?))
}

pub(crate) fn verify(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    claim::verify(job, &|_, claim| Ok(claim.modulo(modulus)?))
}

pub(crate) fn characteristic(job: &mut Job<'_>, modulus: &Natural) -> Result<Answer> {
    let [a] = import(job, modulus)?;
    let polynomial = intinv::characteristic_polynomial_with(&a, job.control())?;
    let residue = |c| Integers.div_rem(c, modulus.as_ibig()).map(|(_, residue)| residue);
    let coeffs = Vec::from_iter(polynomial.coeffs().iter().filter_map(residue));
    characteristic::of_constants::<Integers>(job, "multimodular", &coeffs)
}
