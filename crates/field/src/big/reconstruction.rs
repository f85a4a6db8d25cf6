//! Rational number reconstruction, by a half-gcd on integers.

use dashu_int::ops::{BitTest, UnsignedAbs};

use super::Rationals;
use crate::long::{self, Euclid};
use crate::{Integer, Natural, Rational};

impl Rationals {
    /// The fraction `n/d` congruent to `residue` modulo `modulus`, with `|n| ≤ bound` and
    /// `2·bound·d < modulus`. There is at most one; `None` proves that there is none. A bound of 0
    /// admits only 0.
    ///
    /// It costs `O(M(k) log k)` for a modulus of `k` bits, where `M(k)` is the cost of a product.
    ///
    /// ```
    /// use adjugate_field::Rationals;
    ///
    /// let fraction = Rationals.reconstruct(&33.into(), &101u8.into(), &7u8.into());
    /// assert_eq!(fraction.expect("3·33 = −2").to_string(), "-2/3");
    /// ```
    pub fn reconstruct(
        &self,
        residue: &Integer,
        modulus: &Natural,
        bound: &Natural,
    ) -> Option<Rational> {
        let (numerator, denominator) = self.reconstruct_parts(residue, modulus, bound)?;
        Some(long::quotient(numerator, denominator))
    }

    /// The numerator and the positive denominator of that fraction. Making a [`Rational`] of them
    /// takes quadratic time.
    #[doc(hidden)]
    pub fn reconstruct_parts(
        &self,
        residue: &Integer,
        modulus: &Natural,
        bound: &Natural,
    ) -> Option<(Integer, Integer)> {
        let modulus = Some(modulus.as_ibig()).filter(|modulus| !modulus.is_zero())?;
        let (pair, floor) = ([modulus.clone(), long::div_rem(residue, modulus).1], bound.bit_len());
        let mut euclid = Euclid::descended(pair, floor);
        euclid.cofactors.truncate(1);
        if long::bits(&euclid.pair[1]) > floor + u64::BITS as usize {
            euclid.descend(floor);
        }
        while euclid.pair[1] > *bound.as_ibig() {
            euclid.divide();
        }
        let (Euclid { pair: [_, numerator], .. }, denominator) = (&euclid, &euclid.cofactors[0][1]);
        let (sign, size) = (denominator.signum(), Integer::from(denominator.unsigned_abs()));
        let is_small = long::mul(&size, bound.as_ibig()) * 2u8 < *modulus;
        (is_small && long::gcd(numerator, &size).is_one()).then(|| (numerator * sign, size))
    }
}
