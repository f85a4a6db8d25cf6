//! Euclid's algorithm on polynomials over a prime field: the quadratic base of the half-gcd.

mod bits;
mod long;
mod residues;

use crate::Zp;
use crate::kernel::elimination::Reducer;
use crate::long::Montgomery;

/// A remainder `u·a + v·b` of the pair `(a, b)`, as the coefficients of itself, of `u` and of `v`.
/// All three have one unknown constant factor, and may have leading zeros.
pub type Row = [Vec<u64>; 3];

/// The method for one field. A coefficient takes as many words as the modulus.
#[derive(Clone, Copy, Debug)]
pub enum Euclid<'a> {
    /// Modulo a word.
    Word(Zp),
    /// Modulo an odd number with these words.
    Long(&'a [u64]),
}

impl<'a> Euclid<'a> {
    /// `None` for a prime of more than 62 bits.
    pub fn new(field: Zp) -> Option<Self> {
        (field.modulus() < residues::MODULUS_BOUND).then_some(Self::Word(field))
    }

    /// `None` unless the prime has a few words.
    pub fn long(modulus: &'a [u64]) -> Option<Self> {
        Montgomery::suits(modulus).then_some(Self::Long(modulus))
    }

    /// Up to this drop in degree it beats a step of the recursion (benchmark `poly/xgcd`).
    pub fn max_drop(&self) -> usize {
        match self {
            Self::Word(field) if field.modulus() == 2 => 1023,
            Self::Word(_) => 127,
            Self::Long(_) => 63,
        }
    }

    /// The first two remainders of which the second has at most `floor` coefficients. The pair has no
    /// leading zeros, and its first is no shorter. With a `floor` of 0 the first remainder is a gcd,
    /// and with any other only the cofactors are meaningful.
    pub fn rows(&self, pair: [&[u64]; 2], floor: usize, has_cofactors: bool) -> [Row; 2] {
        match self {
            Self::Word(field) if field.modulus() == 2 => bits::rows(pair, floor, has_cofactors),
            Self::Word(field) => {
                let reducer = Reducer::new(field.kernel(), field.modulus());
                residues::rows(&reducer, pair, floor, has_cofactors)
            }
            Self::Long(modulus) => long::rows(modulus, pair, floor, has_cofactors),
        }
    }
}
