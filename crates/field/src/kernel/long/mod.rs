//! Long integers on the 32-bit multiplier, one integer in each lane.
//!
//! All the arithmetic is one loop, [`sums::products`]: exact sums of vectors times constants. With a
//! table of powers it finds residues, with a table of cofactors it undoes them, and with the digits
//! or the residues of a matrix it multiplies matrices. Integers that fit in 16 bits have a loop of
//! their own.
//!
//! Each step enters the vector unit itself, so that it is compiled once for all its callers.

mod combination;
pub(crate) mod determinant;
mod digits;
mod matmul;
mod residues;
mod shorts;
mod sums;

pub(crate) use combination::Combination;
pub(crate) use matmul::{Operands, by_digits, by_residues};
pub use residues::Residues;
pub(crate) use shorts::by_shorts;

/// How integers lie end to end in a slice of words, each from its least significant word up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    /// Each integer is at least `−2^bits`, and below `2^bits`.
    pub bits: usize,
    /// Whether they are in two's complement. If not, none is negative.
    pub signed: bool,
}

impl Format {
    /// For integers of either sign.
    pub fn signed(bits: usize) -> Self {
        Self { bits, signed: true }
    }

    /// For the residues modulo the number with these words, of which the last is not zero.
    pub fn modulo(modulus: &[u64]) -> Self {
        let unused = modulus.last().map_or(0, |top| top.leading_zeros() as usize);
        Self { bits: 64 * modulus.len() - unused, signed: false }
    }

    /// The words of one integer.
    #[inline]
    pub fn words(self) -> usize {
        (self.bits + usize::from(self.signed)).div_ceil(64).max(1)
    }

    /// Into how many digits of `width` bits an integer is cut.
    #[inline]
    pub(crate) fn digits(self, width: u32) -> usize {
        self.bits.div_ceil(width as usize).max(1)
    }
}

/// The bits that a sum of `count` terms can have beyond those of a term.
pub fn sum_bits(count: usize) -> usize {
    count.next_power_of_two().ilog2() as usize
}
