//! The matrix product modulo a prime below 2¹⁶, on rows of 16-bit residues.
//!
//! Each instruction multiplies two neighbours in a row of `a` by two rows of `b`, and adds.

use std::ops::Range;

use super::dispatch_short;
use crate::kernel::memory::Scratch;
use crate::kernel::simd::Short;
use crate::{Kernel, MatMut, MatRef};

/// The longest dot product between reductions. It keeps quotients within single precision.
const MAX_DEPTH: usize = 256;
/// A scheme that must reduce more often than this loses to the next, which has half its rate.
const MIN_DEPTH: usize = 32;
/// The panels of `b` that are packed at once stay in the L2 cache. Set by the `small_fields`
/// benchmark, like the last.
const MAX_PANELS: usize = 24;
/// From about this size on, in every direction, Winograd's product repays its correcting terms. It
/// is an estimate.
const MIN_WINOGRAD: usize = 128;

/// Residues as bytes, and sums in 16 bits.
const BYTES: u8 = 0;
/// Signed residues of 16 bits, and sums in 32.
const SHORTS: u8 = 1;
/// The same, with the high and the low bytes of a row of `a` as two rows.
const HALVES: u8 = 2;
/// As `SHORTS`, with Winograd's inner product `a₀b₀ + a₁b₁ = (a₀ + b₁)(a₁ + b₀) − a₀a₁ − b₀b₁`.
/// It trades half the multiplications for additions, which more units can do. The sum of two
/// residues fits a short, and the sums of products may wrap on the way.
const WINOGRAD: u8 = 3;

/// A tile is summed in up to this many pairs of vectors, which with its operands fill 16 registers.
const HEIGHT: usize = 6;

/// The rows of `a` for a tile.
struct Left {
    /// Neighbours, two to a lane.
    pairs: [[u32; MAX_DEPTH / 2]; HEIGHT],
    /// For each row, the sum of Winograd's terms `−a₀a₁`.
    offsets: [u32; HEIGHT],
}

/// `dst += a·b`, where the rows of `a` are zero after as many elements as `b` has rows.
pub(crate) fn add_product(
    kernel: Kernel,
    p: u16,
    dst: &mut MatMut<'_, u64>,
    a: MatRef<'_, u64>,
    b: MatRef<'_, u64>,
) {
    let largest = usize::from(p - 1);
    let depth = |room: usize, factor: usize| (room / (factor * factor) / 16 * 16).min(MAX_DEPTH);
    let bytes = depth(usize::from(u16::MAX) - largest, largest);
    let shorts = depth(i32::MAX as usize - largest, largest.div_ceil(2));
    if bytes >= MIN_DEPTH {
        dispatch_short!(kernel, |s| Scheme::<_, BYTES> { s, p }.run(bytes, dst, a, b));
    } else if shorts.min(dst.rows()).min(b.rows()).min(4 * dst.cols()) >= MIN_WINOGRAD {
        dispatch_short!(kernel, |s| Scheme::<_, WINOGRAD> { s, p }.run(shorts, dst, a, b));
    } else if shorts >= MIN_DEPTH {
        dispatch_short!(kernel, |s| Scheme::<_, SHORTS> { s, p }.run(shorts, dst, a, b));
    } else {
        dispatch_short!(kernel, |s| Scheme::<_, HALVES> { s, p }.run(MAX_DEPTH, dst, a, b));
    }
}

#[derive(Clone, Copy)]
struct Scheme<S, const KIND: u8> {
    s: S,
    p: u16,
}

impl<S: Short, const KIND: u8> Scheme<S, KIND> {
    /// The rows and the words of a tile.
    const ROWS: usize = match KIND {
        BYTES => HEIGHT,
        SHORTS | WINOGRAD => 4,
        _ => HEIGHT / 2,
    };
    const WORDS: usize = if KIND == BYTES { 8 } else { 4 };

    /// The length of a packed panel of `b`: its pairs of rows, and for Winograd's product, which
    /// takes them two at a time, the sums of `b₀b₁` after them.
    fn panel_len(rows: usize) -> usize {
        if KIND == WINOGRAD { 2 * rows.div_ceil(4) + 1 } else { rows.div_ceil(2) }
    }

