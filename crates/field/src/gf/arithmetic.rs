//! The operations of a [`Gf`]: by tables if it has them, else without carries or on digits.

use super::{Gf, Tower};
use crate::encoding::Encoding;
use crate::overfield::{Demand, InOverfield};
use crate::small::{Small, SmallField};
use crate::{Field, Integer, MatMut, MatRef, Natural, Random, Result, Ring, Update};

impl Gf {
    #[inline]
    pub(super) fn is_binary(&self) -> bool {
        self.0.carryless.is_some()
    }

    /// `start + Σ a[i]·b[i]`, without tables.
    fn add_dot(&self, start: u64, a: &[u64], b: &[u64]) -> u64 {
        match self.binary() {
            Some(binary) => start ^ binary.dot(a, b),
            None => self.0.digits.add_dot(start, a, b),
        }
    }

    /// `a + b` or `a − b`, for an odd prime.
    fn odd_sum(&self, a: u64, b: u64, subtract: bool) -> u64 {
        match &self.0.logarithms {
            Some(tables) => tables.add(a, if subtract { tables.neg(b) } else { b }),
            None => self.0.digits.sum(a, b, subtract),
        }
    }

    fn sum_slices(&self, dst: &mut [u64], src: &[u64], subtract: bool) {
        let pairs = dst.iter_mut().zip(src);
        if self.is_binary() {
            pairs.for_each(|(d, s)| *d ^= s);
        } else {
            pairs.for_each(|(d, &s)| *d = self.odd_sum(*d, s, subtract));
        }
    }
}

impl Ring for Gf {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        if self.is_binary() { a ^ b } else { self.odd_sum(*a, *b, false) }
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        if self.is_binary() { a ^ b } else { self.odd_sum(*a, *b, true) }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match &self.0.logarithms {
            Some(tables) => tables.scaled(*a, tables.log(*b)),
            None => self.add_dot(0, &[*a], &[*b]),
        }
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        match (&self.0.logarithms, self.binary()) {
            (Some(tables), _) => tables.inv(*a),
            (None, Some(binary)) => binary.inv(*a),
            (None, None) => {
                let field = &self.0.polynomials;
                Some(self.join(&field.coeffs(&field.inv(&field.elem(&self.coeffs(*a)).ok()?)?)))
            }
        }
    }

    fn embed(&self, n: &Integer) -> u64 {
        self.base().embed(n)
    }

    fn int(&self, n: i64) -> u64 {
        self.base().int(n)
    }

    fn characteristic(&self) -> Natural {
        self.base().characteristic()
    }

    #[inline]
    fn contains(&self, a: &u64) -> bool {
        *a <= self.0.last
    }

    fn add_slice(&self, dst: &mut [u64], src: &[u64]) {
        self.sum_slices(dst, src, false);
    }

    fn sub_slice(&self, dst: &mut [u64], src: &[u64]) {
        self.sum_slices(dst, src, true);
    }

    fn scale_slice(&self, dst: &mut [u64], factor: &u64) {
        dst.iter_mut().for_each(|d| *d = self.mul(factor, d));
    }

    fn add_scaled_slice(&self, dst: &mut [u64], factor: &u64, src: &[u64]) {
        let pairs = dst.iter_mut().zip(src);
        let Some(tables) = &self.0.logarithms else {
            return pairs.for_each(|(d, &s)| *d = self.add_dot(*d, &[*factor], &[s]));
        };
        let log = tables.log(*factor);
        if self.is_binary() {
            pairs.for_each(|(d, &s)| *d ^= tables.scaled(s, log));
        } else {
            pairs.for_each(|(d, &s)| *d = tables.add(*d, tables.scaled(s, log)));
        }
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let Some(tables) = &self.0.logarithms else { return self.add_dot(0, a, b) };
        let products = a.iter().zip(b).map(|(&a, &b)| tables.scaled(a, tables.log(b)));
        if self.is_binary() {
            products.fold(0, |sum, product| sum ^ product)
        } else {
            products.fold(0, |sum, product| tables.add(sum, product))
        }
    }

    fn matmul(&self, dst: MatMut<'_, u64>, a: MatRef<'_, u64>, b: MatRef<'_, u64>, update: Update) {
        super::matmul::matmul(self, dst, a, b, update);
    }

    fn encoding(&self) -> Encoding<'_, u64> {
        Encoding::Words(*self.base(), self)
    }

    fn small(&self) -> Option<Small<'_, u64>> {
        match self.binary() {
            Some(field) => Some(Small { field: SmallField::Binary(field), indices: self.base() }),
            None => Small::of_encoding(self.encoding()),
        }
    }
}

impl Field for Gf {
    fn size(&self) -> Option<Natural> {
        Some(Natural::from(self.0.last) + 1u8)
    }

    fn element(&self, index: u64) -> u64 {
        if self.contains(&index) { index } else { index % (self.0.last + 1) }
    }

    fn random(&self, random: &mut Random) -> u64 {
        match self.0.last.checked_add(1) {
            Some(size) => random.below(size),
            None => random.word(),
        }
    }

    fn with_overfield<T: InOverfield<Self>>(&self, demand: &Demand, task: T) -> Result<T::Output> {
        Ok(Tower::find(self.base(), Some(self), demand.degree(self)?)?.run(self, task))
    }
}
