//! Polynomials and power series with coefficients in the quotient ring.

use std::ops::Range;

use adjugate_field::{Field, MatRef, Ring};

use crate::{Flat, QuotientRing};

impl<F: Field> QuotientRing<F> {
    /// The coefficients of `a·b` in `window`.
    pub(crate) fn series_product(
        &self,
        a: &[F::Elem],
        b: &[F::Elem],
        window: Range<usize>,
    ) -> Flat<F> {
        self.convolve(MatRef::new(&[a], 1, 1), MatRef::new(&[b], 1, 1), window)
    }

    /// The first `order` terms of `1/a`, for a series that starts with 1, by Newton's iteration.
    pub(crate) fn series_inverse(&self, a: &[F::Elem], order: usize) -> Flat<F> {
        if order <= 1 {
            return self.one().0;
        }
        let known = order.div_ceil(2);
        let mut inverse = self.series_inverse(a, known);
        let error = self.series_product(a, &inverse, known..order);
        inverse.extend(self.negated(&self.series_product(&inverse, &error, 0..order - known)));
        inverse
    }

    /// The same elements, the last first.
    pub(crate) fn reversed(&self, elements: &[F::Elem]) -> Flat<F> {
        elements.rchunks(self.dimension()).collect::<Vec<_>>().concat()
    }
}
