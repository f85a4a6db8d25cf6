//! Products as the parser builds them, each step checked against the limits.
//!
//! A term such as `3*x^2*y` never becomes a polynomial of its own: its factors gather in a
//! [`Product`]. Sums in parentheses stay apart until the end, so that equal ones are recognised.

use adjugate_field::{Rational, Ring};

use super::expand::{self, Polynomial, Polynomials, plus, times};
use super::terms::Terms;
use crate::Limit;

/// An operand of `*`, `/` or `^`.
pub(crate) enum Factor {
    Constant(Rational),
    Power {
        variable: usize,
        exponent: i32,
    },
    /// Never a constant.
    Product(Box<Product>),
}

impl Factor {
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Constant(c) if c.is_zero())
    }

    /// For a negative `n`, this must not be zero.
    pub(crate) fn pow(self, ring: &Polynomials, n: i32) -> Result<Self, Limit> {
        let power = match self {
            _ if n == 0 => Self::Constant(Rational::ONE),
            Self::Constant(c) => Self::Constant(constant_power(ring, &c, n)),
            Self::Power { variable, exponent } => {
                Self::Power { variable, exponent: times(exponent, n)? }
            }
            Self::Product(mut product) => {
                product.raise(ring, n).map(|()| Self::Product(product))?
            }
        };
        ring.base().check().map(|()| power)
    }
}

/// A coefficient, times powers of variables and of sums. Exponents have either sign.
pub(crate) struct Product {
    negative: bool,
    coeff: Option<Rational>,
    monomial: Vec<i32>,
    /// Distinct and not constant. Those with a negative exponent are primitive.
    pub(super) sums: Vec<(Polynomial, i32)>,
}

impl Product {
    pub(crate) fn one(ring: &Polynomials) -> Self {
        Self { negative: false, coeff: None, monomial: vec![0; ring.variables()], sums: Vec::new() }
    }

    pub(crate) fn of_all(ring: &Polynomials, factors: Vec<Factor>) -> Result<Factor, Limit> {
        let mut product = Self::one(ring);
        factors.into_iter().try_for_each(|factor| product.mul(ring, factor))?;
        Ok(product.into_factor())
    }

    pub(super) fn of_terms(ring: &Polynomials, terms: Terms) -> Result<Self, Limit> {
        let mut product = Self::one(ring);
        terms.lower(&mut product.monomial);
        let sum = terms.finish(ring, &product.monomial)?;
        if sum.terms().len() > 1 {
            product.sums.push((sum, 1));
            return Ok(product);
        }
        let term = sum.terms().next();
        product.mul(ring, Factor::Constant(term.map_or(ring.base().zero(), |(_, c)| c.clone())))?;
        for (variable, e) in term.iter().flat_map(|(monomial, _)| monomial.exponents().enumerate())
        {
            product.mul(ring, Factor::Power { variable, exponent: e as i32 })?;
        }
        Ok(product)
    }

    /// Adds this, which no sum divides, to `terms`, and resets it to 1.
    pub(super) fn move_to(&mut self, ring: &Polynomials, terms: &mut Terms) -> Result<(), Limit> {
        let (coeff, sums) = (self.take_coeff(), std::mem::take(&mut self.sums));
        terms.add(ring, coeff, &self.monomial, sums).map(|()| self.monomial.fill(0))
    }

    pub(crate) fn negate_if(&mut self, negative: bool) {
        self.negative ^= negative;
    }

    pub(crate) fn mul(&mut self, ring: &Polynomials, factor: Factor) -> Result<(), Limit> {
        match factor {
            Factor::Constant(c) => self.scale(ring, c),
            Factor::Power { variable, exponent } => {
                self.monomial[variable] = plus(self.monomial[variable], exponent)?;
            }
            Factor::Product(mut other) => {
                self.scale(ring, other.take_coeff());
                for (e, f) in self.monomial.iter_mut().zip(&other.monomial) {
                    *e = plus(*e, *f)?;
                }
                other.sums.into_iter().try_for_each(|(sum, n)| self.mul_sum(ring, sum, n))?;
            }
        }
        ring.base().check()
    }

