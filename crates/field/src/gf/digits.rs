//! Arithmetic on the digits of elements, for fields without tables or a carry-less multiplier.

use crate::{Ring, Zp};

/// Below this prime, the products of digits in a dot product of `MAX_PAIRS` add up within a word.
const MAX_LAZY_PRIME: u64 = 1 << 20;
const MAX_PAIRS: usize = 1 << 16;

pub(super) struct Digits {
    p: u64,
    degree: usize,
    /// `⌊2⁶⁴/p⌋`, or one less.
    over_p: u64,
    /// `⌈2¹²⁸/pᵏ⌉`
    over_size: u128,
    /// The non-zero terms of `tᵏ`, as exponents and coefficients.
    tail: Vec<(usize, u64)>,
}

impl Digits {
    pub(super) fn new(base: &Zp, modulus: &[u64], last: u64) -> Self {
        let (p, degree) = (base.modulus(), modulus.len() - 1);
        let terms = modulus[..degree].iter().map(|c| base.neg(c)).enumerate();
        let tail = terms.filter(|&(_, c)| c != 0).collect();
        let over_size = u128::MAX / (u128::from(last) + 1) + 1;
        Self { p, degree, over_p: u64::MAX / p, over_size, tail }
    }

    /// The digits of `a` from the top down, as those of the fraction `a/pᵏ`, which takes no division.
    #[inline(always)]
    fn descending(&self, a: u64) -> impl Iterator<Item = u64> {
        let (p, mut fraction) = (u128::from(self.p), self.over_size.wrapping_mul(a.into()));
        (0..self.degree).map(move |_| {
            let low = u128::from(fraction as u64) * p;
            let high = (fraction >> 64) * p + (low >> 64);
            fraction = high << 64 | u128::from(low as u64);
            (high >> 64) as u64
        })
    }

    /// Writes the `k` digits of `a` to the start of `digits`.
    #[inline(always)]
    pub(super) fn split(&self, a: u64, digits: &mut [u64]) {
        let slots = digits[..self.degree].iter_mut().rev();
        slots.zip(self.descending(a)).for_each(|(slot, digit)| *slot = digit);
    }

    pub(super) fn join(&self, digits: &[u64]) -> u64 {
        digits.iter().rev().fold(0, |high, digit| high * self.p + digit)
    }

    #[inline(always)]
    fn reduce_once(&self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn rem(&self, x: u64) -> u64 {
        self.reduce_once(x - ((u128::from(x) * u128::from(self.over_p)) >> 64) as u64 * self.p)
    }

    /// `a + b`, or `a − b`.
    pub(super) fn sum(&self, a: u64, b: u64, subtract: bool) -> u64 {
        self.descending(a).zip(self.descending(b)).fold(0, |high, (a, b)| {
            high * self.p + self.reduce_once(a + if subtract { self.p - b } else { b })
        })
    }

    /// `sums += factor·digits`, with each product reduced only if it must be.
    #[inline(always)]
    fn add_scaled(&self, sums: &mut [u64], factor: u64, digits: &[u64]) {
        let product = |digit: u64| u64::from(factor as u32) * u64::from(digit as u32);
        let pairs = sums.iter_mut().zip(digits);
        if self.p < MAX_LAZY_PRIME {
            pairs.for_each(|(sum, &digit)| *sum += product(digit));
        } else {
            pairs.for_each(|(sum, &digit)| *sum += self.rem(product(digit)));
        }
    }

    /// The element that a polynomial of `2k − 1` coefficients stands for.
    #[inline(always)]
    pub(super) fn reduce(&self, sums: &mut [u64]) -> u64 {
        for shift in (0..self.degree - 1).rev() {
            let lead = self.rem(sums[shift + self.degree]);
            for &(k, c) in &self.tail {
                self.add_scaled(&mut sums[shift + k..], lead, &[c]);
            }
        }
        sums[..self.degree].iter().rev().fold(0, |high, &sum| high * self.p + self.rem(sum))
    }

    /// `start + Σ a[i]·b[i]`, for an odd prime.
    pub(super) fn add_dot(&self, start: u64, a: &[u64], b: &[u64]) -> u64 {
        match self.degree {
            2 => self.add_dot_within::<2>(start, a, b),
            ..=8 => self.add_dot_within::<8>(start, a, b),
            _ => self.add_dot_within::<40>(start, a, b),
        }
    }

    /// The same for at most `N` digits.
    fn add_dot_within<const N: usize>(&self, start: u64, a: &[u64], b: &[u64]) -> u64 {
        let degree = if N == 2 { N } else { self.degree };
        a.chunks(MAX_PAIRS).zip(b.chunks(MAX_PAIRS)).fold(start, |start, (a, b)| {
            let (mut sums, mut digits) = ([[0; N]; 2], [0; N]);
            let sums = sums.as_flattened_mut();
            if start != 0 {
                self.split(start, sums);
            }
            for (&a, &b) in a.iter().zip(b) {
                self.split(b, &mut digits);
                for (k, factor) in (0..degree).rev().zip(self.descending(a)) {
                    if N == 2 || factor != 0 {
                        self.add_scaled(&mut sums[k..], factor, &digits[..degree]);
                    }
                }
            }
            self.reduce(sums)
        })
    }
}
