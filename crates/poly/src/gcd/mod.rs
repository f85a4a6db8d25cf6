//! Greatest common divisors: polynomials over a field as a Euclidean domain.

mod euclid;
mod half;
mod reconstruction;

use adjugate_field::{EuclideanDomain, Field, Ring};

use crate::PolyRing;

/// Up to this degree Euclid's algorithm, which needs no cofactors, beats the half-gcd (benchmark
/// `poly/gcd`).
const EUCLID_GCD_CUTOFF: usize = 512;

/// A division costs `O(M(n))` operations and a gcd `O(M(n) log n)`, for degree `n` and products
/// that cost `M(n)`.
///
/// ```
/// use adjugate_poly::{EuclideanDomain, PolyRing, Zp};
///
/// let kx = PolyRing::new(Zp::new(97)?);
/// assert_eq!(kx.gcd(&kx.ints(&[-1, 0, 1]), &kx.ints(&[2, 4, 2])), kx.ints(&[1, 1]));
/// # Ok::<(), adjugate_poly::Error>(())
/// ```
impl<F: Field> EuclideanDomain for PolyRing<F> {
    fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> Option<(Self::Elem, Self::Elem)> {
        self.divide(a, b).ok()
    }

    fn normalizer(&self, a: &Self::Elem) -> Self::Elem {
        self.lead_inverse(a).map_or_else(|_| self.one(), |inverse| self.constant(inverse))
    }

    fn normalize(&self, a: &Self::Elem) -> Self::Elem {
        self.monic(a).unwrap_or_default()
    }

    /// The cofactors are those of Euclid's algorithm, which have the least degrees.
    #[inline(never)]
    fn xgcd(&self, a: &Self::Elem, b: &Self::Elem) -> (Self::Elem, Self::Elem, Self::Elem) {
        if a.degree() < b.degree() {
            let (gcd, v, u) = self.xgcd(b, a);
            return (gcd, u, v);
        }
        let degree = a.degree().unwrap_or(0);
        let cofactors = self.cofactors(a, b, degree, 0);
        // No cofactor's degree exceeds the drop from `a` to the gcd.
        let len = degree + 1 - cofactors[1].degree().unwrap_or(0);
        let gcd = self.combine(cofactors.each_ref(), [a, b], 0..len);
        let unit = self.lead_inverse(&gcd).unwrap_or_else(|_| self.base().one());
        let [u, v] = cofactors.map(|cofactor| self.scale(&cofactor, &unit));
        (self.scale(&gcd, &unit), u, v)
    }

    #[inline(never)]
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let (a, b) = if a.degree() < b.degree() { (b, a) } else { (a, b) };
        let (mut a, mut b) = (a.clone(), b.clone());
        while let Ok((_, remainder)) = self.divide(&a, &b) {
            let degree = b.coeffs().len() - 1;
            if remainder.coeffs().len() <= EUCLID_GCD_CUTOFF && degree <= 2 * EUCLID_GCD_CUTOFF {
                return self.normalize(&self.euclid_gcd(b, remainder));
            }
            let steps = self.half_gcd(&b, &remainder, degree / 2);
            [a, b] = self.apply(&steps, [&b, &remainder], 0);
        }
        self.normalize(&a)
    }
}
