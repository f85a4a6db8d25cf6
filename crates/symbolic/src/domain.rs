//! The rings that coefficients lie in during a computation, and their images in finite fields.

use std::ops::Range;

use adjugate_field::overfield::{Demand, InOverfield, Overfield};
use adjugate_field::{
    BigZp, EuclideanDomain, Extension, Field, Gf, Integer, Integers, Random, Ring, Zp, word_fields,
};
use dashu_int::ops::BitTest;

/// The size of the extension that stands in for a field with too few elements.
pub(crate) const EXTENSION_BITS: usize = 40;
/// A field of this size is never extended: its square would not fit in a word.
const MAX_EXTENDED_BITS: usize = 32;
/// Residues this far below their modulus are taken for the integers themselves, pending a proof.
const SPARE_BITS: usize = 20;

/// What a [`FunctionMatrix`](crate::FunctionMatrix) has its coefficients in: the [`Integers`], or a
/// [`FiniteField`].
pub trait Domain: adjugate_bivariate::Coefficients {
    /// The normal gcd of coefficients, which are not all zero.
    #[doc(hidden)]
    fn content<'a>(&self, coeffs: impl Iterator<Item = &'a Self::Elem>) -> Self::Elem;

    /// The unit by which a nonzero `c` differs from its normal associate.
    #[doc(hidden)]
    fn unit_part(&self, c: &Self::Elem) -> Self::Elem;

    /// The bits of `c`, if they grow under arithmetic.
    #[doc(hidden)]
    fn height(c: &Self::Elem) -> Option<usize>;

    /// Runs `task` in the image with this index, which has at least `2^bits` elements, or 2³².
    #[doc(hidden)]
    fn with_image<T: Task<Self::Elem>>(
        &self,
        extension: &Demand,
        index: usize,
        bits: usize,
        task: T,
    ) -> T::Output;

    /// Updates `known`, which comes from the images `earlier`, with the `next` one. Tells whether
    /// more are unlikely to change it.
    #[doc(hidden)]
    fn lift(
        &self,
        known: &mut Vec<Self::Elem>,
        earlier: Range<usize>,
        next: Vec<Self::Elem>,
    ) -> bool;
}

/// A finite field. For a field of your own, implement this and its supertrait, each in one line.
pub trait FiniteField: adjugate_bivariate::FiniteField {}

impl FiniteField for Zp {}
impl FiniteField for Gf {}
impl FiniteField for BigZp {}
impl<F: Field> FiniteField for Extension<F> {}
impl<F: adjugate_field::ark_ff::Field> FiniteField for adjugate_field::Ark<F> {}

/// A homomorphism from coefficients of type `E` to a finite field.
#[expect(missing_debug_implementations, reason = "holds closures")]
pub struct Image<'a, E, K: Field> {
    pub(crate) field: &'a K,
    pub(crate) map: &'a dyn Fn(&E) -> K::Elem,
    /// The least preimage, if there is one.
    pub(crate) back: &'a dyn Fn(&K::Elem) -> Option<E>,
}

/// A computation that runs in whichever field the domain picks.
pub trait Task<E> {
    type Output;
    fn run<K: Field>(self, image: Image<'_, E, K>) -> Self::Output;
}

impl Domain for Integers {
    fn content<'a>(&self, coeffs: impl Iterator<Item = &'a Integer>) -> Integer {
        let mut content = Integer::ZERO;
        for c in coeffs {
            content = self.gcd(&content, c);
            if content.is_one() {
                break;
            }
        }
        content
    }

    fn unit_part(&self, c: &Integer) -> Integer {
        c.signum()
    }

    fn height(c: &Integer) -> Option<usize> {
        Some(c.bit_len())
    }

    fn with_image<T: Task<Integer>>(
        &self,
        _: &Demand,
        index: usize,
        _: usize,
        task: T,
    ) -> T::Output {
        let field = &prime(index);
        task.run(Image { field, map: &|c| field.embed(c), back: &|&c| Some(centered(field, c)) })
    }

