//! Pointwise products with a short inner dimension: every term of a sum of them in one pass.

use std::ops::Range;

use super::pointwise::Values;
use super::prime::Prime;
use crate::kernel::simd::Simd;

/// With more terms, a row of the left factors does not fit in the registers.
pub(super) const MAX_TERMS: usize = 6;

/// `dst = Σ column·row / 2³²` in `0..2q`, where the factors are at most `q/2` in size.
pub(super) struct Thin<'a> {
    pub(super) prime: &'a Prime,
    pub(super) dst: Values,
    /// From 1 to [`MAX_TERMS`] pairs, each the first column of one matrix and the first row of another.
    pub(super) terms: &'a [[Values; 2]],
}

impl Thin<'_> {
    /// # Safety
    /// The shapes must fit. In these blocks, `dst` must be writable and aligned, and the terms readable.
    #[inline(always)]
    pub(super) unsafe fn run<S: Simd>(&self, s: S, blocks: Range<usize>) {
        // SAFETY: the caller vouches for the same.
        unsafe {
            match self.terms.len() {
                1 => self.unrolled::<S, 1>(s, blocks),
                2 => self.unrolled::<S, 2>(s, blocks),
                3 => self.unrolled::<S, 3>(s, blocks),
                4 => self.unrolled::<S, 4>(s, blocks),
                5 => self.unrolled::<S, 5>(s, blocks),
                _ => self.unrolled::<S, MAX_TERMS>(s, blocks),
            }
        }
    }

    #[inline(always)]
    unsafe fn unrolled<S: Simd, const TERMS: usize>(&self, s: S, blocks: Range<usize>) {
        let terms: [[Values; 2]; TERMS] = self.terms.try_into().expect("there are this many");
        let (dst, zero) = (self.dst, s.splat64(0));
        let q = s.splat32(self.prime.q());
        let montgomery = s.splat32(self.prime.montgomery);
        for block in blocks {
            let mut rows = [std::ptr::null::<u32>(); TERMS];
            for (row, [_, b]) in rows.iter_mut().zip(&terms) {
                *row = b.at::<S>(block, 0, 0);
            }
            for i in 0..dst.rows {
                let mut left = [[zero; 2]; TERMS];
                for (left, [a, _]) in left.iter_mut().zip(&terms) {
                    // SAFETY: as for `run`.
                    let value = unsafe { s.read(a.at::<S>(block, i, 0)) };
                    *left = [value, s.dup_odd(value)];
                }
                let results = dst.at::<S>(block, i, 0).cast::<S::V>();
                for j in 0..dst.cols {
                    let mut sums = [zero; 2];
                    for (left, row) in left.iter().zip(&rows) {
                        // SAFETY: as for `run`.
                        let right = unsafe { s.read(row.add(j * S::LANES)) };
                        sums[0] = s.add64(sums[0], s.mul_i32(left[0], right));
                        sums[1] = s.add64(sums[1], s.mul_i32(left[1], s.dup_odd(right)));
                    }
                    for sum in &mut sums {
                        *sum = s.sub64(*sum, s.mul_i32(s.mul_u32(*sum, montgomery), q));
                    }
                    // SAFETY: as for `run`.
                    unsafe { *results.add(j) = s.add32(s.blend(s.dup_odd(sums[0]), sums[1]), q) };
                }
            }
        }
    }
}
