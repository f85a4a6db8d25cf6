//! Writing a large result past the caches, which saves reading the memory that it overwrites.

use std::mem::MaybeUninit;

use super::Kernel;
use super::memory::{area, reserved};
use super::simd::Simd;
use super::small::dispatch_short;

/// A smaller result stays in the cache for whoever reads it. Set by the `small_fields` benchmark.
const MIN_STREAMED_BYTES: usize = 8 << 20;

/// The words of a matrix, row after row. `fill` is given the index of each row, and room for it.
pub(crate) fn collect_rows(
    kernel: Kernel,
    (rows, cols): (usize, usize),
    fill: &mut dyn FnMut(usize, &mut [u64]),
) -> Vec<u64> {
    let count = area(&[rows, cols]);
    let (mut words, mut row) = (Stream(reserved(count)), vec![0; cols]);
    // With all the room at hand, nothing moves while stores are on their way.
    words.0.reserve(count);
    for i in 0..rows {
        fill(i, &mut row);
        if count >= MIN_STREAMED_BYTES / 8 {
            dispatch_short!(kernel, |s| words.extend(s, &row));
        } else {
            words.0.extend_from_slice(&row);
        }
    }
    words.finish()
}

/// Words that are not read or freed until their stores have ended.
struct Stream(Vec<u64>);

impl Stream {
    /// There must be room for `words`.
    #[inline(always)]
    fn extend<S: Simd>(&mut self, s: S, words: &[u64]) {
        let room = &mut self.0.spare_capacity_mut()[..words.len()];
        // SAFETY: any bits are valid as either type.
        let (first, vectors, last) = unsafe { room.align_to_mut::<MaybeUninit<S::V>>() };
        let (head, body) = words.split_at(first.len());
        let (body, tail) = body.split_at(body.len() - last.len());
        for (slot, &word) in first.iter_mut().zip(head).chain(last.iter_mut().zip(tail)) {
            slot.write(word);
        }
        for (slot, words) in vectors.iter_mut().zip(body.chunks_exact(S::WORDS)) {
            // SAFETY: `drop` fences this store before any other access.
            unsafe { s.stream(slot, s.load_words(words)) };
        }
        // SAFETY: the two loops have written all of `room`.
        unsafe { self.0.set_len(self.0.len() + words.len()) };
    }

    fn finish(mut self) -> Vec<u64> {
        std::mem::take(&mut self.0)
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 CPU has this instruction.
        unsafe {
            std::arch::x86_64::_mm_sfence();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_arrive_in_order_at_every_alignment() {
        let least = MIN_STREAMED_BYTES / 8;
        for (rows, cols) in [(0, 3), (3, 0), (5, 7), (least, 1), (least / 6 + 1, 6), (1050, 1001)] {
            let words = collect_rows(Kernel::current(), (rows, cols), &mut |i, row| {
                row.iter_mut().zip(i * cols..).for_each(|(word, k)| *word = !(k as u64));
            });
            assert!(words.into_iter().eq((0..rows * cols).map(|k| !(k as u64))), "{rows} × {cols}");
        }
    }
}
