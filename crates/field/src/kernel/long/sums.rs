//! Exact sums of vectors times constants.

use crate::kernel::simd::Simd;

/// A word for each lane of a vector: those of the even lanes, then those of the odd ones.
pub(super) type Wide<S> = [<S as Simd>::V; 2];

/// Rows of signed constants that start `stride` apart.
#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    pub(super) constants: &'a [u32],
    pub(super) rows: usize,
    pub(super) stride: usize,
}

/// Sets `sums[i·step]` to `Σ table[i][k]·vectors[k]` modulo 2⁶⁴, with all lanes signed.
pub(super) fn products<S: Simd>(
    s: S,
    table: Table<'_>,
    vectors: &[S::V],
    sums: &mut [Wide<S>],
    step: usize,
) {
    s.enter(
        #[inline(always)]
        || {
            let Table { constants, rows, stride } = table;
            assert!(rows > 0 && (rows - 1) * stride + vectors.len() <= constants.len());
            assert!((rows - 1) * step < sums.len());
            let (constants, sums) = (constants.as_ptr(), sums.as_mut_ptr());
            // SAFETY: every row and every sum is inside its slice, as was just checked.
            unsafe {
                for i in (0..rows / 4).map(|tile| 4 * tile) {
                    tile::<S, 4>(
                        s,
                        constants.add(i * stride),
                        stride,
                        vectors,
                        sums.add(i * step),
                        step,
                    );
                }
                if rows % 4 >= 2 {
                    let i = rows / 4 * 4;
                    tile::<S, 2>(
                        s,
                        constants.add(i * stride),
                        stride,
                        vectors,
                        sums.add(i * step),
                        step,
                    );
                }
                if rows % 2 == 1 {
                    let i = rows - 1;
                    tile::<S, 1>(
                        s,
                        constants.add(i * stride),
                        stride,
                        vectors,
                        sums.add(i * step),
                        step,
                    );
                }
            }
        },
    );
}

/// # Safety
/// There must be `ROWS` rows of constants as long as `vectors`, and as many sums.
#[inline(always)]
unsafe fn tile<S: Simd, const ROWS: usize>(
    s: S,
    constants: *const u32,
    stride: usize,
    vectors: &[S::V],
    sums: *mut Wide<S>,
    step: usize,
) {
    let mut tile = [[s.splat64(0); 2]; ROWS];
    for (k, &even) in vectors.iter().enumerate() {
        let odd = s.dup_odd(even);
        for (i, [evens, odds]) in tile.iter_mut().enumerate() {
            // SAFETY: the caller vouches for this row.
            let constant = s.splat32(unsafe { *constants.add(i * stride + k) });
            *evens = s.add64(*evens, s.mul_i32(constant, even));
            *odds = s.add64(*odds, s.mul_i32(constant, odd));
        }
    }
    for (i, &sum) in tile.iter().enumerate() {
        // SAFETY: the caller vouches for this sum.
        unsafe { *sums.add(i * step) = sum };
    }
}

/// The vector of the low halves of the words.
#[inline(always)]
pub(super) fn low_halves<S: Simd>(s: S, [even, odd]: Wide<S>) -> S::V {
    s.blend(even, s.to_high_half(odd))
}

/// Each signed word over `2^bits`, rounded to the nearest.
#[inline(always)]
pub(super) fn rounded<S: Simd>(s: S, words: S::V, bits: u32) -> S::V {
    let biased = s.add64(words, s.splat64((1 << 63) + (1 << (bits - 1))));
    s.sub64(s.shr64(biased, bits), s.splat64(1 << (63 - bits)))
}

/// The lanes of `vectors`, in order.
#[inline(always)]
pub(super) fn lanes<S: Simd>(vectors: &[S::V]) -> &[u32] {
    // SAFETY: a vector is `LANES` lanes without padding, and at least as aligned as one.
    unsafe { std::slice::from_raw_parts(vectors.as_ptr().cast(), vectors.len() * S::LANES) }
}
