//! The prime field with a run-time modulus of any size.

mod bulk;

use std::fmt;
use std::slice::from_ref;
use std::sync::Arc;

use dashu_int::Sign;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::UnsignedAbs;

use super::accumulator::Accumulator;
use super::primality::is_probable_prime;
use crate::encoding::Encoding;
use crate::long::{self, Montgomery, fixed};
use crate::overfield::{self, Demand, InOverfield};
use crate::ring::assert_product_shapes;
use crate::{Error, Field, Integer, MatMut, MatRef, Natural, Random, Result, Ring, Update, Zp};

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
    words: Vec<u64>,
    divisor: ConstDivisor,
    /// For scalar products, if the number is odd and has a few words.
    montgomery: Option<Montgomery>,
}

impl BigZp {
    /// The field with `p` elements, or [`Error::NotPrime`].
    ///
    /// Above 2⁶⁴ the test is Baillie–PSW. It is not a proof, but no composite is known to pass it.
    pub fn new(p: Natural) -> Result<Self> {
        if !is_probable_prime(&p) {
            return Err(Error::NotPrime(p));
        }
        Ok(Self::modulo_any(p))
    }

    /// The integers modulo any `m ≥ 2`, to be used only as a [`Ring`].
    #[doc(hidden)]
    pub fn modulo_any(m: Natural) -> Self {
        let words = long::words(m.as_ibig()).into_owned();
        let (divisor, montgomery) = (ConstDivisor::new(m.clone()), Montgomery::new(&words));
        Self(Arc::new(Prime { value: m, words, divisor, montgomery }))
    }

    /// The prime.
    pub fn modulus(&self) -> &Natural {
        &self.0.value
    }

    fn words(&self) -> usize {
        self.0.words.len()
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
        match &self.0.montgomery {
            Some(m) => long::natural(&m.dot(&[m.scaled(&fixed(a))], &[fixed(b)])[..self.words()]),
            None => a * b % &self.0.divisor,
        }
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

    fn add_slice(&self, dst: &mut [Natural], src: &[Natural]) {
        for (d, s) in dst.iter_mut().zip(src) {
            *d += s;
            if *d >= *self.modulus() {
                *d -= self.modulus();
            }
        }
    }

    fn sub_slice(&self, dst: &mut [Natural], src: &[Natural]) {
        for (d, s) in dst.iter_mut().zip(src) {
            if *d < *s {
                *d += self.modulus();
            }
            *d -= s;
        }
    }

    fn scale_slice(&self, dst: &mut [Natural], factor: &Natural) {
        let (len, src) = (dst.len(), Vec::from_iter(dst.iter_mut().map(std::mem::take)));
        self.matmul(
            MatMut::new(dst, 1, len),
            one_row(from_ref(factor)),
            one_row(&src),
            Update::Set,
        );
    }

    fn add_scaled_slice(&self, dst: &mut [Natural], factor: &Natural, src: &[Natural]) {
        let len = dst.len().min(src.len());
        let (factor, src) = (one_row(from_ref(factor)), one_row(&src[..len]));
        self.matmul(MatMut::new(dst, 1, len), factor, src, Update::Add);
    }

    fn dot(&self, a: &[Natural], b: &[Natural]) -> Natural {
        if let Some(m) = &self.0.montgomery {
            let [a, b] = [a, b]
                .map(|terms| Vec::from_iter(terms.iter().take(a.len().min(b.len())).map(fixed)));
            return long::natural(&m.scaled(&m.dot(&a, &b))[..self.words()]);
        }
        let mut sum = Accumulator::default();
        a.iter().zip(b).for_each(|(a, b)| sum.add_product(a.as_words(), b.as_words()));
        sum.total() % &self.0.divisor
    }

    fn matmul(
        &self,
        dst: MatMut<'_, Natural>,
        a: MatRef<'_, Natural>,
        b: MatRef<'_, Natural>,
        update: Update,
    ) {
        assert_product_shapes(&dst, &a, &b);
        bulk::matmul(self, dst, a, b, update);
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

fn one_row(entries: &[Natural]) -> MatRef<'_, Natural> {
    MatRef::new(entries, 1, entries.len())
}
