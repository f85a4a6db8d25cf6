//! Greatest common divisors of sparse polynomials.
//!
//! Most are a single term, which images in one variable prove at little more than the cost of
//! reading the input. Any other is interpolated from such images, and proved by division.

mod bounds;
mod deflation;
mod modular;

use adjugate_field::{Error, Result, Ring};
use adjugate_poly::multivariate::MultiPolyRing;

use crate::algebra::{Algebra, shortest_first, terms};
use crate::{Domain, Options, Poly};
use deflation::with_exponents;

/// The greatest common divisor of any number of polynomials. Its first coefficient is 1 in a field,
/// and positive over the integers.
///
/// This is the sparse modular algorithm of Zippel, "Probabilistic algorithms for sparse
/// polynomials". For `v` variables of degree `d` it takes `O(v·d·t)` gcds in one variable, where `t`
/// counts the terms of the result after its leading coefficient is made that common to the operands.
///
/// ```
/// use adjugate_symbolic::{Integers, MultiPolyRing, Ring, gcd};
///
/// let zxy = MultiPolyRing::new(Integers, 2);
/// let (x, y) = (zxy.variable(0)?, zxy.variable(1)?);
/// let (sum, difference) = (zxy.add(&x, &y), zxy.sub(&x, &y));
/// assert_eq!(gcd(&zxy, &[zxy.mul(&sum, &sum), zxy.mul(&sum, &difference)])?, sum);
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn gcd<R: Domain>(ring: &MultiPolyRing<R>, polys: &[Poly<R>]) -> Result<Poly<R>> {
    gcd_with(ring, polys, &Options::new())
}

/// [`gcd`](fn@gcd), with [`Options`].
pub fn gcd_with<R: Domain>(
    ring: &MultiPolyRing<R>,
    polys: &[Poly<R>],
    options: &Options,
) -> Result<Poly<R>> {
    if !polys.iter().all(|a| ring.contains(a)) {
        return Err(Error::DomainMismatch);
    }
    Algebra::new(ring, options).gcd(polys.iter().collect())
}

impl<R: Domain> Algebra<R> {
    #[inline(never)]
    pub(crate) fn gcd(&self, mut polys: Vec<&Poly<R>>) -> Result<Poly<R>> {
        polys.retain(|a| !a.is_zero());
        let polys = shortest_first(&polys);
        let Some((first, rest)) = polys.split_first() else { return Ok(self.ring.zero()) };
        let term = self.common_term(&polys);
        if terms(first) > 1
            && let Some(strides) = deflation::strides(&polys)
        {
            return self.times(self.deflated_gcd(&polys, &strides)?, &term);
        }
        if terms(first) == 1 || !rest.is_empty() && self.share_only_a_term(&polys)? {
            return Ok(term);
        }
        let mut gcd = self.primitive_part(first);
        for next in rest {
            if !gcd.is_constant() && !self.divides(&gcd, next) {
                gcd = self.primitive_gcd(&gcd, &self.primitive_part(next))?;
            }
        }
        self.times(gcd, &term)
    }

    /// The gcd of the primitive parts of polynomials in these powers of the variables.
    fn deflated_gcd(&self, polys: &[&Poly<R>], strides: &[u32]) -> Result<Poly<R>> {
        let mut deflated = Vec::new();
        for a in polys {
            deflated
                .push(with_exponents(&self.ring, &self.primitive_part(a), &|v, e| e / strides[v])?);
        }
        with_exponents(&self.ring, &self.gcd(deflated.iter().collect())?, &|v, e| e * strides[v])
    }

    /// The largest normal term that divides these polynomials, which are not zero.
    fn common_term(&self, polys: &[&Poly<R>]) -> Poly<R> {
        let mut exponents = polys[0].valuations();
        for a in &polys[1..] {
            if exponents.iter().all(|&e| e == 0) {
                break;
            }
            exponents.iter_mut().zip(a.valuations()).for_each(|(e, f)| *e = f.min(*e));
        }
        let content = self.ring.base().content(polys.iter().flat_map(|a| a.coeffs().iter().rev()));
        self.ring.term(&exponents, content)
    }

    /// The normal polynomial that differs from `a` by a term, and that no term but a unit divides.
    pub(crate) fn primitive_part(&self, a: &Poly<R>) -> Poly<R> {
        let mut part = a.clone();
        part.remove_valuations();
        let base = self.ring.base();
        let scalar =
            base.mul(&base.content(a.coeffs().iter().rev()), &base.unit_part(&a.coeffs()[0]));
        if base.is_one(&scalar) { part } else { self.quotient(&part, &self.ring.constant(scalar)) }
    }

    /// The gcd of two primitive parts.
    fn primitive_gcd(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        let degrees = [a.degrees(), b.degrees()];
        let occurring =
            || (0..self.ring.variables()).filter(|&v| degrees[0][v].max(degrees[1][v]) > 0);
        let mut attempt = 0;
        loop {
            let bounds = self.degree_bounds(&[a, b], attempt, Self::lucky_bits(attempt))?;
            let (present, absent): (Vec<_>, Vec<_>) = occurring().partition(|&v| bounds[v] > 0);
            if present.is_empty() {
                return Ok(self.ring.one());
            }
            if bounds == degrees[1] && self.divides(b, a) {
                return Ok(b.clone());
            }
            if !absent.is_empty() {
                let parts = [a, b].map(|a| self.ring.coefficients_in(a, &absent));
                return self.gcd(parts.iter().flatten().map(|(_, c)| c).collect());
            }
            if let Some(gcd) = self.modular_gcd([a, b], &bounds, attempt)? {
                return Ok(gcd);
            }
            attempt += 1;
        }
    }
}
