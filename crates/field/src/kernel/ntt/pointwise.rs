//! The products of the constant matrices at every point, with the lanes along the points.

use std::ops::Range;

use super::prime::Prime;
use crate::kernel::simd::Simd;

/// The matrices at the points of one prime: entry `(i, j)` of block `t` is the vector at
/// `i·row_stride + t·cols + j`.
#[derive(Clone, Copy)]
pub(super) struct Values {
    pub(super) lanes: *mut u32,
    pub(super) rows: usize,
    pub(super) cols: usize,
    pub(super) row_stride: usize,
}

impl Values {
    #[inline(always)]
    fn at<S: Simd>(self, block: usize, i: usize, j: usize) -> *mut u32 {
        self.lanes.wrapping_add((i * self.row_stride + block * self.cols + j) * S::LANES)
    }
}

/// `dst = a·b / 2³²` in `0..2q`, or `dst` plus that, where `a` and `b` are at most `q/2` in size.
pub(super) struct Pointwise<'a> {
    pub(super) prime: &'a Prime,
    pub(super) dst: Values,
    pub(super) a: Values,
    pub(super) b: Values,
    pub(super) accumulate: bool,
    /// How many rows of the next block of `b` to fetch for each row of `dst`.
    pub(super) prefetch_share: usize,
}

impl Pointwise<'_> {
    /// # Safety
    /// The shapes must fit. In these blocks, `dst` must be writable and aligned, and
    /// `a` and `b` readable up to a lane beyond.
    #[inline(always)]
    pub(super) unsafe fn run<S: Simd>(&self, s: S, blocks: Range<usize>) {
        let q = u64::from(self.prime.q());
        // A folded sum is below 2⁶¹ in size, which leaves this many products room.
        let burst = ((3 << 61) / (q / 2 * (q / 2))).min(1 << 20) as usize;
        let (rows, cols) = (self.dst.rows, self.dst.cols);
        for block in blocks {
            // SAFETY: the tiles are inside the shapes that the caller vouches for.
            unsafe {
                for j in (0..cols / 2).map(|pair| 2 * pair) {
                    self.columns::<S, 2>(s, block, j, rows, burst);
                }
                if cols % 2 == 1 {
                    self.columns::<S, 1>(s, block, cols - 1, rows, burst);
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn columns<S: Simd, const COLS: usize>(
        &self,
        s: S,
        block: usize,
        j: usize,
        rows: usize,
        burst: usize,
    ) {
        // SAFETY: as for `run`.
        unsafe {
            for i in (0..rows / 4).map(|tile| 4 * tile) {
                self.tile::<S, 4, COLS>(s, block, i, j, burst);
            }
            if rows % 4 >= 2 {
                self.tile::<S, 2, COLS>(s, block, rows / 4 * 4, j, burst);
            }
            if rows % 2 == 1 {
                self.tile::<S, 1, COLS>(s, block, rows - 1, j, burst);
            }
        }
    }

    #[inline(always)]
    unsafe fn tile<S: Simd, const ROWS: usize, const COLS: usize>(
        &self,
        s: S,
        block: usize,
        i: usize,
        j: usize,
        burst: usize,
    ) {
        let (a, b) = (self.a.at::<S>(block, i, 0), self.b.at::<S>(block, 0, j));
        // The rows of `b` are more streams than the CPU follows by itself.
        for k in i * self.prefetch_share..(i + ROWS) * self.prefetch_share {
            s.prefetch(self.b.at::<S>(block + 1, k, j));
        }
        let lanes = self.prime.lanes(s);
        // SAFETY: as for `run`. Reading one lane further on puts the odd lanes in the even places.
        unsafe {
            // With AVX-512 each such read would span two cache lines, and both halves fit in registers.
            let [even, odd] = if S::LANES > 8 {
                self.dot_products::<S, ROWS, COLS, 2>(s, a, b, burst)
            } else {
                let [even] = self.dot_products::<S, ROWS, COLS, 1>(s, a, b, burst);
                // With no inner dimension, nothing is read and `b` may point outside its data.
                let (a, b) = (a.wrapping_add(1), b.wrapping_add(1));
                let [odd] = self.dot_products::<S, ROWS, COLS, 1>(s, a, b, burst);
                [even, odd]
            };
            for (di, (even, odd)) in even.iter().zip(&odd).enumerate() {
                for (dj, (&even, &odd)) in even.iter().zip(odd).enumerate() {
                    let dst = self.dst.at::<S>(block, i + di, j + dj).cast::<S::V>();
                    let value = s.add32(s.blend(s.dup_odd(even), odd), lanes.q);
                    *dst = if self.accumulate { lanes.add(*dst, value) } else { value };
                }
            }
        }
    }

    /// The dot products of the even lanes and, for two `HALVES`, of the odd ones. They are over 2³²,
    /// and in `−q..q` in the high half of each word.
    #[inline(always)]
    unsafe fn dot_products<S: Simd, const ROWS: usize, const COLS: usize, const HALVES: usize>(
        &self,
        s: S,
        mut a: *const u32,
        mut b: *const u32,
        burst: usize,
    ) -> [[[S::V; COLS]; ROWS]; HALVES] {
        let mut sums = [[[s.splat64(0); COLS]; ROWS]; HALVES];
        let mut remaining = self.a.cols;
        loop {
            for _ in 0..remaining.min(burst) {
                let mut right = [s.splat64(0); COLS];
                for (j, right) in right.iter_mut().enumerate() {
                    // SAFETY: as for `run`.
                    *right = unsafe { s.read(b.add(j * S::LANES)) };
                }
                for i in 0..ROWS {
                    // SAFETY: as for `run`.
                    let left = unsafe { s.read(a.add(i * self.a.row_stride * S::LANES)) };
                    for (half, sums) in sums.iter_mut().enumerate() {
                        for (sum, &right) in sums[i].iter_mut().zip(&right) {
                            let (x, y) = if half == 0 {
                                (left, right)
                            } else {
                                (s.dup_odd(left), s.dup_odd(right))
                            };
                            *sum = s.add64(*sum, s.mul_i32(x, y));
                        }
                    }
                }
                (a, b) = (a.wrapping_add(S::LANES), b.wrapping_add(self.b.row_stride * S::LANES));
            }
            // Eight products are below q·2³¹ as they stand, which Montgomery's reduction needs.
            if self.a.cols > 8 {
                let radix = self.prime.signed_radix;
                for sum in sums.as_flattened_mut().as_flattened_mut() {
                    let high = s.mul_i32(s.dup_odd(*sum), s.splat32(radix as u32));
                    *sum = s.add64(high, s.blend(*sum, s.splat64(0)));
                }
            }
            if remaining <= burst {
                break;
            }
            remaining -= burst;
        }
        for sum in sums.as_flattened_mut().as_flattened_mut() {
            let multiple = s.mul_u32(*sum, s.splat32(self.prime.montgomery));
            *sum = s.sub64(*sum, s.mul_i32(multiple, s.splat32(self.prime.q())));
        }
        sums
    }
}
