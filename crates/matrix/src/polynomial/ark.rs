//! To and from ark-poly's polynomials.

use adjugate_field::{Ark, Result, ark_ff};
use adjugate_poly::ark_poly::univariate::DensePolynomial;

use super::PolyMatrix;

impl<F: ark_ff::Field> PolyMatrix<Ark<F>> {
    /// The matrix with these rows of ark-poly polynomials. Fails if they are ragged.
    ///
    /// ```
    /// use adjugate_matrix::PolyMatrix;
    /// use ark_bls12_381::Fr;
    /// use ark_poly::univariate::DensePolynomial;
    ///
    /// let x = DensePolynomial { coeffs: vec![Fr::from(0), Fr::from(1)] };
    /// let a = PolyMatrix::from_ark(vec![vec![x.clone()]])?;
    /// assert_eq!(a.mul(&a)?.to_ark(), [[&x * &x]]);
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    pub fn from_ark(rows: Vec<Vec<DensePolynomial<F>>>) -> Result<Self> {
        let convert = |row: Vec<DensePolynomial<F>>| row.into_iter().map(Into::into).collect();
        Self::from_rows(Ark::new()?, rows.into_iter().map(convert).collect())
    }

    /// The rows, as ark-poly polynomials.
    pub fn to_ark(&self) -> Vec<Vec<DensePolynomial<F>>> {
        (0..self.rows).map(|i| (0..self.cols).map(|j| self.get(i, j).into()).collect()).collect()
    }
}
