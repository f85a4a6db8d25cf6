//! Sums of products, over a common denominator.
//!
//! There is no gcd here. The denominator has each variable, and each sum that is written as a
//! divisor, to the highest power that any term needs.

use adjugate_field::Rational;

use super::expand::{self, Polynomial, Polynomials, pay_for_terms};
use super::product::{Factor, Product};
use super::terms::Terms;
use crate::Limit;

#[derive(Default)]
pub(crate) struct Sum {
    terms: Terms,
    /// The terms that are divided by a sum.
    quotients: Vec<Product>,
    /// The common denominator of those.
    divisors: Vec<(Polynomial, i32)>,
}

impl Sum {
    pub(crate) fn of_all(ring: &Polynomials, terms: Vec<Factor>) -> Result<Factor, Limit> {
        let (mut sum, mut product) = (Self::default(), Product::one(ring));
        for term in terms {
            product.mul(ring, term)?;
            sum.take(ring, &mut product)?;
        }
        sum.finish(ring)
    }

    /// The polynomial in the first variable whose coefficients are the digits of `n`.
    pub(crate) fn of_digits(ring: &Polynomials, n: Rational, base: u64) -> Result<Factor, Limit> {
        let (sign, mut rest) = n.into_parts().0.into_parts();
        let (mut terms, mut monomial) = (Terms::default(), vec![0; ring.variables()]);
        while !rest.is_zero() {
            ring.base().spend(8 * rest.as_words().len() as u64)?;
            terms.add(ring, Rational::from(&rest % base) * sign, &monomial, Vec::new())?;
            rest /= base;
            monomial[0] += 1;
        }
        Product::of_terms(ring, terms).map(Product::into_factor)
    }

    /// Adds `product`, and resets it to 1.
    pub(crate) fn take(&mut self, ring: &Polynomials, product: &mut Product) -> Result<(), Limit> {
        if product.sums.iter().all(|(_, e)| *e > 0) {
            return product.move_to(ring, &mut self.terms);
        }
        pay_for_terms(ring, 2)?;
        for (sum, e) in product.sums.iter().filter(|(_, e)| *e < 0) {
            match expand::position(ring, &self.divisors, sum)? {
                Some(k) => self.divisors[k].1 = self.divisors[k].1.max(-e),
                None => self.divisors.push((expand::copy(ring, sum)?, -e)),
            }
        }
        self.quotients.push(std::mem::replace(product, Product::one(ring)));
        Ok(())
    }

    pub(crate) fn finish(self, ring: &Polynomials) -> Result<Factor, Limit> {
        let Self { terms, mut quotients, divisors } = self;
        if divisors.is_empty() {
            return Product::of_terms(ring, terms).map(Product::into_factor);
        }
        quotients.push(Product::of_terms(ring, terms)?);
        let mut numerator = Terms::default();
        for mut product in quotients {
            for (sum, e) in &divisors {
                product.mul_sum(ring, expand::copy(ring, sum)?, *e)?;
            }
            product.move_to(ring, &mut numerator)?;
        }
        let mut quotient = Product::of_terms(ring, numerator)?;
        divisors.into_iter().try_for_each(|(sum, e)| quotient.mul_sum(ring, sum, -e))?;
        Ok(quotient.into_factor())
    }
}
