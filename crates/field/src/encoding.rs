//! What a ring tells the polynomial layer so that its products reach the word kernels.
//!
//! An element is written as `stride` consecutive coordinates, padded with zeros so that the
//! convolution of two elements' coordinates still fits in `stride`. Laying the coefficients of a
//! polynomial end to end is then Kronecker substitution. A prime field has stride 1, and an
//! extension of degree `k` has `2k − 1` times the stride of its base.

use std::borrow::Cow;

use crate::long::LongCoordinates;
use crate::{Integer, MatRef, Zp};

/// The coordinates that a ring offers.
#[expect(missing_debug_implementations, reason = "holds trait objects")]
pub enum Encoding<'a, E> {
    /// Residues modulo a word-size prime.
    Words(Zp, &'a dyn WordCoordinates<E>),
    /// Integers over a common denominator.
    Integers(&'a dyn IntegerCoordinates<E>),
    /// None: products use the ring's own operations.
    Opaque,
}

/// Coordinates in a word-size prime field.
pub trait WordCoordinates<E>: Sync {
    /// Coordinates an element.
    fn stride(&self) -> usize;
    /// The coordinates of `elements`, end to end.
    fn encode<'a>(&self, elements: &'a [E]) -> Cow<'a, [u64]>;
    /// Reads back `elements` from the coordinates of sums of products.
    fn decode(&self, words: &[u64], elements: &mut [E]);
    /// `elements` itself, where an element is its own coordinate.
    fn in_place<'a>(&self, _elements: &'a mut [E]) -> Option<&'a mut [u64]> {
        None
    }
    /// The same for a matrix of polynomials.
    fn as_words<'a>(&self, _entries: MatRef<'a, &'a [E]>) -> Option<MatRef<'a, &'a [u64]>> {
        None
    }
    /// About the cycles of one product in a slice, where that may beat going through coordinates.
    fn direct_cost(&self) -> Option<f64> {
        None
    }
}

/// Coordinates in the integers.
pub trait IntegerCoordinates<E>: Sync {
    /// Coordinates an element.
    fn stride(&self) -> usize;
    /// A positive common denominator of `elements`.
    fn denominator(&self, _elements: &[E]) -> Integer {
        Integer::ONE
    }
    /// The coordinates of `elements` times `denominator`, which is a common denominator.
    fn encode(&self, elements: &[E], denominator: &Integer) -> Vec<Integer>;
    /// Reads back `elements` from the coordinates of sums of products, over `denominator`.
    fn decode(&self, integers: &[Integer], denominator: &Integer, elements: &mut [E]);
    /// The same coordinates at a fixed width, where they are residues modulo one number.
    fn long(&self) -> Option<&dyn LongCoordinates<E>> {
        None
    }
}

/// A discrete Fourier transform of a fixed length.
pub trait Fourier<E>: Send + Sync {
    /// From coefficients to the values at the roots of unity, in an order of its choice.
    fn forward(&self, data: &mut Vec<E>);
    /// The inverse of `forward`.
    fn inverse(&self, data: &mut Vec<E>);
}
