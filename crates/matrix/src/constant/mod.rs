//! Dense matrices over a ring.

mod inverse;
mod pluq;
mod solve;
mod triangular;

use adjugate_field::{Field, MatMut, MatRef, Random, Result, Ring, Update, memory, parallel};

use crate::check::{
    ensure_compatible, ensure_elements, ensure_entry_count, ensure_fits, shape_of, tabulate,
};
pub use pluq::Pluq;

/// A dense matrix over a ring. Rows and columns count from 0.
///
/// ```
/// use adjugate_matrix::{Matrix, Zp};
///
/// let f = Zp::new(97)?;
/// let a = Matrix::from_ints(f, &[&[1, 2], &[3, 4]])?;
/// assert_eq!(a.determinant()?, 95);
/// assert_eq!(a.mul(&a.inverse()?)?, Matrix::identity(f, 2));
/// # Ok::<(), adjugate_matrix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<R: Ring> {
    ring: R,
    rows: usize,
    cols: usize,
    entries: Vec<R::Elem>,
}

impl<R: Ring> Matrix<R> {
    /// The zero matrix.
    pub fn zero(ring: R, rows: usize, cols: usize) -> Self {
        let entries = memory::filled(ring.zero(), rows.saturating_mul(cols));
        Self { ring, rows, cols, entries }
    }

    /// The identity matrix.
    pub fn identity(ring: R, n: usize) -> Self {
        let mut identity = Self::zero(ring, n, n);
        identity.entries.iter_mut().step_by(n + 1).for_each(|entry| *entry = identity.ring.one());
        identity
    }

    /// The matrix with these rows. Fails if they are ragged, or an entry is not in the ring.
    pub fn from_rows(ring: R, rows: Vec<Vec<R::Elem>>) -> Result<Self> {
        let shape = shape_of(&rows)?;
        Self::from_vec(ring, shape.0, shape.1, rows.into_iter().flatten().collect())
    }

    /// The matrix whose entries are the images of these integers. Fails if the rows are ragged.
    pub fn from_ints(ring: R, rows: &[&[i64]]) -> Result<Self> {
        let shape = shape_of(rows)?;
        Self::from_fn(ring.clone(), shape.0, shape.1, |i, j| ring.int(rows[i][j]))
    }

    /// The matrix of `entry(i, j)`, called row after row. Fails if an entry is not in the ring.
    pub fn from_fn(
        ring: R,
        rows: usize,
        cols: usize,
        entry: impl FnMut(usize, usize) -> R::Elem,
    ) -> Result<Self> {
        ensure_fits::<R::Elem>("the matrix", &[rows, cols])?;
        let entries = tabulate(rows, cols, entry);
        ensure_elements(&ring, &entries)?;
        Ok(Self { ring, rows, cols, entries })
    }

    /// The matrix with these entries, row after row. Fails if there are not `rows·cols` of them, or
    /// one is not in the ring.
    ///
    /// ```
    /// use adjugate_matrix::{Matrix, Zp};
    ///
    /// let f = Zp::new(7)?;
    /// assert_eq!(*Matrix::from_vec(f, 2, 2, vec![1, 2, 3, 4])?.get(1, 0), 3);
    /// assert!(Matrix::from_vec(f, 1, 1, vec![7]).is_err());
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    pub fn from_vec(ring: R, rows: usize, cols: usize, entries: Vec<R::Elem>) -> Result<Self> {
        ensure_entry_count(entries.len(), (rows, cols))?;
        ensure_elements(&ring, &entries)?;
        Ok(Self { ring, rows, cols, entries })
    }

