//! The determinant of one small matrix of long integers modulo many primes, one prime in each word.
//!
//! Crout's elimination finds each entry of `L` and `U` as one dot product, reduced once. All values
//! are in Montgomery's form, times 2³².

use crate::kernel::memory::{Scratch, area};
use crate::kernel::simd::{MAX_LANES, Simd};
use crate::kernel::{Kernel, dispatch};
use crate::word::wrapping_inverse;

/// The primes have this many bits, and so do the digits of an entry.
pub(crate) const BITS: u32 = 28;
/// So many products of that size fit in a word.
pub(crate) const MAX_TERMS: usize = 256;

/// A square matrix of at most [`MAX_TERMS`] rows.
#[derive(Debug)]
pub(crate) struct DigitMatrix {
    pub(crate) n: usize,
    /// For each entry, row after row, how many digits it has and whether it is negative.
    pub(crate) entries: Vec<(usize, bool)>,
    /// The digits of their magnitudes, each from the lowest up.
    pub(crate) digits: Vec<u32>,
}

/// Replaces each of the odd `primes` by the determinant modulo it.
pub(crate) fn determinants(kernel: Kernel, a: &DigitMatrix, primes: &mut [u64]) {
    dispatch!(kernel, |s| run(s, a, primes));
}

#[inline(always)]
fn run<S: Simd>(s: S, a: &DigitMatrix, primes: &mut [u64]) {
    let (len, longest) = (area(&[a.n, a.n]), a.entries.iter().map(|entry| entry.0).max());
    let mut space = Scratch::of_vectors::<S>(len + a.n + longest.unwrap_or(0));
    let (matrix, rest) = space.vectors::<S>().split_at_mut(len);
    let (column, powers) = rest.split_at_mut(a.n);
    for group in primes.chunks_mut(S::WORDS) {
        let fields = Fields::new(s, group);
        fields.reduce_entries(a, powers, matrix);
        s.store_words(group, fields.reduce(fields.eliminate(matrix, column)));
    }
}

/// A prime field in each word.
struct Fields<S: Simd> {
    s: S,
    primes: S::V,
    /// `1/q` modulo 2³².
    inverses: S::V,
    /// 1, 2³² and the base of the digits.
    one: S::V,
    radix: S::V,
    base: S::V,
}

impl<S: Simd> Fields<S> {
    #[inline(always)]
    fn new(s: S, group: &[u64]) -> Self {
        let mut words = [[0; MAX_LANES / 2]; 5];
        for word in 0..S::WORDS {
            let q = group[word.min(group.len() - 1)];
            let one = (1 << 32) % q;
            let values = [q, wrapping_inverse(q), one, one * one % q, (one << BITS) % q];
            words.iter_mut().zip(values).for_each(|(words, value)| words[word] = value);
        }
        Self {
            s,
            primes: s.load_words(&words[0]),
            inverses: s.load_words(&words[1]),
            one: s.load_words(&words[2]),
            radix: s.load_words(&words[3]),
            base: s.load_words(&words[4]),
        }
    }

    /// `x/2³²`, for `x < 2³²·q`.
    #[inline(always)]
    fn reduce(&self, x: S::V) -> S::V {
        let s = self.s;
        let multiple = s.mul_u32(s.mul_u32(x, self.inverses), self.primes);
        self.sub(s.high_half(x), s.high_half(multiple))
    }

    /// The same for any `x`.
    #[inline(always)]
    fn reduce_sum(&self, x: S::V) -> S::V {
        let s = self.s;
        self.reduce(s.add64(s.blend(x, s.splat64(0)), s.mul_u32(s.high_half(x), self.one)))
    }

    #[inline(always)]
    fn add(&self, a: S::V, b: S::V) -> S::V {
        self.s.reduce_once(self.s.add32(a, b), self.primes)
    }

