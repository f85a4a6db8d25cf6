//! The choice between elimination and the characteristic polynomial, in the ring itself.

use adjugate_field::{Field, Result};

use crate::elimination::Elimination;
use crate::leverrier::{Characteristic, Matrices};
use crate::{Flat, Method, Options};

/// Here the characteristic polynomial costs less than the second pivot's inverse. Set by the `chains`
/// benchmark.
const CHEAPEST_CHARACTERISTIC_ORDER: usize = 2;

/// What is made of sums of minors, and so commutes with reduction modulo a prime.
#[derive(Clone, Copy)]
pub(crate) enum Quantity {
    Determinant,
    DeterminantAndAdjugate,
    CharacteristicPolynomial,
}

impl<F: Field> Matrices<'_, F> {
    fn eliminates(&self, options: &Options) -> bool {
        options.method == Method::Auto && self.order != CHEAPEST_CHARACTERISTIC_ORDER
    }

    #[inline(never)]
    pub(crate) fn invert(&self, a: Flat<F>, options: &Options) -> Result<Option<Flat<F>>> {
        if self.eliminates(options) {
            return Ok(Elimination::new(self, a, options).inverse()?.map(|[inverse, _]| inverse));
        }
        Characteristic::new(self, &a, options)?.inverse(options)
    }

    #[inline(never)]
    pub(crate) fn minors(
        &self,
        quantity: Quantity,
        a: Flat<F>,
        options: &Options,
    ) -> Result<Flat<F>> {
        let eliminate = self.eliminates(options);
        match quantity {
            Quantity::Determinant if eliminate => Elimination::new(self, a, options).determinant(),
            Quantity::Determinant => Ok(Characteristic::new(self, &a, options)?.determinant()),
            Quantity::CharacteristicPolynomial => {
                Ok(Characteristic::new(self, &a, options)?.coeffs)
            }
            Quantity::DeterminantAndAdjugate => {
                if eliminate
                    && let Some([inverse, det]) =
                        Elimination::new(self, a.clone(), options).inverse()?
                {
                    return Ok([&det[..], &self.ring.times(&det, &inverse)].concat());
                }
                let chi = Characteristic::new(self, &a, options)?;
                Ok([chi.determinant(), chi.adjugate(&options.control)?].concat())
            }
        }
    }
}
