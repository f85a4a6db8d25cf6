//! Choosing and reordering the columns of packed rows.

use super::dispatch_short;
use super::packing::mask;
use crate::Kernel;
use crate::kernel::simd::Short;

/// The rows that are moved together, and how many of their words are at hand.
const BAND: usize = 16;
const WINDOW: usize = 4;

/// Takes the bits `mask` of one word to another, all by the same distance.
struct Move {
    from: usize,
    to: usize,
    mask: u64,
    rotation: u32,
}

/// A list of columns. Pivots mostly lie near the diagonal, so a word takes few moves.
pub(crate) struct Selection(Vec<Move>);

impl Selection {
    pub(crate) fn new(columns: impl Iterator<Item = usize>, width: usize) -> Self {
        let mut moves: Vec<Move> = Vec::new();
        for (place, column) in columns.enumerate() {
            let (source, target) = (column * width, place * width);
            let (from, to, mask) = (source / 64, target / 64, mask(width) << (source % 64));
            let rotation = (target.wrapping_sub(source) % 64) as u32;
            let mut into_word = moves.iter_mut().rev().take_while(|known| known.to == to);
            match into_word.find(|known| (known.from, known.rotation) == (from, rotation)) {
                Some(known) => known.mask |= mask,
                None => moves.push(Move { from, to, mask, rotation }),
            }
        }
        Self(moves)
    }

    /// Copies these columns of `rows` to `selected`. Each comes with its stride.
    pub(crate) fn copy(
        &self,
        kernel: Kernel,
        (rows, stride): (&[u64], usize),
        (selected, depth): (&mut [u64], usize),
    ) {
        for (rows, selected) in rows.chunks(BAND * stride).zip(selected.chunks_mut(BAND * depth)) {
            dispatch_short!(kernel, |s| self.copy_band(s, (rows, stride), (selected, depth)));
        }
    }

    /// With the band transposed, one move serves all its rows.
    #[inline(always)]
    fn copy_band<S: Short>(
        &self,
        s: S,
        (rows, stride): (&[u64], usize),
        (selected, depth): (&mut [u64], usize),
    ) {
        let count = (rows.len() / stride).min(BAND);
        let mut sources = [[0; BAND]; WINDOW];
        let mut loaded = [usize::MAX; WINDOW];
        let mut sums = [s.splat64(0); BAND / 4];
        for (index, &Move { from, to, mask, rotation }) in self.0.iter().enumerate() {
            let source = &mut sources[from % WINDOW];
            if std::mem::replace(&mut loaded[from % WINDOW], from) != from {
                for (i, slot) in source[..count].iter_mut().enumerate() {
                    *slot = rows[i * stride + from];
                }
            }
            for (k, sum) in sums.iter_mut().enumerate() {
                let bits = s.and(s.load_words(&source[4 * k..]), s.splat64(mask));
                let rotated =
                    s.xor(s.shl64(bits, rotation), s.shr64(s.shr64(bits, 1), 63 - rotation));
                *sum = s.xor(*sum, rotated);
            }
            if self.0.get(index + 1).is_none_or(|next| next.to != to) {
                let mut words = [0; BAND];
                for (k, sum) in sums.iter_mut().enumerate() {
                    s.store_words(&mut words[4 * k..], std::mem::replace(sum, s.splat64(0)));
                }
                for (i, &word) in words[..count].iter().enumerate() {
                    selected[i * depth + to] = word;
                }
            }
        }
    }

    /// Sets these columns of `rows` to zero.
    pub(crate) fn clear(&self, rows: &mut [u64], stride: usize) {
        for moves in self.0.chunk_by(|a, b| a.from == b.from) {
            let kept = !moves.iter().fold(0, |all, each| all | each.mask);
            rows[moves[0].from..].iter_mut().step_by(stride).for_each(|word| *word &= kept);
        }
    }
}
