//! The cost of eliminating modulo primes up to Hadamard's bound.
//!
//! Costs are in cycles, as [`matmul_cost`](adjugate_field::long::matmul_cost) counts them. They are
//! set by the `long` benchmark, and steer speed only.

use adjugate_field::multimodular::primes_for;

use crate::Ints;
use crate::bounds::{mean_bits, minor_bits};
use crate::determinant::suits_side_by_side;

/// Finding one prime.
const PRIME: f64 = 4000.0;
/// Preparing to combine the residues costs as much as combining this many numbers.
const PREPARATION: usize = 5;
/// One residue of one integer: to start, and then for each word by a table, or by a tree for each
/// of its levels, less what its lowest levels save.
const RESIDUE: f64 = 20.0;
const TABLE_WORD: f64 = 1.5;
const TREE_LEVEL: f64 = 110.0;
const TREE_SAVING: f64 = 400.0;
/// A determinant modulo one prime: for each row, for each entry, and for each of `n³` steps.
const ELIMINATION: [f64; 3] = [600.0, 40.0, 1.0];
/// The same with the primes side by side, where an entry also costs for each of its digits.
const SIDE_BY_SIDE: [f64; 3] = [300.0, 20.0, 0.3];
const DIGIT: f64 = 0.8;
const DIGIT_BITS: f64 = 28.0;
/// An inverse costs this many determinants.
const DETERMINANTS_PER_INVERSE: f64 = 2.5;

/// About the cycles that it takes to find `results` minors of `a`.
pub(crate) fn cost(a: &Ints, results: usize) -> f64 {
    let n = a.rows() as f64;
    let bits = mean_bits(a) as f64;
    let primes = primes_for(minor_bits(a)) as f64;
    let cubic = |[row, entry, step]: [f64; 3]| n * (row + n * (entry + n * step));
    let image = if results == 1 && suits_side_by_side(a) {
        n * n * DIGIT * bits / DIGIT_BITS + cubic(SIDE_BY_SIDE)
    } else {
        let determinants = if results > 1 { DETERMINANTS_PER_INVERSE } else { 1.0 };
        n * n * residue(bits / f64::from(u64::BITS)) + determinants * cubic(ELIMINATION)
    };
    primes * (PRIME + image + (results + PREPARATION) as f64 * residue(primes))
}

/// Between an integer of this many words and one of its residues, in either direction.
fn residue(words: f64) -> f64 {
    let by_tree = TREE_LEVEL * (words + 2.0).log2() - TREE_SAVING;
    RESIDUE + (TABLE_WORD * words).min(by_tree).max(0.0)
}
