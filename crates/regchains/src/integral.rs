//! Minors over a ring of algebraic integers, for callers whose polynomials are over the integers.

use adjugate_field::{Control, Integer, Integers, Rational, Rationals, Result};
use adjugate_matrix::Matrix;
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

use crate::leverrier::Matrices;
use crate::minors::Quantity;
use crate::{Options, QuotientRing};

/// The determinant of `a`, and then its adjugate row by row if that is wanted. The `chain` has
/// monic polynomials from the lowest up, each with the variable that it adds, and adds all that `a`
/// has.
pub fn integral_minors(
    a: &Matrix<MultiPolyRing<Integers>>,
    chain: &[(MultiPoly<Integer>, usize)],
    with_adjugate: bool,
    control: &Control,
) -> Result<Vec<MultiPoly<Integer>>> {
    let polys = MultiPolyRing::new(Rationals, a.ring().variables());
    let rational = |a: &MultiPoly<Integer>| {
        polys.with_coeffs(a, a.coeffs().iter().cloned().map(Rational::from).collect())
    };
    let levels = Vec::from_iter(chain.iter().map(|(_, variable)| *variable).enumerate());
    let chain = Vec::from_iter(chain.iter().map(|(polynomial, _)| rational(polynomial)));
    let ring = QuotientRing::from_levels(&polys, &chain, &levels)?;
    let mut entries = Vec::new();
    for entry in a.entries() {
        entries.extend(ring.normal_form(&rational(entry))?.0);
    }
    let quantity =
        if with_adjugate { Quantity::DeterminantAndAdjugate } else { Quantity::Determinant };
    let options = Options::new().with_control(control.clone());
    let minors = Matrices { ring: &ring, order: a.rows() }.compute(quantity, entries, &options)?;
    let integral = |minor| {
        let minor = ring.polynomial(minor);
        a.ring().with_coeffs(&minor, minor.coeffs().iter().map(|c| c.numerator().clone()).collect())
    };
    Ok(ring.residues(&minors).iter().map(integral).collect())
}
