//! The coefficients that a matrix can be built from, and their common form: rational numbers.

use adjugate::poly::multivariate::{MultiPoly, MultiPolyRing};
use adjugate::text::Notation;
use adjugate::text::bands::Terms;
use adjugate::{BigZp, Gf, Integer, Integers, Natural, Rational, Rationals, Zp};

use crate::held::AnyTerms;
use crate::modulus::Modulus;

/// A polynomial in any ring, with each residue as its least integer.
pub(crate) type Polynomial = MultiPoly<Rational>;

/// A ring of coefficients: [`Integers`], [`Rationals`], [`Zp`], [`Gf`] or [`BigZp`]. Only this
/// crate implements it.
pub trait Scalars: Notation {
    #[doc(hidden)]
    fn rational(c: &Self::Elem) -> Rational;

    #[doc(hidden)]
    fn lend(a: Terms<'_, Self::Elem>) -> AnyTerms<'_>;

    #[doc(hidden)]
    fn to_modulus(&self) -> Option<Modulus> {
        None
    }
}

impl Scalars for Integers {
    fn lend(a: Terms<'_, Integer>) -> AnyTerms<'_> {
        AnyTerms::Integers(a)
    }

    fn rational(c: &Integer) -> Rational {
        c.clone().into()
    }
}

impl Scalars for Rationals {
    fn lend(a: Terms<'_, Rational>) -> AnyTerms<'_> {
        AnyTerms::Rationals(a)
    }

    fn rational(c: &Rational) -> Rational {
        c.clone()
    }
}

impl Scalars for Zp {
    fn lend(a: Terms<'_, u64>) -> AnyTerms<'_> {
        AnyTerms::Words(a)
    }

    fn rational(c: &u64) -> Rational {
        (*c).into()
    }

    fn to_modulus(&self) -> Option<Modulus> {
        Some((*self).into())
    }
}

impl Scalars for Gf {
    fn lend(a: Terms<'_, u64>) -> AnyTerms<'_> {
        AnyTerms::Words(a)
    }

    fn rational(c: &u64) -> Rational {
        (*c).into()
    }

    fn to_modulus(&self) -> Option<Modulus> {
        Some(self.clone().into())
    }
}

impl Scalars for BigZp {
    fn lend(a: Terms<'_, Natural>) -> AnyTerms<'_> {
        AnyTerms::Naturals(a)
    }

    fn rational(c: &Natural) -> Rational {
        c.clone().into()
    }

    fn to_modulus(&self) -> Option<Modulus> {
        Some(self.clone().into())
    }
}

/// `a` as a polynomial in this many variables. A dense one is in the first of them.
pub(crate) fn polynomial<R: Scalars>(a: Terms<'_, R::Elem>, variables: usize) -> Polynomial {
    let ring = MultiPolyRing::new(Rationals, variables);
    match a {
        Terms::Sparse(a) => ring.with_coeffs(a, a.coeffs().iter().map(R::rational).collect()),
        Terms::Dense(coeffs) => from_dense(&ring, coeffs.iter().map(R::rational).collect()),
    }
}

fn from_dense(ring: &MultiPolyRing<Rationals>, mut coeffs: Vec<Rational>) -> Polynomial {
    if coeffs.len() <= 1 {
        return ring.constant(coeffs.pop().unwrap_or_default());
    }
    let terms = coeffs.into_iter().enumerate().rev().map(|(k, c)| ([k as u32], c));
    ring.poly(terms).expect("only a matrix in one variable has dense polynomials")
}
