//! The inverse as a power series.

use adjugate_field::{Error, Field, Result};

use super::PolyMatrix;
use crate::check::{ensure_fits, ensure_square};

impl<F: Field> PolyMatrix<F> {
    /// The inverse modulo `x^order`, by Newton's iteration, for the cost of a few products of that
    /// length. Fails with [`Error::DivisionByZero`] if the constant coefficient is singular.
    ///
    /// ```
    /// use adjugate_matrix::{PolyMatrix, Zp};
    ///
    /// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1, -1]]])?;
    /// assert_eq!(a.series_inverse(4)?.coeffs(0, 0), [1, 1, 1, 1]);
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    #[inline(never)]
    pub fn series_inverse(&self, order: usize) -> Result<Self> {
        let n = ensure_square(self.shape())?;
        if order <= 1 || self.len() <= 1 {
            let inverse = self.coefficient(0).inverse().map_err(|_| Error::DivisionByZero)?;
            return Ok(Self::from(&inverse).slice(0..order));
        }
        ensure_fits::<F::Elem>("the series", &[n, n, order])?;
        let half = order.div_ceil(2);
        let known = self.series_inverse(half)?;
        let error = self.middle_product(&known, half..order)?;
        let correction = known.middle_product(&error, 0..order - half)?;
        known.combine("subtract", &correction, half, F::sub_slice)
    }
}
