//! Matrices side by side or one above the other, and polynomial matrices entry by entry.

use adjugate_field::{Result, Ring};
use adjugate_poly::{Poly, PolyRing};

use crate::{Builder, Matrix, PolyMatrix};

impl<R: Ring> Matrix<R> {
    /// The rows of `self`, then those of `below`.
    ///
    /// ```
    /// use adjugate_matrix::{Matrix, Zp};
    ///
    /// let a = Matrix::from_ints(Zp::new(7)?, &[&[1, 2]])?;
    /// assert_eq!((a.stack(&a)?.shape(), a.augment(&a)?.shape()), ((2, 2), (1, 4)));
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    #[inline(never)]
    pub fn stack(&self, below: &Self) -> Result<Self> {
        self.ensure_compatible("stack", below, self.cols() == below.cols())?;
        let (rows, entries) = (self.rows() + below.rows(), [self.entries(), below.entries()]);
        Ok(Self::from_entries(self.ring().clone(), rows, self.cols(), entries.concat()))
    }

    /// The columns of `self`, then those of `right`. [`stack`](Self::stack) has an example.
    #[inline(never)]
    pub fn augment(&self, right: &Self) -> Result<Self> {
        self.ensure_compatible("augment", right, self.rows() == right.rows())?;
        let (rows, cols) = (self.rows(), self.cols() + right.cols());
        let mut entries = Vec::with_capacity(rows * cols);
        for i in 0..rows {
            for part in [self, right] {
                entries.extend_from_slice(&part.entries()[i * part.cols()..][..part.cols()]);
            }
        }
        Ok(Self::from_entries(self.ring().clone(), rows, cols, entries))
    }
}

impl<R: Ring> PolyMatrix<R> {
    /// The same matrix, for an algorithm that is written for any ring of entries.
    #[doc(hidden)]
    #[inline(never)]
    pub fn to_matrix(&self) -> Matrix<PolyRing<R>> {
        let entries = self.entries().map(|coeffs| Poly::trimmed(self.ring(), coeffs.to_vec()));
        Matrix::from_entries(self.poly_ring(), self.rows(), self.cols(), entries.collect())
    }

    /// The way back.
    #[doc(hidden)]
    #[inline(never)]
    pub fn from_matrix(a: &Matrix<PolyRing<R>>) -> Self {
        let mut entries = Builder::new(a.ring().base().clone(), 0);
        a.entries().iter().for_each(|entry| entries.push(entry.coeffs()));
        entries.finish(a.rows(), a.cols())
    }
}
