//! Sizes and bounds, in bits: a number of `b` bits is below `2ᵇ` in magnitude.

pub(crate) use adjugate_field::long::bits;
use adjugate_field::{EuclideanDomain, Integer, Integers, MatRef, long};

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
    if let Some(bound) = minor_bits_of_words(a) {
        return bound;
    }
    let by_lines = |lines: MatRef<'_, Integer>| {
        hadamard_bits((0..lines.rows()).map(|i| (0..lines.cols()).map(move |j| lines.get(i, j))))
    };
    by_lines(a.view()).min(by_lines(a.view().transpose()))
}

/// The same in one pass, if every entry fits in a word.
fn minor_bits_of_words(a: &Ints) -> Option<usize> {
    let [mut rows, mut cols] = [a.rows(), a.cols()].map(|len| vec![0.0; len]);
    for (entries, row) in a.entries().chunks(a.cols().max(1)).zip(&mut rows) {
        for (entry, column) in entries.iter().zip(&mut cols) {
            let square = match *long::words(entry) {
                [] => 0.0,
                [word] => (word as f64).powi(2),
                _ => return None,
            };
            *row += square;
            *column += square;
        }
    }
    [rows, cols]
        .into_iter()
        .map(|squares| rounded_up(squares.into_iter().map(log_root).sum()))
        .min()
}

/// The same by the rows alone, or by the columns.
pub(crate) fn hadamard_bits<'a>(
    lines: impl Iterator<Item = impl Iterator<Item = &'a Integer> + Clone>,
) -> usize {
    rounded_up(lines.map(log_norm).sum())
}

/// The extra bit covers all rounding errors many times over.
fn rounded_up(logarithm: f64) -> usize {
    logarithm as usize + 2
}

fn log_root(square: f64) -> f64 {
    square.max(1.0).log2() / 2.0
}

/// The logarithm of the Euclidean norm, or 0 for a zero line.
fn log_norm<'a>(line: impl Iterator<Item = &'a Integer> + Clone) -> f64 {
    // Only the leading bits of the largest entries matter, and those fit in a word.
    let shift = line.clone().map(bits).max().unwrap_or(0).saturating_sub(62);
    let leading = |entry: &Integer| {
        if shift == 0 { i64::try_from(entry) } else { i64::try_from(entry >> shift) }
    };
    let squares = line.map(|entry| (leading(entry).expect("it has 62 bits") as f64).powi(2));
    shift as f64 + log_root(squares.sum())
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
