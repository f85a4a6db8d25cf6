//! Borrowed, strided views of matrices: the operands of [`Ring::matmul`](crate::Ring::matmul).

use std::ops::Range;

/// What a product does to its destination.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Update {
    /// `dst = a·b`
    Set,
    /// `dst += a·b`
    Add,
    /// `dst -= a·b`
    Subtract,
}

/// A read-only view of a matrix.
///
/// Like slices, views panic on an index or a shape that is out of bounds.
///
/// ```
/// use adjugate_field::MatRef;
///
/// let a = MatRef::new(&[1, 2, 3, 4, 5, 6], 2, 3);
/// assert_eq!(*a.transpose().get(2, 0), 3);
/// ```
#[derive(Debug)]
pub struct MatRef<'a, E> {
    data: &'a [E],
    rows: usize,
    cols: usize,
    row_stride: usize,
    col_stride: usize,
}

impl<E> Clone for MatRef<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for MatRef<'_, E> {}

impl<'a, E> MatRef<'a, E> {
    /// Views `data` as consecutive rows.
    pub fn new(data: &'a [E], rows: usize, cols: usize) -> Self {
        Self::strided(data, rows, cols, cols)
    }

    /// Views `data` as rows that start `stride` apart.
    pub fn strided(data: &'a [E], rows: usize, cols: usize, stride: usize) -> Self {
        assert_fits(data.len(), rows, cols, stride);
        Self { data, rows, cols, row_stride: stride, col_stride: 1 }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The entry in row `i` and column `j`.
    #[inline]
    pub fn get(&self, i: usize, j: usize) -> &'a E {
        assert!(i < self.rows && j < self.cols, "entry ({i}, {j}) is outside the view");
        &self.data[i * self.row_stride + j * self.col_stride]
    }

    /// Row `i`, if its entries are adjacent in memory.
    #[inline]
    pub fn row(&self, i: usize) -> Option<&'a [E]> {
        assert!(i < self.rows, "row {i} is outside the view");
        match self.cols {
            0 => Some(&[]),
            cols if cols == 1 || self.col_stride == 1 => {
                Some(&self.data[i * self.row_stride..][..cols])
            }
            _ => None,
        }
    }

    /// A slice that starts with column `j`, and the distance between the entries of that.
    #[inline]
    pub(crate) fn column(&self, j: usize) -> (&'a [E], usize) {
        (&self.data[j * self.col_stride..], self.row_stride)
    }

    /// The transposed view.
    #[must_use]
    pub fn transpose(self) -> Self {
        let Self { data, rows, cols, row_stride, col_stride } = self;
        Self { data, rows: cols, cols: rows, row_stride: col_stride, col_stride: row_stride }
    }

    /// The view of some rows and columns.
    #[must_use]
    pub fn block(self, rows: Range<usize>, cols: Range<usize>) -> Self {
        assert!(rows.end <= self.rows && cols.end <= self.cols, "the block is outside the view");
        let start = offset([rows.start, cols.start], [self.row_stride, self.col_stride]);
        let data = self.data.get(start..).unwrap_or_default();
        Self { data, rows: rows.len(), cols: cols.len(), ..self }
    }

    /// The entries, row after row.
    pub fn to_vec(self) -> Vec<E>
    where
        E: Clone,
    {
        if self.cols == 0 {
            return Vec::new();
        }
        let mut entries = Vec::with_capacity(self.rows * self.cols);
        for i in 0..self.rows {
            match self.row(i) {
                Some(row) => entries.extend_from_slice(row),
                None => entries.extend((0..self.cols).map(|j| self.get(i, j).clone())),
            }
        }
        entries
    }
}

/// A writable view of a matrix whose rows are each contiguous.
#[derive(Debug)]
pub struct MatMut<'a, E> {
    data: &'a mut [E],
    rows: usize,
    cols: usize,
    stride: usize,
}

impl<'a, E> MatMut<'a, E> {
    /// Views `data` as consecutive rows.
    pub fn new(data: &'a mut [E], rows: usize, cols: usize) -> Self {
        Self::strided(data, rows, cols, cols)
    }

    /// Views `data` as rows that start `stride` apart.
    pub fn strided(data: &'a mut [E], rows: usize, cols: usize, stride: usize) -> Self {
        assert_fits(data.len(), rows, cols, stride);
        Self { data, rows, cols, stride }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// Row `i`.
    #[inline]
    pub fn row(&mut self, i: usize) -> &mut [E] {
        assert!(i < self.rows, "row {i} is outside the view");
        if self.cols == 0 { &mut [] } else { &mut self.data[i * self.stride..][..self.cols] }
    }

    /// A slice that has all the rows, and the distance between them.
    #[inline]
    pub(crate) fn as_strided(&mut self) -> (&mut [E], usize) {
        (self.data, self.stride)
    }

    /// The same entries, read-only.
    pub fn as_ref(&self) -> MatRef<'_, E> {
        MatRef::strided(self.data, self.rows, self.cols, self.stride)
    }

    /// The view of some rows and columns.
    pub fn block(&mut self, rows: Range<usize>, cols: Range<usize>) -> MatMut<'_, E> {
        assert!(rows.end <= self.rows && cols.end <= self.cols, "the block is outside the view");
        let start = offset([rows.start, cols.start], [self.stride, 1]);
        let data = self.data.get_mut(start..).unwrap_or_default();
        MatMut { data, rows: rows.len(), cols: cols.len(), stride: self.stride }
    }

    /// The first `at` rows, and the others.
    pub fn split_rows(self, at: usize) -> (Self, Self) {
        assert!(at <= self.rows, "row {at} is outside the view");
        let Self { data, rows, cols, stride } = self;
        let (top, bottom) = data.split_at_mut(at.saturating_mul(stride).min(data.len()));
        (
            Self { data: top, rows: at, cols, stride },
            Self { data: bottom, rows: rows - at, cols, stride },
        )
    }
}

/// Where a block starts. An empty view may have any shape and stride, so this can be beyond a word.
fn offset([i, j]: [usize; 2], [row_stride, col_stride]: [usize; 2]) -> usize {
    i.saturating_mul(row_stride).saturating_add(j.saturating_mul(col_stride))
}

fn assert_fits(len: usize, rows: usize, cols: usize, stride: usize) {
    let end = || (rows - 1).checked_mul(stride)?.checked_add(cols);
    let fits = rows == 0 || cols == 0 || stride >= cols && end().is_some_and(|end| end <= len);
    assert!(fits, "{rows} × {cols} entries at stride {stride} do not fit in a slice of {len}");
}
