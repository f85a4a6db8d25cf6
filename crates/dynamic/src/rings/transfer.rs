//! The Smith–McMillan form of rational functions in one variable.

use adjugate::inverse_lasvegas::smith_form_with;
use adjugate::matrix::SmithTransform;
use adjugate::symbolic::univariate;
use adjugate::text::Expression;
use adjugate::{BigZp, Control, Fraction, Gf, Poly, PolyMatrix, Rationals, Ring, Zp, approx};

use super::funcs::{self, Base};
use super::{refusal, transforms};
use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::Held;
use crate::job::Job;
use crate::scalars::polynomial;
use crate::value::AnyValue;

type Factors<F> = adjugate::Result<Vec<Poly<<F as Ring>::Elem>>>;
type Transform<F> = adjugate::Result<SmithTransform<PolyMatrix<F>, Poly<<F as Ring>::Elem>>>;

/// A field, with the Smith form of its polynomials.
pub(crate) trait Smith: Base {
    fn factors(a: &PolyMatrix<Self>, control: &Control) -> Factors<Self> {
        Ok(smith_form_with(a, control)?.invariant_factors().to_vec())
    }

    fn transform(a: &PolyMatrix<Self>, control: &Control) -> Transform<Self> {
        approx::smith_transform(a, control)
    }
}

impl Smith for Zp {}
impl Smith for Gf {}
impl Smith for BigZp {}

impl Smith for Rationals {
    fn factors(a: &PolyMatrix<Self>, control: &Control) -> Factors<Self> {
        Ok(univariate::smith_form_with(a, control)?.invariant_factors().to_vec())
    }

    fn transform(a: &PolyMatrix<Self>, control: &Control) -> Transform<Self> {
        univariate::smith_transform(a, control)
    }
}

fn import<F: Base>(job: &mut Job<'_>, field: &F) -> Result<Fraction<F>> {
    if job.variables.len() != 1 {
        return Err(refusal(job));
    }
    let [a] = funcs::import(job, field)?;
    Ok(univariate::over_one_denominator(field, &a, &funcs::options(job)?)?)
}

fn fractions<F: Base>(
    job: &Job<'_>,
    factors: &[Poly<F::Elem>],
    a: &Fraction<F>,
) -> Result<Vec<AnyValue>> {
    let value = |pair: (Poly<F::Elem>, Poly<F::Elem>)| {
        let [above, below] = [pair.0, pair.1].map(|part| polynomial::<F>(part.terms(), 1));
        AnyValue::new(above, Some(below), job.variables.clone(), job.modulus.clone())
    };
    Ok(univariate::cancelled(factors, a, &funcs::options(job)?)?.into_iter().map(value).collect())
}

pub(crate) fn smith_form<F: Smith>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let a = import(job, &field)?;
    let factors = fractions(job, &F::factors(a.numerators(), job.control())?, &a)?;
    job.answer("smith", Output::InvariantFactors(factors))
}

pub(crate) fn smith_transform<F: Smith>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    transforms::admit(job)?;
    let a = import(job, &field)?;
    let (factors, left, right) = F::transform(a.numerators(), job.control())?.into_parts();
    transforms::smith_of(job, fractions(job, &factors, &a)?, [left, right].map(Held::new))
}
