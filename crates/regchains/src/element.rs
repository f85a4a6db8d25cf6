//! The invertibility test and the inverse of an element: Theorem 1.

use adjugate_field::{Error, EuclideanDomain, Field, Result};
use adjugate_matrix::Matrix;
use adjugate_poly::{Poly, PolyRing};

use crate::leverrier::{self, Characteristic};
use crate::{Flat, Method, Options, QuotientRing, Residue, rational};

impl<F: Field> QuotientRing<F> {
    /// [`inv`](crate::Ring::inv) with [`Options`]: the inverse, or `None` if there is none.
    ///
    /// Each level inverts one element of the level below. With [`Method::Leverrier`] that is
    /// Theorem 1 of the paper: `O~(4ⁿδ·s^((ω−1)/2))` operations, where `s` is the largest degree.
    ///
    /// ```
    /// use adjugate_regchains::{Method, MultiPolyRing, Options, QuotientRing, Zp};
    ///
    /// let kx = MultiPolyRing::new(Zp::new(97)?, 1);
    /// let ring = QuotientRing::new(&kx, &[kx.poly([([3], 1)])?])?;
    /// let options = Options::new().with_method(Method::Leverrier);
    /// let inverse = ring.inv_with(&ring.residue(vec![1, 96, 0])?, &options)?;
    /// assert_eq!(inverse, Some(ring.residue(vec![1, 1, 1])?));
    /// assert_eq!(ring.inv_with(&ring.residue(vec![0, 1, 0])?, &options)?, None);
    /// # Ok::<(), adjugate_regchains::Error>(())
    /// ```
    pub fn inv_with(
        &self,
        a: &Residue<F::Elem>,
        options: &Options,
    ) -> Result<Option<Residue<F::Elem>>> {
        self.ensure_contains(a)?;
        self.ensure_invertible_by(options)?;
        Ok(self.invert(&a.0, options)?.map(Residue))
    }

    /// Fails if the method cannot invert in this ring.
    pub(crate) fn ensure_invertible_by(&self, options: &Options) -> Result<()> {
        leverrier::ensure_applies(
            self.field(),
            self.degrees().into_iter().max().unwrap_or(0),
            options,
        )
    }

    #[inline(never)]
    pub(crate) fn invert(&self, a: &[F::Elem], options: &Options) -> Result<Option<Flat<F>>> {
        let (field, lower, d) = (self.field(), self.lower(), self.degree());
        if self.dimension() == 1 {
            return Ok(field.inv(&a[0]).map(|inverse| vec![inverse]));
        }
        let (constant, others) = a.split_at(lower.dimension());
        if self.all_zero(others) {
            return Ok(lower.invert(constant, options)?.map(|inverse| self.padded(inverse)));
        }
        if let Some(routes) = rational::routes::<F>() {
            return (routes.invert)(self, a, options);
        }
        if options.method == Method::Auto {
            if lower.dimension() == 1 {
                let kx = PolyRing::new(field.clone());
                let (gcd, inverse, _) =
                    kx.xgcd(&Poly::trimmed(field, a.to_vec()), &self.univariate_modulus());
                return Ok((gcd.degree() == Some(0)).then(|| self.padded(inverse.into_coeffs())));
            }
            // Berkowitz's d⁴ products in the lower ring, against δ³ operations in the field.
            if !leverrier::applies(field, d)
                && d * lower.expanded_len() > lower.dimension().saturating_pow(3)
            {
                return self.invert_by_solving(a);
            }
        }
        Characteristic::new(self, a, options)?.inverse(options)
    }

    /// `T`, where the level below is the field.
    pub(crate) fn univariate_modulus(&self) -> Poly<F::Elem> {
        Poly::trimmed(self.field(), [&self.0.tail[..], &[self.field().one()]].concat())
    }

    fn invert_by_solving(&self, a: &[F::Elem]) -> Result<Option<Flat<F>>> {
        let (field, size) = (self.field(), self.dimension());
        adjugate_matrix::ensure_fits::<F::Elem>("the inversion", &[size, self.expanded_len()])?;
        let basis = Matrix::identity(field.clone(), size);
        let multiples =
            Matrix::from_entries(field.clone(), size, size, self.times(a, basis.entries()));
        match multiples.transpose().solve(&basis.submatrix(0..size, [0])) {
            Ok(inverse) => Ok(Some(inverse.into_entries())),
            Err(Error::Singular) => Ok(None),
            Err(error) => Err(error),
        }
    }
}
