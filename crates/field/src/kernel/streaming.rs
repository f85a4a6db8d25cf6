//! Writing a large result past the caches, which saves reading the memory that it overwrites.

use std::mem::MaybeUninit;

use super::Kernel;
use super::memory::{area, reserved};
use super::simd::Short;
use super::small::dispatch_short;
use super::small::packing::{self, mask};
use crate::MatRef;

/// A smaller result stays in the cache for whoever reads it.
const MIN_STREAMED_BYTES: usize = 8 << 20;
/// A word holds a vector of such elements. Wider ones take far longer to compute than to write.
const MAX_STREAMED_WIDTH: usize = 16;

/// The first `cols` elements of each of the packed `rows`, one to a word.
pub(crate) fn unpack_rows(
    kernel: Kernel,
    width: usize,
    rows: MatRef<'_, u64>,
    cols: usize,
) -> Vec<u64> {
    let count = area(&[rows.rows(), cols]);
    let mut elements = Stream(reserved(count));
    // With all the room at hand, nothing moves while stores are on their way.
    elements.0.reserve(count);
    for words in (0..rows.rows()).map(|i| rows.row(i).expect("rows are contiguous")) {
        if count < MIN_STREAMED_BYTES / 8 || width > MAX_STREAMED_WIDTH {
            let start = elements.0.len();
            elements.0.resize(start + cols, 0);
            packing::unpack(kernel, width, words, &mut elements.0[start..]);
            continue;
        }
        dispatch_short!(kernel, |s| match width {
            1 => elements.extend::<_, 1>(s, words, cols),
            2 => elements.extend::<_, 2>(s, words, cols),
            4 => elements.extend::<_, 4>(s, words, cols),
            8 => elements.extend::<_, 8>(s, words, cols),
            _ => elements.extend::<_, MAX_STREAMED_WIDTH>(s, words, cols),
        });
    }
    elements.finish()
}

/// Words that are not read or freed until their stores have ended.
struct Stream(Vec<u64>);

impl Stream {
    /// Appends `count` elements of `words`, for which there must be room.
    #[inline(always)]
    fn extend<S: Short, const WIDTH: usize>(&mut self, s: S, words: &[u64], count: usize) {
        let word = |k: usize| u128::from(words.get(k).copied().unwrap_or(0));
        let window = |at: usize| {
            let bit = at * WIDTH;
            ((word(bit / 64 + 1) << 64 | word(bit / 64)) >> (bit % 64)) as u64
        };
        let room = &mut self.0.spare_capacity_mut()[..count];
        // SAFETY: any bits are valid as either type.
        let (first, vectors, _) = unsafe { room.align_to_mut::<MaybeUninit<S::V>>() };
        let (start, mut end) = (first.len(), first.len());
        for slots in vectors.chunks_exact_mut(64 / WIDTH / S::WORDS) {
            let bits = window(end);
            let mut rest =
                s.load_words(&[bits, bits >> WIDTH, bits >> (2 * WIDTH), bits >> (3 * WIDTH)]);
            for slot in slots {
                // SAFETY: `drop` fences this store before any other access.
                unsafe { s.stream(slot, s.and(rest, s.splat64(mask(WIDTH)))) };
                rest = s.shr64(rest, (4 * WIDTH % 64) as u32);
            }
            end += 64 / WIDTH;
        }
        for at in (0..start).chain(end..count) {
            room[at].write(window(at) & mask(WIDTH));
        }
        // SAFETY: the two loops have written all of `room`.
        unsafe { self.0.set_len(self.0.len() + count) };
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
    fn rows_arrive_in_order_at_every_alignment_and_width() {
        let (least, random) = (MIN_STREAMED_BYTES / 8, &mut crate::Random::new(1));
        let small = [(0, 3, 1), (3, 0, 2), (5, 7, 64), (least / 6 + 1, 6, 4)];
        let large = [1, 2, 4, 8, 16, 32].map(|width| (1050, 1001, width));
        for (rows, cols, width) in small.into_iter().chain(large) {
            let len = usize::div_ceil(cols * width, 64);
            let words = Vec::from_iter((0..rows * len).map(|_| random.word()));
            let expected = Vec::from_iter((0..rows * cols).map(|k| {
                let bit = k % cols * width;
                words[k / cols * len + bit / 64] >> (bit % 64) & mask(width)
            }));
            for kernel in Kernel::available() {
                let found = unpack_rows(kernel, width, MatRef::new(&words, rows, len), cols);
                assert!(found == expected, "{kernel}: {rows} × {cols} of {width} bits");
            }
        }
    }
}
