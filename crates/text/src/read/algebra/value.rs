//! The value of an entry.

use adjugate_field::{Rational, Ring};

use super::dense::Dense;
use super::expand::{self, Polynomial, Polynomials, pay_for_terms};
use super::product::Factor;
use crate::Limit;

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Number(Rational),
    Polynomial(Polynomial),
    Dense(Dense),
    /// The denominator is primitive, and not a constant.
    Quotient(Box<[Polynomial; 2]>),
}

impl Value {
    pub(crate) fn new(ring: &Polynomials, value: Factor) -> Result<Self, Limit> {
        pay_for_terms(ring, 1)?;
        Ok(match value {
            Factor::Constant(c) => Self::Number(c),
            Factor::Power { .. } => unreachable!("a sum gives a constant or a product"),
            Factor::Product(product) => match product.expand(ring)? {
                (numerator, None) => Self::Polynomial(numerator),
                (numerator, Some(denominator)) => Self::Quotient([numerator, denominator].into()),
            },
        })
    }

    pub(crate) fn divide_all(
        ring: &Polynomials,
        values: &mut [Self],
        divisor: &Polynomial,
    ) -> Result<(), Limit> {
        let (content, primitive) = expand::split_content(ring, divisor)?;
        let scale = ring.constant(Rational::ONE / content);
        for value in values {
            let (numerator, denominator) = match &*value {
                Self::Number(c) => (&ring.constant(c.clone()), &ring.one()),
                Self::Polynomial(a) => (a, &ring.one()),
                Self::Dense(a) => (&a.to_polynomial(), &ring.one()),
                Self::Quotient(parts) => (&parts[0], &parts[1]),
            };
            let numerator = expand::mul(ring, numerator, &scale)?;
            let denominator = expand::mul(ring, denominator, &primitive)?;
            *value = if ring.is_one(&denominator) {
                Self::Polynomial(numerator)
            } else {
                Self::Quotient([numerator, denominator].into())
            };
        }
        Ok(())
    }
}
