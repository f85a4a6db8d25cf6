//! Matrices of polynomials.

mod ark;
mod builder;
mod cofactors;
mod degrees;
mod entrywise;
mod high_order;
mod lifting;
mod product;
mod rearrange;
mod series;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use adjugate_field::{Field, Random, Result, Ring};
use adjugate_poly::{Poly, PolyRing};

use crate::Matrix;
use crate::check::{
    ensure_compatible, ensure_elements, ensure_entry_count, ensure_fits, positions, shape_of,
};
pub use builder::Builder;
pub use degrees::Pivot;
pub use lifting::Lifting;

/// A matrix of polynomials in one variable over the ring `R`. Rows and columns count from 0.
///
/// It is an immutable value. Each entry takes the room of its own degree, and clones, transposes
/// and large submatrices share their coefficients.
///
/// ```
/// use adjugate_matrix::{PolyMatrix, Zp};
///
/// // [[1, x], [2, x² + 1]]
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1], &[0, 1]], &[&[2], &[1, 0, 1]]])?;
/// assert_eq!(a.row_degrees(), [Some(1), Some(2)]);
/// assert_eq!(a.mul(&a)?.coeffs(0, 0), [1, 2]);
/// # Ok::<(), adjugate_matrix::Error>(())
/// ```
#[derive(Clone)]
pub struct PolyMatrix<R: Ring> {
    ring: R,
    rows: usize,
    cols: usize,
    storage: Arc<Vec<R::Elem>>,
    /// Where each entry lies in `storage`, row after row, without leading zeros.
    spans: Vec<Range<usize>>,
}

impl<R: Ring> PolyMatrix<R> {
    /// The zero matrix.
    pub fn zero(ring: R, rows: usize, cols: usize) -> Self {
        Self {
            ring,
            rows,
            cols,
            storage: Arc::default(),
            spans: vec![0..0; rows.saturating_mul(cols)],
        }
    }

    /// The identity matrix.
    #[inline(never)]
    pub fn identity(ring: R, n: usize) -> Self {
        Self::diagonal(ring.clone(), &vec![PolyRing::new(ring).one(); n])
    }

    /// The square matrix with these entries on its diagonal.
    pub fn diagonal(ring: R, entries: &[Poly<R::Elem>]) -> Self {
        let n = entries.len();
        let mut builder = Builder::new(ring, 0);
        positions(n, n)
            .for_each(|(i, j)| builder.push(if i == j { entries[i].coeffs() } else { &[] }));
        builder.finish(n, n)
    }

    /// The matrix with these rows. Fails if they are ragged, or a coefficient is not in the ring.
    pub fn from_rows(ring: R, mut rows: Vec<Vec<Poly<R::Elem>>>) -> Result<Self> {
        let shape = shape_of(&rows)?;
        Self::from_fn(ring, shape.0, shape.1, |i, j| std::mem::take(&mut rows[i][j]))
    }

    /// The matrix with these entries, row after row. Fails if there are not `rows·cols` of them, or
    /// a coefficient is not in the ring.
    pub fn from_vec(
        ring: R,
        rows: usize,
        cols: usize,
        mut entries: Vec<Poly<R::Elem>>,
    ) -> Result<Self> {
        ensure_entry_count(entries.len(), (rows, cols))?;
        Self::from_fn(ring, rows, cols, |i, j| std::mem::take(&mut entries[i * cols + j]))
    }

    /// The matrix whose entries have the images of these integers as coefficients, from the
    /// constant up. Fails if the rows are ragged.
    pub fn from_ints(ring: R, rows: &[&[&[i64]]]) -> Result<Self> {
        let (shape, kx) = (shape_of(rows)?, PolyRing::new(ring.clone()));
        Self::from_fn(ring, shape.0, shape.1, |i, j| kx.ints(rows[i][j]))
    }

    /// The matrix of `entry(i, j)`, called row after row. Fails if a coefficient is not in the ring.
    pub fn from_fn(
        ring: R,
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> Poly<R::Elem>,
    ) -> Result<Self> {
        ensure_fits::<Range<usize>>("the matrix", &[rows, cols])?;
        let mut builder = Builder::new(ring, 0);
        positions(rows, cols).for_each(|(i, j)| builder.push(entry(i, j).coeffs()));
        let matrix = builder.finish(rows, cols);
        ensure_elements(&matrix.ring, &matrix.storage)?;
        Ok(matrix)
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The ring of the entries.
    pub fn poly_ring(&self) -> PolyRing<R> {
        PolyRing::new(self.ring.clone())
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

    /// The coefficients of an entry, from the constant up, without leading zeros. Like indexing a
    /// slice, it panics out of bounds.
    #[inline]
    pub fn coeffs(&self, i: usize, j: usize) -> &[R::Elem] {
        &self.storage[self.span(i, j)]
    }

    /// A copy of an entry. Like indexing a slice, it panics out of bounds.
    pub fn get(&self, i: usize, j: usize) -> Poly<R::Elem> {
        Poly::trimmed(&self.ring, self.coeffs(i, j).to_vec())
    }

    /// The coefficients of each entry, row after row.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = &[R::Elem]> {
        self.spans.iter().map(|span| &self.storage[span.clone()])
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.spans.iter().all(Range::is_empty)
    }

    #[inline]
    fn span(&self, i: usize, j: usize) -> Range<usize> {
        assert!(i < self.rows && j < self.cols, "entry ({i}, {j}) is outside the matrix");
        self.spans[i * self.cols + j].clone()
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

impl<F: Field> PolyMatrix<F> {
    /// A matrix with independent [random](Field::random) coefficients up to `x^degree`.
    pub fn random(field: F, rows: usize, cols: usize, degree: usize, random: &mut Random) -> Self {
        let coeffs = positions(rows * cols, degree + 1).map(|_| field.random(random)).collect();
        Self::from_padded(field, rows, cols, coeffs)
    }
}

impl<R: Ring> From<&Matrix<R>> for PolyMatrix<R> {
    fn from(constant: &Matrix<R>) -> Self {
        Self::from_padded(
            constant.ring().clone(),
            constant.rows(),
            constant.cols(),
            constant.view().to_vec(),
        )
    }
}

impl<R: Ring> PartialEq for PolyMatrix<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring
            && self.shape() == other.shape()
            && self.entries().eq(other.entries())
    }
}

impl<R: Ring> fmt::Debug for PolyMatrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} × {} over {:?}: ", self.rows, self.cols, self.ring)?;
        let row = |i| (0..self.cols).map(|j| self.coeffs(i, j)).collect::<Vec<_>>();
        f.debug_list().entries((0..self.rows).map(row)).finish()
    }
}

impl<R: Ring<Elem: Eq> + Eq> Eq for PolyMatrix<R> {}
