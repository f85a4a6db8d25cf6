//! Degrees and leading matrices.
//!
//! A *shift* adds `shift[j]` to the degree of every entry in column `j`.

use std::ops::Range;

use adjugate_field::{Result, Ring};

use super::PolyMatrix;
use crate::Matrix;
use crate::check::{ensure_length, tabulate};

/// The rightmost entry of a row that has the row's shifted degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pivot {
    /// Its column.
    pub column: usize,
    /// Its degree, without the shift.
    pub degree: usize,
}

impl<R: Ring> PolyMatrix<R> {
    /// The largest degree of an entry, or `None` for a zero matrix.
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    /// The degree of each row; `None` for a zero row.
    #[inline(never)]
    pub fn row_degrees(&self) -> Vec<Option<usize>> {
        self.row_lens().into_iter().map(|len| len.checked_sub(1)).collect()
    }

    /// The degree of each column; `None` for a zero column.
    #[inline(never)]
    pub fn column_degrees(&self) -> Vec<Option<usize>> {
        self.column_lens().into_iter().map(|len| len.checked_sub(1)).collect()
    }

    /// For each row, the largest of `degree + shift[j]` over its entries; `None` for a zero row.
    ///
    /// ```
    /// use adjugate_matrix::{PolyMatrix, Zp};
    ///
    /// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[0, 0, 5], &[7]]])?;
    /// assert_eq!(a.shifted_row_degrees(&[0, 3])?, [Some(3)]);
    /// assert_eq!(*a.shifted_leading_matrix(&[0, 3])?.get(0, 1), 7);
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    #[inline(never)]
    pub fn shifted_row_degrees(&self, shift: &[i64]) -> Result<Vec<Option<i128>>> {
        let degree = |pivot: Pivot| pivot.degree as i128 + i128::from(shift[pivot.column]);
        Ok(self.pivots(shift)?.into_iter().map(|pivot| pivot.map(degree)).collect())
    }

    /// In each row, the coefficients of the row's degree. For columns, use the transpose.
    pub fn leading_matrix(&self) -> Matrix<R> {
        let degrees: Vec<_> = self.row_lens().into_iter().map(|len| len as i128 - 1).collect();
        self.coefficients_at(|i, _| degrees[i])
    }

    /// In each row, the coefficients that reach the row's shifted degree.
    #[inline(never)]
    pub fn shifted_leading_matrix(&self, shift: &[i64]) -> Result<Matrix<R>> {
        let degrees = self.shifted_row_degrees(shift)?;
        Ok(self
            .coefficients_at(|i, j| degrees[i].map_or(-1, |degree| degree - i128::from(shift[j]))))
    }

    /// The pivot of each row that is not zero.
    #[doc(hidden)]
    #[inline(never)]
    pub fn pivots(&self, shift: &[i64]) -> Result<Vec<Option<Pivot>>> {
        ensure_length("the shift", shift.len(), self.cols)?;
        let pivot = |i| {
            let entry =
                |column| Some(Pivot { column, degree: self.span(i, column).len().checked_sub(1)? });
            (0..self.cols)
                .filter_map(entry)
                .max_by_key(|p| p.degree as i128 + i128::from(shift[p.column]))
        };
        Ok((0..self.rows).map(pivot).collect())
    }

    /// The constant matrix of the coefficient of `x^degree(i, j)` in each entry.
    #[doc(hidden)]
    pub fn coefficients_at(&self, degree: impl Fn(usize, usize) -> i128) -> Matrix<R> {
        let entry = |i, j| {
            let coefficient =
                usize::try_from(degree(i, j)).ok().and_then(|k| self.coeffs(i, j).get(k));
            coefficient.cloned().unwrap_or_else(|| self.ring.zero())
        };
        let entries = tabulate(self.rows, self.cols, entry);
        Matrix::from_entries(self.ring.clone(), self.rows, self.cols, entries)
    }

    /// The most coefficients that an entry has.
    pub(super) fn len(&self) -> usize {
        longest(&self.spans)
    }

    pub(super) fn row_lens(&self) -> Vec<usize> {
        (0..self.rows).map(|i| longest(&self.spans[i * self.cols..][..self.cols])).collect()
    }

    pub(super) fn column_lens(&self) -> Vec<usize> {
        let mut lens = vec![0; self.cols];
        for row in self.spans.chunks(self.cols.max(1)) {
            lens.iter_mut().zip(row).for_each(|(len, span)| *len = span.len().max(*len));
        }
        lens
    }
}

fn longest(spans: &[Range<usize>]) -> usize {
    spans.iter().map(Range::len).max().unwrap_or(0)
}
