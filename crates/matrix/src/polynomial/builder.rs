//! Making a polynomial matrix in one flat buffer.

use std::ops::Range;
use std::sync::Arc;

use adjugate_field::{Ring, memory, parallel};
use adjugate_poly::trim;

use super::PolyMatrix;

/// Writing a coefficient to new memory costs about as much as this many multiplications.
const WORK_PER_COEFFICIENT: usize = 8;

/// Makes the entry with this index, counted row by row, of zeros.
type Write<'a, E> = dyn Fn(usize, &mut [E]) + Sync + 'a;

/// Collects entries, row after row. Their coefficients are trusted to be in the ring.
#[derive(Debug)]
pub struct Builder<R: Ring> {
    ring: R,
    storage: Vec<R::Elem>,
    spans: Vec<Range<usize>>,
}

impl<R: Ring> Builder<R> {
    /// A builder that expects about this many coefficients in all.
    pub fn new(ring: R, coefficients: usize) -> Self {
        Self { ring, storage: memory::reserved(coefficients), spans: Vec::new() }
    }

    /// Appends the entry with these coefficients.
    #[inline]
    pub fn push(&mut self, coeffs: &[R::Elem]) {
        let start = self.storage.len();
        self.storage.extend_from_slice(trim(&self.ring, coeffs));
        self.spans.push(start..self.storage.len());
    }

    /// Appends the entry that `write` makes of `len` zeros.
    #[inline]
    pub fn push_with(&mut self, len: usize, write: impl FnOnce(&mut [R::Elem])) {
        let start = self.storage.len();
        self.storage.resize(start + len, self.ring.zero());
        write(&mut self.storage[start..]);
        self.storage.truncate(start + trim(&self.ring, &self.storage[start..]).len());
        self.spans.push(start..self.storage.len());
    }

    /// Appends the entries of `matrix`.
    #[inline(never)]
    pub fn extend(&mut self, matrix: &PolyMatrix<R>) {
        matrix.entries().for_each(|entry| self.push(entry));
    }

    /// The matrix of this shape, which must have as many entries as were appended.
    pub fn finish(self, rows: usize, cols: usize) -> PolyMatrix<R> {
        let Self { ring, mut storage, spans } = self;
        assert_eq!(spans.len(), rows * cols);
        if storage.capacity() > 2 * storage.len() {
            storage.shrink_to_fit();
        }
        PolyMatrix { ring, rows, cols, storage: Arc::new(storage), spans }
    }
}

impl<R: Ring> PolyMatrix<R> {
    /// The matrix whose entries the threads `write`, each in `len` of its index coefficients. They
    /// are trusted to be in the ring.
    #[doc(hidden)]
    #[inline(never)]
    pub fn from_lengths(
        ring: R,
        (rows, cols): (usize, usize),
        len: &dyn Fn(usize) -> usize,
        write: &Write<'_, R::Elem>,
    ) -> Self {
        let mut total = 0;
        let mut spans = Vec::from_iter((0..rows * cols).map(|k| {
            let start = total;
            total += len(k);
            start..total
        }));
        let mut storage = memory::filled_together(ring.zero(), total);
        let work = total.saturating_mul(WORK_PER_COEFFICIENT);
        let share = spans.len().div_ceil(parallel::tasks(work)).max(1);
        let (mut rest, mut parts) = (&mut storage[..], Vec::new());
        for spans in spans.chunks_mut(share) {
            let room;
            (room, rest) = rest.split_at_mut(spans[spans.len() - 1].end - spans[0].start);
            parts.push((spans, room));
        }
        parallel::for_chunks(work, &mut parts, 1, |index, part| {
            let (spans, room) = &mut part[0];
            let first = spans[0].start;
            for (k, span) in (index * share..).zip(spans.iter_mut()) {
                let entry = &mut room[span.start - first..span.end - first];
                write(k, entry);
                span.end = span.start + trim(&ring, entry).len();
            }
        });
        Self { ring, rows, cols, storage: Arc::new(storage), spans }
    }

    /// Trusts `coeffs` to be the entries, row after row, all padded to one length.
    #[doc(hidden)]
    #[inline(never)]
    pub fn from_padded(ring: R, rows: usize, cols: usize, coeffs: Vec<R::Elem>) -> Self {
        let len = coeffs.len().checked_div(rows * cols).unwrap_or(0);
        let span = |entry: usize| {
            entry * len..entry * len + trim(&ring, &coeffs[entry * len..][..len]).len()
        };
        let spans = (0..rows * cols).map(span).collect();
        Self { ring, rows, cols, storage: Arc::new(coeffs), spans }
    }

    /// The entries, row after row, and the one length that they are padded to, which may be more
    /// than any needs. What came from [`from_padded`](Self::from_padded) is not copied.
    #[doc(hidden)]
    pub fn into_padded(self) -> (Vec<R::Elem>, usize) {
        let len = self.storage.len().checked_div(self.spans.len()).unwrap_or(0);
        let is_in_place = |(k, span): (usize, &Range<usize>)| {
            let padding = self.storage.get(span.end..(k + 1) * len);
            span.start == k * len && padding.is_some_and(|rest| trim(&self.ring, rest).is_empty())
        };
        if self.storage.len() == len * self.spans.len()
            && self.spans.iter().enumerate().all(is_in_place)
        {
            return (Arc::unwrap_or_clone(self.storage), len);
        }
        let len = self.spans.iter().map(Range::len).max().unwrap_or(0);
        let mut padded = memory::filled(self.ring.zero(), memory::area(&[self.spans.len(), len]));
        for (room, entry) in padded.chunks_mut(len.max(1)).zip(self.entries()) {
            room[..entry.len()].clone_from_slice(entry);
        }
        (padded, len)
    }

    /// How many coefficients the entries have in all.
    #[doc(hidden)]
    pub fn coefficient_count(&self) -> usize {
        self.spans.iter().map(Range::len).sum()
    }
}
