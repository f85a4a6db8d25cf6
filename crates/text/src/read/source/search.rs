//! Looking through a whole file for what is seldom there.

use adjugate_field::parallel;

/// A piece stays in the cache while it is searched for several things.
const PIECE_BYTES: usize = 1 << 16;

/// Whether `test` holds for any of the pieces of `text`, each of which overlaps the next.
pub(super) fn any_piece(text: &str, overlap: usize, test: &(dyn Fn(&str) -> bool + Sync)) -> bool {
    let cut =
        |at: usize| (at..text.len()).find(|&k| text.is_char_boundary(k)).unwrap_or(text.len());
    let found = parallel::map(text.len(), text.len().div_ceil(PIECE_BYTES), |piece| {
        test(&text[cut(piece * PIECE_BYTES)..cut((piece + 1) * PIECE_BYTES + overlap)])
    });
    found.contains(&true)
}

/// Whether `text` has any of the `marks`.
pub(super) fn has_mark(text: &str, marks: &[&str]) -> bool {
    let longest = marks.iter().map(|mark| mark.len()).max().unwrap_or(0);
    any_piece(text, longest, &|piece| marks.iter().any(|mark| has(piece, mark)))
}

/// Looking for one byte is much faster, and mostly enough. Without a branch it is done in vectors.
pub(super) fn has(piece: &str, mark: &str) -> bool {
    let first = mark.as_bytes()[0];
    piece.bytes().fold(0, |any, byte| any | u8::from(byte == first)) != 0 && piece.contains(mark)
}
