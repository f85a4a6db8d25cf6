//! Rational function reconstruction.

use adjugate_field::{EuclideanDomain, Field, Ring};

use crate::{Poly, PolyRing};

impl<F: Field> PolyRing<F> {
    /// The fraction `(n, d)` congruent to `a` modulo `m` with `deg n < numerator_len` and
    /// `deg d ≤ deg m − numerator_len`, in `O(M(deg m) log deg m)` operations.
    ///
    /// It is in lowest terms, with `d` monic and coprime to `m`. The answer is `None` exactly when
    /// there is no such fraction. With `m = x^k` this is Padé approximation.
    ///
    /// ```
    /// use adjugate_poly::{PolyRing, Zp};
    ///
    /// let kx = PolyRing::new(Zp::new(97)?);
    /// let fraction = kx.rational_reconstruction(&kx.ints(&[1, 1, 2, 3]), &kx.monomial(1, 4), 2);
    /// assert_eq!(fraction, Some((kx.ints(&[-1]), kx.ints(&[-1, 1, 1]))));
    /// # Ok::<(), adjugate_poly::Error>(())
    /// ```
    #[expect(clippy::type_complexity, reason = "a plain pair")]
    #[inline(never)]
    pub fn rational_reconstruction(
        &self,
        a: &Poly<F::Elem>,
        m: &Poly<F::Elem>,
        numerator_len: usize,
    ) -> Option<(Poly<F::Elem>, Poly<F::Elem>)> {
        let drop = m.degree()?.checked_sub(numerator_len)?;
        let (_, a) = self.div_rem(a, m)?;
        let cofactors = self.cofactors(m, &a, drop, 1);
        let numerator = self.combine(cofactors.each_ref(), [m, &a], 0..numerator_len);
        let [_, denominator] = cofactors;
        // The cofactors are coprime, so the denominator shares with `m` what it does with the numerator.
        let is_power_of_x = m.coeffs().iter().rev().skip(1).all(|c| self.base().is_zero(c));
        let suspect = if is_power_of_x && m.degree() > Some(0) { &self.x() } else { &numerator };
        if !self.is_one(&self.gcd(suspect, &denominator)) {
            return None;
        }
        let unit = self.lead_inverse(&denominator).ok()?;
        Some((self.scale(&numerator, &unit), self.scale(&denominator, &unit)))
    }
}
