//! The domains that coefficients may come from.

use adjugate_field::{BigZp, Extension, Field, Gf, Integers, Rationals, Result, Ring, Zp};
use adjugate_poly::multivariate::MultiPoly;

use crate::job::{Job, Parts};
use crate::{Polynomials, finite, multimodular, rational};

/// [`Integers`], [`Rationals`], and every [`FiniteField`].
pub trait Coefficients: Ring {
    /// The words in a coefficient of the result.
    #[doc(hidden)]
    fn result_words(a: &Polynomials<Self>) -> f64;

    #[doc(hidden)]
    fn compute(a: &Polynomials<Self>, job: &Job<'_>) -> Result<Parts<MultiPoly<Self::Elem>>>;
}

/// A field to evaluate and interpolate in directly. For a field of your own, implementing this
/// takes one line.
pub trait FiniteField: Field {}

impl FiniteField for Zp {}
impl FiniteField for Gf {}
impl FiniteField for BigZp {}
impl<F: Field> FiniteField for Extension<F> {}
impl<F: adjugate_field::ark_ff::Field> FiniteField for adjugate_field::Ark<F> {}

impl<F: FiniteField> Coefficients for F {
    fn result_words(a: &Polynomials<Self>) -> f64 {
        a.ring().base().size().map_or(1.0, |size| size.as_words().len() as f64)
    }

    fn compute(a: &Polynomials<Self>, job: &Job<'_>) -> Result<Parts<MultiPoly<Self::Elem>>> {
        finite::compute(a, job)
    }
}

impl Coefficients for Integers {
    fn result_words(a: &Polynomials<Self>) -> f64 {
        multimodular::words(a)
    }

    fn compute(a: &Polynomials<Self>, job: &Job<'_>) -> Result<Parts<MultiPoly<Self::Elem>>> {
        multimodular::compute(a, job)
    }
}

impl Coefficients for Rationals {
    fn result_words(a: &Polynomials<Self>) -> f64 {
        rational::words(a)
    }

    fn compute(a: &Polynomials<Self>, job: &Job<'_>) -> Result<Parts<MultiPoly<Self::Elem>>> {
        rational::compute(a, job)
    }
}
