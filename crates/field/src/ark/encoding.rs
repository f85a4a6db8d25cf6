//! The coordinates of an arkworks field, for polynomial products.

use std::borrow::Cow;

use ark_ff::{AdditiveGroup, Field};

use super::convert::{
    from_integer, from_word, from_words, modulus, modulus_words, to_integer, to_word, write_words,
};
use super::{Ark, degree};
use crate::Integer;
use crate::encoding::{IntegerCoordinates, WordCoordinates};
use crate::long::LongCoordinates;

fn stride<F: Field>() -> usize {
    2 * degree::<F>() - 1
}

impl<F: Field> Ark<F> {
    fn encode_with<C>(&self, elements: &[F], convert: impl Fn(F::BasePrimeField) -> C) -> Vec<C> {
        let mut coordinates = Vec::with_capacity(elements.len() * stride::<F>());
        let Some(basis) = &self.basis else {
            coordinates
                .extend(elements.iter().flat_map(F::to_base_prime_field_elements).map(convert));
            return coordinates;
        };
        let mut coeffs = vec![F::BasePrimeField::ZERO; stride::<F>()];
        for element in elements {
            basis.expand(element, &mut coeffs);
            coordinates.extend(coeffs.iter().map(|&c| convert(c)));
        }
        coordinates
    }

    fn decode_with<C>(
        &self,
        coordinates: &[C],
        elements: &mut [F],
        convert: impl Fn(&C) -> F::BasePrimeField,
    ) {
        for (element, coeffs) in elements.iter_mut().zip(coordinates.chunks(stride::<F>())) {
            *element = match &self.basis {
                Some(basis) => basis.evaluate(coeffs.iter().map(&convert)),
                None => F::from_base_prime_field(convert(&coeffs[0])),
            };
        }
    }
}

impl<F: Field> WordCoordinates<F> for Ark<F> {
    fn stride(&self) -> usize {
        stride::<F>()
    }

    fn encode<'a>(&self, elements: &'a [F]) -> Cow<'a, [u64]> {
        Cow::Owned(self.encode_with(elements, to_word))
    }

    fn decode(&self, words: &[u64], elements: &mut [F]) {
        self.decode_with(words, elements, |&word| from_word(word));
    }
}

impl<F: Field> IntegerCoordinates<F> for Ark<F> {
    fn stride(&self) -> usize {
        stride::<F>()
    }

    fn encode(&self, elements: &[F], _denominator: &Integer) -> Vec<Integer> {
        self.encode_with(elements, to_integer)
    }

    fn decode(&self, integers: &[Integer], _denominator: &Integer, elements: &mut [F]) {
        let p = modulus::<F>().into();
        self.decode_with(integers, elements, |n| from_integer(n, &p));
    }

    fn long(&self) -> Option<&dyn LongCoordinates<F>> {
        Some(self)
    }
}

impl<F: Field> LongCoordinates<F> for Ark<F> {
    fn modulus(&self) -> &[u64] {
        modulus_words::<F>()
    }

    fn write(&self, elements: &[F], words: &mut [u64]) {
        let slots = words.chunks_exact_mut(modulus_words::<F>().len());
        if self.basis.is_some() {
            let coordinates = self.encode_with(elements, |c| c);
            return coordinates.into_iter().zip(slots).for_each(|(c, slot)| write_words(c, slot));
        }
        let coordinates = elements.iter().flat_map(F::to_base_prime_field_elements);
        coordinates.zip(slots).for_each(|(c, slot)| write_words(c, slot));
    }

    fn read(&self, words: &[u64], elements: &mut [F]) {
        let slots = Vec::from_iter(words.chunks_exact(modulus_words::<F>().len()));
        self.decode_with(&slots, elements, |slot| from_words(slot));
    }
}