    #[inline(always)]
    fn sub(&self, a: S::V, b: S::V) -> S::V {
        let difference = self.s.sub32(a, b);
        self.s.min_u32(difference, self.s.add32(difference, self.primes))
    }

    #[inline(always)]
    fn mul(&self, a: S::V, b: S::V) -> S::V {
        self.reduce(self.s.mul_u32(a, b))
    }

    /// `a^(q − 2)`, which is `1/a` or 0.
    #[inline(always)]
    fn inv(&self, mut a: S::V) -> S::V {
        let (s, mut power) = (self.s, self.one);
        let exponents = s.sub64(self.primes, s.splat64(2));
        for bit in 0..BITS {
            let is_set = s.and(exponents, s.splat64(1 << bit));
            let change = s.where_less(s.splat64(0), is_set, s.sub64(a, self.one));
            power = self.mul(power, s.add64(self.one, change));
            a = self.mul(a, a);
        }
        power
    }

    #[inline(always)]
    fn dot(&self, a: &[S::V], b: &[S::V]) -> S::V {
        let mut sum = self.s.splat64(0);
        for (&a, &b) in a.iter().zip(b) {
            sum = self.s.add64(sum, self.s.mul_u32(a, b));
        }
        self.reduce_sum(sum)
    }

    #[inline(always)]
    fn has_zero(&self, a: S::V) -> bool {
        let mut words = [1; MAX_LANES / 2];
        self.s.store_words(&mut words, a);
        words.contains(&0)
    }

    #[inline(always)]
    fn reduce_entries(&self, a: &DigitMatrix, powers: &mut [S::V], matrix: &mut [S::V]) {
        let (s, zero) = (self.s, self.s.splat64(0));
        let mut power = self.radix;
        for slot in &mut *powers {
            (*slot, power) = (power, self.mul(power, self.base));
        }
        let mut rest = &a.digits[..];
        for (entry, &(len, is_negative)) in matrix.iter_mut().zip(&a.entries) {
            let (digits, mut total);
            ((digits, rest), total) = (rest.split_at(len), zero);
            for (digits, powers) in digits.chunks(MAX_TERMS).zip(powers.chunks(MAX_TERMS)) {
                let mut sum = zero;
                for (&digit, &power) in digits.iter().zip(powers) {
                    sum = s.add64(sum, s.mul_u32(s.splat32(digit), power));
                }
                total = self.add(total, self.reduce_sum(sum));
            }
            *entry = [total, self.sub(zero, total)][usize::from(is_negative)];
        }
    }

    /// The determinant. Column `k` of `L` and `U` replaces that of the matrix in step `k`.
    #[inline(always)]
    fn eliminate(&self, matrix: &mut [S::V], column: &mut [S::V]) -> S::V {
        let (s, n, mut determinant) = (self.s, column.len(), self.one);
        for k in 0..n {
            // `U` has ones on its diagonal, where the matrix keeps the inverses of the pivots.
            for (i, row) in matrix.chunks_exact_mut(n).enumerate() {
                let rest = self.sub(row[k], self.dot(&row[..i.min(k)], column));
                if i < k {
                    column[i] = self.mul(rest, row[i]);
                } else {
                    row[k] = rest;
                }
            }
            // The fields cannot swap rows apart, so those that lack a pivot add a row instead.
            let (row, below) = matrix[k * n..].split_at_mut(n);
            for other in below.chunks_exact(n) {
                if !self.has_zero(row[k]) {
                    break;
                }
                let helps = s.where_less(row[k], s.splat64(1), other[k]);
                let mask = s.where_less(s.splat64(0), helps, s.splat64(u64::MAX));
                if !self.has_zero(s.add64(mask, s.splat64(1))) {
                    continue;
                }
                for (entry, &other) in row.iter_mut().zip(other) {
                    *entry = self.add(*entry, s.and(other, mask));
                }
            }
            determinant = self.mul(determinant, row[k]);
            row[k] = self.inv(row[k]);
        }
        determinant
    }
}
