//! The digits of elements, as the coordinates for products of polynomials.

use std::borrow::Cow;

use super::Gf;
use crate::encoding::WordCoordinates;

/// The cycles of one product and sum: by logarithms in characteristic 2 and in any other, without
/// carries, and for each digit beside its products. Set by the `small_fields` benchmark.
const BY_BINARY_LOGARITHMS: f64 = 2.5;
const BY_LOGARITHMS: f64 = 7.0;
const CARRYLESS: f64 = 25.0;
const DIGIT: f64 = 20.0;

impl WordCoordinates<u64> for Gf {
    fn stride(&self) -> usize {
        2 * self.degree() - 1
    }

    fn encode<'a>(&self, elements: &'a [u64]) -> Cow<'a, [u64]> {
        let mut words = vec![0; elements.len() * self.stride()];
        let slots = words.chunks_exact_mut(self.stride());
        slots.zip(elements).for_each(|(slot, &a)| self.0.digits.split(a, slot));
        Cow::Owned(words)
    }

    fn decode(&self, words: &[u64], elements: &mut [u64]) {
        let mut product = vec![0; self.stride()];
        for (element, words) in elements.iter_mut().zip(words.chunks_exact(product.len())) {
            product.copy_from_slice(words);
            *element = self.0.digits.reduce(&mut product);
        }
    }

    fn in_place<'a>(&self, elements: &'a mut [u64]) -> Option<&'a mut [u64]> {
        (self.degree() == 1).then_some(elements)
    }

    fn direct_cost(&self) -> Option<f64> {
        let degree = self.degree() as f64;
        Some(match (self.0.logarithms.is_some(), self.is_binary()) {
            (true, true) => BY_BINARY_LOGARITHMS,
            (true, false) => BY_LOGARITHMS,
            (false, true) => CARRYLESS,
            (false, false) => degree * (DIGIT + degree),
        })
    }
}
