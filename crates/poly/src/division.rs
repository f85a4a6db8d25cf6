//! Division with remainder.

use adjugate_field::encoding::Encoding;
use adjugate_field::{Error, Result, Ring};

use crate::{Poly, PolyRing};

/// Long division wins while the quotient or the divisor is no longer than this (benchmark
/// `poly/div_rem`).
const LONG_DIVISION_CUTOFF: usize = 128;
/// Modulo a long prime it has no vector kernel, and loses this many times sooner.
const LONG_PRIME_RATIO: usize = 5;

/// A quotient and a remainder.
pub(crate) type Division<E> = (Poly<E>, Poly<E>);

impl<R: Ring> PolyRing<R> {
    /// The quotient and the remainder of `a` by `b`, in `O(M(deg a))` operations.
    ///
    /// Fails with [`Error::DivisionByZero`] unless the leading coefficient of `b` is a unit.
    ///
    /// ```
    /// use adjugate_poly::{PolyRing, Zp};
    ///
    /// let kx = PolyRing::new(Zp::new(97)?);
    /// let (quotient, remainder) = kx.divide(&kx.ints(&[1, 0, 1]), &kx.ints(&[-1, 1]))?;
    /// assert_eq!((quotient, remainder), (kx.ints(&[1, 1]), kx.ints(&[2])));
    /// # Ok::<(), adjugate_poly::Error>(())
    /// ```
    #[inline(never)]
    pub fn divide(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Result<Division<R::Elem>> {
        let lead_inverse = self.lead_inverse(b)?;
        let degree = b.coeffs().len() - 1;
        let quotient_len = a.coeffs().len().saturating_sub(degree);
        if degree == 0 {
            Ok((self.scale(a, &lead_inverse), Poly::zero()))
        } else if quotient_len.min(degree) <= self.cutoff(LONG_DIVISION_CUTOFF) {
            Ok(self.long_division(a, b, &lead_inverse))
        } else {
            let reciprocal = self.reciprocal(b, quotient_len.min(degree + 1))?;
            Ok(self.divide_by_reciprocal(a, b, &reciprocal))
        }
    }

    /// The cutoff of long division in this ring, given that for words.
    pub(crate) fn cutoff(&self, for_words: usize) -> usize {
        let is_long = matches!(self.base().encoding(), Encoding::Integers(c) if c.long().is_some());
        if is_long { for_words / LONG_PRIME_RATIO } else { for_words }
    }

    pub(crate) fn lead_inverse(&self, a: &Poly<R::Elem>) -> Result<R::Elem> {
        a.leading().and_then(|lead| self.base().inv(lead)).ok_or(Error::DivisionByZero)
    }

    pub(crate) fn long_division(
        &self,
        a: &Poly<R::Elem>,
        b: &Poly<R::Elem>,
        lead_inverse: &R::Elem,
    ) -> Division<R::Elem> {
        let base = self.base();
        let degree = b.coeffs().len() - 1;
        let mut coeffs = a.coeffs().to_vec();
        // Each coefficient of the quotient takes the place of the one that it cancels.
        for top in (degree..coeffs.len()).rev() {
            coeffs[top] = base.mul(&coeffs[top], lead_inverse);
            if !base.is_zero(&coeffs[top]) {
                let factor = base.neg(&coeffs[top]);
                base.add_scaled_slice(&mut coeffs[top - degree..top], &factor, b.coeffs());
            }
        }
        let quotient = coeffs.split_off(degree.min(coeffs.len()));
        (self.trimmed(quotient), self.trimmed(coeffs))
    }

    /// The first `len` coefficients of `1/b` at infinity: the quotient of `x^(deg b + len − 1)`.
    pub(crate) fn reciprocal(&self, b: &Poly<R::Elem>, len: usize) -> Result<Poly<R::Elem>> {
        let top = self.trimmed(b.coeffs().iter().rev().take(len).cloned().collect());
        Ok(self.reverse(&self.series_inverse(&top, len)?, len))
    }

    /// Long division whose digits are as long as `reciprocal`, at two products a digit.
    pub(crate) fn divide_by_reciprocal(
        &self,
        a: &Poly<R::Elem>,
        b: &Poly<R::Elem>,
        reciprocal: &Poly<R::Elem>,
    ) -> Division<R::Elem> {
        let (degree, digit_len) = (b.coeffs().len() - 1, reciprocal.coeffs().len());
        let mut rest = a.coeffs().to_vec();
        let mut quotient = vec![self.base().zero(); rest.len().saturating_sub(degree)];
        while rest.len() > degree {
            let position = (rest.len() - degree).saturating_sub(digit_len);
            let top = self.trimmed(rest.split_off(position + degree));
            let digit = self.middle_product(&top, reciprocal, digit_len - 1..2 * digit_len - 1);
            let multiple = self.middle_product(&digit, b, 0..degree);
            self.base().sub_slice(&mut rest[position..], multiple.coeffs());
            quotient[position..][..digit.coeffs().len()].clone_from_slice(digit.coeffs());
        }
        (self.trimmed(quotient), self.trimmed(rest))
    }
}
