//! Exact products of matrices of 16-bit integers, two terms to a lane.

use crate::kernel::Kernel;
use crate::kernel::simd::Short;
use crate::kernel::small::dispatch_short;

/// A tile is this many rows of two vectors, which takes all the registers of AVX2.
const TILE_ROWS: usize = 6;
const TILE_COLS: usize = 16;
/// The rows that pass over a panel of columns while it is in the cache. Set by the `long` benchmark.
const BAND_ROWS: usize = 4 * TILE_ROWS;

/// Gives `emit` the index and the entries of each row of `a·b`, whose entries lie row after row. Each
/// product of two entries is below `2^bits` in size, for at most 30 bits. No dimension is zero.
pub(crate) fn by_shorts(
    kernel: Kernel,
    [a, b]: [&[i16]; 2],
    (inner, bits): (usize, usize),
    emit: &mut dyn FnMut(usize, &[i64]),
) {
    let (depth, cols) = (inner.div_ceil(2), b.len() / inner);
    let pair =
        |low: i16, high: Option<&i16>| low as u16 as u32 | (*high.unwrap_or(&0) as u32) << 16;
    let mut right = vec![[0; TILE_COLS]; cols.div_ceil(TILE_COLS) * depth];
    for (k, rows) in b.chunks(2 * cols).enumerate() {
        let (even, odd) = rows.split_at(cols);
        for (j, &low) in even.iter().enumerate() {
            right[j / TILE_COLS * depth + k][j % TILE_COLS] = pair(low, odd.get(j));
        }
    }
    let (width, burst) = (cols.next_multiple_of(TILE_COLS), 1 << (30 - bits));
    let mut left = vec![[0; TILE_ROWS]; BAND_ROWS / TILE_ROWS * depth];
    let mut sums = vec![0; BAND_ROWS * width];
    for (index, band) in a.chunks(BAND_ROWS * inner).enumerate() {
        let rows = band.len() / inner;
        for (i, row) in band.chunks(inner).enumerate() {
            for (slot, terms) in left[i / TILE_ROWS * depth..].iter_mut().zip(row.chunks(2)) {
                slot[i % TILE_ROWS] = pair(terms[0], terms.get(1));
            }
        }
        sums.fill(0);
        let left = &left[..rows.div_ceil(TILE_ROWS) * depth];
        dispatch_short!(kernel, |s| {
            for (panel, right) in right.chunks(depth).enumerate() {
                for (left, sums) in left.chunks(depth).zip(sums.chunks_mut(TILE_ROWS * width)) {
                    for (left, right) in left.chunks(burst).zip(right.chunks(burst)) {
                        add_tile(s, left, right, &mut sums[panel * TILE_COLS..], width);
                    }
                }
            }
        });
        for (i, row) in sums.chunks(width).take(rows).enumerate() {
            emit(index * BAND_ROWS + i, &row[..cols]);
        }
    }
}

#[inline(always)]
fn add_tile<S: Short>(
    s: S,
    left: &[[u32; TILE_ROWS]],
    right: &[[u32; TILE_COLS]],
    sums: &mut [i64],
    stride: usize,
) {
    const { assert!(2 * S::LANES == TILE_COLS) };
    let mut tile = [[s.splat32(0); 2]; TILE_ROWS];
    for (left, right) in left.iter().zip(right) {
        // SAFETY: `right` is two vectors long.
        let right = unsafe { [s.read(right.as_ptr()), s.read(right.as_ptr().add(S::LANES))] };
        for ([first, second], &terms) in tile.iter_mut().zip(left) {
            *first = s.add32(*first, s.dot_shorts(s.splat32(terms), right[0]));
            *second = s.add32(*second, s.dot_shorts(s.splat32(terms), right[1]));
        }
    }
    for (index, &vector) in tile.as_flattened().iter().enumerate() {
        let sums = &mut sums[index / 2 * stride + index % 2 * S::LANES..][..S::LANES];
        for (sum, lane) in sums.iter_mut().zip(s.lanes(vector)) {
            *sum += i64::from(lane as i32);
        }
    }
}
