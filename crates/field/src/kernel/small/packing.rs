//! Between one element a word and `64 / width` of them, from the low bits up. A width is a power of
//! two.

use super::dispatch_short;
use crate::Kernel;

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
pub(crate) const fn mask(width: usize) -> u64 {
    u64::MAX >> (64 - width)
}

/// Packs the elements of each row, and fills the rest of its words with zeros. The rows are equally
/// long. They are read side by side, since memory serves several streams faster than one.
pub(crate) fn pack(kernel: Kernel, width: usize, rows: &mut [(&[u64], &mut [u64])]) {
    #[inline(always)]
    fn join<const WIDTH: usize>(elements: &[u64]) -> u64 {
        let mut word = 0;
        for (i, element) in elements.iter().enumerate() {
            word |= element << (i * WIDTH);
        }
        word
    }
    #[inline(always)]
    fn run<const WIDTH: usize>(rows: &mut [(&[u64], &mut [u64])]) {
        let groups = rows.first().map_or(0, |(elements, _)| elements.len() / 64);
        for group in 0..groups {
            for (elements, words) in rows.iter_mut() {
                let chunks = elements[64 * group..][..64].chunks_exact(64 / WIDTH);
                for (word, chunk) in words[WIDTH * group..][..WIDTH].iter_mut().zip(chunks) {
                    *word = join::<WIDTH>(chunk);
                }
            }
        }
        for (elements, words) in rows {
            let chunks = elements[64 * groups..].chunks_exact(64 / WIDTH);
            let rest = chunks.remainder();
            let (whole, padding) = words[WIDTH * groups..].split_at_mut(chunks.len());
            for (word, chunk) in whole.iter_mut().zip(chunks) {
                *word = join::<WIDTH>(chunk);
            }
            padding.fill(0);
            if !rest.is_empty() {
                padding[0] = join::<WIDTH>(rest);
            }
        }
    }
    by_width!(kernel, width, run(rows));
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
