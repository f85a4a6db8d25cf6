//! Making a polynomial matrix in one flat buffer.

use std::ops::Range;
use std::sync::Arc;

use adjugate_field::{Ring, memory};
use adjugate_poly::trim;

use super::PolyMatrix;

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

    /// How many coefficients the entries have in all.
    #[doc(hidden)]
    pub fn coefficient_count(&self) -> usize {
        self.spans.iter().map(Range::len).sum()
    }
}
