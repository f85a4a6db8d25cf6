//! Between one element a word and `64 / width` of them, from the low bits up. A width is a power of
//! two.

use super::{LINE, dispatch_short};
use crate::Kernel;
use crate::kernel::simd::{Portable, Simd};

/// Elements are fetched this far ahead, since the CPU stops doing so at the end of each page.
const LOOKAHEAD: usize = 512;

/// Calls `$function::<WIDTH>` compiled for the vector unit.
macro_rules! by_width {
    ($kernel:expr, $width:expr, $function:ident($($arg:expr),*)) => {
        dispatch_short!($kernel, |_s| match $width {
            1 => $function::<1>($($arg),*),
            2 => $function::<2>($($arg),*),
            4 => $function::<4>($($arg),*),
            8 => $function::<8>($($arg),*),
            16 => $function::<16>($($arg),*),
            32 => $function::<32>($($arg),*),
            _ => $function::<64>($($arg),*),
        })
    };
}

/// The low `width` bits, for a width from 1 to 64.
#[inline(always)]
pub(crate) fn mask(width: usize) -> u64 {
    u64::MAX >> (64 - width)
}

/// Packs `elements`, and fills the rest of `words` with zeros.
pub(crate) fn pack(kernel: Kernel, width: usize, elements: &[u64], words: &mut [u64]) {
    #[inline(always)]
    fn join<const WIDTH: usize>(elements: &[u64]) -> u64 {
        let mut word = 0;
        for (i, element) in elements.iter().enumerate() {
            word |= element << (i * WIDTH);
        }
        word
    }
    #[inline(always)]
    fn run<const WIDTH: usize>(elements: &[u64], words: &mut [u64]) {
        let chunks = elements.chunks_exact(64 / WIDTH);
        let (last, (whole, rest)) = (chunks.remainder(), words.split_at_mut(chunks.len()));
        for (word, chunk) in whole.iter_mut().zip(chunks) {
            for line in (0..64 / WIDTH).step_by(LINE) {
                Portable::<8>.prefetch(chunk.as_ptr().wrapping_add(line + LOOKAHEAD).cast());
            }
            *word = join::<WIDTH>(chunk);
        }
        if let Some((word, padding)) = rest.split_first_mut() {
            *word = join::<WIDTH>(last);
            padding.fill(0);
        }
    }
    by_width!(kernel, width, run(elements, words));
}

/// Fills `elements` from the start of `words`.
pub(crate) fn unpack(kernel: Kernel, width: usize, words: &[u64], elements: &mut [u64]) {
    #[inline(always)]
    fn split<const WIDTH: usize>(word: u64, elements: &mut [u64]) {
        for (i, element) in elements.iter_mut().enumerate() {
            *element = word >> (i * WIDTH) & mask(WIDTH);
        }
    }
    #[inline(always)]
    fn run<const WIDTH: usize>(words: &[u64], elements: &mut [u64]) {
        let whole = elements.len() / (64 / WIDTH);
        let (chunks, last) = elements.split_at_mut(whole * (64 / WIDTH));
        for (chunk, &word) in chunks.chunks_exact_mut(64 / WIDTH).zip(&words[..whole]) {
            split::<WIDTH>(word, chunk);
        }
        if !last.is_empty() {
            split::<WIDTH>(words[whole], last);
        }
    }
    by_width!(kernel, width, run(words, elements));
}

/// Appends the first `count` elements of `words`.
pub(crate) fn unpack_onto(
    kernel: Kernel,
    width: usize,
    words: &[u64],
    count: usize,
    elements: &mut Vec<u64>,
) {
    #[inline(always)]
    fn run<const WIDTH: usize>(words: &[u64], count: usize, elements: &mut Vec<u64>) {
        elements.reserve(count);
        let room = &mut elements.spare_capacity_mut()[..count];
        let (whole, last) = room.split_at_mut(count / (64 / WIDTH) * (64 / WIDTH));
        let (mut words, element) = (words.iter(), |word: u64, i| word >> (i * WIDTH) & mask(WIDTH));
        for chunk in whole.chunks_exact_mut(64 / WIDTH) {
            let word = *words.next().expect("the words hold that many");
            for (i, slot) in chunk.iter_mut().enumerate() {
                slot.write(element(word, i));
            }
        }
        for (i, slot) in last.iter_mut().enumerate() {
            slot.write(element(words.as_slice()[0], i));
        }
        // SAFETY: the two loops have written all of the `count` further elements.
        unsafe { elements.set_len(elements.len() + count) };
    }
    by_width!(kernel, width, run(words, count, elements));
}
