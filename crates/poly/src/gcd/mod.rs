//! Greatest common divisors: polynomials over a field as a Euclidean domain.

mod euclid;
mod half;
mod reconstruction;

use adjugate_field::{EuclideanDomain, Field, Ring};

use crate::PolyRing;
use half::filling_drop;

/// Without cofactors Euclid's algorithm wins up to this many times the degree that it does with
/// them (benchmark `poly/gcd`).
const EUCLID_GCD_FACTOR: usize = 4;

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
        while let Some(degree) = b.degree() {
            let drop = filling_drop(degree / 2);
            if degree == 0 {
                return self.one();
            } else if a.coeffs().len() <= EUCLID_GCD_FACTOR * self.max_euclid_drop() {
                return self.normalize(&self.euclid_gcd(a, b));
            } else if a.coeffs().len() - b.coeffs().len() < drop {
                [a, b] = self.apply(&self.half_gcd(&a, &b, drop), [&a, &b], 0);
            } else {
                let (_, remainder) = self.divide(&a, &b).expect("it is not zero");
                (a, b) = (b, remainder);
            }
        }
        self.normalize(&a)
    }
}
