//! Choosing and reordering the columns of packed rows.

use crate::kernel::small::packing::mask;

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

    /// Sets `selected` to these columns of `row`.
    pub(super) fn copy(&self, row: &[u64], selected: &mut [u64]) {
        let (mut word, mut place) = (0, 0);
        for &Move { from, to, mask, rotation } in &self.0 {
            word = if to == place { word } else { 0 } | (row[from] & mask).rotate_left(rotation);
            (selected[to], place) = (word, to);
        }
    }

    /// Sets these columns of `row` to zero.
    pub(super) fn clear(&self, row: &mut [u64]) {
        self.0.iter().for_each(|Move { from, mask, .. }| row[*from] &= !mask);
    }
}