    /// Multiplies by `sum^n`, which is not a constant.
    pub(super) fn mul_sum(
        &mut self,
        ring: &Polynomials,
        sum: Polynomial,
        n: i32,
    ) -> Result<(), Limit> {
        match expand::position(ring, &self.sums, &sum)? {
            Some(k) if self.sums[k].1 == -n => drop(self.sums.swap_remove(k)),
            Some(k) => self.sums[k].1 = plus(self.sums[k].1, n)?,
            None => self.sums.push((sum, n)),
        }
        Ok(())
    }

    fn scale(&mut self, ring: &Polynomials, c: Rational) {
        self.coeff = Some(match &self.coeff {
            Some(coeff) => ring.base().mul(coeff, &c),
            None => c,
        });
    }

    fn raise(&mut self, ring: &Polynomials, n: i32) -> Result<(), Limit> {
        expand::pay_for_terms(ring, 1)?;
        let coeff = self.take_coeff();
        self.coeff = Some(constant_power(ring, &coeff, n));
        for e in &mut self.monomial {
            *e = times(*e, n)?;
        }
        for (sum, e) in std::mem::take(&mut self.sums) {
            let (content, primitive) = expand::split_content(ring, &sum)?;
            self.scale(ring, constant_power(ring, &content, times(e, n)?));
            self.mul_sum(ring, primitive, e * n)?;
        }
        Ok(())
    }

    /// The coefficient, which becomes 1.
    fn take_coeff(&mut self) -> Rational {
        let coeff = self.coeff.take().unwrap_or(Rational::ONE);
        if std::mem::take(&mut self.negative) { -coeff } else { coeff }
    }

    pub(crate) fn into_factor(mut self) -> Factor {
        let is_zero = self.coeff.as_ref().is_some_and(Rational::is_zero);
        if is_zero || self.sums.is_empty() && self.monomial.iter().all(|&e| e == 0) {
            return Factor::Constant(self.take_coeff());
        }
        Factor::Product(Box::new(self))
    }

    /// Removes the sums that divide, and returns them with their exponents made positive.
    fn take_divisors(&mut self) -> Vec<(Polynomial, i32)> {
        self.sums.extract_if(.., |(_, e)| *e < 0).map(|(sum, e)| (sum, -e)).collect()
    }

    /// The numerator, and the denominator unless it is 1. That is primitive.
    pub(super) fn expand(
        mut self,
        ring: &Polynomials,
    ) -> Result<(Polynomial, Option<Polynomial>), Limit> {
        let mut below = Self::one(ring);
        below.sums = self.take_divisors();
        for (e, f) in self.monomial.iter_mut().zip(&mut below.monomial) {
            (*e, *f) = (0.max(*e), 0.max(-*e));
        }
        let divides = !below.sums.is_empty() || below.monomial.iter().any(|&e| e > 0);
        Ok((self.multiply_out(ring)?, divides.then(|| below.multiply_out(ring)).transpose()?))
    }

    /// With no negative exponent.
    fn multiply_out(mut self, ring: &Polynomials) -> Result<Polynomial, Limit> {
        let is_bare =
            !self.negative && self.coeff.is_none() && self.monomial.iter().all(|&e| e == 0);
        if is_bare && !self.sums.is_empty() {
            return expand::product(ring, self.sums);
        }
        let mut terms = Terms::default();
        self.move_to(ring, &mut terms)?;
        terms.finish(ring, &self.monomial)
    }
}

fn constant_power(ring: &Polynomials, c: &Rational, n: i32) -> Rational {
    let budget = ring.base();
    let power = match n.unsigned_abs() {
        1 => budget.copy(c),
        n => budget.pow(c, &n.into()),
    };
    // Only a spent budget makes this power zero.
    if n < 0 { budget.inv(&power).unwrap_or(power) } else { power }
}
