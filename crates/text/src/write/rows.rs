//! The rows of a matrix, for every format. The threads spell a batch of pieces while the caller's
//! thread writes out the batch before it.

use std::io;
use std::ops::Range;

use adjugate_field::parallel;

use super::bands::Reach;
use super::decimal;
use super::format::Format;
use super::grid::{Grid, Grids, Position, stored};
use super::sink::Sink;
use super::style::Style;

/// With an entry longer than a line of a screen, padding would add bulk and help no reader.
const MAX_ALIGNED_WIDTH: usize = 100;
/// A piece spells about this many words of coefficients, so that its text stays in the cache and
/// the buffers of two batches are few fresh pages.
const PIECE_WORDS: usize = 1 << 12;
const PIECES_PER_THREAD: usize = 8;
/// Spelling a word costs at least as much as this many multiplications.
const WORK_PER_WORD: usize = 32;

pub(super) fn write(sink: &mut Sink<'_>, bands: &dyn Grids, style: &Style) -> io::Result<()> {
    if bands.shape().1 == 0 && !style.has_empty_rows() {
        return Ok(());
    }
    let widths = if style.format == Format::Text { column_widths(bands, style)? } else { None };
    let (mut first_row, mut batches) = (0, [Vec::new(), Vec::new()]);
    bands.visit(Reach::All, &mut |band| {
        Band { band, style, widths: widths.as_deref(), first_row }.write(sink, &mut batches)?;
        first_row += band.extent().0;
        Ok(true)
    })
}

/// The width of each column, unless an entry is too long to align.
fn column_widths(bands: &dyn Grids, style: &Style) -> io::Result<Option<Vec<usize>>> {
    let (mut widths, mut fits, mut bytes) = (vec![0; bands.shape().1], true, Vec::new());
    let has_variables = !style.variables.names.is_empty();
    bands.visit(Reach::Some, &mut |band| {
        let (rows, cols) = band.extent();
        let mut measure = |cell: usize| {
            let at = (cell / cols, cell % cols);
            if has_variables && band.fewest_terms(at) > MAX_ALIGNED_WIDTH {
                return false;
            }
            bytes.clear();
            band.spell(at, style, &mut bytes);
            widths[at.1] = width(&bytes).max(widths[at.1]);
            widths[at.1] <= MAX_ALIGNED_WIDTH
        };
        // No entry is narrower than zero, so the first row stands for all the zeros.
        let first_row = cols * rows.min(1);
        fits = (0..first_row).chain(stored(band, first_row..rows * cols)).all(&mut measure);
        Ok(fits)
    })?;
    Ok(fits.then_some(widths))
}

/// The entries of a band with their punctuation, numbered row by row. An empty row is one cell.
struct Band<'a> {
    band: &'a dyn Grid,
    style: &'a Style,
    /// The width to which each column is padded.
    widths: Option<&'a [usize]>,
    /// How many rows come before this band.
    first_row: usize,
}

