//! The type, and what needs no elimination.

use adjugate_field::{Error, Result, Ring};

use crate::blocks::Pattern;
use crate::check::{ensure_compatible, ensure_elements, ensure_fits};
use crate::constant::Matrix;
use crate::permutation::order_by;

/// A matrix over a ring that stores only its nonzero entries. Rows and columns count from 0.
///
/// Over a field, elimination keeps it sparse for as long as that pays, so time and memory follow the
/// fill and not the shape.
///
/// ```
/// use adjugate_matrix::{SparseMatrix, Zp};
///
/// // 2 on the diagonal, and −1 beside it
/// let n = 1000;
/// let beside = (1..n).flat_map(|i| [(i, i - 1, 96), (i - 1, i, 96)]);
/// let entries = (0..n).map(|i| (i, i, 2)).chain(beside).collect();
/// let a = SparseMatrix::from_triplets(Zp::new(97)?, n, n, entries)?;
/// assert_eq!(a.determinant()?, 1001 % 97);
/// # Ok::<(), adjugate_matrix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SparseMatrix<R: Ring> {
    ring: R,
    cols: usize,
    /// Where each row starts in `entries`, and where the last one ends.
    starts: Vec<usize>,
    entries: Vec<(usize, R::Elem)>,
}

impl<R: Ring> SparseMatrix<R> {
    /// The sum of these entries, each a row, a column and a value, in any order. Fails if one is
    /// outside the matrix or not in the ring.
    pub fn from_triplets(
        ring: R,
        rows: usize,
        cols: usize,
        triplets: Vec<(usize, usize, R::Elem)>,
    ) -> Result<Self> {
        ensure_fits::<usize>("the matrix", &[rows.max(cols).saturating_add(1)])?;
        for (i, j, value) in &triplets {
            if *i >= rows || *j >= cols {
                let message = format!("a {rows} × {cols} matrix has no entry ({i}, {j})");
                return Err(Error::InvalidArgument(message));
            }
            ensure_elements(&ring, std::slice::from_ref(value))?;
        }
        let place = |k: usize| triplets[k].0 as i128 * cols as i128 + triplets[k].1 as i128;
        let order = order_by(triplets.len(), &place);
        let mut runs = order.chunk_by(|&a, &b| place(a) == place(b)).peekable();
        let mut a = Self::without_rows(ring.clone(), cols);
        for i in 0..rows {
            let in_row = std::iter::from_fn(|| runs.next_if(|run| triplets[run[0]].0 == i));
            a.push_row(in_row.map(|run| {
                let (_, j, first) = triplets[run[0]].clone();
                (j, run[1..].iter().fold(first, |sum, &k| ring.add(&sum, &triplets[k].2)))
            }));
        }
        Ok(a)
    }

    /// A matrix to [push](Self::push_row) rows on.
    #[doc(hidden)]
    pub fn without_rows(ring: R, cols: usize) -> Self {
        Self { ring, cols, starts: vec![0], entries: Vec::new() }
    }

    /// Trusts the columns to increase, and the values to be in the ring. Zeros are dropped.
    #[doc(hidden)]
    pub fn push_row(&mut self, row: impl IntoIterator<Item = (usize, R::Elem)>) {
        self.entries.extend(row.into_iter().filter(|(_, value)| !self.ring.is_zero(value)));
        self.starts.push(self.entries.len());
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows(), self.cols)
    }

    /// The number of nonzero entries.
    pub fn nonzero_count(&self) -> usize {
        self.entries.len()
    }

    /// The column and the value of each nonzero entry of a row, from the left. Like indexing a
    /// slice, it panics out of bounds.
    pub fn row(&self, i: usize) -> &[(usize, R::Elem)] {
        &self.entries[self.starts[i]..self.starts[i + 1]]
    }

    /// An entry, unless it is zero.
    #[doc(hidden)]
    pub fn stored(&self, i: usize, j: usize) -> Option<&R::Elem> {
        let row = self.row(i);
        row.binary_search_by_key(&j, |entry| entry.0).ok().map(|k| &row[k].1)
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut columns = vec![Vec::new(); self.cols];
        for i in 0..self.rows() {
            self.row(i).iter().for_each(|(j, value)| columns[*j].push((i, value.clone())));
        }
        let mut transpose = Self::without_rows(self.ring.clone(), self.rows());
        columns.into_iter().for_each(|column| transpose.push_row(column));
        transpose
    }

    /// The same matrix with its zeros. Fails if that does not fit in memory.
    pub fn to_dense(&self) -> Result<Matrix<R>> {
        let count = ensure_fits::<R::Elem>("the matrix with its zeros", &[self.rows(), self.cols])?;
        let mut entries = vec![self.ring.zero(); count];
        for i in 0..self.rows() {
            self.row(i).iter().for_each(|(j, value)| entries[i * self.cols + j] = value.clone());
        }
        Ok(Matrix::from_entries(self.ring.clone(), self.rows(), self.cols, entries))
    }

    /// `self·b`
    pub fn mul(&self, b: &Matrix<R>) -> Result<Matrix<R>> {
        self.ensure_compatible("multiply", b, self.cols == b.rows())?;
        let count = ensure_fits::<R::Elem>("the product", &[self.rows(), b.cols()])?;
        let mut entries = vec![self.ring.zero(); count];
        for (i, sums) in entries.chunks_mut(b.cols().max(1)).enumerate() {
            for (k, value) in self.row(i) {
                self.ring.add_scaled_slice(sums, value, &b.entries()[k * b.cols()..][..b.cols()]);
            }
        }
        Ok(Matrix::from_entries(self.ring.clone(), self.rows(), b.cols(), entries))
    }

    /// The matrix over `ring` of `f` of each nonzero entry and its row, which is trusted to give
    /// elements of it.
    #[doc(hidden)]
    pub fn map_unchecked<S: Ring>(
        &self,
        ring: S,
        f: &dyn Fn(usize, &R::Elem) -> S::Elem,
    ) -> SparseMatrix<S> {
        let mut image = SparseMatrix::without_rows(ring, self.cols);
        for i in 0..self.rows() {
            image.push_row(self.row(i).iter().map(|(j, value)| (*j, f(i, value))));
        }
        image
    }

    /// The entries in these rows and in these increasing columns.
    #[doc(hidden)]
    #[must_use]
    pub fn submatrix(&self, rows: &[usize], cols: &[usize]) -> Self {
        let mut part = Self::without_rows(self.ring.clone(), cols.len());
        let kept =
            |(j, value): &(usize, R::Elem)| Some((cols.binary_search(j).ok()?, value.clone()));
        rows.iter().for_each(|&i| part.push_row(self.row(i).iter().filter_map(kept)));
        part
    }

    #[doc(hidden)]
    pub fn pattern(&self) -> Pattern {
        (0..self.rows()).map(|i| self.row(i).iter().map(|(j, _)| *j).collect()).collect()
    }

    /// Fails unless the rings are the same and the shapes `fit`.
    #[doc(hidden)]
    pub fn ensure_compatible(
        &self,
        operation: &'static str,
        b: &Matrix<R>,
        fit: bool,
    ) -> Result<()> {
        ensure_compatible(operation, [&self.ring, b.ring()], [self.shape(), b.shape()], fit)
    }
}

impl<R: Ring> From<&Matrix<R>> for SparseMatrix<R> {
    fn from(a: &Matrix<R>) -> Self {
        let mut sparse = Self::without_rows(a.ring().clone(), a.cols());
        for i in 0..a.rows() {
            sparse.push_row(a.entries()[i * a.cols()..][..a.cols()].iter().cloned().enumerate());
        }
        sparse
    }
}
