//! The half-gcd on integers: the first quotients depend only on the leading bits, so they are found
//! by recursion, in `O(M(k) log k)` for `k` bits, where `M(k)` is the cost of a product.

use dashu_int::ops::{ExtendedGcd, Gcd, UnsignedAbs};

use super::lehmer::{self, GUARD_BITS};
use super::{bits, div_rem, matmul, mul};
use crate::{Integer, Kernel, MatMut, MatRef, Natural, Update};

/// Up to this many bits Lehmer's steps beat the recursion. Set by the `long` benchmark, like the
/// next two.
const MAX_LEHMER_BITS: usize = 12_000;
/// Below these, the quadratic gcd of `dashu` is faster, without cofactors and with them.
pub(super) const MIN_GCD_BITS: usize = 60_000;
const MIN_XGCD_BITS: usize = 8000;

/// The greatest common divisor of two integers that are not both zero.
pub(crate) fn gcd(a: &Integer, b: &Integer) -> Natural {
    if bits(a).min(bits(b)) < MIN_GCD_BITS {
        return a.gcd(b);
    }
    let [a, b] = Euclid::shortened(a, b, 0, MIN_GCD_BITS / 2).pair;
    a.gcd(b)
}

/// The same, and `u` and `v` that make it `u·a + v·b`.
pub(crate) fn xgcd(a: &Integer, b: &Integer) -> (Natural, Integer, Integer) {
    if bits(a).min(bits(b)) < MIN_XGCD_BITS {
        return a.gcd_ext(b);
    }
    let Euclid { pair: [c, d], cofactors } = Euclid::shortened(a, b, 2, MIN_XGCD_BITS / 4);
    let (gcd, x, y) = c.gcd_ext(d);
    let weight = |column: usize| mul(&x, &cofactors[column][0]) + mul(&y, &cofactors[column][1]);
    (gcd, weight(1) * a.signum(), weight(0) * b.signum())
}

/// Two consecutive remainders.
pub(crate) struct Euclid {
    pub(crate) pair: [Integer; 2],
    /// The multiples in each remainder of the second number, and then of the first, as far as they
    /// are wanted.
    pub(crate) cofactors: Vec<[Integer; 2]>,
}

impl Euclid {
    /// The start from two natural numbers, with up to two of the `cofactors`.
    fn new(pair: [Integer; 2], cofactors: usize) -> Self {
        let identity = [[0, 1], [1, 0]].map(|column| column.map(Integer::from));
        Self { pair, cofactors: identity.into_iter().take(cofactors).collect() }
    }

    /// The first remainders of `|a|` and `|b|` of which the second has at most `size` bits.
    fn shortened(a: &Integer, b: &Integer, cofactors: usize, size: usize) -> Self {
        let mut euclid = Self::new([a, b].map(|n| n.unsigned_abs().into()), cofactors);
        while bits(&euclid.pair[1]) > size {
            euclid.divide();
            euclid.descend(size.max(bits(&euclid.pair[0]) / 2));
        }
        euclid
    }

    /// One step of Euclid's algorithm.
    pub(crate) fn divide(&mut self) {
        let (quotient, remainder) = div_rem(&self.pair[0], &self.pair[1]);
        self.step(&quotient, remainder);
    }

    /// Divides for as long as the new remainder, and its distance from the one before, both have
    /// more than `floor` bits. Then the quotients also hold for any numbers with these leading bits.
    /// The first of the pair is the larger.
    pub(crate) fn descend(&mut self, floor: usize) {
        let stride = (bits(&self.pair[0]) / 4 + GUARD_BITS).max(MAX_LEHMER_BITS / 2 - GUARD_BITS);
        while bits(&self.pair[1]) > floor {
            let size = bits(&self.pair[0]);
            let drop = stride.min(size - floor);
            let shift = size.saturating_sub(2 * drop + GUARD_BITS);
            let leading = self.pair.each_ref().map(|n| n >> shift);
            let leading = Self::descended(leading, size - shift - drop + 1);
            if !leading.cofactors[0][0].is_zero() {
                self.apply(leading, shift);
                continue;
            }
            let (quotient, remainder) = div_rem(&self.pair[0], &self.pair[1]);
            if bits(&remainder).min(bits(&(&self.pair[1] - &remainder))) <= floor {
                break;
            }
            self.step(&quotient, remainder);
        }
    }

    /// Goes as far as `descend`, with both cofactors, or on short numbers up to a long quotient.
    pub(crate) fn descended(pair: [Integer; 2], floor: usize) -> Self {
        if bits(&pair[0]) <= MAX_LEHMER_BITS {
            let (pair, cofactors) = lehmer::descend(&pair, floor);
            return Self { pair, cofactors: cofactors.into() };
        }
        let mut euclid = Self::new(pair, 2);
        euclid.descend(floor);
        euclid
    }

    fn step(&mut self, quotient: &Integer, remainder: Integer) {
        self.pair[0] = remainder;
        self.pair.swap(0, 1);
        for column in &mut self.cofactors {
            let multiple = mul(quotient, &column[1]);
            column[0] -= multiple;
            column.swap(0, 1);
        }
    }

    /// Takes the steps that the bits from `shift` up have taken.
    fn apply(&mut self, leading: Self, shift: usize) {
        let [second, first]: [_; 2] = leading.cofactors.try_into().expect("it has both cofactors");
        let steps = [first, second];
        let times_steps = |pairs: &mut [[Integer; 2]]| {
            let operands = Vec::from_iter(pairs.iter_mut().map(std::mem::take));
            let count = pairs.len();
            let dst = MatMut::new(pairs.as_flattened_mut(), count, 2);
            let operands = MatRef::new(operands.as_flattened(), count, 2);
            let steps = MatRef::new(steps.as_flattened(), 2, 2);
            matmul(Kernel::current(), dst, operands, steps, Update::Set);
        };
        let trailing = |n: Integer| Integer::from(n.unsigned_abs().split_bits(shift).0);
        let mut trailing = [std::mem::take(&mut self.pair).map(trailing)];
        times_steps(&mut trailing);
        times_steps(&mut self.cofactors);
        [self.pair] = trailing;
        self.pair.iter_mut().zip(leading.pair).for_each(|(n, high)| *n += high << shift);
    }
}
