//! Exact division: cancel the largest term of the remainder until none is left.

use adjugate_field::{EuclideanDomain, Integer, Integers, Ring};
use dashu_int::ops::BitTest;

use super::packing::Packing;
use super::product::{as_integers, from_integers};
use super::slots::Slots;
use super::sums::small;
use super::{MultiPoly, MultiPolyRing};

impl<R: Ring> MultiPolyRing<R> {
    /// `a/b`, if `b` is not zero and divides `a`. Except over the integers, the first coefficient of
    /// `b` must be a unit. It costs one product of coefficients for each term of `b` and of `a/b`.
    ///
    /// ```
    /// use adjugate_poly::multivariate::MultiPolyRing;
    /// use adjugate_poly::{Ring, Zp};
    ///
    /// let kxy = MultiPolyRing::new(Zp::new(97)?, 2);
    /// let (x, y) = (kxy.variable(0)?, kxy.variable(1)?);
    /// let squares = kxy.sub(&kxy.mul(&x, &x), &kxy.mul(&y, &y));
    /// assert_eq!(kxy.div_exact(&squares, &kxy.add(&x, &y)), Some(kxy.sub(&x, &y)));
    /// assert_eq!(kxy.div_exact(&squares, &x), None);
    /// # Ok::<(), adjugate_poly::Error>(())
    /// ```
    #[inline(never)]
    pub fn div_exact(
        &self,
        a: &MultiPoly<R::Elem>,
        b: &MultiPoly<R::Elem>,
    ) -> Option<MultiPoly<R::Elem>> {
        let lead = b.coeffs.first()?;
        if a.is_zero() || self.is_one(b) {
            return Some(a.clone());
        }
        let packing = a.packing.wider(b.packing);
        let division = Division { packing, a: &a.packed(&packing), b: &b.packed(&packing) };
        let (monomials, coeffs) = if self.is_integers() {
            let (monomials, coeffs) = division.over_integers(as_integers(a)?, as_integers(b)?)?;
            (monomials, from_integers(coeffs)?)
        } else {
            let (base, inverse) = (self.base(), self.base().inv(lead)?);
            division.over(base, [&a.coeffs, &b.coeffs], &|c| Some(base.mul(c, &inverse)))?
        };
        Some(MultiPoly { packing, monomials, coeffs })
    }
}

/// The monomials of the dividend and the divisor, neither of them zero.
struct Division<'a> {
    packing: Packing,
    a: &'a [u64],
    b: &'a [u64],
}

/// The coefficients of the remainder, by slot. It starts as the dividend.
trait Remainder {
    fn is_zero(&self, slot: usize) -> bool;
    /// Records the coefficient of the quotient that cancels `slot`, and subtracts its products with
    /// the later terms of the divisor from `slots`, of which there are now `count`.
    fn cancel(&mut self, slot: usize, slots: &[u32], count: usize) -> Option<()>;
}

