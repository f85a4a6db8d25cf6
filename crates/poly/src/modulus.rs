//! Repeated arithmetic modulo one polynomial.

use adjugate_field::{EuclideanDomain, Field, Result, Ring};

use crate::{Poly, PolyRing};

/// Long division wins while the quotient or the modulus is no longer than this (benchmark
/// `poly/mul_mod`).
const LONG_DIVISION_CUTOFF: usize = 64;

/// A polynomial with its reciprocal, so that a remainder costs two products.
///
/// ```
/// use adjugate_poly::{PolyRing, Zp};
///
/// let kx = PolyRing::new(Zp::new(7)?);
/// let modulus = kx.modulus(&kx.ints(&[1, 0, 1]))?;
/// assert_eq!(modulus.mul(&kx.x(), &kx.x()), kx.ints(&[-1]));
/// assert_eq!(modulus.inv(&kx.x()), Some(kx.ints(&[0, -1])));
/// # Ok::<(), adjugate_poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolyModulus<R: Ring> {
    ring: PolyRing<R>,
    poly: Poly<R::Elem>,
    reciprocal: Poly<R::Elem>,
}

impl<R: Ring> PolyRing<R> {
    /// Prepares for arithmetic modulo `m`, in `O(M(deg m))` operations.
    ///
    /// Fails with [`Error::DivisionByZero`](crate::Error::DivisionByZero) unless the leading
    /// coefficient of `m` is a unit.
    #[inline(never)]
    pub fn modulus(&self, m: &Poly<R::Elem>) -> Result<PolyModulus<R>> {
        let reciprocal = self.reciprocal(m, m.degree().unwrap_or(0).max(1))?;
        Ok(PolyModulus { ring: self.clone(), poly: m.clone(), reciprocal })
    }
}

impl<R: Ring> PolyModulus<R> {
    /// The modulus itself.
    pub fn poly(&self) -> &Poly<R::Elem> {
        &self.poly
    }

    /// The quotient and the remainder of `a`, which may have any degree.
    #[inline(never)]
    pub fn div_rem(&self, a: &Poly<R::Elem>) -> (Poly<R::Elem>, Poly<R::Elem>) {
        let quotient_len = a.coeffs().len().saturating_sub(self.degree());
        match self.reciprocal.leading() {
            Some(lead_inverse)
                if quotient_len.min(self.degree()) <= self.ring.cutoff(LONG_DIVISION_CUTOFF) =>
            {
                self.ring.long_division(a, &self.poly, lead_inverse)
            }
            _ => self.ring.divide_by_reciprocal(a, &self.poly, &self.reciprocal),
        }
    }

    /// The remainder of `a`.
    pub fn rem(&self, a: &Poly<R::Elem>) -> Poly<R::Elem> {
        self.div_rem(a).1
    }

    /// The remainder of `a·b`.
    pub fn mul(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Poly<R::Elem> {
        self.rem(&self.ring.mul(a, b))
    }

    /// The first `n = deg m` terms of the fractional part of `a/m` at infinity, times `xⁿ`.
    pub(crate) fn fraction(&self, a: &Poly<R::Elem>) -> Poly<R::Elem> {
        let len = self.reciprocal.coeffs().len();
        self.ring.middle_product(&self.rem(a), &self.reciprocal, len - 1..2 * len - 1)
    }

    fn degree(&self) -> usize {
        self.poly.coeffs().len() - 1
    }
}

impl<F: Field> PolyModulus<F> {
    /// The reduced inverse of `a`, if it is coprime to the modulus. `O(M(n) log n)` operations.
    pub fn inv(&self, a: &Poly<F::Elem>) -> Option<Poly<F::Elem>> {
        let (gcd, _, inverse) = self.ring.xgcd(&self.poly, &self.rem(a));
        self.ring.is_one(&gcd).then(|| self.rem(&inverse))
    }
}
