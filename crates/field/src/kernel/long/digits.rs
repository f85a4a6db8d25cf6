//! Between the words of `LANES` integers and vectors of their digits.
//!
//! The first half of the integers take the even lanes, and the others the odd ones.

use super::Format;
use super::sums::{Wide, low_halves};
use crate::kernel::simd::Simd;

/// A cut into digits of at most 31 bits. The last has the sign, and is at most `2^width` in size.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) format: Format,
    pub(super) width: u32,
    pub(super) count: usize,
    /// Whether the integers take the lanes in order instead, to be read one by one.
    pub(super) in_order: bool,
}

impl Cut {
    pub(super) fn new(format: Format, width: u32, in_order: bool) -> Self {
        Self { format, width, count: format.digits(width), in_order }
    }

    /// Puts the digits of up to `LANES` integers in `digits[0]`, `digits[step]`, and so on. The lanes
    /// left over get any digits. `planes` is working space for `LANES` integers.
    pub(super) fn run<S: Simd>(
        &self,
        s: S,
        integers: &[u64],
        planes: &mut [u64],
        digits: &mut [S::V],
        step: usize,
    ) {
        s.enter(
            #[inline(always)]
            || {
                let (words, zero) = (self.format.words(), s.splat64(0));
                let planes =
                    if words == 1 { integers } else { spread::<S>(integers, words, planes) };
                let (mut current, mut next_word, mut shift) = (s.load_pair(planes), 1, 0);
                let sign = s.splat64(if self.format.signed { u64::MAX } else { 0 });
                let mut next = current;
                for index in 0..self.count {
                    if index == 0 || shift >= 64 {
                        (current, shift) = (next, shift % 64);
                        next = if next_word < words {
                            s.load_pair(&planes[next_word * S::LANES..])
                        } else {
                            [
                                s.where_less(current[0], zero, sign),
                                s.where_less(current[1], zero, sign),
                            ]
                        };
                        next_word += 1;
                    }
                    let mut window = [s.shr64(current[0], shift), s.shr64(current[1], shift)];
                    if shift > 32 {
                        let place = s.splat64(1 << (64 - shift));
                        window[0] = s.add64(window[0], s.mul_u32(next[0], place));
                        window[1] = s.add64(window[1], s.mul_u32(next[1], place));
                    }
                    let digit = if self.in_order {
                        s.narrow(window[0], window[1])
                    } else {
                        low_halves(s, window)
                    };
                    let mask =
                        if index + 1 < self.count { (1 << self.width) - 1 } else { u32::MAX };
                    digits[index * step] = s.and(digit, s.splat32(mask));
                    shift += self.width;
                }
            },
        );
    }
}

/// The first word of each integer, then the second of each, and so on.
#[inline(always)]
fn spread<'a, S: Simd>(integers: &[u64], words: usize, planes: &'a mut [u64]) -> &'a [u64] {
    let (planes, mut lane, mut first) = (&mut planes[..words * S::LANES], 0, 0);
    while lane < S::LANES && first + words <= integers.len() {
        for (plane, &word) in planes.chunks_exact_mut(S::LANES).zip(&integers[first..]) {
            plane[lane] = word;
        }
        (lane, first) = (lane + 1, first + words);
    }
    planes
}

/// Makes digits in `0..2^width` of sums at most `3·2⁶¹` in size. What passes the last is dropped.
pub(super) fn carry<S: Simd>(s: S, sums: &mut [Wide<S>], width: u32) {
    s.enter(
        #[inline(always)]
        || {
            // The carries are kept above zero, as AVX2 has no signed shift of words.
            let (excess, mask) = (1 << (63 - width), s.splat64((1 << width) - 1));
            let (bias, mut carries) = (s.splat64((1 << 63) - excess), [s.splat64(excess); 2]);
            for sum in sums {
                for half in 0..2 {
                    let total = s.add64(s.add64(sum[half], bias), carries[half]);
                    (sum[half], carries[half]) = (s.and(total, mask), s.shr64(total, width));
                }
            }
        },
    );
}

/// All ones for the integers whose last digit has its top bit set.
#[inline(always)]
pub(super) fn signs<S: Simd>(s: S, digits: &[Wide<S>], width: u32) -> Wide<S> {
    let ([even, odd], zero) = (digits[digits.len() - 1], s.splat64(0));
    [s.sub64(zero, s.shr64(even, width - 1)), s.sub64(zero, s.shr64(odd, width - 1))]
}

/// Writes integers of `words` words, as many as there is room for up to `LANES`, given their digits
/// in two's complement. `planes` is working space for `LANES` integers.
pub(super) fn pack<S: Simd>(
    s: S,
    (digits, width): (&[Wide<S>], u32),
    planes: &mut [u64],
    integers: &mut [u64],
    words: usize,
) {
    s.enter(
        #[inline(always)]
        || {
            let (planes, signs) = (&mut planes[..words * S::LANES], signs(s, digits, width));
            let (mut digits, mut spilt, mut shift) = (digits.iter(), [s.splat64(0); 2], 0);
            for plane in planes.chunks_exact_mut(S::LANES) {
                let mut word = std::mem::replace(&mut spilt, [s.splat64(0); 2]);
                while shift < 64 {
                    let Some(digit) = digits.next() else {
                        let above = s.splat64(u64::MAX << shift);
                        word[0] = s.add64(word[0], s.and(signs[0], above));
                        word[1] = s.add64(word[1], s.and(signs[1], above));
                        shift = 64;
                        break;
                    };
                    for half in 0..2 {
                        let moved = s.mul_u32(digit[half], s.splat64(1 << (shift % 32)));
                        word[half] = s.add64(
                            word[half],
                            if shift < 32 { moved } else { s.to_high_half(moved) },
                        );
                        if shift + width > 64 {
                            spilt[half] = s.shr64(digit[half], 64 - shift);
                        }
                    }
                    shift += width;
                }
                shift -= 64;
                s.store_pair(if words == 1 { &mut *integers } else { plane }, word);
            }
            let (mut lane, mut first) = (0, 0);
            while words > 1 && lane < S::LANES && first + words <= integers.len() {
                for (plane, word) in planes.chunks_exact(S::LANES).zip(&mut integers[first..]) {
                    *word = plane[lane];
                }
                (lane, first) = (lane + 1, first + words);
            }
        },
    );
}
