//! Products, minors, normal forms and bases over `Q[x]`.

use adjugate::symbolic::univariate;
use adjugate::{Integers, Rationals, footprint, is_dense_over_integers};

use super::cofactors::Direct;
use super::polys::{self, approximants, characteristic_by, import};
use super::{funcs, transforms};
use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::Held;
use crate::job::Job;

/// Dense polynomials with integer coefficients share their transforms. Any others are multiplied term
/// by term.
pub(crate) fn mul(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    if !job.operands.iter().all(|a| a.parsed().is_some_and(is_dense_over_integers)) {
        return funcs::mul(job, field);
    }
    let [a, b] = import(job, field)?;
    let product = polys::product(job, [&a, &b])?;
    job.matrix("product", Held::new(product))
}

pub(crate) fn adjugate(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    match Direct::import(job, job.operands[0].rows().saturating_pow(2))? {
        Some(a) => job.matrix("adjugate", Held::new(a.adjugate(job.control())?)),
        None => funcs::adjugate(job, field),
    }
}

pub(crate) fn determinant(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    let Some(a) = Direct::import(job, job.operands[0].rows())? else {
        return funcs::determinant(job, field);
    };
    let value = job.value::<Integers>(&a.determinant(job.control())?);
    job.answer("cofactors", Output::Value(value))
}

pub(crate) fn smith_form(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    let [a] = import(job, field)?;
    let form = univariate::smith_form_with(&a, job.control())?;
    job.invariant_factors::<Rationals>("smith", form.invariant_factors())
}

pub(crate) fn reduce(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    let [a] = import(job, field)?;
    let options = job.basis_options(a.shape())?;
    job.matrix("reduction", Held::new(univariate::reduce_with(&a, &options)?))
}

pub(crate) fn kernel_basis(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    let [a] = import(job, field)?;
    let options = job.basis_options(a.shape())?;
    job.admit("the kernel basis", footprint::kernel_basis(&a, job.options.columns))?;
    job.matrix("kernel-basis", Held::new(univariate::kernel_basis_with(&a, &options)?))
}

pub(crate) fn approximant_basis(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    approximants(job, field, univariate::approximant_basis_with)
}

pub(crate) fn characteristic(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    characteristic_by(job, field, univariate::characteristic::over_rationals)
}

pub(crate) fn hermite_form(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    let [a] = import(job, field)?;
    job.matrix("hermite", Held::new(univariate::hermite_form_with(&a, job.control())?))
}

pub(crate) fn hermite_transform(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    transforms::admit(job)?;
    let [a] = import(job, field)?;
    transforms::transformed(job, "hermite", univariate::hermite_transform_with(&a, job.control())?)
}

pub(crate) fn smith_transform(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    transforms::admit(job)?;
    let [a] = import(job, field)?;
    transforms::smith::<Rationals, _>(job, univariate::smith_transform_with(&a, job.control())?)
}

pub(crate) fn reduce_transform(job: &mut Job<'_>, field: Rationals) -> Result<Answer> {
    transforms::admit(job)?;
    let [a] = import(job, field)?;
    let options = job.basis_options(a.shape())?;
    transforms::transformed(job, "reduction", univariate::reduce_transform_with(&a, &options)?)
}
