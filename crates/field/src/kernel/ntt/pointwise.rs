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
    pub(super) fn at<S: Simd>(self, block: usize, i: usize, j: usize) -> *mut u32 {
        self.lanes.wrapping_add((i * self.row_stride + block * self.cols + j) * S::LANES)
    }

    /// The same matrices from entry `(i, j)` on, for vectors of this many lanes.
    pub(super) fn starting_at(self, i: usize, j: usize, lanes: usize) -> Self {
        Self { lanes: self.lanes.wrapping_add((i * self.row_stride + j) * lanes), ..self }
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
        let (bands, pairs) = (self.dst.rows.div_ceil(4), self.dst.cols.div_ceil(2));
        // Four rows of `a` stay in the L1 cache while `b` passes, unless they are too wide for it.
        let keeps_rows = S::LANES <= 8;
        let counts = if keeps_rows { [bands, pairs] } else { [pairs, bands] };
        for block in blocks {
            for outer in 0..counts[0] {
                for inner in 0..counts[1] {
                    let (band, pair) = if keeps_rows { (outer, inner) } else { (inner, outer) };
                    // SAFETY: the tiles are inside the shapes that the caller vouches for.
                    unsafe {
                        if 2 * pair + 1 < self.dst.cols {
                            self.band::<S, 2>(s, block, 4 * band, 2 * pair, burst);
                        } else {
                            self.band::<S, 1>(s, block, 4 * band, 2 * pair, burst);
                        }
                    }
                }
            }
        }
    }

    /// Four rows from `i` on, or those that are left.
    #[inline(always)]
    unsafe fn band<S: Simd, const COLS: usize>(
        &self,
        s: S,
        block: usize,
        i: usize,
        j: usize,
        burst: usize,
    ) {
        let height = self.dst.rows - i;
        // SAFETY: as for `run`.
        unsafe {
            if height >= 4 {
                return self.tile::<S, 4, COLS>(s, block, i, j, burst);
            }
            if height >= 2 {
                self.tile::<S, 2, COLS>(s, block, i, j, burst);
            }
            if height % 2 == 1 {
                self.tile::<S, 1, COLS>(s, block, self.dst.rows - 1, j, burst);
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
        // SAFETY: as for `run`.
        unsafe {
            // Both halves are summed in one pass if they fit in the registers.
            let [even, odd] = if S::LANES > 8 || ROWS * COLS <= 4 {
                self.dot_products::<S, ROWS, COLS, 2, false>(s, a, b, burst)
            } else {
                let [even] = self.dot_products::<S, ROWS, COLS, 1, false>(s, a, b, burst);
                let [odd] = self.dot_products::<S, ROWS, COLS, 1, true>(s, a, b, burst);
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

    /// The dot products of the even lanes, of the `ODD` ones, or for two `HALVES` of both. They are
    /// over 2³², and in `−q..q` in the high half of each word.
    #[inline(always)]
    unsafe fn dot_products<
        S: Simd,
        const ROWS: usize,
        const COLS: usize,
        const HALVES: usize,
        const ODD: bool,
    >(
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
                    *right = unsafe { read::<S, ODD>(s, b.add(j * S::LANES)) };
                }
                for i in 0..ROWS {
                    // SAFETY: as for `run`.
                    let left =
                        unsafe { read::<S, ODD>(s, a.add(i * self.a.row_stride * S::LANES)) };
                    if COLS == 1 {
                        // A product by one column reads each value once, and waits for memory.
                        s.prefetch(a.wrapping_add((i + ROWS) * self.a.row_stride * S::LANES));
                    }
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

/// # Safety
/// As for [`Simd::read_odd`].
#[inline(always)]
unsafe fn read<S: Simd, const ODD: bool>(s: S, lanes: *const u32) -> S::V {
    // SAFETY: the caller vouches for the lanes.
    unsafe { if ODD { s.read_odd(lanes) } else { s.read(lanes) } }
}