    #[inline(always)]
    fn run(self, depth: usize, dst: &mut MatMut<'_, u64>, a: MatRef<'_, u64>, b: MatRef<'_, u64>) {
        let (rows, inner, words) = (dst.rows(), b.rows(), dst.cols());
        let panels = MAX_PANELS.min(words / Self::WORDS);
        let mut right = Scratch::of_vectors::<S>(panels * 2 * Self::panel_len(inner.min(depth)));
        let right = right.vectors::<S>().as_chunks_mut::<2>().0;
        let mut left = Left { pairs: [[0; MAX_DEPTH / 2]; HEIGHT], offsets: [0; HEIGHT] };
        for start in (0..inner).step_by(depth) {
            let span = start..inner.min(start + depth);
            let len = Self::panel_len(span.len());
            for first in (0..words).step_by(MAX_PANELS * Self::WORDS) {
                let strip = first..words.min(first + MAX_PANELS * Self::WORDS);
                self.pack_right(b.block(span.clone(), strip.clone()), right);
                for top in (0..rows).step_by(Self::ROWS) {
                    let band = top..rows.min(top + Self::ROWS);
                    self.pack_left(a.block(band.clone(), 0..a.cols()), &span, &mut left);
                    for (panel, word) in strip.clone().step_by(Self::WORDS).enumerate() {
                        let panel = &right[panel * len..][..len];
                        let sums = if KIND == WINOGRAD {
                            self.winograd_tile(&left, panel)
                        } else {
                            self.tile(&left, panel)
                        };
                        // A loop this long is not unrolled, and would send the sums through memory.
                        macro_rules! add_rows {
                            ($($i:literal)*) => {$(
                                if (0..Self::ROWS.min(band.len())).contains(&$i) {
                                    let row = &mut dst.row(top + $i)[word..][..Self::WORDS];
                                    self.add(row, &sums, $i);
                                }
                            )*};
                        }
                        add_rows!(0 1 2 3 4 5);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn centred(self, residues: S::V) -> S::V {
        let Self { s, p } = self;
        let high = s.greater16(s.xor(residues, s.splat16(0x8000)), s.splat16((p / 2) ^ 0x8000));
        s.sub16(residues, s.and(high, s.splat16(p)))
    }

    #[inline(always)]
    fn pack_left(self, a: MatRef<'_, u64>, span: &Range<usize>, left: &mut Left) {
        let s = self.s;
        for i in 0..a.rows() {
            let row = &a.row(i).expect("rows are contiguous")[span.start / 4..span.end.div_ceil(4)];
            let mut excess = s.splat32(0);
            for (k, words) in row.chunks(4).enumerate() {
                let (v, lanes) = (s.load_words(words), 8 * k..8 * k + 8);
                let packed = match KIND {
                    BYTES => {
                        let pair = s.and(s.xor(v, s.shr64(v, 8)), s.splat32(0xffff));
                        s.xor(pair, s.shl64(pair, 16))
                    }
                    SHORTS | WINOGRAD => self.centred(v),
                    _ => {
                        let high = s.high_byte(self.centred(v));
                        left.pairs[i + Self::ROWS][lanes.clone()].copy_from_slice(&s.lanes(high));
                        s.and(self.centred(v), s.splat16(255))
                    }
                };
                left.pairs[i][lanes].copy_from_slice(&s.lanes(packed));
                if KIND == WINOGRAD {
                    excess = s.add32(excess, s.dot_shorts(packed, s.shr64(packed, 32)));
                }
            }
            if KIND == WINOGRAD {
                left.offsets[i] = s.lanes(excess).into_iter().fold(0, u32::wrapping_sub);
            }
        }
    }

    /// The last row stands in for those missing after it, which meet zeros in `a`.
    #[inline(always)]
    fn pack_right(self, b: MatRef<'_, u64>, right: &mut [[S::V; 2]]) {
        let (s, len) = (self.s, Self::panel_len(b.rows()));
        let pairs = len - usize::from(KIND == WINOGRAD);
        let panels = |k: usize| {
            b.row(k.min(b.rows() - 1)).expect("rows are contiguous").chunks_exact(Self::WORDS)
        };
        for k in 0..pairs {
            for (panel, (even, odd)) in panels(2 * k).zip(panels(2 * k + 1)).enumerate() {
                let first = [s.load_words(even), s.load_words(odd)];
                right[panel * len + k] = if KIND == BYTES {
                    let second = [s.load_words(&even[4..]), s.load_words(&odd[4..])];
                    [s.xor(first[0], s.shl64(first[1], 8)), s.xor(second[0], s.shl64(second[1], 8))]
                } else {
                    s.zip(self.centred(first[0]), self.centred(first[1]))
                };
            }
        }
        if KIND == WINOGRAD {
            for panel in right.chunks_exact_mut(len).take(b.cols() / Self::WORDS) {
                let mut excess = [s.splat32(0); 2];
                for [first, second] in panel.as_chunks::<2>().0 {
                    for j in 0..2 {
                        excess[j] = s.add32(excess[j], s.dot_shorts(first[j], second[j]));
                    }
                }
                panel[pairs] = excess;
            }
        }
    }

    #[inline(always)]
    fn winograd_tile(self, left: &Left, right: &[[S::V; 2]]) -> [[S::V; 2]; HEIGHT] {
        let s = self.s;
        let (steps, excess) = right.as_chunks::<2>();
        let mut sums = [[s.splat32(0); 2]; HEIGHT];
        for (sums, &offset) in sums[..Self::ROWS].iter_mut().zip(&left.offsets) {
            for (sum, &excess) in sums.iter_mut().zip(&excess[0]) {
                *sum = s.sub32(s.splat32(offset), excess);
            }
        }
        for (k, [first, second]) in steps.iter().take(MAX_DEPTH / 4).enumerate() {
            for (sums, left) in sums[..Self::ROWS].iter_mut().zip(&left.pairs) {
                let a = [s.splat32(left[2 * k]), s.splat32(left[2 * k + 1])];
                for j in 0..2 {
                    let factors = [s.add16(a[0], second[j]), s.add16(a[1], first[j])];
                    sums[j] = s.add32(sums[j], s.dot_shorts(factors[0], factors[1]));
                }
            }
        }
        sums
    }

    #[inline(always)]
    fn tile(self, left: &Left, right: &[[S::V; 2]]) -> [[S::V; 2]; HEIGHT] {
        let s = self.s;
        let mut sums = [[s.splat32(0); 2]; HEIGHT];
        for k in 0..right.len().min(MAX_DEPTH / 2) {
            for (sums, left) in sums.iter_mut().zip(&left.pairs) {
                let a = s.splat32(left[k]);
                for (sum, &b) in sums.iter_mut().zip(&right[k]) {
                    *sum = match KIND {
                        BYTES => s.add16(*sum, s.dot_bytes(a, b)),
                        _ => s.add32(*sum, s.dot_shorts(a, b)),
                    };
                }
            }
        }
        sums
    }

    /// Adds row `i` of a tile to `dst`.
    #[inline(always)]
    fn add(self, dst: &mut [u64], sums: &[[S::V; 2]; HEIGHT], i: usize) {
        let Self { s, p } = self;
        if KIND == BYTES {
            for (dst, sum) in dst.chunks_exact_mut(4).zip(sums[i]) {
                let sum = s.add16(sum, s.load_words(dst));
                let quotient = s.mul_high_u16(sum, s.splat16(u16::MAX / p));
                let rest = s.sub16(sum, s.mul16(quotient, s.splat16(p)));
                s.store_words(dst, s.min_u16(rest, s.sub16(rest, s.splat16(p))));
            }
            return;
        }
        let mut lanes = s.zip(s.load_words(dst), s.splat32(0));
        for (half, lane) in lanes.iter_mut().enumerate() {
            let mut sum = sums[i][half];
            if KIND == HALVES {
                sum =
                    s.add32(self.reduce(sum), s.shl64(self.reduce(sums[i + Self::ROWS][half]), 8));
            }
            *lane = self.reduce(s.add32(sum, *lane));
        }
        s.store_words(dst, s.unzip(lanes[0], lanes[1]));
    }

    /// The residues of signed lanes.
    #[inline(always)]
    fn reduce(self, sums: S::V) -> S::V {
        let (s, p) = (self.s, self.s.splat32(self.p.into()));
        let rest = s.sub32(sums, s.mul32(s.scale32(sums, 1.0 / f32::from(self.p)), p));
        s.min_u32(rest, s.add32(rest, p))
    }
}
