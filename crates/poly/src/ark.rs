//! Conversions with the polynomials of arkworks.

use adjugate_field::{Ark, ark_ff};
use ark_poly::univariate::DensePolynomial;

use crate::Poly;

/// The result belongs to `PolyRing<Ark<F>>`.
///
/// ```
/// use adjugate_poly::{Poly, PolyRing, Ring, field::Ark};
/// use ark_bls12_381::Fr;
/// use ark_poly::univariate::DensePolynomial;
///
/// let dense = DensePolynomial { coeffs: vec![Fr::from(1), Fr::from(2)] };
/// let a = Poly::from(dense.clone());
/// let square = PolyRing::new(Ark::new()?).mul(&a, &a);
/// assert_eq!(DensePolynomial::from(square), &dense * &dense);
/// # Ok::<(), adjugate_poly::Error>(())
/// ```
impl<F: ark_ff::Field> From<DensePolynomial<F>> for Poly<F> {
    fn from(dense: DensePolynomial<F>) -> Self {
        Self::trimmed(&Ark::unprepared(), dense.coeffs)
    }
}

impl<F: ark_ff::Field> From<Poly<F>> for DensePolynomial<F> {
    fn from(poly: Poly<F>) -> Self {
        Self { coeffs: poly.into_coeffs() }
    }
}
