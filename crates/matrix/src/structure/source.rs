//! What the look at structure asks of a matrix, however it is stored.

use adjugate_field::Ring;
use adjugate_poly::{Poly, PolyRing};

use super::border::Border;
use crate::blocks::{Block, Pattern, components, triangular_form};
use crate::check::tabulate;
use crate::constant::Matrix;
use crate::polynomial::PolyMatrix;
use crate::sparse::SparseMatrix;

/// This many entries of each row nearly always show that a random matrix is one block, even over
/// GF(2).
const SAMPLED_ENTRIES: usize = 12;

/// A matrix with entries in `R`.
pub trait Source<R: Ring> {
    /// The ring of the entries.
    fn ring(&self) -> R;

    /// The numbers of rows and of columns.
    fn shape(&self) -> (usize, usize);

    /// Whether an entry is not zero.
    fn is_nonzero(&self, i: usize, j: usize) -> bool;

    /// A copy of an entry.
    fn entry(&self, i: usize, j: usize) -> R::Elem;

    /// The columns of the nonzero entries of a row.
    fn columns(&self, i: usize) -> Vec<usize> {
        (0..self.shape().1).filter(|&j| self.is_nonzero(i, j)).collect()
    }

    /// The entries in these rows and columns.
    fn block(&self, rows: &[usize], cols: &[usize]) -> Matrix<R> {
        let entries = tabulate(rows.len(), cols.len(), |i, j| self.entry(rows[i], cols[j]));
        Matrix::from_entries(self.ring(), rows.len(), cols.len(), entries)
    }

    /// The independent parts of the first `cols` columns. Zero lines are in none.
    fn parts(&self, cols: usize) -> Vec<Block> {
        components((self.shape().0, cols), &|i, j| self.is_nonzero(i, j))
    }

    /// The pattern of a square matrix, unless a glance shows one block with too few zeros to use.
    fn telling_pattern(&self) -> Option<Pattern> {
        let (n, cols) = self.shape();
        let is_telling = n == cols && !is_plainly_dense(n, &|i, j| self.is_nonzero(i, j));
        is_telling.then(|| (0..n).map(|i| self.columns(i)).collect())
    }
}

/// If some of the entries already form one block, so do all. These are the first few of each row,
/// going round from the diagonal.
fn is_plainly_dense(n: usize, is_nonzero: &dyn Fn(usize, usize) -> bool) -> bool {
    let round = |i: usize| (i..n).chain(0..i);
    if (0..n).all(|i| round(i).take(SAMPLED_ENTRIES).all(|j| is_nonzero(i, j))) {
        return true;
    }
    let sample = |i| Vec::from_iter(round(i).filter(|&j| is_nonzero(i, j)).take(SAMPLED_ENTRIES));
    let sampled = Vec::from_iter((0..n).map(sample));
    sampled.iter().all(|row| row.len() == SAMPLED_ENTRIES)
        && triangular_form(&sampled).is_some_and(|blocks| blocks.len() == 1)
}

impl<R: Ring> Source<R> for Matrix<R> {
    fn ring(&self) -> R {
        self.ring().clone()
    }

    fn shape(&self) -> (usize, usize) {
        self.shape()
    }

    fn is_nonzero(&self, i: usize, j: usize) -> bool {
        !self.ring().is_zero(&self.entries()[i * self.cols() + j])
    }

    fn entry(&self, i: usize, j: usize) -> R::Elem {
        self.entries()[i * self.cols() + j].clone()
    }
}

impl<R: Ring> PolyMatrix<R> {
    /// The few lines that hold its high degrees, if it has such.
    #[doc(hidden)]
    pub fn border(&self) -> Option<Border> {
        Border::of(self.shape(), &|i, j| self.coeffs(i, j).len())
    }
}

impl<R: Ring> Source<PolyRing<R>> for PolyMatrix<R> {
    fn ring(&self) -> PolyRing<R> {
        self.poly_ring()
    }

    fn shape(&self) -> (usize, usize) {
        self.shape()
    }

    fn is_nonzero(&self, i: usize, j: usize) -> bool {
        !self.coeffs(i, j).is_empty()
    }

    fn entry(&self, i: usize, j: usize) -> Poly<R::Elem> {
        self.get(i, j)
    }
}

impl<R: Ring> Source<R> for SparseMatrix<R> {
    fn ring(&self) -> R {
        self.ring().clone()
    }

    fn shape(&self) -> (usize, usize) {
        self.shape()
    }

    fn is_nonzero(&self, i: usize, j: usize) -> bool {
        self.stored(i, j).is_some()
    }

    fn entry(&self, i: usize, j: usize) -> R::Elem {
        self.stored(i, j).cloned().unwrap_or_else(|| self.ring().zero())
    }

    fn columns(&self, i: usize) -> Vec<usize> {
        self.row(i).iter().map(|(j, _)| *j).collect()
    }

    fn telling_pattern(&self) -> Option<Pattern> {
        (self.rows() == self.cols()).then(|| self.pattern())
    }
}
