//! The ring of integers.

use dashu_int::Sign;
use dashu_int::ops::UnsignedAbs;

use super::accumulator::Accumulator;
use crate::encoding::{Encoding, IntegerCoordinates};
use crate::{EuclideanDomain, Integer, Kernel, MatMut, MatRef, Natural, Ring, Update, long};

/// A shorter factor gains nothing from multiplying a whole slice. Set by the `long` benchmark.
const MIN_SHARED_FACTOR_BITS: usize = 512;

/// The integers, of any size.
///
/// ```
/// use adjugate_field::{EuclideanDomain, Integers};
///
/// assert_eq!(Integers.div_rem(&(-7).into(), &2.into()), Some(((-4).into(), 1.into())));
/// assert_eq!(Integers.gcd(&(-12).into(), &18.into()), 6.into());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Integers;

impl Ring for Integers {
    type Elem = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        long::mul(a, b)
    }

    fn inv(&self, a: &Integer) -> Option<Integer> {
        (a.as_sign_words().1 == [1]).then(|| a.clone())
    }

    fn embed(&self, n: &Integer) -> Integer {
        n.clone()
    }

    fn characteristic(&self) -> Natural {
        Natural::ZERO
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn add_slice(&self, dst: &mut [Integer], src: &[Integer]) {
        dst.iter_mut().zip(src).for_each(|(d, s)| *d += s);
    }

    fn sub_slice(&self, dst: &mut [Integer], src: &[Integer]) {
        dst.iter_mut().zip(src).for_each(|(d, s)| *d -= s);
    }

    fn scale_slice(&self, dst: &mut [Integer], factor: &Integer) {
        if long::bits(factor) < MIN_SHARED_FACTOR_BITS {
            return dst.iter_mut().for_each(|d| *d *= factor);
        }
        dst.swap_with_slice(&mut long::scale_all(dst, factor));
    }

    fn add_scaled_slice(&self, dst: &mut [Integer], factor: &Integer, src: &[Integer]) {
        if long::bits(factor) < MIN_SHARED_FACTOR_BITS {
            return dst.iter_mut().zip(src).for_each(|(d, s)| *d += factor * s);
        }
        self.add_slice(dst, &long::scale_all(&src[..src.len().min(dst.len())], factor));
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        let mut sums = [Accumulator::default(), Accumulator::default()];
        for (a, b) in a.iter().zip(b) {
            let ((a_sign, a), (b_sign, b)) = (a.as_sign_words(), b.as_sign_words());
            sums[usize::from(a_sign != b_sign)].add_product(a, b);
        }
        Integer::from(sums[0].total()) - sums[1].total()
    }

    fn matmul(
        &self,
        dst: MatMut<'_, Integer>,
        a: MatRef<'_, Integer>,
        b: MatRef<'_, Integer>,
        update: Update,
    ) {
        long::matmul(Kernel::current(), dst, a, b, update);
    }

    fn encoding(&self) -> Encoding<'_, Integer> {
        Encoding::Integers(self)
    }
}

impl EuclideanDomain for Integers {
    fn div_rem(&self, a: &Integer, b: &Integer) -> Option<(Integer, Integer)> {
        (!b.is_zero()).then(|| long::div_rem(a, b))
    }

    fn normalizer(&self, a: &Integer) -> Integer {
        if a.sign() == Sign::Negative { Integer::NEG_ONE } else { Integer::ONE }
    }

    fn xgcd(&self, a: &Integer, b: &Integer) -> (Integer, Integer, Integer) {
        if b.is_zero() {
            return (self.normalize(a), self.normalizer(a), Integer::ZERO);
        }
        let (gcd, u, v) = long::xgcd(a, b);
        (gcd.into(), u, v)
    }

    fn gcd(&self, a: &Integer, b: &Integer) -> Integer {
        if b.is_zero() { a.unsigned_abs() } else { long::gcd(a, b) }.into()
    }
}

impl IntegerCoordinates<Integer> for Integers {
    fn stride(&self) -> usize {
        1
    }

    fn encode(&self, elements: &[Integer], _denominator: &Integer) -> Vec<Integer> {
        elements.to_vec()
    }

    fn decode(&self, integers: &[Integer], _denominator: &Integer, elements: &mut [Integer]) {
        elements.clone_from_slice(integers);
    }
}
