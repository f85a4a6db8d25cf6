//! Euclid's algorithm on polynomials modulo a word-size prime: the quadratic base of the half-gcd.

mod bits;
mod residues;

use crate::Zp;

/// A remainder `u·a + v·b` of the pair `(a, b)`, as the coefficients of itself, of `u` and of `v`.
/// All three have one unknown constant factor, and may have leading zeros.
pub type Row = [Vec<u64>; 3];

/// The method for one field.
#[derive(Clone, Copy, Debug)]
pub struct Euclid(Zp);

impl Euclid {
    /// `None` for a prime of more than 62 bits.
    pub fn new(field: Zp) -> Option<Self> {
        (field.modulus() < residues::MODULUS_BOUND).then_some(Self(field))
    }

    /// Up to this drop in degree it beats a step of the recursion (benchmark `poly/xgcd`).
    pub fn max_drop(&self) -> usize {
        match self.0.modulus() {
            2 => 1023,
            _ => 127,
        }
    }

    /// The first two remainders of which the second has at most `floor` coefficients. The pair has no
    /// leading zeros, and its first is no shorter. With a `floor` of 0 the first remainder is a gcd,
    /// and with any other only the cofactors are meaningful.
    pub fn rows(&self, pair: [&[u64]; 2], floor: usize, has_cofactors: bool) -> [Row; 2] {
        match self.0.modulus() {
            2 => bits::rows(pair, floor, has_cofactors),
            _ => residues::rows(&self.0, pair, floor, has_cofactors),
        }
    }
}
