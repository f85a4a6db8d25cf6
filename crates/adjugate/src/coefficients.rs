//! What a number that was read stands for in a field.

use std::any::Any;

use adjugate_field::{Error, Field, Gf, Rational, Result};
use adjugate_text::{Dense, ParsedMatrix, field_name};

/// The map from the numbers of one matrix to a field.
#[derive(Clone)]
pub(crate) struct Images<F> {
    field: F,
    /// Whether they are the elements of a [`Gf`], and not fractions.
    are_elements: bool,
}

impl<F: Field> Images<F> {
    /// Fails unless `parsed` was read in `field` or over the rationals. For a [`Gf`] that is no prime
    /// field it must be the first, as its integers would else be taken modulo the prime.
    pub(crate) fn new(field: &F, parsed: &ParsedMatrix) -> Result<Self> {
        ensure_read_in((field as &dyn Any).downcast_ref(), parsed.field())?;
        Ok(Self { field: field.clone(), are_elements: parsed.field().is_some() })
    }

    #[inline]
    pub(crate) fn small(&self, n: i64) -> F::Elem {
        if self.are_elements { self.field.element(n as u64) } else { self.field.int(n) }
    }

    /// Writes the coefficients of `a` to `coeffs`, which is as long.
    pub(crate) fn dense(&self, a: &Dense, coeffs: &mut [F::Elem]) {
        for (c, &size) in coeffs.iter_mut().zip(a.sizes()) {
            *c = match i64::try_from(size) {
                _ if self.are_elements => self.field.element(size),
                Ok(n) => self.field.int(n),
                Err(_) => self.field.embed(&size.into()),
            };
        }
        for &k in a.negatives() {
            coeffs[k as usize] = self.field.neg(&coeffs[k as usize]);
        }
    }

    /// `None` if the denominator is zero in the field.
    pub(crate) fn number(&self, c: &Rational) -> Option<F::Elem> {
        let field = &self.field;
        if self.are_elements {
            return Some(field.element(c.numerator().try_into().ok()?));
        }
        let numerator = field.embed(c.numerator());
        if c.is_int() {
            return Some(numerator);
        }
        Some(field.mul(&numerator, &field.inv(&field.embed(c.denominator().as_ibig()))?))
    }
}

fn ensure_read_in(wanted: Option<&Gf>, read_in: Option<&Gf>) -> Result<()> {
    let message = match (wanted, read_in) {
        (Some(field), None) if field.degree() > 1 => {
            format!("the text must be read in {}, by `Options::with_field`", field_name(field))
        }
        (_, Some(field)) if wanted != read_in => {
            format!("the entries are in {}, and the work is in another field", field_name(field))
        }
        _ => return Ok(()),
    };
    Err(Error::InvalidArgument(message))
}
