//! The product of [`xor`](super::xor) by 8 × 8 blocks of bits, for a CPU that multiplies those.

use super::xor::{Format, select};
use crate::kernel::memory::Scratch;
use crate::kernel::simd::{Affine, Short, Simd};
use crate::{MatMut, MatRef};

/// The bits of a row of `a` in one pass. Their blocks of `b` fill half of the L1 cache.
const DEPTH: usize = 512;
/// The words in a vector.
const WORDS: usize = 4;
/// The map by a block of these bytes is its transpose, with rows and columns reversed.
const TRANSPOSER: u64 = 0x0102_0408_1020_4080;

/// `dst += a·b`, for the same operands as [`xor::add_product`](super::xor::add_product).
pub(super) fn add_product<A: Affine>(
    unit: A,
    format: Format,
    dst: &mut MatMut<'_, u64>,
    [a, b]: [MatRef<'_, u64>; 2],
) {
    let (s, rows, bits) = (unit.unit(), dst.rows(), b.rows() * format.width);
    let mut left = vec![[0; DEPTH / 8]; rows.div_ceil(8)];
    let mut right = Scratch::new(DEPTH * WORDS);
    let right = right.vectors::<A::Unit>().as_chunks_mut::<8>().0;
    unit.enter_affine(
        #[inline(always)]
        || {
            for start in (0..bits).step_by(DEPTH) {
                let end = bits.min(start + DEPTH);
                let right = &mut right[..(end - start).div_ceil(8)];
                cut_left(s, a.block(0..rows, start / 64..end.div_ceil(64)), &mut left);
                for first in (0..dst.cols()).step_by(WORDS) {
                    let b = b.block(start / format.width..end / format.width, first..first + WORDS);
                    cut_right(unit, format, b, right);
                    for (left, top) in left.iter().zip((0..).step_by(8)) {
                        for (sum, i) in tile(unit, left, right).iter().zip(top..rows) {
                            let row = &mut dst.row(i)[first..][..WORDS];
                            let sum = s.xor(s.load_words(row), *sum);
                            s.store_words(row, sum);
                        }
                    }
                }
            }
        },
    );
}

/// For every 8 rows, their blocks in order, with a row in each byte.
#[inline(always)]
fn cut_left<S: Short>(s: S, a: MatRef<'_, u64>, left: &mut [[u64; DEPTH / 8]]) {
    for (blocks, top) in left.iter_mut().zip((0..).step_by(8)) {
        for first in (0..a.cols()).step_by(WORDS) {
            let mut vectors = [s.splat64(0); 8];
            for (v, i) in vectors.iter_mut().zip(top..a.rows()) {
                *v = s.load_words(&a.row(i).expect("rows are contiguous")[first..]);
            }
            transpose_bytes(s, &mut vectors);
            for (byte, &v) in vectors.iter().enumerate() {
                let mut words = [0; WORDS];
                s.store_words(&mut words, v);
                for (k, &word) in words.iter().enumerate() {
                    blocks[8 * (first + k) + byte] = word;
                }
            }
        }
    }
}

/// For every 8 of the rows that bits select, and each byte of their words, the matrix that maps
/// those bits to that byte of the sum.
#[inline(always)]
fn cut_right<A: Affine>(
    unit: A,
    format: Format,
    b: MatRef<'_, u64>,
    right: &mut [[<A::Unit as Simd>::V; 8]],
) {
    let (s, bits) = (unit.unit(), b.rows() * format.width);
    let mut selected = [s.splat64(0)];
    for (blocks, first) in right.iter_mut().zip((0..).step_by(8)) {
        *blocks = [s.splat64(0); 8];
        for (row, bit) in blocks.iter_mut().rev().zip(first..bits) {
            select(s, format, b, bit, &mut selected);
            *row = selected[0];
        }
        transpose_bytes(s, blocks);
        for block in blocks {
            *block = unit.map_bytes(s.splat64(TRANSPOSER), *block);
        }
    }
}

/// One vector of each of 8 rows of the product.
#[inline(always)]
fn tile<A: Affine>(
    unit: A,
    left: &[u64],
    right: &[[<A::Unit as Simd>::V; 8]],
) -> [<A::Unit as Simd>::V; 8] {
    let s = unit.unit();
    let mut sums = [s.splat64(0); 8];
    for (&bytes, matrices) in left.iter().zip(right) {
        for (sum, &matrix) in sums.iter_mut().zip(matrices) {
            *sum = s.xor(*sum, unit.map_bytes(s.splat64(bytes), matrix));
        }
    }
    transpose_bytes(s, &mut sums);
    sums
}

/// In each word, exchanges byte `j` of vector `i` with byte `i` of vector `j`.
#[inline(always)]
fn transpose_bytes<S: Short>(s: S, vectors: &mut [S::V; 8]) {
    #[inline(always)]
    fn exchange<S: Short, const BYTES: usize>(s: S, vectors: &mut [S::V; 8]) {
        let (bits, mask) = (8 * BYTES as u32, u64::MAX / ((1 << (8 * BYTES)) + 1));
        for pair in 0..4 {
            let i = pair / BYTES * 2 * BYTES + pair % BYTES;
            let (low, high) = (vectors[i], vectors[i + BYTES]);
            let difference = s.and(s.xor(s.shr64(low, bits), high), s.splat64(mask));
            vectors[i] = s.xor(low, s.shl64(difference, bits));
            vectors[i + BYTES] = s.xor(high, difference);
        }
    }
    exchange::<S, 1>(s, vectors);
    exchange::<S, 2>(s, vectors);
    exchange::<S, 4>(s, vectors);
}

#[cfg(test)]
mod tests {
    use super::super::packing::mask;
    use super::super::{LINE, xor};
    use super::*;
    use crate::kernel::simd::Portable;
    use crate::{Kernel, Random};

    #[test]
    fn blocks_of_bits_agree_with_tables() {
        let random = &mut Random::new(1);
        for (degree, tail) in [(1, 0), (3, 3), (8, 0x1b), (64, 0x1b)] {
            let format = Format { width: usize::next_power_of_two(degree), degree, tail };
            let elements = u64::MAX / mask(format.width) * mask(degree);
            for (rows, bits, lines) in
                [(1, 1, 1), (8, 64, 2), (9, 301, 1), (70, 512, 1), (67, 580, 2)]
            {
                let (inner, words) = (usize::div_ceil(bits, format.width), lines * LINE);
                let depth = (inner * format.width).div_ceil(64);
                let mut draw = |len| Vec::from_iter((0..len).map(|_| random.word() & elements));
                let (mut a, b) = (draw(rows * depth), draw(inner * words));
                let last = mask(inner * format.width - 64 * (depth - 1));
                a.chunks_mut(depth).for_each(|row| row[depth - 1] &= last);
                let (a, b) = (MatRef::new(&a, rows, depth), MatRef::new(&b, inner, words));
                let before = draw(rows * words);
                let run = |product: &dyn Fn(&mut MatMut<'_, u64>)| {
                    let mut sums = before.clone();
                    product(&mut MatMut::new(&mut sums, rows, words));
                    sums
                };
                let model = run(&|dst| add_product(Portable::<8>, format, dst, [a, b]));
                for kernel in Kernel::available() {
                    let found = run(&|dst| xor::add_product(kernel, format, dst, a, b));
                    assert_eq!(found, model, "{kernel}, degree {degree}, {rows} × {inner}");
                }
            }
        }
    }
}
