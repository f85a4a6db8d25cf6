//! Matrices that are made from others without arithmetic on their denominators.

use adjugate_field::{Error, Result, Ring};
use adjugate_matrix::{Matrix, ensure_square};

use crate::FunctionMatrix;

impl<R: Ring> FunctionMatrix<R> {
    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let (rows, cols) = self.numerators.shape();
        let places = (0..rows * cols).map(|k| self.places[k % rows * cols + k / rows]).collect();
        Self {
            numerators: self.numerators.transpose(),
            denominators: self.denominators.clone(),
            places,
        }
    }

    /// The columns of `self`, then those of `right`.
    pub fn augment(&self, right: &Self) -> Result<Self> {
        let numerators = self.numerators.augment(&right.numerators)?;
        let mut places = Vec::with_capacity(numerators.entries().len());
        for i in 0..numerators.rows() {
            for (part, first) in [(self, 0), (right, self.denominators.len())] {
                let cols = part.numerators.cols();
                places.extend(part.places[i * cols..][..cols].iter().map(|place| first + place));
            }
        }
        let denominators = [&self.denominators[..], &right.denominators].concat();
        Ok(Self { numerators, denominators, places })
    }

    /// `x·I − self`, where `x` is the variable with this index, which must not occur in `self`. Its
    /// [`determinant`](crate::determinant) is the characteristic polynomial.
    ///
    /// ```
    /// use adjugate_symbolic::{FunctionMatrix, Integers, Matrix, MultiPolyRing, Ring, determinant};
    ///
    /// let zxy = MultiPolyRing::new(Integers, 2);
    /// let (x, y) = (zxy.variable(0)?, zxy.variable(1)?);
    /// let a = FunctionMatrix::from_polynomials(&Matrix::from_vec(zxy, 1, 1, vec![y.clone()])?);
    /// assert_eq!(determinant(&a.characteristic_matrix(0)?)?.numerator(), &zxy.sub(&x, &y));
    /// assert!(a.characteristic_matrix(1).is_err());
    /// # Ok::<(), adjugate_symbolic::Error>(())
    /// ```
    pub fn characteristic_matrix(&self, variable: usize) -> Result<Self> {
        let (n, ring) = (ensure_square(self.numerators.shape())?, self.numerators.ring());
        let x = ring.variable(variable)?;
        let mut parts = self.numerators.entries().iter().chain(&self.denominators);
        if parts.any(|part| part.degree(variable) > Some(0)) {
            return Err(Error::InvalidArgument(format!(
                "variable {variable} occurs in the matrix"
            )));
        }
        let mut entries = self.numerators.neg().into_entries();
        for k in (0..n * n).step_by(n + 1) {
            entries[k] = ring.add(&entries[k], &ring.mul(&x, &self.denominators[self.places[k]]));
        }
        let numerators = Matrix::from_entries(ring.clone(), n, n, entries);
        Ok(Self {
            numerators,
            denominators: self.denominators.clone(),
            places: self.places.clone(),
        })
    }
}
