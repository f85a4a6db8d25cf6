//! Fraction-free elimination, for a few long entries (Bareiss, "Sylvester's identity and multistep
//! integer-preserving Gaussian elimination").
//!
//! A step replaces each entry `x` by `(p·x − c·r)/d`, for the pivot `p`, the entries `c` and `r` in
//! its column and row, and the pivot `d` before it. The division is exact, so it is a product with
//! `1/d` modulo a power of two, which `p` and the `c` take for all the entries.

use adjugate_field::long::{matmul_cost, read_signed, scale_all, write_signed};
use adjugate_field::{Control, Integer, Integers, MatMut, MatRef, Result, Ring, Update, parallel};
use adjugate_matrix::{Matrix, ensure_fits};

use crate::Ints;
use crate::bounds::{bits, growth, minor_bits};

const STAGE: &str = "eliminating";
/// Inverting a pivot costs about this many products of its length.
const PRODUCTS_PER_INVERSE: usize = 3;

/// `det a` and `adj(a)·b` for a square `a`, unless it is singular.
pub(crate) fn eliminate(a: &Ints, b: &Ints, control: &Control) -> Result<Option<(Integer, Ints)>> {
    let (n, sides) = (a.rows(), b.cols());
    ensure_fits::<[u64; 3]>("the elimination", &[n, n + sides, minor_bits(a) / 64])?;
    // What is left of each row. One that has had its pivot matters only for the sides.
    let mut entries = a.augment(b)?.into_entries();
    let (mut previous, mut is_odd) = (Integer::ONE, false);
    for k in 0..n {
        control.report(STAGE, k, n)?;
        let (width, done) = (n + sides - k, if sides == 0 { 0 } else { k });
        let candidates = (done..entries.len() / width).filter(|i| !entries[i * width].is_zero());
        let Some(chosen) = candidates.min_by_key(|i| bits(&entries[i * width])) else {
            return Ok(None);
        };
        is_odd ^= (chosen - done) % 2 == 1;
        let mut row = Vec::from_iter(entries.drain(chosen * width..(chosen + 1) * width));
        let pivot = row.remove(0);
        entries = step(entries, (&pivot, &row), &previous);
        if sides > 0 {
            entries.splice(done * row.len()..done * row.len(), row);
        }
        previous = pivot;
    }
    let numerators = Matrix::from_entries(Integers, n, sides, entries);
    Ok(Some(if is_odd { (-previous, numerators.neg()) } else { (previous, numerators) }))
}

/// The other `rows` after a step, each without its first entry.
fn step(
    rows: Vec<Integer>,
    (pivot, row): (&Integer, &[Integer]),
    previous: &Integer,
) -> Vec<Integer> {
    let (mut factors, mut entries) = (vec![pivot.clone()], Vec::new());
    for (k, entry) in rows.into_iter().enumerate() {
        if k % (row.len() + 1) == 0 { &mut factors } else { &mut entries }.push(entry);
    }
    if entries.is_empty() {
        return entries;
    }
    let most = |numbers: &[Integer]| numbers.iter().map(bits).max().unwrap_or(0);
    let dividend_bits = (bits(pivot) + most(&entries)).max(most(&factors[1..]) + most(row)) + 1;
    let twos = previous.trailing_zeros().expect("a pivot is not zero");
    let odd = previous >> twos;
    let words = ((dividend_bits + 1).saturating_sub(bits(&odd)) + 1).div_ceil(64);
    let reciprocal = reciprocal(&odd, words);
    let factors = Vec::from_iter(scale_all(&factors, &reciprocal).iter().map(|n| low(n, words)));

    let mut entries = crate::radix::times(&entries, &factors[0]);
    let (height, width) = (factors.len() - 1, row.len());
    let (column, row) = (MatRef::new(&factors[1..], height, 1), MatRef::new(row, 1, width));
    let dst = MatMut::new(&mut entries, height, width);
    parallel::matmul(&Integers, dst, column, row, Update::Subtract);
    entries.iter_mut().for_each(|entry| *entry = low(entry, words) >> twos);
    entries
}

/// The number nearest to zero that has the same lowest `words` as `n`.
fn low(n: &Integer, words: usize) -> Integer {
    let mut kept = vec![0; words];
    write_signed(n, &mut kept);
    read_signed(&mut kept)
}

/// The inverse of an odd number modulo `2^(64·words)`, by Newton's iteration.
fn reciprocal(odd: &Integer, words: usize) -> Integer {
    // An odd number is its own inverse modulo 8.
    let (mut inverse, steps) = match words {
        1 => (low(odd, 1), 5),
        _ => (reciprocal(odd, words.div_ceil(2)), 1),
    };
    for _ in 0..steps {
        let error = low(&Integers.mul(&low(odd, words), &inverse), words) - 1u8;
        let zeros = error.trailing_zeros().unwrap_or(0);
        inverse = low(&(&inverse - (Integers.mul(&inverse, &(error >> zeros)) << zeros)), words);
    }
    inverse
}

/// About the cycles that it takes with this many right-hand sides.
pub(crate) fn cost(a: &Ints, sides: usize) -> f64 {
    let (n, size, most) = (a.rows(), growth(a), minor_bits(a));
    let of_step = |k: usize| {
        let (height, width) = (if sides == 0 { n - k } else { n - 1 }, n - k + sides);
        let entry = most.min(k * size);
        let sizes = [if k == 1 { entry } else { most.min(entry + size) }, entry];
        let factors = if k == 1 { 0 } else { height + PRODUCTS_PER_INVERSE };
        matmul_cost([1, 1, height * width + factors], sizes)
            + matmul_cost([height, 1, width], sizes)
    };
    (1..n + sides.min(1)).map(of_step).sum()
}

#[cfg(test)]
mod tests {
    use adjugate_field::Random;

    use super::*;
    use crate::leverrier;
    use crate::samples::random_matrix;

    #[test]
    fn agrees_with_the_method_that_has_no_pivots() {
        let (random, control) = (&mut Random::new(1), &Control::new());
        let sizes =
            [1, 2, 31, 63, 64, 200].into_iter().flat_map(|size| (0..7).map(move |n| (n, size)));
        for ((n, size), kind) in
            sizes.chain([(4, 9000)]).flat_map(|both| (0..4).map(move |k| (both, k)))
        {
            let mut entries = random_matrix(n, n, size, random).into_entries();
            for entry in &mut entries {
                match (kind, random.below(3)) {
                    (1, 0) => *entry = Integer::ZERO,
                    (2, _) => *entry <<= random.below(130) as usize,
                    (3, 0) => *entry = Integer::ONE - (Integer::ONE << size),
                    (3, _) => *entry = (Integer::ONE << size) - 1u8,
                    _ => {}
                }
            }
            let a = Matrix::from_entries(Integers, n, n, entries);
            let (adjugate, determinant) = leverrier::adjugate(&a, control).unwrap();
            for b in
                [(0, 1), (1, 1), (3, 300)].map(|(cols, size)| random_matrix(n, cols, size, random))
            {
                let expected = (determinant.clone(), adjugate.mul(&b).unwrap());
                let expected = (!determinant.is_zero()).then_some(expected);
                assert_eq!(eliminate(&a, &b, control).unwrap(), expected, "{a} {b}");
            }
        }
    }
}
