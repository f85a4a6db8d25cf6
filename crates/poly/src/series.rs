//! The inverse of a power series.

use adjugate_field::{Error, Result, Ring};

use crate::{Poly, PolyRing};

/// Up to this many terms the recurrence beats Newton's iteration (benchmark `poly/series_inverse`).
const RECURRENCE_CUTOFF: usize = 128;

impl<R: Ring> PolyRing<R> {
    /// `1/a` modulo `x^order`, by Newton's iteration in `O(M(order))` operations, where `M(n)` is
    /// the cost of a product.
    ///
    /// Fails with [`Error::DivisionByZero`] unless the constant term of `a` is a unit.
    ///
    /// ```
    /// use adjugate_poly::{PolyRing, Zp};
    ///
    /// let kx = PolyRing::new(Zp::new(97)?);
    /// let fibonacci = kx.series_inverse(&kx.ints(&[1, -1, -1]), 6)?;
    /// assert_eq!(fibonacci.coeffs(), [1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), adjugate_poly::Error>(())
    /// ```
    #[inline(never)]
    pub fn series_inverse(&self, a: &Poly<R::Elem>, order: usize) -> Result<Poly<R::Elem>> {
        let first = self.base().inv(&self.coeff(a, 0)).ok_or(Error::DivisionByZero)?;
        if order == 0 {
            return Ok(Poly::zero());
        }
        if a.degree() == Some(0) {
            return Ok(self.constant(first));
        }
        if order > isize::MAX as usize / size_of::<R::Elem>().max(1) {
            return Err(Error::TooLarge(format!(
                "a series of {order} terms does not fit in memory"
            )));
        }
        Ok(self.newton_inverse(a, first, order))
    }

    fn newton_inverse(&self, a: &Poly<R::Elem>, first: R::Elem, order: usize) -> Poly<R::Elem> {
        if order.min(a.coeffs().len()) <= RECURRENCE_CUTOFF {
            return self.recurrence_inverse(a, first, order);
        }
        let known = order.div_ceil(2);
        let inverse = self.newton_inverse(a, first, known);
        let error = self.middle_product(a, &inverse, known..order);
        let correction = self.middle_product(&inverse, &error, 0..order - known);
        let mut coeffs = self.padded(&inverse, order);
        self.base().sub_slice(&mut coeffs[known..], correction.coeffs());
        self.trimmed(coeffs)
    }

    /// Each term is a dot product of the terms before it with `−a/a(0)`, reversed.
    fn recurrence_inverse(&self, a: &Poly<R::Elem>, first: R::Elem, order: usize) -> Poly<R::Elem> {
        let base = self.base();
        let mut taps: Vec<_> = a.coeffs().iter().take(order).skip(1).rev().cloned().collect();
        base.scale_slice(&mut taps, &base.neg(&first));
        let mut terms = Vec::with_capacity(order);
        terms.push(first);
        for known in 1..order {
            let len = known.min(taps.len());
            terms.push(base.dot(&taps[taps.len() - len..], &terms[known - len..]));
        }
        self.trimmed(terms)
    }
}