    /// Trusts `entries` to be the rows, end to end.
    #[doc(hidden)]
    pub fn from_entries(ring: R, rows: usize, cols: usize, entries: Vec<R::Elem>) -> Self {
        assert_eq!(Some(entries.len()), rows.checked_mul(cols));
        Self { ring, rows, cols, entries }
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.cols)
    }

    /// The entry in row `i` and column `j`. Like indexing a slice, it panics out of bounds.
    pub fn get(&self, i: usize, j: usize) -> &R::Elem {
        self.view().get(i, j)
    }

    /// The matrix as a borrowed view.
    pub fn view(&self) -> MatRef<'_, R::Elem> {
        MatRef::new(&self.entries, self.rows, self.cols)
    }

    /// The entries, row after row.
    pub fn entries(&self) -> &[R::Elem] {
        &self.entries
    }

    /// The entries, row after row.
    pub fn into_entries(self) -> Vec<R::Elem> {
        self.entries
    }

    /// The matrix over `ring` of `f` of each entry. Fails if a value is not in that ring.
    ///
    /// ```
    /// use adjugate_matrix::{Matrix, Ring, Zp, field::Integers};
    ///
    /// let (a, f) = (Matrix::from_ints(Integers, &[&[8, -1]])?, Zp::new(7)?);
    /// assert_eq!(a.map(f, |n| f.embed(n))?.entries(), [1, 6]);
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    pub fn map<S: Ring>(&self, ring: S, f: impl FnMut(&R::Elem) -> S::Elem) -> Result<Matrix<S>> {
        Matrix::from_vec(ring, self.rows, self.cols, self.entries.iter().map(f).collect())
    }

    /// [`map`](Self::map), trusting `f` to give elements of `ring`.
    #[doc(hidden)]
    pub fn map_unchecked<S: Ring>(&self, ring: S, f: impl FnMut(&R::Elem) -> S::Elem) -> Matrix<S> {
        Matrix::from_entries(ring, self.rows, self.cols, self.entries.iter().map(f).collect())
    }

    /// The entries in these rows and columns, in this order. It panics on an index out of bounds.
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
        let mut entries = Vec::with_capacity(rows.len() * cols.len());
        rows.iter().for_each(|&i| entries.extend(cols.iter().map(|&j| self.get(i, j).clone())));
        Self::from_entries(self.ring.clone(), rows.len(), cols.len(), entries)
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(|entry| self.ring.is_zero(entry))
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::from_view(&self.ring, self.view().transpose())
    }

    /// The rows with these indices, in this order. It panics on an index out of bounds.
    #[must_use]
    pub fn select_rows(&self, rows: impl IntoIterator<Item = usize>) -> Self {
        let (mut entries, mut count) = (Vec::new(), 0);
        for i in rows {
            entries.extend_from_slice(self.view().row(i).unwrap_or_default());
            count += 1;
        }
        Self::from_entries(self.ring.clone(), count, self.cols, entries)
    }

    /// The columns with these indices, in this order. It panics on an index out of bounds.
    #[must_use]
    pub fn select_columns(&self, cols: impl IntoIterator<Item = usize>) -> Self {
        self.submatrix(0..self.rows, cols)
    }

    /// `−self`
    #[must_use]
    pub fn neg(&self) -> Self {
        self.map_unchecked(self.ring.clone(), |entry| self.ring.neg(entry))
    }

    /// `self + other`
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.ensure_compatible("add", other, self.shape() == other.shape())?;
        let mut sum = self.clone();
        self.ring.add_slice(&mut sum.entries, &other.entries);
        Ok(sum)
    }

    /// `self − other`
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.ensure_compatible("subtract", other, self.shape() == other.shape())?;
        let mut difference = self.clone();
        self.ring.sub_slice(&mut difference.entries, &other.entries);
        Ok(difference)
    }

    /// Each entry times `factor`.
    #[must_use]
    pub fn scale(&self, factor: &R::Elem) -> Self {
        let mut scaled = self.clone();
        self.ring.scale_slice(&mut scaled.entries, factor);
        scaled
    }

    /// `self·other`, in `O(n³)` operations of the ring's blocked product.
    #[inline(never)]
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.ensure_compatible("multiply", other, self.cols == other.rows)?;
        ensure_fits::<R::Elem>("the product", &[self.rows, other.cols])?;
        let mut product = Self::zero(self.ring.clone(), self.rows, other.cols);
        parallel::matmul(&self.ring, product.view_mut(), self.view(), other.view(), Update::Set);
        Ok(product)
    }

    #[inline(never)]
    fn from_view(ring: &R, view: MatRef<'_, R::Elem>) -> Self {
        Self::from_entries(ring.clone(), view.rows(), view.cols(), view.to_vec())
    }

    fn view_mut(&mut self) -> MatMut<'_, R::Elem> {
        MatMut::new(&mut self.entries, self.rows, self.cols)
    }

    /// Fails unless the rings are the same and the shapes `fit`.
    #[doc(hidden)]
    pub fn ensure_compatible(
        &self,
        operation: &'static str,
        other: &Self,
        fit: bool,
    ) -> Result<()> {
        ensure_compatible(operation, [&self.ring, &other.ring], [self.shape(), other.shape()], fit)
    }
}

impl<F: Field> Matrix<F> {
    /// A matrix of independent [random](Field::random) entries.
    pub fn random(field: F, rows: usize, cols: usize, random: &mut Random) -> Self {
        let entries = tabulate(rows, cols, |_, _| field.random(random));
        Self::from_entries(field, rows, cols, entries)
    }
}