impl Band<'_> {
    /// The buffers of `batches` are kept from band to band, as fresh pages are slow.
    fn write(&self, sink: &mut Sink<'_>, batches: &mut [Vec<Vec<u8>>; 2]) -> io::Result<()> {
        let pieces = self.pieces();
        if let [piece] = &pieces[..] {
            return sink.append(|bytes| self.spell(piece.clone(), bytes));
        }
        let [ready, next] = batches;
        let mut ready_count = 0;
        for batch in pieces.chunks(PIECES_PER_THREAD * rayon::current_num_threads()) {
            next.resize_with(next.len().max(batch.len()), Vec::new);
            let work = batch.len() * PIECE_WORDS * WORK_PER_WORD;
            let spell = |k: usize, slot: &mut [Vec<u8>]| {
                // Out of its slot, the buffer's length shares no cache line with others.
                let mut bytes = std::mem::take(&mut slot[0]);
                bytes.clear();
                self.spell(batch[k].clone(), &mut bytes);
                slot[0] = bytes;
            };
            let (written, ()) = parallel::beside(
                || sink.write_pieces(&ready[..ready_count]),
                || parallel::for_chunks(work, &mut next[..batch.len()], 1, spell),
            );
            written?;
            std::mem::swap(ready, next);
            ready_count = batch.len();
        }
        sink.write_pieces(&ready[..ready_count])
    }

    fn pieces(&self) -> Vec<Range<usize>> {
        let (rows, cols) = self.band.extent();
        let (mut pieces, mut start, mut words) = (Vec::new(), 0, 0);
        let mut cell = 0;
        while cell < rows * cols {
            if words >= PIECE_WORDS {
                pieces.push(start..cell);
                (start, words) = (cell, 0);
            }
            let (added, passed) = match self.band.next_stored(cell) - cell {
                0 => (self.band.words((cell / cols, cell % cols)), 1),
                zeros if self.style.format == Format::MatrixMarket => (0, zeros),
                zeros => (zeros.min(PIECE_WORDS), zeros.min(PIECE_WORDS)),
            };
            (words, cell) = (words + added, cell + passed);
        }
        pieces.push(start..rows * cols.max(1));
        pieces
    }

    fn spell(&self, cells: Range<usize>, bytes: &mut Vec<u8>) {
        let (cols, quote) = (self.band.extent().1, self.style.quote);
        if self.style.format == Format::MatrixMarket {
            let triplets = stored(self.band, cells).map(|cell| (cell / cols, cell % cols));
            return triplets.for_each(|at| self.spell_triplet(at, bytes));
        }
        let ([open, between, close], between_rows) = self.style.rows();
        for (i, j) in cells.map(|cell| (cell / cols.max(1), cell % cols.max(1))) {
            if j == 0 && self.first_row + i > 0 {
                bytes.extend_from_slice(between_rows.as_bytes());
            }
            bytes.extend_from_slice(if j == 0 { open } else { between }.as_bytes());
            if j < cols {
                bytes.extend_from_slice(quote.as_bytes());
                let start = bytes.len();
                self.band.spell((i, j), self.style, bytes);
                if self.style.format == Format::Csv {
                    protect_cell(bytes, start);
                }
                if let Some(widths) = self.widths {
                    let padding = widths[j] - width(&bytes[start..]);
                    bytes.resize(bytes.len() + padding, b' ');
                    bytes[start..].rotate_right(padding);
                }
                bytes.extend_from_slice(quote.as_bytes());
            }
            if j + 1 >= cols {
                bytes.extend_from_slice(close.as_bytes());
            }
        }
    }

    /// A line for an entry that is not zero, with its row and column counted from 1.
    fn spell_triplet(&self, (i, j): Position, bytes: &mut Vec<u8>) {
        if self.band.fewest_terms((i, j)) > 0 {
            for (before, index) in [(b'\n', self.first_row + i), (b' ', j)] {
                bytes.push(before);
                decimal::spell_word(index as u64 + 1, bytes);
            }
            bytes.push(b' ');
            self.band.spell((i, j), self.style, bytes);
        }
    }
}

/// Keeps the entry from `start` on in one cell of a spreadsheet, and from being run as a formula.
/// Of the characters that start one, an entry can begin only with the minus sign.
fn protect_cell(bytes: &mut Vec<u8>, start: usize) {
    let cell = &bytes[start..];
    let is_number =
        || cell[1].is_ascii_digit() && cell.iter().all(|c| b"0123456789.e-".contains(c));
    let wrappers = [(cell[0] == b'-' && !is_number(), b"()"), (cell.contains(&b','), b"\"\"")];
    for (_, &[open, close]) in wrappers.into_iter().filter(|(is_needed, _)| *is_needed) {
        bytes.insert(start, open);
        bytes.push(close);
    }
}

/// The number of characters in UTF-8 text.
fn width(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&byte| byte & 0xC0 != 0x80).count()
}
