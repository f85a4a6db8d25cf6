//! Modulo an odd prime. A remainder may have any constant factor, so a step scales the dividend
//! instead of inverting, and Montgomery's reduction needs no way back.

use std::ops::Range;

use crate::kernel::elimination::{Reducer, SPARE_WORDS};

/// Below this, three products of residues add up to less than the modulus times 2⁶⁴.
pub(super) const MODULUS_BOUND: u64 = 1 << 62;

/// Sums of products, each of which comes divided by a constant that depends only on the method.
pub(super) trait Arithmetic {
    /// Its default is zero.
    type Residue: Copy + Default + PartialEq;
    const ONE: Self::Residue;

    fn neg(&self, a: Self::Residue) -> Self::Residue;

    fn sum(&self, products: [[Self::Residue; 2]; 2]) -> Self::Residue;

    /// As [`Reducer::combine`].
    fn combine(
        &self,
        dst: &mut [Self::Residue],
        factors: [Self::Residue; 3],
        src: &[Self::Residue],
        len: usize,
    );
}

impl Arithmetic for Reducer {
    type Residue = u64;
    const ONE: u64 = 1;

    #[inline]
    fn neg(&self, a: u64) -> u64 {
        self.neg(a)
    }

    #[inline]
    fn sum(&self, products: [[u64; 2]; 2]) -> u64 {
        self.sum(products)
    }

    #[inline]
    fn combine(&self, dst: &mut [u64], factors: [u64; 3], src: &[u64], len: usize) {
        self.combine(dst, factors, src, len);
    }
}

/// As [`Euclid::rows`](super::Euclid::rows).
pub(super) fn rows<A: Arithmetic>(
    reducer: &A,
    pair: [&[A::Residue]; 2],
    floor: usize,
    has_cofactors: bool,
) -> [[Vec<A::Residue>; 3]; 2] {
    let (size, one) = (pair[0].len(), [A::ONE]);
    let [mut a, mut b] = [0, 1].map(|k| {
        let unit = |index| if index == k && has_cofactors { &one[..] } else { &[] };
        [pair[k], unit(0), unit(1)].map(|coeffs| Padded::<A>::new(coeffs, size))
    });
    while b[0].len > floor {
        // Coefficients below this cannot reach the quotients that are still to come.
        let relevant = (2 * floor).saturating_sub(b[0].len - 1);
        while let Some(excess) = a[0].len.checked_sub(b[0].len) {
            let (factors, shift) = factors(reducer, [a[0].top(), b[0].top()], excess);
            let [remainder, cofactors @ ..] = &mut a;
            remainder.combine(reducer, factors, (&b[0], shift), relevant..remainder.len);
            for (dst, src) in cofactors.iter_mut().zip(&b[1..]).filter(|_| has_cofactors) {
                let len = dst.len.max(src.len + excess);
                dst.combine(reducer, factors, (src, shift), 0..len);
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
    [a, b].map(|row| row.map(|part| part.coeffs[part.start..][..part.len].to_vec()))
}

/// `[c, q₁, q₀]` and a shift, such that `c·a + xˢʰⁱᶠᵗ·(q₁·x + q₀)·b` loses the two leading terms of
/// `a`, or one if `a` is no longer than `b`.
fn factors<A: Arithmetic>(
    reducer: &A,
    [[a1, a0], [b1, b0]]: [[A::Residue; 2]; 2],
    excess: usize,
) -> ([A::Residue; 3], usize) {
    let zero = A::Residue::default();
    let Some(shift) = excess.checked_sub(1) else { return ([b1, zero, reducer.neg(a1)], 0) };
    let minus = reducer.neg(b1);
    let sums = [[[b1, b1], [zero; 2]], [[minus, a1], [zero; 2]], [[minus, a0], [a1, b0]]];
    (sums.map(|products| reducer.sum(products)), shift)
}

/// A polynomial between enough zeros for any shift of it.
struct Padded<A: Arithmetic> {
    coeffs: Vec<A::Residue>,
    start: usize,
    len: usize,
}

impl<A: Arithmetic> Padded<A> {
    fn new(own: &[A::Residue], size: usize) -> Self {
        let (start, len) = (size + 1, own.len());
        let mut coeffs = vec![A::Residue::default(); start + size + SPARE_WORDS];
        coeffs[start..start + len].copy_from_slice(own);
        Self { coeffs, start, len }
    }

    /// The leading coefficient and the next.
    fn top(&self) -> [A::Residue; 2] {
        [1, 2].map(|depth| self.coeffs[self.start + self.len - depth])
    }

    /// Sets the coefficients in `range`, which ends with the last, to those of the combination that
    /// [`factors`] describes.
    #[inline]
    fn combine(
        &mut self,
        reducer: &A,
        factors: [A::Residue; 3],
        (other, shift): (&Self, usize),
        range: Range<usize>,
    ) {
        let first = self.start + range.start;
        let src = &other.coeffs[first - shift - 1..];
        reducer.combine(&mut self.coeffs[first..], factors, src, range.len());
        self.len = range.end;
        while self.len > 0 && self.coeffs[self.start + self.len - 1] == A::Residue::default() {
            self.len -= 1;
        }
    }
}
