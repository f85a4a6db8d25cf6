//! Scalar sums of products modulo an odd number of a few words, unrolled for each length.
//!
//! With `n` words, a sum is divided by `R = 2^(64(n + 1))` (Montgomery, "Modular multiplication
//! without trial division"). The extra word leaves room for any number of terms.

use super::{natural, write_natural};
use crate::Natural;
use crate::word::wrapping_inverse;

/// The most words of a modulus.
pub(crate) const MAX_WORDS: usize = 8;

/// A residue, followed by zeros.
pub(crate) type Fixed = [u64; MAX_WORDS];

pub(crate) struct Montgomery {
    modulus: Fixed,
    words: usize,
    /// `−1/modulus` modulo 2⁶⁴.
    inverse: u64,
    /// `R²`
    square: Fixed,
}

impl Montgomery {
    /// Whether [`new`](Self::new) takes the modulus with these words.
    pub(crate) fn suits(words: &[u64]) -> bool {
        (2..=MAX_WORDS).contains(&words.len()) && !words[0].is_multiple_of(2)
    }

    pub(crate) fn new(words: &[u64]) -> Option<Self> {
        if !Self::suits(words) {
            return None;
        }
        let m = natural(words);
        let inverse = wrapping_inverse(words[0]).wrapping_neg();
        let square = fixed(&((Natural::ONE << (128 * (words.len() + 1))) % &m));
        Some(Self { modulus: fixed(&m), words: words.len(), inverse, square })
    }

    pub(crate) fn modulus(&self) -> &[u64] {
        &self.modulus[..self.words]
    }

    /// `a·R`, which undoes one division.
    pub(crate) fn scaled(&self, a: &Fixed) -> Fixed {
        self.dot(std::slice::from_ref(a), std::slice::from_ref(&self.square))
    }

    /// `Σ a[k]·b[k] / R`
    pub(crate) fn dot(&self, a: &[Fixed], b: &[Fixed]) -> Fixed {
        match self.words {
            2 => self.unrolled::<2>(a, b),
            3 => self.unrolled::<3>(a, b),
            4 => self.unrolled::<4>(a, b),
            5 => self.unrolled::<5>(a, b),
            6 => self.unrolled::<6>(a, b),
            7 => self.unrolled::<7>(a, b),
            _ => self.unrolled::<MAX_WORDS>(a, b),
        }
    }

    fn unrolled<const N: usize>(&self, a: &[Fixed], b: &[Fixed]) -> Fixed {
        // The word at each place, and apart from it the carries into that place, of which there are few.
        let (mut sum, mut carries) = ([0; 2 * MAX_WORDS + 2], [0; 2 * MAX_WORDS + 2]);
        for (a, b) in a.iter().zip(b) {
            for i in 0..N {
                let high = add_multiple::<N>(&mut sum[i..], a[i], b);
                let overflow;
                (sum[i + N], overflow) = sum[i + N].overflowing_add(high);
                carries[i + N + 1] += u64::from(overflow);
            }
        }
        let mut carry = 0u128;
        for i in 0..=N {
            let multiple = sum[i].wrapping_mul(self.inverse);
            let high = add_multiple::<N>(&mut sum[i..], multiple, &self.modulus);
            carry += u128::from(sum[i + N]) + u128::from(carries[i + N]) + u128::from(high);
            (sum[i + N], carry) = (carry as u64, carry >> 64);
        }
        // That is below twice the modulus.
        let (mut reduced, mut borrow) = ([0; MAX_WORDS], 0i128);
        for i in 0..N {
            borrow += i128::from(sum[N + 1 + i]) - i128::from(self.modulus[i]);
            (reduced[i], borrow) = (borrow as u64, borrow >> 64);
        }
        let was_reduced = borrow + (carry as i128) < 0;
        for i in 0..N {
            reduced[i] = std::hint::select_unpredictable(was_reduced, sum[N + 1 + i], reduced[i]);
        }
        reduced
    }
}

/// Adds `factor·words` to the first `N` words of `sum`, and gives the word that is carried out.
#[inline(always)]
fn add_multiple<const N: usize>(sum: &mut [u64], factor: u64, words: &Fixed) -> u64 {
    let mut carry = 0;
    for j in 0..N {
        let wide =
            u128::from(factor) * u128::from(words[j]) + u128::from(sum[j]) + u128::from(carry);
        (sum[j], carry) = (wide as u64, (wide >> 64) as u64);
    }
    carry
}

/// The lowest words of `n`.
#[inline]
pub(crate) fn fixed(n: &Natural) -> Fixed {
    let mut words = [0; MAX_WORDS];
    write_natural(n, &mut words);
    words
}
