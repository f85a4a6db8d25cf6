//! An extension of GF(2) as a small field, whose elements are words inside long computations.

use std::borrow::Cow;

use super::{Definition, ExtensionElem};
use crate::Field;
use crate::encoding::{Encoding, WordCoordinates};
use crate::kernel::small::carryless::Multiplier;
use crate::small::{Binary, Folds, Small, SmallField};

impl<F: Field> Definition<F> {
    pub(super) fn small(&self) -> Option<Small<'_, ExtensionElem<F::Elem>>> {
        let degree = self.modulus.len() - 1;
        let Encoding::Words(prime, coordinates) = self.base.encoding() else { return None };
        (prime.modulus() == 2 && coordinates.stride() == 1 && degree <= 64).then(|| {
            let folds =
                self.folds.get_or_init(|| Folds::new(degree, self.index(&self.modulus[..degree])));
            let field =
                Binary::new(prime.kernel(), Multiplier::fastest(prime.kernel()), degree, folds);
            Small { field: SmallField::Binary(field), indices: self }
        })
    }

    fn index(&self, coeffs: &[F::Elem]) -> u64 {
        coeffs.iter().rev().fold(0, |high, c| high << 1 | u64::from(!self.base.is_zero(c)))
    }
}

impl<F: Field> WordCoordinates<ExtensionElem<F::Elem>> for Definition<F> {
    fn stride(&self) -> usize {
        1
    }

    fn encode<'a>(&self, elements: &'a [ExtensionElem<F::Elem>]) -> Cow<'a, [u64]> {
        elements.iter().map(|a| self.index(&a.0)).collect()
    }

    fn decode(&self, words: &[u64], elements: &mut [ExtensionElem<F::Elem>]) {
        let bits = [self.base.zero(), self.base.one()];
        for (ExtensionElem(coeffs), word) in elements.iter_mut().zip(words) {
            coeffs.clear();
            coeffs.extend(
                (0..64 - word.leading_zeros()).map(|k| bits[(word >> k & 1) as usize].clone()),
            );
        }
    }
}
