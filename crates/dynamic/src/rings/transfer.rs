//! The Smith–McMillan form of rational functions in one variable.

use adjugate::inverse_lasvegas::smith_form_with;
use adjugate::matrix::SmithTransform;
use adjugate::symbolic::{FunctionMatrix, univariate};
use adjugate::text::Expression;
use adjugate::{BigZp, Control, Gf, Integers, Poly, PolyMatrix, Rationals, Ring, Zp, approx};

use super::funcs::{self, Base};
use super::{refusal, transforms};
use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::Held;
use crate::job::Job;
use crate::scalars::polynomial;
use crate::value::AnyValue;

type Polynomial<F> = Poly<<F as Ring>::Elem>;
/// Numerators and denominators.
type Fractions<F> = Vec<(Polynomial<F>, Polynomial<F>)>;
type Transform<F> = adjugate::Result<SmithTransform<PolyMatrix<F>, Polynomial<F>>>;

/// A field, with its way to a Smith form. The defaults are those of a finite one.
pub(crate) trait Smith: Base {
    fn fractions(
        &self,
        job: &Job<'_>,
        a: &FunctionMatrix<Self::Domain>,
    ) -> Result<Fractions<Self>> {
        let options = funcs::options(job)?;
        let a = univariate::over_one_denominator(self, a, &options)?;
        let form = smith_form_with(a.numerators(), job.control())?;
        Ok(univariate::cancelled(form.invariant_factors(), &a, &options)?)
    }

    fn transform(a: &PolyMatrix<Self>, control: &Control) -> Transform<Self> {
        approx::smith_transform_with(a, control)
    }
}

impl Smith for Zp {}
impl Smith for Gf {}
impl Smith for BigZp {}

impl Smith for Rationals {
    fn fractions(&self, job: &Job<'_>, a: &FunctionMatrix<Integers>) -> Result<Fractions<Self>> {
        Ok(univariate::smith_mcmillan_form_with(a, job.control())?)
    }

    fn transform(a: &PolyMatrix<Self>, control: &Control) -> Transform<Self> {
        univariate::smith_transform_with(a, control)
    }
}

fn import<F: Base>(job: &mut Job<'_>, field: &F) -> Result<[FunctionMatrix<F::Domain>; 1]> {
    if job.variables.len() != 1 {
        return Err(refusal(job));
    }
    funcs::import(job, field)
}

fn values<F: Base>(job: &Job<'_>, fractions: Fractions<F>) -> Vec<AnyValue> {
    let value = |pair: (Polynomial<F>, Polynomial<F>)| {
        let [above, below] = [pair.0, pair.1].map(|part| polynomial::<F>(part.terms(), 1));
        AnyValue::new(above, Some(below), job.variables.clone(), job.modulus.clone())
    };
    fractions.into_iter().map(value).collect()
}

pub(crate) fn smith_form<F: Smith>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, &field)?;
    job.answer("smith", Output::InvariantFactors(values::<F>(job, field.fractions(job, &a)?)))
}

pub(crate) fn smith_transform<F: Smith>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    transforms::admit(job)?;
    let ([a], options) = (import(job, &field)?, funcs::options(job)?);
    let a = univariate::over_one_denominator(&field, &a, &options)?;
    let (factors, left, right) = F::transform(a.numerators(), job.control())?.into_parts();
    let factors = values::<F>(job, univariate::cancelled(&factors, &a, &options)?);
    transforms::smith_of(job, factors, [left, right].map(Held::new))
}
