//! One entry, or a result of that kind.

use std::sync::Arc;

use adjugate::poly::multivariate::{MultiPoly, MultiPolyRing};
use adjugate::{Rational, Rationals, Ring};

use crate::modulus::Modulus;
use crate::names::Names;
use crate::scalars::Polynomial;

/// A number, a polynomial or a quotient of polynomials, with the names of its variables. A residue
/// is given as its least integer. It displays in the plain form.
///
/// ```
/// use adjugate_dynamic::{AnyMatrix, Rational};
///
/// let determinant = "[[x, y], [y/2, x]]".parse::<AnyMatrix>()?.determinant()?;
/// assert_eq!(determinant.to_string(), "x^2 - 1/2*y^2");
/// let (monomial, coefficient) = determinant.numerator().terms().last().unwrap();
/// assert_eq!(Vec::from_iter(monomial.exponents()), [0, 2]);
/// assert_eq!(*coefficient, Rational::from(-1) / Rational::from(2));
/// # Ok::<(), adjugate_dynamic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnyValue {
    numerator: Polynomial,
    denominator: Polynomial,
    pub(crate) variables: Arc<Names>,
    modulus: Option<Modulus>,
}

impl AnyValue {
    /// Modulo a number, a constant `denominator` is trusted to be 1.
    pub(crate) fn new(
        numerator: Polynomial,
        denominator: Option<Polynomial>,
        variables: Arc<Names>,
        modulus: Option<Modulus>,
    ) -> Self {
        let ring = MultiPolyRing::new(Rationals, variables.len());
        let (numerator, denominator) = match denominator {
            Some(below) if !below.is_constant() && !numerator.is_zero() => (numerator, below),
            Some(below) if !ring.is_one(&below) => {
                let coeffs = numerator.coeffs().iter().map(|c| c / &below.coeffs()[0]);
                (ring.with_coeffs(&numerator, coeffs.collect()), ring.one())
            }
            _ => (numerator, ring.one()),
        };
        Self { numerator, denominator, variables, modulus }
    }

    /// The numerator, whose variables are numbered as in [`variables`](Self::variables).
    pub fn numerator(&self) -> &MultiPoly<Rational> {
        &self.numerator
    }

    /// The denominator. It is 1 unless it has a variable.
    pub fn denominator(&self) -> &MultiPoly<Rational> {
        &self.denominator
    }

    /// The names of the variables of its ring. Some may not appear in it.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The modulus of its coefficients, if there is one.
    pub fn modulus(&self) -> Option<&Modulus> {
        self.modulus.as_ref()
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The number that it is, if no variable appears in it.
    pub fn to_rational(&self) -> Option<Rational> {
        let is_number = self.numerator.is_constant() && self.denominator.is_constant();
        is_number.then(|| self.numerator.coeffs().first().cloned().unwrap_or_default())
    }
}
