//! Inverse, determinant, adjugate and characteristic polynomial of a matrix: Theorem 2.

use adjugate_field::{Error, Field, Result};
use adjugate_matrix::{Matrix, ensure_square};
use adjugate_poly::Poly;

use crate::leverrier::Matrices;
use crate::minors::Quantity;
use crate::ring::flatten;
use crate::{Flat, Options, QuotientRing, Residue, rational};

/// The inverse of `a`, or [`Error::Singular`] if its determinant is not a unit.
///
/// With [`Method::Leverrier`](crate::Method::Leverrier) this is Theorem 2 of the paper: for a `d × d` matrix,
/// `O(d^(ω+½))` operations in the ring and one inversion there. See the [crate] for an example.
pub fn inverse<F: Field>(a: &Matrix<QuotientRing<F>>) -> Result<Matrix<QuotientRing<F>>> {
    inverse_with(a, &Options::new())
}

/// [`inverse`] with [`Options`].
pub fn inverse_with<F: Field>(
    a: &Matrix<QuotientRing<F>>,
    options: &Options,
) -> Result<Matrix<QuotientRing<F>>> {
    let (matrices, entries) = Matrices::containing(a)?;
    a.ring().ensure_invertible_by(options)?;
    Ok(matrices.assemble(&matrices.inverse(entries, options)?.ok_or(Error::Singular)?))
}

/// The determinant of a square matrix. [`Options`] has an example.
pub fn determinant<F: Field>(a: &Matrix<QuotientRing<F>>) -> Result<Residue<F::Elem>> {
    determinant_with(a, &Options::new())
}

/// [`determinant`] with [`Options`].
pub fn determinant_with<F: Field>(
    a: &Matrix<QuotientRing<F>>,
    options: &Options,
) -> Result<Residue<F::Elem>> {
    let (matrices, entries) = Matrices::containing(a)?;
    matrices.compute(Quantity::Determinant, entries, options).map(Residue)
}

/// The adjugate of a square matrix, invertible or not.
///
/// ```
/// use adjugate_regchains::{Matrix, MultiPolyRing, QuotientRing, Zp, adjugate};
///
/// let kx = MultiPolyRing::new(Zp::new(97)?, 1);
/// let ring = QuotientRing::new(&kx, &[kx.poly([([2], 1)])?])?;
/// let a = Matrix::from_ints(ring.clone(), &[&[1, 2], &[2, 4]])?;
/// assert_eq!(adjugate(&a)?, Matrix::from_ints(ring, &[&[4, -2], &[-2, 1]])?);
/// # Ok::<(), adjugate_regchains::Error>(())
/// ```
pub fn adjugate<F: Field>(a: &Matrix<QuotientRing<F>>) -> Result<Matrix<QuotientRing<F>>> {
    adjugate_with(a, &Options::new())
}

/// [`adjugate`] with [`Options`].
pub fn adjugate_with<F: Field>(
    a: &Matrix<QuotientRing<F>>,
    options: &Options,
) -> Result<Matrix<QuotientRing<F>>> {
    let (matrices, entries) = Matrices::containing(a)?;
    let both = matrices.compute(Quantity::DeterminantAndAdjugate, entries, options)?;
    Ok(matrices.assemble(&both[a.ring().dimension()..]))
}

/// `det(X·I − a)`, for a square matrix.
///
/// ```
/// use adjugate_regchains::{Matrix, MultiPolyRing, QuotientRing, Ring, Zp};
///
/// let kx = MultiPolyRing::new(Zp::new(97)?, 1);
/// let ring = QuotientRing::new(&kx, &[kx.poly([([2], 1)])?])?;
/// let a = Matrix::from_ints(ring.clone(), &[&[1, 2], &[3, 4]])?;
/// let chi = adjugate_regchains::characteristic_polynomial(&a)?;
/// assert_eq!(chi.coeffs(), [-2, -5, 1].map(|c| ring.int(c)));
/// # Ok::<(), adjugate_regchains::Error>(())
/// ```
pub fn characteristic_polynomial<F: Field>(
    a: &Matrix<QuotientRing<F>>,
) -> Result<Poly<Residue<F::Elem>>> {
    characteristic_polynomial_with(a, &Options::new())
}

/// [`characteristic_polynomial`] with [`Options`].
pub fn characteristic_polynomial_with<F: Field>(
    a: &Matrix<QuotientRing<F>>,
    options: &Options,
) -> Result<Poly<Residue<F::Elem>>> {
    let (matrices, entries) = Matrices::containing(a)?;
    let coeffs = matrices.compute(Quantity::CharacteristicPolynomial, entries, options)?;
    Ok(Poly::trimmed(a.ring(), a.ring().residues(&coeffs)))
}

impl<'a, F: Field> Matrices<'a, F> {
    /// The algebra of `a`, and its entries.
    pub(crate) fn containing(a: &'a Matrix<QuotientRing<F>>) -> Result<(Self, Flat<F>)> {
        Ok((Self { ring: a.ring(), order: ensure_square(a.shape())? }, flatten(a.entries())))
    }

    pub(crate) fn assemble(&self, entries: &[F::Elem]) -> Matrix<QuotientRing<F>> {
        Matrix::from_entries(self.ring.clone(), self.order, self.order, self.ring.residues(entries))
    }

    pub(crate) fn inverse(&self, a: Flat<F>, options: &Options) -> Result<Option<Flat<F>>> {
        match rational::routes::<F>() {
            Some(routes) => (routes.inverse)(self, &a, options),
            None => self.invert(a, options),
        }
    }

    pub(crate) fn compute(
        &self,
        quantity: Quantity,
        a: Flat<F>,
        options: &Options,
    ) -> Result<Flat<F>> {
        match rational::routes::<F>() {
            Some(routes) => (routes.compute)(self, quantity, &a, options),
            None => self.minors(quantity, a, options),
        }
    }
}
