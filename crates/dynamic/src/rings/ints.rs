//! Matrices of numbers that must be integers.

use adjugate::footprint::numeric::{self, Sizes};
use adjugate::{Algorithm, Integers, Rationals, intinv, to_integer_matrix};

use super::transforms;
use crate::answer::Answer;
use crate::error::Result;
use crate::held::Held;
use crate::job::Job;

pub(crate) fn smith_form(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = job.import_as(&numeric::rationals, &to_integer_matrix)?;
    if job.options.algorithm != Algorithm::Auto {
        return Err(job.options.algorithm.refusal("the Smith form of an integer matrix").into());
    }
    job.admit("the Smith form", Sizes::of_integers(&a).copy())?;
    let form = intinv::smith_form_with(&a, job.control())?;
    job.invariant_factors::<Integers>("smith", form.invariant_factors())
}

pub(crate) fn smith_transform(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    transforms::admit(job)?;
    let [a] = job.import_as(&numeric::rationals, &to_integer_matrix)?;
    transforms::smith::<Integers, _>(job, intinv::smith_transform_with(&a, job.control())?)
}

pub(crate) fn hermite_form(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    let [a] = job.import_as(&numeric::rationals, &to_integer_matrix)?;
    job.admit("the Hermite form", Sizes::of_integers(&a).copy())?;
    job.matrix("hermite", Held::new(intinv::hermite_form_with(&a, job.control())?))
}

pub(crate) fn hermite_transform(job: &mut Job<'_>, _: Rationals) -> Result<Answer> {
    transforms::admit(job)?;
    let [a] = job.import_as(&numeric::rationals, &to_integer_matrix)?;
    job.admit("the transform", Sizes::of_integers(&a).inverse())?;
    transforms::transformed(job, "hermite", intinv::hermite_transform_with(&a, job.control())?)
}
