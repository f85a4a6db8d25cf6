//! A residue times the powers of two, modulo `s`, without division.

use adjugate_field::Integer;
use adjugate_field::limbs::WORD_MULTIPLE;
use adjugate_field::long::write_signed;

use crate::bounds::bits;

/// `s` as words, with room for numbers below `2s`.
#[derive(Clone, Debug)]
pub(super) struct Modulus {
    pub(super) words: Vec<u64>,
    /// Quotients are estimated from the bits from this one up.
    low_bits: usize,
    /// Those bits of `s`, rounded up.
    top: u64,
}

impl Modulus {
    pub(super) fn new(s: &Integer) -> Self {
        let mut words = vec![0; (bits(s) + 1).div_ceil(64).next_multiple_of(WORD_MULTIPLE)];
        write_signed(s, &mut words);
        let low_bits = bits(s).saturating_sub(62);
        Self { top: window(&words, low_bits) + u64::from(low_bits > 0), words, low_bits }
    }

    /// Writes `from·2^shift − q·s`, and returns `q`. Both are below `2s`, for a shift in `1..32`.
    pub(super) fn shift(&self, from: &[u64], shift: u32, to: &mut [u64]) -> u32 {
        let quotient =
            ((u128::from(window(from, self.low_bits)) << shift) / u128::from(self.top)) as u64;
        let (mut below, mut borrow) = (0, 0);
        for ((to, &word), &s) in to.iter_mut().zip(from).zip(&self.words) {
            let multiple = u128::from(s) * u128::from(quotient) + u128::from(borrow);
            let (difference, short) = (word << shift | below).overflowing_sub(multiple as u64);
            (*to, below, borrow) =
                (difference, word >> (64 - shift), (multiple >> 64) as u64 + u64::from(short));
        }
        quotient as u32
    }
}

/// The 64 bits from `first` up.
pub(super) fn window(words: &[u64], first: usize) -> u64 {
    let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
    ((word(first / 64 + 1) << 64 | word(first / 64)) >> (first % 64)) as u64
}
