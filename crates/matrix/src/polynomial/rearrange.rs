//! Submatrices, transposes and stacks.

use std::ops::Range;

use adjugate_field::{Result, Ring};
use adjugate_poly::trim;

use super::{Builder, PolyMatrix};
use crate::check::tabulate;
use crate::order_by;

/// A part of a matrix is copied out, not shared, if it would keep this many times its size alive.
const MAX_SHARED_WASTE: usize = 4;

impl<R: Ring> PolyMatrix<R> {
    /// The transpose.
    #[must_use]
    #[inline(never)]
    pub fn transpose(&self) -> Self {
        let spans = tabulate(self.cols, self.rows, |j, i| self.span(i, j));
        self.with_spans(self.cols, self.rows, spans)
    }

    /// The entries in these rows and columns, in this order. It panics on an index out of bounds.
    ///
    /// ```
    /// use adjugate_matrix::{PolyMatrix, Zp};
    ///
    /// let swap = PolyMatrix::identity(Zp::new(2)?, 3).submatrix([1, 0], 0..2);
    /// assert_eq!(swap.coeffs(0, 1), [1]);
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    #[must_use]
    pub fn submatrix(
        &self,
        rows: impl IntoIterator<Item = usize>,
        cols: impl IntoIterator<Item = usize>,
    ) -> Self {
        self.gather(&Vec::from_iter(rows), &Vec::from_iter(cols))
    }

    #[inline(never)]
    fn gather(&self, rows: &[usize], cols: &[usize]) -> Self {
        let mut spans = Vec::with_capacity(rows.len() * cols.len());
        rows.iter().for_each(|&i| spans.extend(cols.iter().map(|&j| self.span(i, j))));
        self.with_spans(rows.len(), cols.len(), spans)
    }

    /// The rows with these indices, in this order. It panics on an index out of bounds.
    #[must_use]
    pub fn select_rows(&self, rows: impl IntoIterator<Item = usize>) -> Self {
        self.submatrix(rows, 0..self.cols)
    }

    /// The columns with these indices, in this order. It panics on an index out of bounds.
    #[must_use]
    pub fn select_columns(&self, cols: impl IntoIterator<Item = usize>) -> Self {
        self.submatrix(0..self.rows, cols)
    }

    /// The coefficients in `window`, moved down to start at the constant:
    /// `(self mod x^end) div x^start`.
    #[must_use]
    #[inline(never)]
    pub fn slice(&self, window: Range<usize>) -> Self {
        let clip = |span: &Range<usize>| {
            let end = span.start + window.end.min(span.len());
            let start = span.start + window.start.min(end - span.start);
            start..start + trim(&self.ring, &self.storage[start..end]).len()
        };
        self.with_spans(self.rows, self.cols, self.spans.iter().map(clip).collect())
    }

    /// The rows of `self`, then those of `below`.
    #[inline(never)]
    pub fn stack(&self, below: &Self) -> Result<Self> {
        self.ensure_compatible("stack", below, self.cols == below.cols)?;
        let mut builder =
            Builder::new(self.ring.clone(), self.coefficient_count() + below.coefficient_count());
        builder.extend(self);
        builder.extend(below);
        Ok(builder.finish(self.rows + below.rows, self.cols))
    }

    /// The columns of `self`, then those of `right`.
    pub fn augment(&self, right: &Self) -> Result<Self> {
        self.ensure_compatible("join", right, self.rows == right.rows)?;
        Ok(self.transpose().stack(&right.transpose())?.transpose())
    }

    /// The rows in the order of their `places`.
    #[doc(hidden)]
    #[must_use]
    pub fn place_rows(&self, places: &[usize]) -> Self {
        self.select_rows(order_by(self.rows, &|i| places[i] as i128))
    }

    #[inline(never)]
    fn with_spans(&self, rows: usize, cols: usize, spans: Vec<Range<usize>>) -> Self {
        let shared =
            Self { ring: self.ring.clone(), rows, cols, storage: self.storage.clone(), spans };
        let used = shared.coefficient_count();
        if MAX_SHARED_WASTE * used >= self.storage.len() {
            return shared;
        }
        let mut copy = Builder::new(self.ring.clone(), used);
        copy.extend(&shared);
        copy.finish(rows, cols)
    }
}
