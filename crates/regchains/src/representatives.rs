//! A matrix of residues as one of polynomials.

use adjugate_field::encoding::Encoding;
use adjugate_field::{Field, Ring};
use adjugate_matrix::Matrix;
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

use crate::ring::{QuotientRing, Residue};

/// The reduced polynomial of each entry.
pub fn polynomials<F: Field>(a: &Matrix<QuotientRing<F>>) -> Matrix<MultiPolyRing<F>> {
    a.map_unchecked(a.ring().polynomial_ring().clone(), |entry| a.ring().polynomial(entry))
}

/// The reduced polynomials times the least common denominator of their coefficients, and that
/// constant. Over a finite field it is 1.
pub fn over_common_denominator<F: Field>(
    a: &Matrix<QuotientRing<F>>,
) -> (Matrix<MultiPolyRing<F>>, MultiPoly<F::Elem>) {
    let (ring, polys) = (a.ring(), a.ring().polynomial_ring());
    let Encoding::Integers(coordinates) = ring.field().encoding() else {
        return (polynomials(a), polys.one());
    };
    let coeffs: Vec<_> = a.entries().iter().map(Residue::coeffs).collect();
    let denominator = ring.field().embed(&coordinates.denominator(&coeffs.concat()));
    let scaled = a.map_unchecked(polys.clone(), |entry| {
        let mut polynomial = ring.polynomial(entry);
        ring.field().scale_slice(polynomial.coeffs_mut(), &denominator);
        polynomial
    });
    (scaled, polys.constant(denominator))
}
