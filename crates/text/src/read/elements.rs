//! Entries over a [`Gf`], where an integer is an element and not a multiple of 1.
//!
//! Each integer is read as the polynomial of its digits in a first variable `t`, so that arithmetic
//! over the rationals maps to that of the field. This file takes the image, in which every number
//! is again the integer of an element.

use adjugate_field::{Field, Gf, Rational, Rationals, Ring};
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

use super::algebra::{Polynomial, Value};
use super::cells::{Cell, Cells};

/// The image of a fraction in the prime field, unless its denominator is zero there.
pub(super) fn image<F: Field>(field: &F, c: &Rational) -> Option<F::Elem> {
    let numerator = field.embed(c.numerator());
    if c.is_int() {
        return Some(numerator);
    }
    Some(field.mul(&numerator, &field.inv(&field.embed(c.denominator().as_ibig()))?))
}

/// Why an integer is no element.
pub(super) fn out_of_range(field: &Gf, n: impl ToString) -> String {
    let (p, degree, n) = (field.base().modulus(), field.degree(), n.to_string());
    let last = u128::from(p).pow(degree as u32) - 1;
    let dots = if n.len() > 24 { "…" } else { "" };
    format!("{n:.24}{dots} is not an element of GF({p}^{degree}), which has 0 to {last}")
}

/// The polynomials over the field, without `t`.
pub(super) struct Elements {
    ring: MultiPolyRing<Gf>,
    /// The powers of `t` below the degree.
    powers: Vec<u64>,
}

impl Elements {
    pub(super) fn new(field: &Gf, variables: usize) -> Self {
        let powers = (0..field.degree() as u32).map(|k| field.base().modulus().pow(k)).collect();
        Self { ring: MultiPolyRing::new(field.clone(), variables), powers }
    }

    pub(super) fn field(&self) -> &Gf {
        self.ring.base()
    }

    /// The image of a value in `t`, unless it divides by zero.
    pub(super) fn value(&self, value: &Value) -> Option<Value> {
        match value {
            Value::Number(c) => Some(Value::Number(image(self.field(), c)?.into())),
            Value::Polynomial(a) => Some(self.polynomial(&self.without_root(a)?)),
            Value::Dense(_) => unreachable!("the parser gives none"),
            Value::Quotient(parts) => {
                self.quotient(self.without_root(&parts[0])?, &self.without_root(&parts[1])?)
            }
        }
    }

    /// Replaces each negative integer by the negative of its element. The error is the first that
    /// is out of range, and its place in the list.
    pub(super) fn cells(
        &self,
        cells: &mut Cells,
        values: &mut Vec<Value>,
    ) -> Result<(), (usize, u64)> {
        for (k, cell) in cells.list.iter_mut().enumerate() {
            let Ok(n) = cell.get() else { continue };
            if !self.field().contains(&n.unsigned_abs()) {
                return Err((k, n.unsigned_abs()));
            }
            if n < 0 {
                let element = self.field().neg(&n.unsigned_abs());
                *cell = i64::try_from(element).ok().and_then(Cell::small).unwrap_or_else(|| {
                    values.push(Value::Number(element.into()));
                    Cell::index(values.len() - 1)
                });
            }
        }
        Ok(())
    }

    /// An image divided by another, which is not zero, unless the degrees are too high.
    pub(super) fn divided(&self, value: &Value, divisor: &Polynomial) -> Option<Value> {
        let divisor = self.elements(divisor);
        match value {
            Value::Number(c) => self.quotient(self.ring.constant(element(c)), &divisor),
            Value::Polynomial(a) => self.quotient(self.elements(a), &divisor),
            Value::Dense(a) => self.quotient(self.elements(&a.to_polynomial()), &divisor),
            Value::Quotient(parts) => {
                let below = self.ring.checked_mul(&self.elements(&parts[1]), &divisor).ok()?;
                self.quotient(self.elements(&parts[0]), &below)
            }
        }
    }

    fn without_root(&self, a: &Polynomial) -> Option<MultiPoly<u64>> {
        let (field, width) = (self.field(), self.ring.variables());
        let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
        for (monomial, c) in a.terms() {
            let k = monomial.exponent(0);
            // Over a prime field there is no `t`, and every exponent is 0.
            let high = || field.pow(&self.powers[1], &k.into());
            let power = self.powers.get(k as usize).copied().unwrap_or_else(high);
            coeffs.push(field.mul(&image(field, c)?, &power));
            exponents.extend(monomial.exponents().skip(1));
        }
        let monomials = (0..coeffs.len()).map(|k| &exponents[k * width..][..width]);
        self.ring.poly(monomials.zip(coeffs)).ok()
    }

    fn elements(&self, a: &Polynomial) -> MultiPoly<u64> {
        self.ring.with_coeffs(a, a.coeffs().iter().map(element).collect())
    }

    fn integers(&self, a: &MultiPoly<u64>) -> Polynomial {
        let coeffs = a.coeffs().iter().map(|&c| c.into()).collect();
        MultiPolyRing::new(Rationals, self.ring.variables()).with_coeffs(a, coeffs)
    }

    fn polynomial(&self, a: &MultiPoly<u64>) -> Value {
        if a.is_constant() {
            return Value::Number(a.coeffs().first().copied().unwrap_or(0).into());
        }
        Value::Polynomial(self.integers(a))
    }

    fn quotient(&self, mut above: MultiPoly<u64>, below: &MultiPoly<u64>) -> Option<Value> {
        let reciprocal = self.field().inv(below.coeffs().first()?)?;
        if !below.is_constant() {
            return Some(Value::Quotient([self.integers(&above), self.integers(below)].into()));
        }
        self.field().scale_slice(above.coeffs_mut(), &reciprocal);
        Some(self.polynomial(&above))
    }
}

pub(super) fn element(c: &Rational) -> u64 {
    u64::try_from(c.numerator()).expect("a number over a field of words is an element")
}
