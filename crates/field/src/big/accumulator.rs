//! A sum of products of natural numbers, with no allocation for each term.

use dashu_int::{DoubleWord, Word};

use crate::{Natural, long};

/// The length, in words, from which `dashu` leaves the schoolbook product for Karatsuba's.
const SCHOOLBOOK_WORDS: usize = 24;

#[derive(Default)]
pub(super) struct Accumulator(Vec<Word>);

impl Accumulator {
    /// Adds the product of two numbers, given by their words.
    pub(super) fn add_product(&mut self, a: &[Word], b: &[Word]) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.len() > SCHOOLBOOK_WORDS {
            let [a, b] = [a, b].map(Natural::from_words);
            return self.add_product(&[1], long::mul(a.as_ibig(), b.as_ibig()).as_sign_words().1);
        }
        if self.0.len() < a.len() + b.len() {
            self.0.resize(a.len() + b.len(), 0);
        }
        for (offset, &digit) in short.iter().enumerate() {
            let (low, high) = self.0[offset..].split_at_mut(long.len());
            let mut carry = 0;
            for (sum, &word) in low.iter_mut().zip(long) {
                let product = DoubleWord::from(digit) * DoubleWord::from(word);
                let wide = product + DoubleWord::from(*sum) + DoubleWord::from(carry);
                (*sum, carry) = (wide as Word, (wide >> Word::BITS) as Word);
            }
            for sum in high {
                let (wrapped, overflow) = sum.overflowing_add(carry);
                (*sum, carry) = (wrapped, Word::from(overflow));
                if !overflow {
                    break;
                }
            }
            if carry != 0 {
                self.0.push(carry);
            }
        }
    }

    pub(super) fn total(&self) -> Natural {
        Natural::from_words(&self.0)
    }
}
