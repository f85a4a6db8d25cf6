//! The Smith form over `Q[x]`.
//!
//! Let `cₖ` be the product of the first `k` candidate factors, made primitive over the integers. It
//! is the gcd of the minors of order `k` modulo each prime. Once the primes outweigh every number
//! named here, it is that gcd over the rationals:
//! - the pseudo-remainder of a minor by `cₖ` vanishes modulo them all, so `cₖ` divides the gcd;
//! - the quotient is constant modulo them all, so they would all divide its leading coefficient,
//!   which divides that of a minor;
//! - the minors beyond the rank vanish modulo them all.
//!
//! The first step needs far fewer primes if each irreducible factor `g` of `cₖ` is known to divide a
//! short polynomial. Modulo the primes, `g` divides the first derivatives of a minor. So their product
//! to the power `deg g` divides the resultants, which the Mahler measure of `g` bounds.

use adjugate_field::encoding::IntegerCoordinates;
use adjugate_field::multimodular::Verdict;
use adjugate_field::{Control, EuclideanDomain, Rational, Rationals, Result};
use adjugate_inverse_lasvegas as lasvegas;
use adjugate_matrix::PolyMatrix;
use adjugate_poly::Poly;

use super::images::{Integral, norm_bits, reconstruct};

/// The diagonal matrix `U·A·V` for unimodular `U` and `V`, each entry dividing the next.
/// [`smith_form`] has an example.
#[derive(Clone, Debug, PartialEq)]
pub struct SmithForm {
    factors: Vec<Poly<Rational>>,
}

impl SmithForm {
    /// The diagonal, as long as the shorter side of the matrix: monic polynomials, then zeros.
    pub fn invariant_factors(&self) -> &[Poly<Rational>] {
        &self.factors
    }
}

/// The Smith form of `a`, which may have any shape and rank. It takes one Smith form modulo a prime
/// for each word of a minor, and up to the degree times as many if there are repeated factors.
///
/// ```
/// use adjugate_symbolic::Rationals;
/// use adjugate_symbolic::univariate::{PolyMatrix, smith_form};
///
/// // [[2x, 1], [0, 2x]]
/// let a = PolyMatrix::from_ints(Rationals, &[&[&[0, 2], &[1]], &[&[], &[0, 2]]])?;
/// let qx = a.poly_ring();
/// assert_eq!(smith_form(&a)?.invariant_factors(), [qx.ints(&[1]), qx.ints(&[0, 0, 1])]);
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn smith_form(a: &PolyMatrix<Rationals>) -> Result<SmithForm> {
    smith_form_with(a, &Control::new())
}

/// [`smith_form`] under a [`Control`].
pub fn smith_form_with(a: &PolyMatrix<Rationals>, control: &Control) -> Result<SmithForm> {
    smith_form_given(a, None, control)
}

/// Each irreducible factor of `product` divides an integer polynomial whose 1-norm has at most `bits`.
#[derive(Clone, Copy)]
pub(super) struct ShortFactors<'a> {
    pub(super) product: &'a Poly<Rational>,
    pub(super) bits: usize,
}

pub(super) fn smith_form_given(
    a: &PolyMatrix<Rationals>,
    short: Option<ShortFactors<'_>>,
    control: &Control,
) -> Result<SmithForm> {
    let integral = Integral::new(a);
    let image = |field, control: &Control| {
        let form = lasvegas::smith_form_with(&integral.modulo(field), control)?;
        PolyMatrix::from_rows(field, vec![form.invariant_factors().to_vec()])
    };
    let minors = integral.minor_bounds();
    let judge = |factors| Ok(Verdict::RightAbove(bits_to_prove(&factors, &minors, short), factors));
    let factors = reconstruct(&image, integral.work(), &judge, control)?;
    Ok(SmithForm { factors: (0..factors.cols()).map(|k| factors.get(0, k)).collect() })
}

fn bits_to_prove(
    factors: &PolyMatrix<Rationals>,
    minors: &[(usize, usize)],
    short: Option<ShortFactors<'_>>,
) -> usize {
    let qx = factors.poly_ring();
    let (mut needed, mut bits, mut degree) = (0, 0, 0);
    for (factor, &(minor_bits, minor_degree)) in factors.entries().zip(minors) {
        if factor.is_empty() {
            return needed.max(minor_bits);
        }
        if factor.len() > 1 {
            // A power of the variable has norm 1, and adds nothing.
            if factor.iter().filter(|c| !c.is_zero()).count() > 1 {
                bits += norm_bits(&Rationals.encode(factor, &Rationals.denominator(factor)));
            }
            degree += factor.len() - 1;
        }
        // Each step of a pseudo-division multiplies the height by at most the 1-norm of cₖ.
        let steps = if degree == 0 { 0 } else { (minor_degree + 1).saturating_sub(degree) };
        // The earlier factors divide this one. A derivative over its factorial at most doubles the
        // norm for each degree.
        let factor = Poly::trimmed(&Rationals, factor.to_vec());
        let by_resultants = short.filter(|short| qx.div_exact(short.product, &factor).is_some());
        let by_resultants =
            by_resultants.map_or(usize::MAX, |short| minor_degree * (short.bits + 1));
        needed = needed.max(minor_bits + by_resultants.min(steps * bits));
    }
    needed
}
