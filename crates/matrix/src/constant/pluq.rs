//! The PLUQ factorisation, which reveals both rank profiles.

use std::ops::Range;

use adjugate_field::{Error, Field, MatRef, Result, Update, parallel};

use super::Matrix;
use super::triangular::{Half, Triangle};
use crate::check::positions;

/// This few rows, or columns left, are eliminated one by one. Set by the `sigma_basis` benchmark.
const MAX_UNBLOCKED: usize = 8;

/// The factorisation `A = P·L·U·Q` of an `m × n` matrix of rank `r`: `L` is `m × r` and lower
/// triangular, `U` is `r × n` and unit upper triangular, and `P` and `Q` are permutations.
///
/// Rows are taken in order, and each takes its leftmost pivot, so the pivots give both rank profiles
/// (Dumas, Pernet and Sultan, "Fast computation of the rank profile matrix and the generalized
/// Bruhat decomposition"). Leaving the rows in place makes it the LSP factorisation of Ibarra, Moran
/// and Hui. It costs `O(mnr)` operations, nearly all in matrix products.
///
/// ```
/// use adjugate_matrix::{Matrix, Zp};
///
/// let a = Matrix::from_ints(Zp::new(97)?, &[&[0, 1, 2], &[0, 2, 4], &[5, 0, 1]])?;
/// let pluq = a.pluq();
/// assert_eq!(pluq.row_rank_profile(), [0, 2]);
/// assert_eq!(pluq.column_rank_profile(), [0, 1]);
/// # Ok::<(), adjugate_matrix::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pluq<F: Field> {
    /// Each row starts with its row of `L`. After that, a row yet to be factored has what is left of it.
    pub(super) work: Matrix<F>,
    /// The rows of `U`; only what is right of the diagonal counts.
    upper: Vec<F::Elem>,
    pivot_rows: Vec<usize>,
    pivot_inverses: Vec<F::Elem>,
    column_order: Vec<usize>,
}

impl<F: Field> Matrix<F> {
    /// The [`Pluq`] factorisation.
    pub fn pluq(&self) -> Pluq<F> {
        Pluq::new(self.clone())
    }
}

impl<F: Field> Pluq<F> {
    #[doc(hidden)]
    #[inline(never)]
    pub fn new(matrix: Matrix<F>) -> Self {
        let ((rows, cols), max_rank) = (matrix.shape(), matrix.rows.min(matrix.cols));
        let mut pluq = Self {
            work: matrix,
            upper: Vec::with_capacity(max_rank * cols),
            pivot_rows: Vec::with_capacity(max_rank),
            pivot_inverses: Vec::with_capacity(max_rank),
            column_order: (0..cols).collect(),
        };
        pluq.factor(0..rows);
        pluq
    }

    /// Factors `rows`, which the pivots so far have been eliminated from.
    fn factor(&mut self, rows: Range<usize>) {
        let known = self.rank();
        if rows.len() <= MAX_UNBLOCKED || self.work.cols - known <= MAX_UNBLOCKED / 2 {
            return rows.clone().for_each(|i| self.factor_row(i, rows.end));
        }
        let middle = rows.start + rows.len().next_power_of_two() / 2;
        self.factor(rows.start..middle);
        self.eliminate(known..self.rank(), middle..rows.end);
        self.factor(middle..rows.end);
    }

    /// Looks for a pivot in row `i`, and eliminates it from the rows below, up to `end`.
    fn factor_row(&mut self, i: usize, end: usize) {
        let rank = self.rank();
        let Matrix { ring: field, cols, entries, .. } = &mut self.work;
        let mut candidates = entries[i * *cols..][rank..*cols].iter().enumerate();
        let pivot = candidates.find(|(_, entry)| !field.is_zero(entry));
        let Some((offset, Some(inverse))) = pivot.map(|(offset, pivot)| (offset, field.inv(pivot)))
        else {
            return;
        };
        if offset > 0 {
            // A rotation, unlike a swap, keeps the other columns in order.
            let rows = entries[i * *cols..].chunks_mut(*cols).chain(self.upper.chunks_mut(*cols));
            rows.for_each(|row| row[rank..=rank + offset].rotate_right(1));
            self.column_order[rank..=rank + offset].rotate_right(1);
        }
        let (row, below) = entries[i * *cols..end * *cols].split_at_mut(*cols);
        self.upper.extend_from_slice(row);
        row[rank + 1..].fill(field.zero());
        let tail = &mut self.upper[rank * *cols + rank + 1..];
        field.scale_slice(tail, &inverse);
        for row in below.chunks_mut(*cols) {
            let factor = field.neg(&row[rank]);
            if !field.is_zero(&factor) {
                field.add_scaled_slice(&mut row[rank + 1..], &factor, tail);
            }
        }
        self.pivot_rows.push(i);
        self.pivot_inverses.push(inverse);
    }

