//! Normal forms and bases over `Q[x]`.

use adjugate::symbolic::univariate;
use adjugate::{Rationals, footprint};

use super::polys::{approximants, import};
use crate::answer::Answer;
use crate::error::Result;
use crate::held::Held;
use crate::job::Job;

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
    let [a] = import(job, field)?;
    let (order, options) = (job.order(), job.basis_options(a.shape())?);
    let bytes = footprint::approximant_basis(&a, order, job.options.columns);
    job.admit("the approximant basis", bytes)?;
    approximants(job, univariate::approximant_basis_with(&a, order, &options)?)
}
