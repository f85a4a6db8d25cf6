//! Quotients of reduced polynomials, for the few operations that it takes to read an entry.

use std::ops::Range;

use adjugate_field::{Error, EuclideanDomain, Integer, Integers, Rational, Result, Ring};

use super::Poly;
use super::relations::Relations;
use crate::FunctionMatrix;
use crate::cramer::Modulo;

/// The two share no polynomial factor, and the first coefficient below is positive.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Quotient {
    pub(super) above: Poly,
    pub(super) below: Poly,
}

impl Quotient {
    pub(super) fn to_rational(&self) -> Option<Rational> {
        (self.above.is_constant() && self.below.is_constant()).then(|| {
            let above = self.above.coeffs().first().cloned().unwrap_or_default();
            Rational::from_parts_signed(above, self.below.coeffs()[0].clone())
        })
    }
}

/// The entries at these indices, counted row by row. They may have common factors.
pub(super) fn quotients(a: &FunctionMatrix<Integers>, indices: Range<usize>) -> Vec<Quotient> {
    let (above, below) = (a.numerators.entries(), &a.denominators);
    indices
        .map(|k| Quotient { above: above[k].clone(), below: below[a.places[k]].clone() })
        .collect()
}

impl Relations {
    pub(super) fn whole(&self, above: Poly) -> Quotient {
        Quotient { above, below: self.ring().one() }
    }

    pub(super) fn number(&self, c: &Rational) -> Quotient {
        let [above, below] =
            [c.numerator(), c.denominator().as_ibig()].map(|n| self.ring().constant(n.clone()));
        Quotient { above, below }
    }

    pub(super) fn quotient(&self, above: Poly, below: Poly) -> Result<Quotient> {
        if below.is_zero() {
            return Err(Error::InvalidArgument("division by zero".into()));
        }
        if self.ring().is_one(&below) {
            return Ok(self.whole(above));
        }
        let mut common = self.free.gcd(vec![&above, &below])?;
        if below.coeffs()[0] < Integer::ZERO {
            common = self.ring().neg(&common);
        }
        let [above, below] = [above, below].map(|a| self.free.quotient(&a, &common));
        Ok(Quotient { above, below })
    }

    /// The numerators of `parts` over their least common denominator, and that.
    pub(super) fn over_common(&self, parts: &[Quotient]) -> Result<(Vec<Poly>, Poly)> {
        let mut common = self.ring().one();
        for Quotient { below, .. } in parts {
            if !self.free.divides(below, &common) {
                let new = self.free.quotient(below, &self.free.gcd(vec![below, &common])?);
                common = self.free.times(common, &new)?;
            }
        }
        let above = |a: &Quotient| self.times(&a.above, &self.free.quotient(&common, &a.below));
        Ok((parts.iter().map(above).collect::<Result<_>>()?, self.reduce(common)?))
    }

    pub(super) fn sum(&self, parts: &[Quotient]) -> Result<Quotient> {
        let ((numerators, below), one) = (self.over_common(parts)?, self.ring().one());
        self.quotient(self.free.dot(&Vec::from_iter(numerators.iter().map(|a| [a, &one])))?, below)
    }

    pub(super) fn product(&self, a: &Quotient, b: &Quotient) -> Result<Quotient> {
        self.quotient(self.times(&a.above, &b.above)?, self.times(&a.below, &b.below)?)
    }

    pub(super) fn ratio(&self, a: &Quotient, b: &Quotient) -> Result<Quotient> {
        self.quotient(self.times(&a.above, &b.below)?, self.times(&a.below, &b.above)?)
    }

    pub(super) fn scaled(&self, a: &Quotient, c: &Rational) -> Result<Quotient> {
        self.product(a, &self.number(c))
    }

    pub(super) fn raised(&self, a: &Quotient, exponent: &Integer) -> Result<Quotient> {
        let size = u32::try_from(exponent * exponent.signum())
            .map_err(|_| Error::TooLarge("an exponent in an entry reaches 2^32".into()))?;
        let (above, below) = (self.power(&a.above, size)?, self.power(&a.below, size)?);
        if *exponent < Integer::ZERO {
            self.quotient(below, above)
        } else {
            self.quotient(above, below)
        }
    }

    pub(super) fn are_equal(&self, a: &Quotient, b: &Quotient) -> Result<bool> {
        Ok(a == b || self.times(&a.above, &b.below)? == self.times(&b.above, &a.below)?)
    }

    /// A nonzero `a` as a number times a quotient of primitive polynomials that start positive.
    pub(super) fn split_content(&self, a: &Quotient) -> (Rational, Quotient) {
        let content = |a: &Poly| {
            let gcd = a.coeffs().iter().fold(Integer::ZERO, |gcd, c| Integers.gcd(&gcd, c));
            gcd * a.coeffs()[0].signum()
        };
        let (c, d) = (content(&a.above), content(&a.below));
        let [above, below] = [(&a.above, &c), (&a.below, &d)]
            .map(|(a, c)| self.free.quotient(a, &self.ring().constant(c.clone())));
        (Rational::from_parts_signed(c, d), Quotient { above, below })
    }
}
