//! Between arkworks elements and integers.

use ark_ff::{Field, PrimeField};
use dashu_int::ops::RemEuclid;

use super::degree;
use crate::long::{natural, write_natural};
use crate::{Integer, Natural, Random};

/// The characteristic of `F`.
pub(super) fn modulus<F: Field>() -> Natural {
    natural(F::characteristic())
}

/// The residue of `c`, in a field of word size.
#[inline]
pub(super) fn to_word<P: PrimeField>(c: P) -> u64 {
    c.into_bigint().as_ref()[0]
}

/// The element of a reduced residue.
#[inline]
pub(super) fn from_word<P: PrimeField>(residue: u64) -> P {
    P::from_bigint(residue.into()).expect("the residue is reduced")
}

/// The words of the characteristic, without leading zeros.
#[inline]
pub(super) fn modulus_words<F: Field>() -> &'static [u64] {
    &F::characteristic()[..F::BasePrimeField::MODULUS_BIT_SIZE.div_ceil(64) as usize]
}

/// Writes the residue of `c` to as many words as the characteristic has.
#[inline]
pub(super) fn write_words<P: PrimeField>(c: P, words: &mut [u64]) {
    words.copy_from_slice(&c.into_bigint().as_ref()[..modulus_words::<P>().len()]);
}

/// The reverse of [`write_words`].
#[inline]
pub(super) fn from_words<P: PrimeField>(words: &[u64]) -> P {
    let mut limbs = P::BigInt::default();
    limbs.as_mut()[..modulus_words::<P>().len()].copy_from_slice(words);
    P::from_bigint(limbs).expect("the residue is reduced")
}

pub(super) fn to_integer<P: PrimeField>(c: P) -> Integer {
    natural(c.into_bigint().as_ref()).into()
}

/// The image of `n`, given the characteristic `p`.
pub(super) fn from_integer<P: PrimeField>(n: &Integer, p: &Integer) -> P {
    let mut limbs = P::BigInt::default();
    write_natural(&n.rem_euclid(p), limbs.as_mut());
    P::from_bigint(limbs).expect("the residue is reduced")
}

/// The element whose coordinates over the prime field are `coordinate(0)`, `coordinate(1)`, ….
#[inline]
pub(super) fn from_coordinates<F: Field>(coordinate: impl FnMut(usize) -> F::BasePrimeField) -> F {
    F::from_base_prime_field_elems((0..degree::<F>()).map(coordinate))
        .expect("an element has as many coordinates as the degree")
}

/// A uniform element. Arkworks' own sampler for `SmallFp` never gives zero.
pub(super) fn random<F: Field>(random: &mut Random) -> F {
    let bits = F::BasePrimeField::MODULUS_BIT_SIZE;
    from_coordinates(|_| {
        loop {
            let mut limbs = <F::BasePrimeField as PrimeField>::BigInt::default();
            limbs.as_mut().fill_with(|| random.word());
            limbs >>= 64 * limbs.as_ref().len() as u32 - bits;
            if let Some(c) = F::BasePrimeField::from_bigint(limbs) {
                return c;
            }
        }
    })
}
