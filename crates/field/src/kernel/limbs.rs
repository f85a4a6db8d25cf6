//! Many linear combinations of the same long integers, as one exact matrix product.

use super::memory::area;
use super::simd::Simd;
use super::{Kernel, dispatch};

/// The number of words in an integer must be a multiple of this.
pub const WORD_MULTIPLE: usize = 4;

/// For each row of `digits`, its combination of the integers in `table`, with the carries left out.
///
/// The integers have `width` words each. Each row of `sums` has `width` sums of low halves of words
/// and then as many of high halves, all modulo 2⁶⁴.
///
/// # Panics
/// If the lengths do not fit.
pub fn combine(kernel: Kernel, digits: &[u32], table: &[u64], width: usize, sums: &mut [u64]) {
    assert!(width > 0 && width.is_multiple_of(WORD_MULTIPLE));
    let (depth, rows) = (table.len() / width, sums.len() / area(&[2, width]));
    assert!(digits.len() == area(&[rows, depth]) && table.len() == depth * width);
    let wide = width / (kernel.lanes() / 2) * (kernel.lanes() / 2);
    for (kernel, words) in [(kernel, 0..wide), (kernel.narrowed(), wide..width)] {
        let operands = Operands { digits, table, depth, width };
        dispatch!(kernel, |s| operands.run(s, words, sums));
    }
}

#[derive(Clone, Copy)]
struct Operands<'a> {
    digits: &'a [u32],
    table: &'a [u64],
    depth: usize,
    width: usize,
}

impl Operands<'_> {
    #[inline(always)]
    fn run<S: Simd>(self, s: S, words: std::ops::Range<usize>, sums: &mut [u64]) {
        let rows = sums.len() / (2 * self.width);
        for word in words.step_by(S::WORDS) {
            for row in (0..rows / 6).map(|tile| 6 * tile) {
                self.tile::<S, 6>(s, row, word, sums);
            }
            for row in (rows / 6 * 3..rows / 2).map(|tile| 2 * tile) {
                self.tile::<S, 2>(s, row, word, sums);
            }
            if rows % 2 == 1 {
                self.tile::<S, 1>(s, rows - 1, word, sums);
            }
        }
    }

    #[inline(always)]
    fn tile<S: Simd, const ROWS: usize>(self, s: S, row: usize, word: usize, sums: &mut [u64]) {
        let digits = self.digits[row * self.depth..][..ROWS * self.depth].as_ptr();
        assert!(word + S::WORDS <= self.width);
        let mut tile = [[s.splat64(0); 2]; ROWS];
        for k in 0..self.depth {
            // SAFETY: the table has `depth` rows of `width` words, and the digits were just sliced.
            unsafe {
                let low = s.load_words(
                    self.table.get_unchecked(k * self.width + word..).get_unchecked(..S::WORDS),
                );
                let high = s.dup_odd(low);
                for (i, [lows, highs]) in tile.iter_mut().enumerate() {
                    let digit = s.splat32(*digits.add(i * self.depth + k));
                    (*lows, *highs) = (
                        s.add64(*lows, s.mul_u32(digit, low)),
                        s.add64(*highs, s.mul_u32(digit, high)),
                    );
                }
            }
        }
        for (index, &sum) in tile.as_flattened().iter().enumerate() {
            s.store_words(&mut sums[(2 * row + index) * self.width + word..][..S::WORDS], sum);
        }
    }
}