impl Division<'_> {
    /// The monomials of the quotient.
    fn run(&self, remainder: &mut dyn Remainder) -> Option<Vec<u64>> {
        let Self { packing, a, b } = *self;
        let words = packing.words();
        let [mut highest, mut lowest, mut term] = [(); 3].map(|()| vec![0; words]);
        let possible = packing.divide(&packing.lcm(a), &packing.lcm(b), &mut highest)
            && packing.divide(&a[a.len() - words..], &b[b.len() - words..], &mut lowest);
        if !possible {
            return None;
        }
        let mut slots = Slots::new(words, (a.len() + b.len()) / words);
        let mut known = slots.find(&term, a).1;
        let (mut dividend, mut others) = ((0..known as u32).peekable(), Heap::default());
        let mut quotient = Vec::new();
        loop {
            let before = |slot: &u32| {
                others.0.first().is_none_or(|&top| slots.monomial(*slot) > slots.monomial(top))
            };
            let Some(slot) = dividend.next_if(before).or_else(|| others.pop(&slots)) else {
                return Some(quotient);
            };
            if remainder.is_zero(slot as usize) {
                continue;
            }
            let divisible = packing.divide(slots.monomial(slot), &b[..words], &mut term);
            if !divisible || !packing.divides(&term, &highest) || term < lowest {
                return None;
            }
            let (found, count) = slots.find(&term, &b[words..]);
            remainder.cancel(slot as usize, found, count)?;
            (known..count).for_each(|new| others.push(new as u32, &slots));
            known = count;
            quotient.extend_from_slice(&term);
        }
    }

    fn over<R: Ring>(
        &self,
        ring: &R,
        [a, b]: [&[R::Elem]; 2],
        by_lead: &dyn Fn(&R::Elem) -> Option<R::Elem>,
    ) -> Option<(Vec<u64>, Vec<R::Elem>)> {
        let (sums, quotient) = (a.to_vec(), Vec::new());
        let mut remainder = InRing { ring, by_lead, tail: &b[1..], sums, quotient };
        Some((self.run(&mut remainder)?, remainder.quotient))
    }

    fn over_integers(&self, a: &[Integer], b: &[Integer]) -> Option<(Vec<u64>, Vec<Integer>)> {
        let narrow = |c: &Integer| i128::try_from(c).ok().filter(|_| c.bit_len() < 126);
        if let Some((divisor, bits)) = small(b)
            && let Some(sums) = a.iter().map(narrow).collect()
        {
            let limit = 1 << (125 - bits - b.len().bit_len());
            let mut remainder =
                InWords { divisor, limit, sums, quotient: Vec::new(), overflow: false };
            let monomials = self.run(&mut remainder);
            if !remainder.overflow {
                return Some((monomials?, remainder.quotient));
            }
        }
        self.over(&Integers, [a, b], &|c| Integers.div_exact(c, &b[0]))
    }
}

struct InRing<'a, R: Ring> {
    ring: &'a R,
    by_lead: &'a dyn Fn(&R::Elem) -> Option<R::Elem>,
    tail: &'a [R::Elem],
    sums: Vec<R::Elem>,
    quotient: Vec<R::Elem>,
}

impl<R: Ring> Remainder for InRing<'_, R> {
    fn is_zero(&self, slot: usize) -> bool {
        self.ring.is_zero(&self.sums[slot])
    }

    fn cancel(&mut self, slot: usize, slots: &[u32], count: usize) -> Option<()> {
        let (ring, factor) = (self.ring, (self.by_lead)(&self.sums[slot])?);
        self.sums.resize(count, ring.zero());
        for (&slot, c) in slots.iter().zip(self.tail) {
            let sum = &mut self.sums[slot as usize];
            *sum = ring.sub(sum, &ring.mul(&factor, c));
        }
        self.quotient.push(factor);
        Some(())
    }
}

struct InWords {
    divisor: Vec<i64>,
    /// With the quotient's coefficients below this, no sum overflows.
    limit: u128,
    sums: Vec<i128>,
    quotient: Vec<Integer>,
    overflow: bool,
}

impl Remainder for InWords {
    fn is_zero(&self, slot: usize) -> bool {
        self.sums[slot] == 0
    }

    fn cancel(&mut self, slot: usize, slots: &[u32], count: usize) -> Option<()> {
        let (sum, lead) = (self.sums[slot], i128::from(self.divisor[0]));
        let factor = sum / lead;
        self.overflow = factor.unsigned_abs() >= self.limit;
        if self.overflow || factor * lead != sum {
            return None;
        }
        self.sums.resize(count, 0);
        for (&slot, &c) in slots.iter().zip(&self.divisor[1..]) {
            self.sums[slot as usize] -= factor * i128::from(c);
        }
        self.quotient.push(factor.into());
        Some(())
    }
}

/// A binary heap of slots, the largest monomial on top.
#[derive(Default)]
struct Heap(Vec<u32>);

impl Heap {
    fn push(&mut self, slot: u32, slots: &Slots) {
        let mut at = self.0.len();
        self.0.push(slot);
        while at > 0 && slots.monomial(self.0[(at - 1) / 2]) < slots.monomial(slot) {
            self.0.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
    }

    fn pop(&mut self, slots: &Slots) -> Option<u32> {
        let top = (!self.0.is_empty()).then(|| self.0.swap_remove(0))?;
        let mut at = 0;
        loop {
            let family = [at, 2 * at + 1, 2 * at + 2].into_iter().filter(|&k| k < self.0.len());
            match family.max_by_key(|&k| slots.monomial(self.0[k])) {
                Some(child) if child != at => {
                    self.0.swap(at, child);
                    at = child;
                }
                _ => return Some(top),
            }
        }
    }
}
