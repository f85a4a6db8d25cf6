//! The choice of primes, and the tables that a thread keeps between products.

use std::cell::RefCell;
use std::sync::Arc;

use crate::kernel::long::{Combination, Residues};
use crate::{Integer, Zp};

/// The tables grow as the square of this, and transforms win long before it.
pub(super) const MAX_PRIMES: usize = 512;
/// How many tables of each kind a thread remembers.
const CACHED: usize = 16;
/// Transforms up to this size share their primes, and so their roots.
const MIN_ORDER: u64 = 1 << 14;
/// Four times a residue fits in a lane.
const MAX_PRIME_BITS: u32 = 30;

/// What a set of primes is for.
#[derive(Clone, Copy, PartialEq)]
struct Purpose {
    /// The primes have this many bits.
    prime_bits: u32,
    /// They have roots of unity of this order, if enough do.
    order: u64,
}

struct Known {
    purpose: Purpose,
    modulus: Option<Vec<u64>>,
    /// The sizes of results for which these are just enough primes.
    result_bits: std::ops::RangeInclusive<usize>,
    residues: Arc<Residues>,
}

/// Primes for transforms of `size` points, operands of `operand_bits`, and results at most
/// `2^result_bits` in size, to be reduced by `modulus`. `None` if that takes too many.
pub fn for_transforms(
    size: usize,
    operand_bits: usize,
    result_bits: usize,
    modulus: Option<&[u64]>,
) -> Option<Arc<Residues>> {
    let order = (size as u64).checked_next_power_of_two()?.max(MIN_ORDER);
    cached(Purpose { prime_bits: MAX_PRIME_BITS, order }, operand_bits, result_bits, modulus)
}

/// Likewise for matrix products with this inner dimension, if a word holds its sums.
pub(super) fn for_matrices(
    inner: usize,
    operand_bits: usize,
    result_bits: usize,
    modulus: Option<&[u64]>,
) -> Option<Arc<Residues>> {
    cached(Purpose { prime_bits: prime_bits(inner)?, order: 2 }, operand_bits, result_bits, modulus)
}

/// The size of the primes for a matrix product with this inner dimension.
pub(super) fn prime_bits(inner: usize) -> Option<u32> {
    Some(((65 - super::sum_bits(inner) as u32) / 2).min(MAX_PRIME_BITS)).filter(|&bits| bits > 22)
}

fn cached(
    purpose: Purpose,
    operand_bits: usize,
    result_bits: usize,
    modulus: Option<&[u64]>,
) -> Option<Arc<Residues>> {
    thread_local! {
        static CACHE: RefCell<Vec<Known>> = const { RefCell::new(Vec::new()) };
    }
    if result_bits > MAX_PRIMES * (purpose.prime_bits as usize - 1) {
        return None;
    }
    let suits = |known: &Known| {
        known.purpose == purpose
            && known.result_bits.contains(&result_bits)
            && known.residues.operand_bits() >= operand_bits
            && known.modulus.as_deref() == modulus
    };
    let make = || {
        let (fields, result_bits) = primes(purpose, result_bits);
        let residues = Arc::new(Residues::new(fields, operand_bits, modulus));
        Known { purpose, modulus: modulus.map(<[u64]>::to_vec), result_bits, residues }
    };
    Some(CACHE.with_borrow_mut(|cache| find_or_make(cache, suits, make).residues.clone()))
}

/// The largest primes that suit, and the sizes of results for which they are just enough.
fn primes(purpose: Purpose, result_bits: usize) -> (Vec<Zp>, std::ops::RangeInclusive<usize>) {
    let (bound, order) = (1 << purpose.prime_bits, purpose.order);
    // Results stay below 0.49 times the product.
    let (mut fields, mut held) = (Vec::new(), -1.03);
    for field in (bound / 2 / order..bound / order).rev().flat_map(|k| Zp::new(k * order + 1)) {
        let before = held;
        held += (field.modulus() as f64).log2();
        fields.push(field);
        if held >= result_bits as f64 {
            return (fields, (before + 1.0) as usize..=held as usize);
        }
    }
    primes(Purpose { order: order / 2, ..purpose }, result_bits)
}

/// The combination of `count` place values of digits of `width` bits, modulo `modulus`.
pub(super) fn places(modulus: &[u64], width: u32, count: usize) -> Arc<Combination> {
    type Places = (Vec<u64>, u32, Arc<Combination>);
    thread_local! {
        static CACHE: RefCell<Vec<Places>> = const { RefCell::new(Vec::new()) };
    }
    let suits = |known: &Places| (known.1, known.2.terms()) == (width, count) && known.0 == modulus;
    let make = || {
        let m = Integer::from(super::natural(modulus));
        let next = |place: &Integer| Some((place << width as usize) % &m);
        let places = Vec::from_iter(std::iter::successors(Some(Integer::ONE), next).take(count));
        (modulus.to_vec(), width, Arc::new(Combination::modulo(&places, modulus)))
    };
    CACHE.with_borrow_mut(|cache| find_or_make(cache, suits, make).2.clone())
}

/// Keeps `cache` in the order of last use.
fn find_or_make<T>(cache: &mut Vec<T>, suits: impl Fn(&T) -> bool, make: impl Fn() -> T) -> &T {
    if let Some(at) = cache.iter().position(suits) {
        cache[..=at].rotate_right(1);
    } else {
        cache.truncate(CACHED - 1);
        cache.insert(0, make());
    }
    &cache[0]
}
