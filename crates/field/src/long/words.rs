//! Between integers and their 64-bit words.

use std::borrow::Cow;

use dashu_int::{Sign, Word};

use crate::{Integer, Natural};

/// The bits of the magnitude of `n`.
#[inline]
pub fn bits(n: &Integer) -> usize {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| words.len() * Word::BITS as usize - top.leading_zeros() as usize)
}

/// The words of the magnitude of `n`.
#[cfg(target_pointer_width = "64")]
#[inline]
pub fn words(n: &Integer) -> Cow<'_, [u64]> {
    Cow::Borrowed(n.as_sign_words().1)
}

/// The number with these words.
#[cfg(target_pointer_width = "64")]
#[inline]
pub fn natural(words: &[u64]) -> Natural {
    match *words {
        // These are held without an allocation, unless they come as a slice.
        [word] => word.into(),
        [low, high] | [low, high, 0] => (u128::from(high) << 64 | u128::from(low)).into(),
        _ => Natural::from_words(words),
    }
}

/// The words of the magnitude of `n`.
#[cfg(not(target_pointer_width = "64"))]
pub fn words(n: &Integer) -> Cow<'_, [u64]> {
    let bytes = Natural::from_words(n.as_sign_words().1).to_le_bytes();
    let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
    bytes.chunks(8).map(word).collect()
}

/// The number with these words.
#[cfg(not(target_pointer_width = "64"))]
pub fn natural(words: &[u64]) -> Natural {
    Natural::from_le_bytes(&Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes())))
}

/// Fills `dst` with the lowest words of `n`.
#[inline]
pub fn write_natural(n: &Natural, dst: &mut [u64]) {
    let words = words(n.as_ibig());
    dst.iter_mut().enumerate().for_each(|(k, word)| *word = words.get(k).copied().unwrap_or(0));
}

/// Fills `dst` with the lowest words of `n` in two's complement.
#[inline]
pub fn write_signed(n: &Integer, dst: &mut [u64]) {
    // Signs come at random, so nothing branches on them.
    let (words, mut carry) = (words(n), n.sign() == Sign::Negative);
    let mask = u64::from(carry).wrapping_neg();
    for (k, word) in dst.iter_mut().enumerate() {
        (*word, carry) = (words.get(k).copied().unwrap_or(0) ^ mask).overflowing_add(carry.into());
    }
}

/// The integer that has these words in two's complement. They are overwritten.
#[inline]
pub fn read_signed(words: &mut [u64]) -> Integer {
    if let [word] = *words {
        return from_word(word as i64);
    }
    let is_negative = words.last().is_some_and(|top| top >> 63 == 1);
    let (mask, mut carry) = (u64::from(is_negative).wrapping_neg(), is_negative);
    words.iter_mut().for_each(|word| (*word, carry) = (*word ^ mask).overflowing_add(carry.into()));
    Integer::from_parts(Sign::from(is_negative), natural(words))
}

#[inline(always)]
pub(super) fn from_word(word: i64) -> Integer {
    Integer::from_parts_const(Sign::from(word < 0), word.unsigned_abs().into())
}
