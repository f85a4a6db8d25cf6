//! Modulo an odd prime. A remainder may have any constant factor, so a step scales the dividend
//! instead of inverting, and Montgomery's reduction needs no way back.

use std::ops::Range;

use super::Row;
use crate::Zp;
use crate::kernel::elimination::{Reducer, SPARE_WORDS};

/// Below this, three products of residues add up to less than the modulus times 2⁶⁴.
pub(super) const MODULUS_BOUND: u64 = 1 << 62;

pub(super) fn rows(field: &Zp, pair: [&[u64]; 2], floor: usize, has_cofactors: bool) -> [Row; 2] {
    let (reducer, size) = (Reducer::new(field.kernel(), field.modulus()), pair[0].len());
    let [mut a, mut b] = [0, 1].map(|k| {
        let unit = |index| if index == k && has_cofactors { &[1][..] } else { &[] };
        [pair[k], unit(0), unit(1)].map(|coeffs| Padded::new(coeffs, size))
    });
    while b[0].len > floor {
        // Coefficients below this cannot reach the quotients that are still to come.
        let relevant = (2 * floor).saturating_sub(b[0].len - 1);
        while let Some(excess) = a[0].len.checked_sub(b[0].len) {
            let (factors, shift) = factors(&reducer, [a[0].top(), b[0].top()], excess);
            let [remainder, cofactors @ ..] = &mut a;
            remainder.combine(&reducer, factors, (&b[0], shift), relevant..remainder.len);
            for (dst, src) in cofactors.iter_mut().zip(&b[1..]).filter(|_| has_cofactors) {
                let len = dst.len.max(src.len + excess);
                dst.combine(&reducer, factors, (src, shift), 0..len);
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
    [a, b].map(|row| row.map(|part| part.words[part.start..][..part.len].to_vec()))
}

/// `[c, q₁, q₀]` and a shift, such that `c·a + xˢʰⁱᶠᵗ·(q₁·x + q₀)·b` loses the two leading terms of
/// `a`, or one if `a` is no longer than `b`.
fn factors(
    reducer: &Reducer,
    [[a1, a0], [b1, b0]]: [[u64; 2]; 2],
    excess: usize,
) -> ([u64; 3], usize) {
    let Some(shift) = excess.checked_sub(1) else { return ([b1, 0, reducer.neg(a1)], 0) };
    let minus = reducer.neg(b1);
    let sums = [[[b1, b1], [0, 0]], [[minus, a1], [0, 0]], [[minus, a0], [a1, b0]]];
    (sums.map(|products| reducer.sum(products)), shift)
}

/// A polynomial between enough zeros for any shift of it.
struct Padded {
    words: Vec<u64>,
    start: usize,
    len: usize,
}

impl Padded {
    fn new(coeffs: &[u64], size: usize) -> Self {
        let (start, len) = (size + 1, coeffs.len());
        let mut words = vec![0; start + size + SPARE_WORDS];
        words[start..start + len].copy_from_slice(coeffs);
        Self { words, start, len }
    }

    /// The leading coefficient and the next.
    fn top(&self) -> [u64; 2] {
        [1, 2].map(|depth| self.words[self.start + self.len - depth])
    }

    /// Sets the coefficients in `range`, which ends with the last, to those of the combination that
    /// [`factors`] describes.
    #[inline]
    fn combine(
        &mut self,
        reducer: &Reducer,
        factors: [u64; 3],
        (other, shift): (&Self, usize),
        range: Range<usize>,
    ) {
        let first = self.start + range.start;
        let src = &other.words[first - shift - 1..];
        reducer.combine(&mut self.words[first..], factors, src, range.len());
        self.len = range.end;
        while self.len > 0 && self.words[self.start + self.len - 1] == 0 {
            self.len -= 1;
        }
    }
}
