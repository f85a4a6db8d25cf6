//! Rank, determinant, solving and inverse over a field, each in `O(n³)` from the factorisation.

use adjugate_field::{Field, Result};

use super::{Matrix, Pluq};
use crate::check::ensure_square;
use crate::{is_odd, order_by};

impl<F: Field> Matrix<F> {
    /// The rank.
    pub fn rank(&self) -> usize {
        self.pluq().rank()
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<F::Elem> {
        ensure_square(self.shape())?;
        self.pluq().determinant()
    }

    /// The solution `X` of `self·X = b`, or [`Error::Singular`](crate::Error::Singular).
    ///
    /// ```
    /// use adjugate_matrix::{Matrix, Zp};
    ///
    /// let f = Zp::new(97)?;
    /// let a = Matrix::from_ints(f, &[&[0, 2], &[1, 1]])?;
    /// let x = a.solve(&Matrix::from_ints(f, &[&[6], &[5]])?)?;
    /// assert_eq!(x, Matrix::from_ints(f, &[&[2], &[3]])?);
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    pub fn solve(&self, b: &Self) -> Result<Self> {
        self.pluq().solve(b)
    }

    /// The inverse, or [`Error::Singular`](crate::Error::Singular).
    pub fn inverse(&self) -> Result<Self> {
        self.pluq().inverse()
    }
}

impl<F: Field> Pluq<F> {
    /// The determinant of the factored matrix, which must be square.
    #[inline(never)]
    pub fn determinant(&self) -> Result<F::Elem> {
        let (n, field) = (ensure_square(self.work.shape())?, &self.work.ring);
        if self.rank() < n {
            return Ok(field.zero());
        }
        let sign = field.int(if is_odd(self.column_order().iter().copied()) { -1 } else { 1 });
        Ok((0..n).fold(sign, |product, i| field.mul(&product, self.work.get(i, i))))
    }

    /// [`Matrix::solve`] with the factored matrix.
    #[inline(never)]
    pub fn solve(&self, b: &Matrix<F>) -> Result<Matrix<F>> {
        self.work.ensure_compatible(
            "solve with",
            b,
            b.rows == ensure_square(self.work.shape())?,
        )?;
        let ([lower, _], mut x) = (self.triangles()?, b.clone());
        lower.solve(&b.ring, x.view_mut());
        self.substitute_back(x)
    }

    /// [`Matrix::inverse`] of the factored matrix.
    #[inline(never)]
    pub fn inverse(&self) -> Result<Matrix<F>> {
        /// The inverse of `L` is triangular too, so each strip of columns starts at the diagonal.
        const STRIP: usize = 64;
        let (n, field) = (ensure_square(self.work.shape())?, &self.work.ring);
        let ([lower, _], mut x) = (self.triangles()?, Matrix::identity(field.clone(), n));
        for first in (0..n).step_by(STRIP) {
            lower.solve_from(
                field,
                first,
                x.view_mut().block(first..n, first..n.min(first + STRIP)),
            );
        }
        self.substitute_back(x)
    }

    /// The solution of `U·Q·X = y`.
    fn substitute_back(&self, mut y: Matrix<F>) -> Result<Matrix<F>> {
        let [_, upper] = self.triangles()?;
        upper.solve(&self.work.ring, y.view_mut());
        if self.column_order().is_sorted() {
            return Ok(y);
        }
        Ok(y.select_rows(order_by(y.rows, &|place| self.column_order()[place] as i128)))
    }
}
