//! Products and powers of polynomials, paid for before they are made.

use std::collections::BTreeMap;

use adjugate_field::{EuclideanDomain, Integer, Integers, Rational, Ring};
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

use super::budget::Budget;
use crate::Limit;
use crate::limits::MAX_DEGREE;

pub(crate) type Polynomial = MultiPoly<Rational>;
pub(crate) type Polynomials = MultiPolyRing<Budget>;

/// The product of these powers, whose exponents are positive.
pub(super) fn product(
    ring: &Polynomials,
    powers: Vec<(Polynomial, i32)>,
) -> Result<Polynomial, Limit> {
    let mut product = None;
    for (base, n) in powers {
        let power = match n {
            1 => base,
            2 => mul(ring, &base, &base)?,
            _ => power(ring, &base, n.into())?,
        };
        product = Some(match product {
            Some(product) => mul(ring, &product, &power)?,
            None => power,
        });
    }
    Ok(product.unwrap_or_else(|| ring.one()))
}

pub(super) fn mul(ring: &Polynomials, a: &Polynomial, b: &Polynomial) -> Result<Polynomial, Limit> {
    let (s, t) = (a.terms().len() as u64, b.terms().len() as u64);
    // Each product of two terms is made, and then merged at least twice.
    pay_for_terms(ring, s.saturating_mul(3 * t))?;
    for v in 0..ring.variables() {
        degree(i64::from(a.degree(v).unwrap_or(0)) + i64::from(b.degree(v).unwrap_or(0)))?;
    }
    let product = ring.mul(a, b);
    ring.base().check().map(|()| product)
}

/// `g = fⁿ` by J. C. P. Miller's recurrence, with one product for each pair of terms of `f` and `g`.
///
/// For any variable `x`, `f·∂g/∂x = n·g·∂f/∂x`. That gives each term of `g` from those above it,
/// if `x` is one in which it differs from the leading term.
fn power(ring: &Polynomials, f: &Polynomial, n: i64) -> Result<Polynomial, Limit> {
    let budget = ring.base();
    for v in 0..ring.variables() {
        degree(i64::from(f.degree(v).unwrap_or(0)) * n)?;
    }
    let terms = f.terms().map(|(m, c)| (m.exponents().map(i64::from).collect::<Vec<_>>(), c));
    let terms: Vec<_> = terms.collect();
    let ((leading, leading_coeff), rest) = terms.split_first().expect("a sum has terms");
    let top: Vec<i64> = leading.iter().map(|e| e * n).collect();
    let differing = |m: &[i64]| m.iter().zip(&top).position(|(e, t)| e != t);
    let mut pending =
        BTreeMap::from([(top.clone(), budget.pow(leading_coeff, &(n as u64).into()))]);
    let mut g = Vec::new();
    while let Some((m, mut c)) = pending.pop_last() {
        if let Some(v) = differing(&m) {
            let divisor = budget.mul(leading_coeff, &(m[v] - top[v]).into());
            c = budget.mul(&c, &budget.inv(&divisor).ok_or(Limit::Expansion)?);
        }
        if c.is_zero() {
            continue;
        }
        // A term in the tree costs several times one in a list.
        pay_for_terms(ring, 6 * terms.len() as u64)?;
        for (other, other_coeff) in rest {
            let next: Vec<i64> = (0..m.len()).map(|v| m[v] - leading[v] + other[v]).collect();
            let Some(v) = differing(&next).filter(|_| next.iter().all(|&e| e >= 0)) else {
                continue;
            };
            let weight = budget.mul(other_coeff, &(n * other[v] - m[v]).into());
            let sum = pending.entry(next).or_insert(Rational::ZERO);
            *sum = budget.add(sum, &budget.mul(&c, &weight));
        }
        g.push((m.into_iter().map(|e| e as u32).collect::<Vec<_>>(), c));
    }
    budget.check().map(|()| ring.poly(g).expect("one exponent for each variable"))
}

/// `a` as a number times a polynomial with coprime integer coefficients, the first one positive.
/// Such a denominator vanishes modulo no prime.
pub(super) fn split_content(
    ring: &Polynomials,
    a: &Polynomial,
) -> Result<(Rational, Polynomial), Limit> {
    let budget = ring.base();
    pay_for_terms(ring, 2 * a.terms().len() as u64)?;
    let (mut gcd, mut lcm) = (Integer::ZERO, Integer::ONE);
    for (_, c) in a.terms() {
        budget.pay_for_gcd(&gcd, c.numerator())?;
        budget.pay_for_gcd(&lcm, c.denominator().as_ibig())?;
        gcd = Integers.gcd(&gcd, c.numerator());
        lcm = Integers.lcm(&lcm, c.denominator().as_ibig());
    }
    let sign = a.terms().next().map_or(Integer::ONE, |(_, c)| c.numerator().signum());
    budget.pay_for_gcd(&gcd, &lcm)?;
    let content = Rational::from_parts_signed(sign * gcd, lcm);
    let scale = ring.constant(budget.inv(&content).expect("a sum is not zero"));
    let primitive = ring.mul(a, &scale);
    budget.check().map(|()| (content, primitive))
}

pub(super) fn copy(ring: &Polynomials, a: &Polynomial) -> Result<Polynomial, Limit> {
    pay_for_terms(ring, 1 + a.terms().len() as u64)?;
    a.terms().try_for_each(|(_, c)| ring.base().pay_for_copy(c)).map(|()| a.clone())
}

/// Where `a` is among the bases of `powers`.
pub(super) fn position(
    ring: &Polynomials,
    powers: &[(Polynomial, i32)],
    a: &Polynomial,
) -> Result<Option<usize>, Limit> {
    pay_for_terms(ring, (powers.len() * a.terms().len() / 4) as u64)?;
    Ok(powers.iter().position(|(base, _)| base == a))
}

pub(crate) fn pay_for_terms(ring: &Polynomials, count: u64) -> Result<(), Limit> {
    let bytes = size_of::<Rational>() + size_of::<u32>() * ring.variables();
    ring.base().spend(count.saturating_mul(bytes as u64))
}

/// `n`, if it is within the limit on exponents.
pub(crate) fn degree(n: i64) -> Result<i32, Limit> {
    if n.unsigned_abs() <= MAX_DEGREE.into() { Ok(n as i32) } else { Err(Limit::Degree) }
}

pub(super) fn plus(a: i32, b: i32) -> Result<i32, Limit> {
    degree(i64::from(a) + i64::from(b))
}

pub(super) fn times(a: i32, b: i32) -> Result<i32, Limit> {
    degree(i64::from(a) * i64::from(b))
}
