//! Making a [`Rational`] of parts that are known to be coprime. `dashu` would take their gcd again,
//! in quadratic time.

use dashu_ratio::Relaxed;

use crate::{Integer, Natural, Rational};

/// Trusts the parts to be coprime, and the denominator not to be zero.
pub(crate) fn from_coprime(numerator: Integer, denominator: Natural) -> Rational {
    let parts = Relaxed::from_parts(numerator, denominator);
    // SAFETY: both types are transparent wrappers of one pair of numbers, as the public
    // `Rational::as_relaxed` requires. Being in lowest terms is no condition of memory safety.
    unsafe { std::mem::transmute::<Relaxed, Rational>(parts) }
}
