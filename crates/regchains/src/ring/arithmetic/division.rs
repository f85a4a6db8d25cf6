//! Reduction at a large level, by two products over the lower ring with a precomputed reciprocal.
//!
//! With `2d − 1` coefficients to reduce first, that is under `4d` reductions at the level below,
//! hence `O~(4ⁿδ)` in all: the bound of Li, Moreno Maza and Schost that the paper starts from.

use adjugate_field::{Field, MatRef, Ring};

use crate::{Flat, QuotientRing};

impl<F: Field> QuotientRing<F> {
    /// Subtracts from `low` the terms below `Xᵈ` of `T` times the quotient of each polynomial.
    pub(super) fn subtract_quotients(&self, low: &mut [F::Elem], polys: &[F::Elem]) {
        let (lower, d, size) = (self.lower(), self.degree(), self.dimension());
        let quotient_len = size - lower.dimension();
        let times = |each: &[&[F::Elem]], factor: &[F::Elem], window| {
            lower.convolve(MatRef::new(&[factor], 1, 1), MatRef::new(each, 1, each.len()), window)
        };
        let high: Vec<_> = polys.chunks(size + quotient_len).map(|poly| &poly[size..]).collect();
        let quotients =
            times(&high, &lower.reversed(&self.reciprocal()[..quotient_len]), d - 2..2 * d - 3);
        let quotients: Vec<_> = quotients.chunks(quotient_len).collect();
        self.field().sub_slice(low, &times(&quotients, &self.0.tail, 0..d));
    }

    /// `rev(T) = Xᵈ·T(1/X)`
    pub(super) fn reversed_modulus(&self) -> Flat<F> {
        [self.lower().one().0, self.lower().reversed(&self.0.tail)].concat()
    }

    /// `1/rev(T)` modulo `Xᵈ`.
    pub(super) fn reciprocal(&self) -> &[F::Elem] {
        let compute = || self.lower().series_inverse(&self.reversed_modulus(), self.degree());
        self.0.tables.reciprocal.get(compute)
    }
}
