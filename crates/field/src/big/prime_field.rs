//! The prime field with a run-time modulus of any size.

use std::fmt;
use std::sync::Arc;

use dashu_int::Sign;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::UnsignedAbs;

use super::accumulator::Accumulator;
use super::primality::is_probable_prime;
use crate::encoding::{Encoding, IntegerCoordinates};
use crate::overfield::{self, Demand, InOverfield};
use crate::{Error, Field, Integer, Natural, Random, Result, Ring, Zp};

/// The integers modulo a prime of any size. An element is its residue in `0..p`.
///
/// Below 2⁶⁴, [`Zp`](crate::Zp) is much faster.
///
/// ```
/// use adjugate_field::{BigZp, Natural, Ring};
///
/// let f = BigZp::new((Natural::ONE << 127) - 1u8)?;
/// assert_eq!(f.inv(&f.int(2)), Some(Natural::ONE << 126));
/// # Ok::<(), adjugate_field::Error>(())
/// ```
#[derive(Clone)]
pub struct BigZp(Arc<Prime>);

struct Prime {
    value: Natural,
    divisor: ConstDivisor,
}

impl BigZp {
    /// The field with `p` elements, or [`Error::NotPrime`].
    ///
    /// Above 2⁶⁴ the test is Baillie–PSW. It is not a proof, but no composite is known to pass it.
    pub fn new(p: Natural) -> Result<Self> {
        if !is_probable_prime(&p) {
            return Err(Error::NotPrime(p));
        }
        Ok(Self(Arc::new(Prime { divisor: ConstDivisor::new(p.clone()), value: p })))
    }

    /// The prime.
    pub fn modulus(&self) -> &Natural {
        &self.0.value
    }
}

impl PartialEq for BigZp {
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl Eq for BigZp {}

impl fmt::Debug for BigZp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BigZp({})", self.modulus())
    }
}

impl Ring for BigZp {
    type Elem = Natural;

    fn zero(&self) -> Natural {
        Natural::ZERO
    }

    fn one(&self) -> Natural {
        Natural::ONE
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        let sum = a + b;
        if sum >= *self.modulus() { sum - self.modulus() } else { sum }
    }

    fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        if a >= b { a - b } else { a + self.modulus() - b }
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        a * b % &self.0.divisor
    }

    fn inv(&self, a: &Natural) -> Option<Natural> {
        self.0.divisor.reduce(a.clone()).inv().map(|inverse| inverse.residue())
    }

    fn embed(&self, n: &Integer) -> Natural {
        let residue = n.unsigned_abs() % &self.0.divisor;
        if n.sign() == Sign::Negative { self.neg(&residue) } else { residue }
    }

    fn characteristic(&self) -> Natural {
        self.modulus().clone()
    }

    fn contains(&self, a: &Natural) -> bool {
        a < self.modulus()
    }

    fn is_zero(&self, a: &Natural) -> bool {
        a.is_zero()
    }

    fn add_scaled_slice(&self, dst: &mut [Natural], factor: &Natural, src: &[Natural]) {
        dst.iter_mut().zip(src).for_each(|(d, s)| *d = (factor * s + &*d) % &self.0.divisor);
    }

    fn dot(&self, a: &[Natural], b: &[Natural]) -> Natural {
        let mut sum = Accumulator::default();
        a.iter().zip(b).for_each(|(a, b)| sum.add_product(a.as_words(), b.as_words()));
        sum.total() % &self.0.divisor
    }

    fn encoding(&self) -> Encoding<'_, Natural> {
        Encoding::Integers(self)
    }
}

impl Field for BigZp {
    fn size(&self) -> Option<Natural> {
        Some(self.characteristic())
    }

    fn element(&self, index: u64) -> Natural {
        self.embed(&index.into())
    }

    fn random(&self, random: &mut Random) -> Natural {
        random.natural_below(self.modulus())
    }

    fn with_overfield<T: InOverfield<Self>>(&self, demand: &Demand, task: T) -> Result<T::Output> {
        let twin = Zp::new(u64::try_from(self.modulus()).map_err(|_| overfield::large_enough())?)?;
        let to_word = |c: &Natural| twin.embed(c.as_ibig());
        overfield::through((self, &twin), &to_word, &Natural::from, demand, task)
    }
}

impl IntegerCoordinates<Natural> for BigZp {
    fn stride(&self) -> usize {
        1
    }

    fn encode(&self, elements: &[Natural], _denominator: &Integer) -> Vec<Integer> {
        elements.iter().map(|a| a.clone().into()).collect()
    }

    fn decode(&self, integers: &[Integer], _denominator: &Integer, elements: &mut [Natural]) {
        elements.iter_mut().zip(integers).for_each(|(element, n)| *element = self.embed(n));
    }
}
