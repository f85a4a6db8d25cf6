//! Sizes and bounds, in bits: a number of `b` bits is below `2ᵇ` in magnitude.

pub(crate) use adjugate_field::long::bits;
use adjugate_field::{EuclideanDomain, Integer, Integers, MatRef};

use crate::Ints;

pub(crate) fn count_bits(count: usize) -> usize {
    (usize::BITS - count.leading_zeros()) as usize
}

pub(crate) fn max_bits(a: &Ints) -> usize {
    a.entries().iter().map(bits).max().unwrap_or(0)
}

pub(crate) fn mean_bits(a: &Ints) -> usize {
    a.entries().iter().map(bits).sum::<usize>() / a.entries().len().max(1)
}

/// How many bits a product with `a`, on either side, can add to the entries of another matrix.
pub(crate) fn growth(a: &Ints) -> usize {
    max_bits(a) + count_bits(a.rows().max(a.cols()))
}

/// Hadamard's bound on every minor of `a`.
pub(crate) fn minor_bits(a: &Ints) -> usize {
    let by_lines = |lines: MatRef<'_, Integer>| {
        hadamard_bits((0..lines.rows()).map(|i| (0..lines.cols()).map(move |j| lines.get(i, j))))
    };
    by_lines(a.view()).min(by_lines(a.view().transpose()))
}

/// The same by the rows alone, or by the columns.
pub(crate) fn hadamard_bits<'a>(
    lines: impl Iterator<Item = impl Iterator<Item = &'a Integer> + Clone>,
) -> usize {
    // The extra bit covers all rounding errors many times over.
    lines.map(log_norm).sum::<f64>() as usize + 2
}

/// The logarithm of the Euclidean norm, or 0 for a zero line.
fn log_norm<'a>(line: impl Iterator<Item = &'a Integer> + Clone) -> f64 {
    // Only the leading bits of the largest entries matter, and those fit in a word.
    let shift = line.clone().map(bits).max().unwrap_or(0).saturating_sub(62);
    let leading = |entry: &Integer| {
        if shift == 0 { i64::try_from(entry) } else { i64::try_from(entry >> shift) }
    };
    let squares = line.map(|entry| (leading(entry).expect("it has 62 bits") as f64).powi(2));
    shift as f64 + squares.sum::<f64>().max(1.0).log2() / 2.0
}

/// The gcd of `start` and `entries`. It stops at 1, and takes few gcds before that.
pub(crate) fn content<'a>(
    start: &Integer,
    entries: impl IntoIterator<Item = &'a Integer>,
) -> Integer {
    let mut common = Integers.normalize(start);
    for entry in entries {
        if common.is_one() {
            break;
        }
        match Integers.div_rem(entry, &common) {
            Some((_, rest)) if rest.is_zero() => {}
            Some((_, rest)) => common = Integers.gcd(&common, &rest),
            None => common = Integers.normalize(entry),
        }
    }
    common
}
