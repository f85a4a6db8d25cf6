//! Polynomials in powers of their variables, whose gcd is that of much shorter ones.

use adjugate_field::{Result, Ring};
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

/// Below this degree a smaller one would not repay reading every exponent.
const MIN_DEGREE: u32 = 16;

/// For each variable, the largest step between the exponents that it has in each of `polys`. `None`
/// if there is nothing to gain.
pub(super) fn strides<E>(polys: &[&MultiPoly<E>]) -> Option<Vec<u32>> {
    let degrees = polys.last()?.degrees();
    if degrees.iter().all(|&degree| degree < MIN_DEGREE) {
        return None;
    }
    let mut strides = vec![0; degrees.len()];
    for a in polys {
        let least = a.valuations();
        for (monomial, _) in a.terms() {
            monomial.powers().for_each(|(v, e)| strides[v] = gcd(strides[v], e - least[v]));
        }
    }
    let helps = strides.iter().any(|&stride| stride > 1);
    helps.then(|| strides.iter().map(|&stride| stride.max(1)).collect())
}

/// `a` with `new(variable, exponent)` for each exponent.
pub(super) fn with_exponents<R: Ring>(
    ring: &MultiPolyRing<R>,
    a: &MultiPoly<R::Elem>,
    new: &dyn Fn(usize, u32) -> u32,
) -> Result<MultiPoly<R::Elem>> {
    ring.poly(a.terms().map(|(monomial, c)| {
        (Vec::from_iter(monomial.exponents().enumerate().map(|(v, e)| new(v, e))), c.clone())
    }))
}

fn gcd(a: u32, b: u32) -> u32 {
    if a == 0 { b } else { gcd(b % a, a) }
}
