//! The way for a ring defined elsewhere to reach the fast polynomial products.

use std::borrow::Cow;
use std::cell::Cell;

use crate::encoding::{Encoding, IntegerCoordinates, WordCoordinates};
use crate::{Integer, Natural, Ring, Zp};

/// Writes each element of a ring as `c₀ + c₁·t + … + cₖ₋₁·tᵏ⁻¹`, for one element `t` and integers
/// `cᵢ`. Every finite field has such a basis, and so have `Z/m` and `Z[i]`.
///
/// A ring that returns one from [`Ring::power_basis`] has its polynomials multiplied as polynomials
/// of those integers: on the kernels of [`Zp`] if its characteristic is a prime below 2⁶⁴, and else
/// modulo several primes. For the integers modulo `m`, only `coordinate` is needed.
///
/// ```
/// use adjugate_field::{Integer, Natural, PowerBasis, Ring};
///
/// /// The field of four elements, with `t² = t + 1`. Bit `i` is the coefficient of `tⁱ`.
/// #[derive(Clone, Debug, PartialEq)]
/// struct Gf4;
///
/// impl PowerBasis<u8> for Gf4 {
///     fn generator(&self) -> Option<(u8, usize)> { Some((0b10, 2)) }
///     fn coordinate(&self, a: &u8, i: usize) -> Integer { (a >> i & 1).into() }
/// }
///
/// impl Ring for Gf4 {
///     type Elem = u8;
///     fn zero(&self) -> u8 { 0 }
///     fn one(&self) -> u8 { 1 }
///     fn add(&self, a: &u8, b: &u8) -> u8 { a ^ b }
///     fn sub(&self, a: &u8, b: &u8) -> u8 { a ^ b }
///     fn mul(&self, a: &u8, b: &u8) -> u8 {
///         [[0, 0, 0, 0], [0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2]][*a as usize][*b as usize]
///     }
///     fn inv(&self, a: &u8) -> Option<u8> { (1..4).find(|b| self.mul(a, b) == 1) }
///     fn embed(&self, n: &Integer) -> u8 { (n % 2 != 0).into() }
///     fn characteristic(&self) -> Natural { 2u8.into() }
///
///     fn power_basis(&self) -> Option<&dyn PowerBasis<u8>> { Some(self) }
/// }
///
/// // t² = 1 + t
/// let square = Gf4.mul(&0b10, &0b10);
/// assert_eq!([0, 1].map(|i| Gf4.coordinate(&square, i)), [Integer::ONE; 2]);
/// ```
pub trait PowerBasis<E> {
    /// `t`, and the number `k` of coordinates. `None` says that every element is the image of an
    /// integer, so that `k = 1`.
    fn generator(&self) -> Option<(E, usize)> {
        None
    }

    /// The coefficient of `tⁱ` in `a`, for `i < k`. It need not be reduced.
    fn coordinate(&self, a: &E, i: usize) -> Integer;
}

pub(crate) fn encoding<R: Ring>(ring: &R) -> Encoding<'_, R::Elem> {
    if ring.power_basis().is_none() {
        return Encoding::Opaque;
    }
    let coordinates: &ByPowers<R> = std::array::from_ref(ring);
    match word_field(&ring.characteristic()) {
        Some(field) => Encoding::Words(field, coordinates),
        None => Encoding::Integers(coordinates),
    }
}

/// The last answer is kept, as every product asks and a test of primality is slow.
fn word_field(characteristic: &Natural) -> Option<Zp> {
    thread_local! {
        static LAST: Cell<(u64, Option<Zp>)> = const { Cell::new((0, None)) };
    }
    let p = u64::try_from(characteristic).ok()?;
    if LAST.get().0 != p {
        LAST.set((p, Zp::new(p).ok()));
    }
    LAST.get().1
}

/// A ring with a power basis. Unlike a struct around the ring, this can be borrowed from it.
type ByPowers<R> = [R; 1];

fn basis<R: Ring>(ring: &R) -> &dyn PowerBasis<R::Elem> {
    ring.power_basis().expect("a ring has a power basis always or never")
}

fn degree<R: Ring>(ring: &R) -> usize {
    basis(ring).generator().map_or(1, |(_, k)| k.max(1))
}

/// Shows `store` the place and the value of each coordinate that is not padding.
fn spread<R: Ring>(ring: &R, elements: &[R::Elem], store: &mut dyn FnMut(usize, Integer)) {
    let (basis, k) = (basis(ring), degree(ring));
    for (index, a) in elements.iter().enumerate() {
        (0..k).for_each(|i| store(index * (2 * k - 1) + i, basis.coordinate(a, i)));
    }
}

/// Evaluates at `t` the coordinates of each element, whose images `load` gives by place.
fn gather<R: Ring>(ring: &R, load: &dyn Fn(usize) -> R::Elem, elements: &mut [R::Elem]) {
    let stride = 2 * degree(ring) - 1;
    let t = basis(ring).generator().map_or_else(|| ring.one(), |(t, _)| t);
    for (index, element) in elements.iter_mut().enumerate() {
        let (first, last) = (index * stride, (index + 1) * stride - 1);
        *element = load(last);
        for place in (first..last).rev() {
            *element = ring.add(&ring.mul(element, &t), &load(place));
        }
    }
}

impl<R: Ring> WordCoordinates<R::Elem> for ByPowers<R> {
    fn stride(&self) -> usize {
        2 * degree(&self[0]) - 1
    }

    fn encode<'a>(&self, elements: &'a [R::Elem]) -> Cow<'a, [u64]> {
        let field = word_field(&self[0].characteristic()).expect("the encoding is in words");
        let mut words = vec![0; elements.len() * WordCoordinates::stride(self)];
        spread(&self[0], elements, &mut |place, c| words[place] = field.embed(&c));
        Cow::Owned(words)
    }

    fn decode(&self, words: &[u64], elements: &mut [R::Elem]) {
        gather(&self[0], &|place| self[0].embed(&words[place].into()), elements);
    }
}

impl<R: Ring> IntegerCoordinates<R::Elem> for ByPowers<R> {
    fn stride(&self) -> usize {
        WordCoordinates::stride(self)
    }

    fn encode(&self, elements: &[R::Elem], _denominator: &Integer) -> Vec<Integer> {
        let mut integers = vec![Integer::ZERO; elements.len() * WordCoordinates::stride(self)];
        spread(&self[0], elements, &mut |place, c| integers[place] = c);
        integers
    }

    fn decode(&self, integers: &[Integer], _denominator: &Integer, elements: &mut [R::Elem]) {
        gather(&self[0], &|place| self[0].embed(&integers[place]), elements);
    }
}
