//! Choosing and reordering the columns of packed rows.

use crate::kernel::small::packing::mask;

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
pub(super) struct Selection(Vec<Move>);

impl Selection {
    pub(super) fn new(columns: impl Iterator<Item = usize>, width: usize) -> Self {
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

    /// Adds these columns of `rows` to the zero rows `selected`. Each comes with its stride.
    pub(super) fn copy(&self, (rows, stride): (&[u64], usize), selected: (&mut [u64], usize)) {
        let (selected, depth) = selected;
        for (rows, selected) in rows.chunks(BAND * stride).zip(selected.chunks_mut(BAND * depth)) {
            // With the band transposed, one move serves all its rows.
            let mut sources = [[0; BAND]; WINDOW];
            let mut loaded = [usize::MAX; WINDOW];
            for moves in self.0.chunk_by(|a, b| a.to == b.to) {
                let mut words = [0; BAND];
                for &Move { from, mask, rotation, .. } in moves {
                    let source = &mut sources[from % WINDOW];
                    if std::mem::replace(&mut loaded[from % WINDOW], from) != from {
                        let column = rows[from..].iter().step_by(stride);
                        source.iter_mut().zip(column).for_each(|(slot, word)| *slot = *word);
                    }
                    for (word, source) in words.iter_mut().zip(source) {
                        *word |= (*source & mask).rotate_left(rotation);
                    }
                }
                let column = selected[moves[0].to..].iter_mut().step_by(depth);
                column.zip(words).for_each(|(slot, word)| *slot = word);
            }
        }
    }

    /// Sets these columns of `rows` to zero.
    pub(super) fn clear(&self, rows: &mut [u64], stride: usize) {
        for moves in self.0.chunk_by(|a, b| a.from == b.from) {
            let kept = !moves.iter().fold(0, |all, each| all | each.mask);
            rows[moves[0].from..].iter_mut().step_by(stride).for_each(|word| *word &= kept);
        }
    }
}