    /// Eliminates a run of pivots from `rows`.
    fn eliminate(&mut self, pivots: Range<usize>, rows: Range<usize>) {
        let (field, cols) = (self.work.ring.clone(), self.work.cols);
        let upper = MatRef::new(&self.upper, self.pivot_rows.len(), cols);
        let entries = upper.block(pivots.clone(), pivots.clone()).transpose();
        let mut factors = Matrix::from_view(
            &field,
            self.work.view().block(rows.clone(), pivots.clone()).transpose(),
        );
        Triangle { entries, half: Half::Lower, inverse_diagonal: None }
            .solve(&field, factors.view_mut());
        let factors = factors.transpose();

        let mut work = self.work.view_mut();
        for (i, factors) in rows.clone().zip(factors.entries.chunks(pivots.len().max(1))) {
            work.row(i)[pivots.clone()].clone_from_slice(factors);
        }
        let rest = pivots.end..cols;
        parallel::matmul(
            &field,
            work.block(rows, rest.clone()),
            factors.view(),
            upper.block(pivots, rest),
            Update::Subtract,
        );
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.pivot_rows.len()
    }

    /// The rows that do not depend on those above them.
    pub fn row_rank_profile(&self) -> &[usize] {
        &self.pivot_rows
    }

    /// The columns that do not depend on those to their left.
    pub fn column_rank_profile(&self) -> Vec<usize> {
        let mut columns = self.column_order[..self.rank()].to_vec();
        columns.sort_unstable();
        columns
    }

    /// `P`: row `i` of `L·U` is row `row_order()[i]` of `A`. The rank profile comes first.
    #[inline(never)]
    pub fn row_order(&self) -> Vec<usize> {
        let dependent = (0..self.work.rows).filter(|i| self.pivot_rows.binary_search(i).is_err());
        self.pivot_rows.iter().copied().chain(dependent).collect()
    }

    /// `Q`: column `j` of `L·U` is column `column_order()[j]` of `A`.
    pub fn column_order(&self) -> &[usize] {
        &self.column_order
    }

    /// `L`
    #[inline(never)]
    pub fn lower(&self) -> Matrix<F> {
        let mut entries = Vec::with_capacity(self.work.rows * self.rank());
        for i in self.row_order() {
            entries.extend_from_slice(&self.work.entries[i * self.work.cols..][..self.rank()]);
        }
        Matrix::from_entries(self.field().clone(), self.work.rows, self.rank(), entries)
    }

    /// `U`
    pub fn upper(&self) -> Matrix<F> {
        let (field, cols) = (self.field(), self.work.cols);
        let entry = |(i, j): (usize, usize)| {
            if j > i { self.upper[i * cols + j].clone() } else { field.int((i == j).into()) }
        };
        Matrix::from_entries(
            field.clone(),
            self.rank(),
            cols,
            positions(self.rank(), cols).map(entry).collect(),
        )
    }

    /// The matrix whose rows give the rows outside the rank profile, in order, as combinations of
    /// the rows in it. Each uses only rows above its own.
    #[inline(never)]
    pub fn row_dependencies(&self) -> Matrix<F> {
        let (lower, rank) = (self.lower(), self.rank());
        let lower = lower.view().transpose();
        let mut combinations =
            Matrix::from_view(self.field(), lower.block(0..rank, rank..self.work.rows));
        let (entries, inverse_diagonal) =
            (lower.block(0..rank, 0..rank), Some(&self.pivot_inverses[..]));
        Triangle { entries, half: Half::Upper, inverse_diagonal }
            .solve(self.field(), combinations.view_mut());
        combinations.transpose()
    }

    fn field(&self) -> &F {
        &self.work.ring
    }

    /// `L` and `U` of a square matrix, if it is nonsingular. Its `P` is then the identity.
    pub(super) fn triangles(&self) -> Result<[Triangle<'_, F::Elem>; 2]> {
        if self.rank() < self.work.rows {
            return Err(Error::Singular);
        }
        let upper = MatRef::new(&self.upper, self.rank(), self.rank());
        Ok([
            Triangle {
                entries: self.work.view(),
                half: Half::Lower,
                inverse_diagonal: Some(&self.pivot_inverses),
            },
            Triangle { entries: upper, half: Half::Upper, inverse_diagonal: None },
        ])
    }
}
