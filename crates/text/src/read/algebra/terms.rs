//! Terms in any order, with exponents of either sign. They are sorted once, which keeps the
//! reading of expanded text linear.

use adjugate_field::{Rational, Ring};

use super::expand::{self, Polynomial, Polynomials, pay_for_terms, plus};
use crate::Limit;

#[derive(Default)]
pub(super) struct Terms {
    exponents: Vec<i32>,
    coeffs: Vec<Rational>,
}

impl Terms {
    /// Adds `coeff` times `monomial` times these positive powers of sums.
    pub(super) fn add(
        &mut self,
        ring: &Polynomials,
        coeff: Rational,
        monomial: &[i32],
        sums: Vec<(Polynomial, i32)>,
    ) -> Result<(), Limit> {
        let budget = ring.base();
        if coeff.is_zero() {
            return budget.check();
        }
        if sums.is_empty() {
            self.exponents.extend_from_slice(monomial);
            self.coeffs.push(coeff);
            return pay_for_terms(ring, 1);
        }
        let polynomial = expand::product(ring, sums)?;
        pay_for_terms(ring, 2 * polynomial.terms().len() as u64)?;
        for (other, c) in polynomial.terms() {
            for (e, f) in other.exponents().zip(monomial) {
                self.exponents.push(plus(e as i32, *f)?);
            }
            self.coeffs.push(if coeff.is_one() { budget.copy(c) } else { budget.mul(c, &coeff) });
        }
        budget.check()
    }

    /// Lowers each exponent of `lowest` to the least that a term has.
    pub(super) fn lower(&self, lowest: &mut [i32]) {
        for monomial in self.exponents.chunks(lowest.len().max(1)) {
            lowest.iter_mut().zip(monomial).for_each(|(low, e)| *low = *e.min(low));
        }
    }

    /// The polynomial that is left when the monomial `lowest` is taken out.
    pub(super) fn finish(self, ring: &Polynomials, lowest: &[i32]) -> Result<Polynomial, Limit> {
        let width = ring.variables();
        let shifted =
            self.exponents.iter().zip(lowest.iter().cycle()).map(|(e, low)| plus(*e, -low));
        let mut exponents = Vec::with_capacity(self.exponents.len());
        for e in shifted {
            exponents.push(e? as u32);
        }
        let monomials = (0..self.coeffs.len()).map(|k| &exponents[k * width..][..width]);
        let sum = ring.poly(monomials.zip(self.coeffs)).expect("one exponent for each variable");
        ring.base().check().map(|()| sum)
    }
}
