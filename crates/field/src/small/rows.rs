//! A matrix with packed rows.

use std::array::from_fn;
use std::borrow::Cow;

use super::SmallField;
use crate::MatMut;
use crate::kernel::small::{LINE, packing};
use crate::memory::Scratch;

/// This many bands of rows are read side by side. More streams read memory no faster.
const STREAMS: usize = 4;

/// Some columns: their number, and the elements that a row has in them.
pub(super) type Source<'a, 'b> = (usize, &'a dyn Fn(usize) -> Cow<'b, [u64]>);

/// Matrices side by side, each starting at a cache line.
pub(super) struct Rows<'a> {
    pub(super) field: SmallField<'a>,
    pub(super) storage: Scratch,
    pub(super) rows: usize,
    /// The words of a row: whole cache lines, which end in zeros.
    pub(super) words: usize,
    /// An odd number of lines, so that a column spreads over the whole cache.
    pub(super) stride: usize,
}

impl<'a> Rows<'a> {
    pub(super) fn zero(field: SmallField<'a>, rows: usize, cols: &[usize]) -> Self {
        let lines: usize = cols.iter().map(|&cols| lines(field, cols)).sum();
        let stride = (lines | 1) * LINE;
        let mut storage = Scratch::new(rows * stride);
        storage.words().fill(0);
        Self { field, storage, rows, words: lines * LINE, stride }
    }

    pub(super) fn pack(field: SmallField<'a>, rows: usize, sources: &[Source<'_, '_>]) -> Self {
        let mut packed = Self::zero(field, rows, &Vec::from_iter(sources.iter().map(|s| s.0)));
        let (stride, band) = (packed.stride, rows.div_ceil(STREAMS).max(1));
        let mut bands = Vec::from_iter(packed.storage.words().chunks_mut(band * stride));
        let mut first = 0;
        for (cols, source) in sources {
            let span = lines(field, *cols) * LINE;
            for i in 0..band {
                let elements: [_; STREAMS] =
                    from_fn(|k| (k * band + i < rows).then(|| source(k * band + i)));
                let mut streams: [(&[u64], &mut [u64]); STREAMS] = Default::default();
                let present = elements.iter().flatten().zip(&mut bands);
                for (stream, (elements, words)) in streams.iter_mut().zip(present) {
                    *stream = (elements, &mut words[i * stride + first..][..span]);
                }
                let count = elements.iter().flatten().count();
                packing::pack(field.kernel(), field.width(), &mut streams[..count]);
            }
            first += span;
        }
        packed
    }

    pub(super) fn row(&mut self, i: usize) -> &mut [u64] {
        &mut self.storage.words()[i * self.stride..][..self.words]
    }

    pub(super) fn view(&mut self) -> MatMut<'_, u64> {
        MatMut::strided(self.storage.words(), self.rows, self.words, self.stride)
    }

    /// Fills `elements` from row `i`.
    pub(super) fn unpack(&mut self, i: usize, elements: &mut [u64]) {
        packing::unpack(self.field.kernel(), self.field.width(), self.row(i), elements);
    }
}

fn lines(field: SmallField<'_>, cols: usize) -> usize {
    (cols * field.width()).div_ceil(64 * LINE)
}
