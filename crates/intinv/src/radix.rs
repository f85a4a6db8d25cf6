//! From the digits of a p-adic expansion to its value.

use adjugate_field::long::scale_all;
use adjugate_field::{Integer, Integers, MatRef, Ring, parallel};
use adjugate_inverse_lasvegas::outer::Domain;

use crate::bounds::bits;

/// Digits of this many bits in all are joined by one product with their place values, if there are
/// enough entries to fill its vectors. Both are estimates.
const GROUP_BITS: usize = 2000;
const MIN_GROUPED_ENTRIES: usize = 16;

/// `Σ digits[k]·pᵏ` for each entry, by joining neighbours; and `p` to the number of digits.
pub(crate) fn from_digits(digits: Vec<Vec<Integer>>, p: &Integer) -> (Vec<Integer>, Integer) {
    let (len, group) = (digits[0].len(), (GROUP_BITS / bits(p)).min(digits.len()));
    if group <= 2 || len < MIN_GROUPED_ENTRIES {
        return join_pairs(digits, p.clone(), p.clone());
    }
    let places = std::iter::successors(Some(Integer::ONE), |place| Some(place * p));
    let places = Vec::from_iter(places.take(group + 1));
    let last_place = places[(digits.len() - 1) % group + 1].clone();
    let (count, mut digits) = (digits.len().div_ceil(group), digits.into_iter());
    let groups = (0..count).map(|_| Vec::from_iter(digits.by_ref().take(group).flatten()));
    let work = count * len * group * GROUP_BITS / 8;
    let sums = parallel::consume(work, groups.collect(), |_, digits| {
        let depth = digits.len() / len;
        let places = MatRef::new(&places[..depth], 1, depth);
        Integers.product(places, MatRef::new(&digits, depth, len)).into_entries()
    });
    join_pairs(sums, places[group].clone(), last_place)
}

/// The same for digits in the base `place`, of which the last is one in the base `last_place`.
fn join_pairs(
    mut digits: Vec<Vec<Integer>>,
    mut place: Integer,
    mut last_place: Integer,
) -> (Vec<Integer>, Integer) {
    let len = digits[0].len();
    while digits.len() > 1 {
        let highs = digits.iter_mut().skip(1).step_by(2).flat_map(std::mem::take);
        let highs = times(&Vec::from_iter(highs), &place);
        if digits.len().is_multiple_of(2) {
            last_place = Integers.mul(&last_place, &place);
        }
        digits = digits.into_iter().step_by(2).collect();
        for (low, high) in digits.iter_mut().zip(highs.chunks(len.max(1))) {
            Integers.add_slice(low, high);
        }
        if digits.len() > 1 {
            place = Integers.mul(&place, &place);
        }
    }
    (digits.swap_remove(0), last_place)
}

pub(crate) fn times(entries: &[Integer], factor: &Integer) -> Vec<Integer> {
    let work = entries.len() * (bits(factor) / 64 + 8).pow(2);
    let parts =
        Vec::from_iter(entries.chunks(entries.len().div_ceil(parallel::tasks(work)).max(1)));
    parallel::map(work, parts.len(), |part| scale_all(parts[part], factor))
        .into_iter()
        .flatten()
        .collect()
}

#[cfg(test)]
mod tests {
    use adjugate_field::Random;

    use super::*;
    use crate::samples::random_matrix;

    #[test]
    fn joined_digits_match_horners_rule() {
        let random = &mut Random::new(1);
        for size in [2, 61, 500, 700] {
            let p = (Integer::ONE << size) - 1u8;
            for (count, len) in [(1, 16), (3, 0), (32, 17), (33, 15), (33, 16), (64, 16), (70, 20)]
            {
                let draw = |_| random_matrix(1, len, size - 1, random).into_entries();
                let digits = Vec::from_iter((0..count).map(draw));
                let value =
                    |j: usize| digits.iter().rev().fold(Integer::ZERO, |sum, d| sum * &p + &d[j]);
                let expected = (Vec::from_iter((0..len).map(value)), p.pow(count));
                assert_eq!(from_digits(digits, &p), expected, "{size} bits, {count} × {len}");
            }
        }
    }
}
