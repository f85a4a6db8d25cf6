//! Rank, determinant, solving and inverse over a field, each in `O(n³)`: from the factorisation,
//! or by the elimination that a small field does on packed rows.

use adjugate_field::small::Small;
use adjugate_field::{Error, Field, Result};

use super::{Matrix, Pluq};
use crate::check::ensure_square;
use crate::{is_odd, order_by};

/// With fewer rows or columns, packing does not pay: for an inverse, and for the others, which take
/// a third of its work. Set by the `small_fields` benchmark.
const MIN_PACKED_INVERSE: usize = 28;
const MIN_PACKED: usize = 66;

impl<F: Field> Matrix<F> {
    /// The rank.
    #[inline(never)]
    pub fn rank(&self) -> usize {
        self.packing(MIN_PACKED).map_or_else(|| self.pluq().rank(), |small| small.rank(self.view()))
    }

    /// The determinant of a square matrix.
    #[inline(never)]
    pub fn determinant(&self) -> Result<F::Elem> {
        let (n, field) = (ensure_square(self.shape())?, &self.ring);
        let Some(small) = self.packing(MIN_PACKED) else { return self.pluq().determinant() };
        let mut pivots = vec![field.zero(); n];
        let Some(columns) = small.pivots(self.view(), &mut pivots) else { return Ok(field.zero()) };
        let sign = field.int(if is_odd(columns.iter().copied()) { -1 } else { 1 });
        Ok(pivots.iter().fold(sign, |product, pivot| field.mul(&product, pivot)))
    }

    /// The solution `X` of `self·X = b`, or [`Error::Singular`].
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
    #[inline(never)]
    pub fn solve(&self, b: &Self) -> Result<Self> {
        self.ensure_compatible("solve with", b, b.rows == ensure_square(self.shape())?)?;
        let Some(small) = self.packing(MIN_PACKED) else { return self.pluq().solve(b) };
        let x = small.solve(self.view(), b.view()).ok_or(Error::Singular)?;
        Ok(Self::from_entries(self.ring.clone(), b.rows, b.cols, x))
    }

    /// The inverse, or [`Error::Singular`].
    #[inline(never)]
    pub fn inverse(&self) -> Result<Self> {
        let n = ensure_square(self.shape())?;
        let Some(small) = self.packing(MIN_PACKED_INVERSE) else {
            return Ok(self.inverse_and_determinant()?.0);
        };
        let inverse = small.inverse(self.view()).ok_or(Error::Singular)?;
        Ok(Self::from_entries(self.ring.clone(), n, n, inverse))
    }

    fn packing(&self, min_side: usize) -> Option<Small<'_, F::Elem>> {
        (self.rows.min(self.cols) >= min_side).then(|| self.ring.small())?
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
