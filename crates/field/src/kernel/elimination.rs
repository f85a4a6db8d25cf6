//! The step of Euclid's algorithm on polynomials: three products for each coefficient, and one
//! reduction by Montgomery's method.

use super::simd::{MAX_LANES, Simd};
use super::{Kernel, dispatch};

/// A slice has room for this many words beyond those that count, so that vectors are whole.
pub(crate) const SPARE_WORDS: usize = MAX_LANES;
/// Below this, three products and a multiple of the modulus add up within a word.
const NARROW_BOUND: u64 = 1 << 30;

/// Sums of products modulo an odd number below 2⁶², each divided by a power of two.
#[derive(Clone, Copy)]
pub(crate) struct Reducer {
    kernel: Kernel,
    modulus: u64,
    /// Its inverse modulo 2⁶⁴.
    inverse: u64,
}

impl Reducer {
    pub(crate) fn new(kernel: Kernel, modulus: u64) -> Self {
        // Each of Newton's steps doubles the three bits in which an odd number is its own inverse.
        let refine = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(modulus)));
        Self { kernel, modulus, inverse: (0..5).fold(modulus, refine) }
    }

    #[inline]
    pub(crate) fn neg(&self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.modulus - a }
    }

    /// The sum of up to three products, over 2⁶⁴.
    #[inline(always)]
    pub(crate) fn sum<const N: usize>(&self, products: [[u64; 2]; N]) -> u64 {
        let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let sum: u128 = products.iter().map(|&[a, b]| wide(a, b)).sum();
        let multiple = wide((sum as u64).wrapping_mul(self.inverse), self.modulus);
        let (difference, borrow) = ((sum >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.modulus), difference)
    }

    /// `dst[i] = c·dst[i] + q₁·src[i] + q₀·src[i + 1]`, over a power of two that depends only on the
    /// modulus, for at least the first `len`. Both slices have [`SPARE_WORDS`] more.
    #[inline]
    pub(crate) fn combine(&self, dst: &mut [u64], factors: [u64; 3], src: &[u64], len: usize) {
        if self.modulus < NARROW_BOUND {
            return dispatch!(self.kernel, |s| self.combine_narrow(s, dst, factors, src, len));
        }
        let [c, q1, q0] = factors;
        for (d, pair) in dst[..len].iter_mut().zip(src.windows(2)) {
            *d = self.sum([[c, *d], [q1, pair[0]], [q0, pair[1]]]);
        }
    }

    #[inline(always)]
    fn combine_narrow<S: Simd>(
        &self,
        s: S,
        dst: &mut [u64],
        [c, q1, q0]: [u64; 3],
        src: &[u64],
        len: usize,
    ) {
        let (c, q1, q0) = (s.splat64(c), s.splat64(q1), s.splat64(q0));
        let (modulus, minus_inverse) =
            (s.splat64(self.modulus), s.splat64(self.inverse.wrapping_neg()));
        let dst = dst[..len.next_multiple_of(S::WORDS)].chunks_exact_mut(S::WORDS);
        let pairs = src.chunks_exact(S::WORDS).zip(src[1..].chunks_exact(S::WORDS));
        for (dst, (low, high)) in dst.zip(pairs) {
            let multiple =
                s.add64(s.mul_u32(s.load_words(low), q1), s.mul_u32(s.load_words(high), q0));
            let sum = s.add64(multiple, s.mul_u32(s.load_words(dst), c));
            let sum = s.add64(sum, s.mul_u32(s.mul_u32(sum, minus_inverse), modulus));
            s.store_words(dst, s.reduce_once(s.high_half(sum), modulus));
        }
    }
}