    fn lift(&self, known: &mut Vec<Integer>, earlier: Range<usize>, next: Vec<Integer>) -> bool {
        let field = prime(earlier.end);
        let primes = word_fields().take(earlier.end).skip(earlier.start);
        let modulus = primes.fold(Integer::ONE, |product, field| product * field.modulus());
        let inverse = field.inv(&field.embed(&modulus)).expect("the primes differ");
        known.resize(next.len(), Integer::ZERO);
        for (known, next) in known.iter_mut().zip(&next) {
            let gap = field.sub(&field.embed(next), &field.embed(known));
            *known += &modulus * centered(&field, field.mul(&gap, &inverse));
        }
        let bits = (modulus * field.modulus()).bit_len();
        // Neighbouring primes fail alike: 2¹²⁸ looks small modulo each. So later attempts, which
        // start at later primes, also take more of them.
        earlier.len() >= earlier.start.pow(2)
            && known.iter().all(|c| c.bit_len() + SPARE_BITS < bits)
    }
}

fn prime(index: usize) -> Zp {
    word_fields().nth(index).expect("there are more primes than any job can use")
}

fn centered(field: &Zp, c: u64) -> Integer {
    let p = field.modulus();
    if c > p / 2 { -Integer::from(p - c) } else { c.into() }
}

impl<F: FiniteField> Domain for F {
    fn content<'a>(&self, _: impl Iterator<Item = &'a F::Elem>) -> F::Elem {
        self.one()
    }

    fn unit_part(&self, c: &F::Elem) -> F::Elem {
        c.clone()
    }

    fn height(_: &F::Elem) -> Option<usize> {
        None
    }

    fn with_image<T: Task<F::Elem>>(
        &self,
        extension: &Demand,
        _: usize,
        bits: usize,
        task: T,
    ) -> T::Output {
        if self.has_at_least(1 << bits.min(MAX_EXTENDED_BITS)) {
            return task.run(Image { field: self, map: &Clone::clone, back: &|c| Some(c.clone()) });
        }
        self.with_overfield(extension, Lifted(task)).expect("the field is finite and small")
    }

    fn lift(&self, known: &mut Vec<F::Elem>, _: Range<usize>, next: Vec<F::Elem>) -> bool {
        *known = next;
        true
    }
}

/// A task in an extension of the field of the coefficients.
struct Lifted<T>(T);

impl<F: Field, T: Task<F::Elem>> InOverfield<F> for Lifted<T> {
    type Output = T::Output;

    fn run<L: Field>(self, over: &Overfield<'_, F, L>) -> T::Output {
        self.0.run(Image { field: over.field, map: over.lift, back: &|c| over.project(c) })
    }
}

/// A point with no zero coordinate.
pub(crate) fn random_point<K: Field>(field: &K, len: usize, random: &mut Random) -> Vec<K::Elem> {
    let elements = std::iter::repeat_with(|| field.random(random));
    elements.filter(|c| !field.is_zero(c)).take(len).collect()
}

/// `c` times the value of a monomial at `point`.
pub(crate) fn term_value<K: Field>(
    field: &K,
    c: K::Elem,
    powers: impl Iterator<Item = (usize, u32)>,
    point: &[K::Elem],
) -> K::Elem {
    powers.fold(c, |value, (variable, exponent)| {
        field.mul(&value, &power(field, &point[variable], exponent.into()))
    })
}

pub(crate) fn power<K: Field>(field: &K, base: &K::Elem, exponent: u64) -> K::Elem {
    let Some(top) = exponent.checked_ilog2() else { return field.one() };
    (0..top).rev().fold(base.clone(), |power, bit| {
        let square = field.mul(&power, &power);
        if exponent >> bit & 1 == 1 { field.mul(&square, base) } else { square }
    })
}
