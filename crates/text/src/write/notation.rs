//! How one coefficient is spelled.

use adjugate_field::{BigZp, Gf, Integer, Integers, Natural, Rational, Rationals, Ring, Zp};

use super::decimal;

/// A ring whose elements a [`Writer`](crate::Writer) can spell. Only this crate implements it.
pub trait Notation: Ring + Spell {}

impl Notation for Zp {}
impl Notation for Gf {}
impl Notation for BigZp {}
impl Notation for Integers {}
impl Notation for Rationals {}

/// Not exported, which seals [`Notation`].
pub trait Spell: Ring {
    /// Appends `c` without its sign and its denominator.
    fn spell_magnitude(c: &Self::Elem, bytes: &mut Vec<u8>);

    /// The size of `c`.
    fn words(c: &Self::Elem) -> usize;

    /// The coefficients as words, if that is how they are spelled.
    fn as_words(_coeffs: &[Self::Elem]) -> Option<&[u64]> {
        None
    }

    /// The ring, if its integers are the digits of elements.
    fn as_gf(&self) -> Option<&Gf> {
        None
    }

    fn is_negative(_c: &Self::Elem) -> bool {
        false
    }

    /// The numerator of `c`, unless it is a residue.
    fn numerator(_c: &Self::Elem) -> Option<&Integer> {
        None
    }

    /// The denominator of `c`, unless it is an integer.
    fn denominator(_c: &Self::Elem) -> Option<&Natural> {
        None
    }
}

impl Spell for Zp {
    #[inline]
    fn spell_magnitude(c: &u64, bytes: &mut Vec<u8>) {
        decimal::spell_word(*c, bytes);
    }

    fn words(_: &u64) -> usize {
        1
    }

    fn as_words(coeffs: &[u64]) -> Option<&[u64]> {
        Some(coeffs)
    }
}

impl Spell for Gf {
    #[inline]
    fn spell_magnitude(c: &u64, bytes: &mut Vec<u8>) {
        decimal::spell_word(*c, bytes);
    }

    fn words(_: &u64) -> usize {
        1
    }

    fn as_words(coeffs: &[u64]) -> Option<&[u64]> {
        Some(coeffs)
    }

    fn as_gf(&self) -> Option<&Gf> {
        Some(self)
    }
}

impl Spell for BigZp {
    fn spell_magnitude(c: &Natural, bytes: &mut Vec<u8>) {
        decimal::spell(c.as_ibig(), bytes);
    }

    fn words(c: &Natural) -> usize {
        c.as_words().len()
    }
}

impl Spell for Integers {
    fn spell_magnitude(c: &Integer, bytes: &mut Vec<u8>) {
        decimal::spell(c, bytes);
    }

    fn words(c: &Integer) -> usize {
        c.as_sign_words().1.len()
    }

    fn is_negative(c: &Integer) -> bool {
        *c < Integer::ZERO
    }

    fn numerator(c: &Integer) -> Option<&Integer> {
        Some(c)
    }
}

impl Spell for Rationals {
    fn spell_magnitude(c: &Rational, bytes: &mut Vec<u8>) {
        Integers::spell_magnitude(c.numerator(), bytes);
    }

    fn numerator(c: &Rational) -> Option<&Integer> {
        Some(c.numerator())
    }

    fn denominator(c: &Rational) -> Option<&Natural> {
        (!c.is_int()).then(|| c.denominator())
    }

    fn words(c: &Rational) -> usize {
        Integers::words(c.numerator()) + c.denominator().as_words().len()
    }

    fn is_negative(c: &Rational) -> bool {
        Integers::is_negative(c.numerator())
    }
}
