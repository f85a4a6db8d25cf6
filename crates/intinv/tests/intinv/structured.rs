//! Blocks, bands and borders, against a named method, which takes the matrix as a whole.

use adjugate_intinv::field::Random;
use adjugate_intinv::matrix::invariants;
use adjugate_intinv::matrix::samples::{sparse_families, with_long_lines};
use adjugate_intinv::*;

use crate::families::{Ints, build, disguise, first_primes, random_matrix, to_rationals};

fn check(a: &Ints, random: &mut Random) {
    let (n, whole) = (a.rows(), Options::new().with_method(Method::Multimodular));
    assert_eq!(determinant(a), determinant_by(a, &whole).map(|pair| pair.0), "{a:?}");
    assert_eq!(adjugate(a), adjugate_with(a, &whole), "{a:?}");
    let expected = inverse_with(a, &whole);
    assert_eq!(inverse(a), expected, "{a:?}");
    let b = random_matrix(n, n % 3, 3, random);
    let solution = expected.and_then(|x| Fraction::new(x.numerators().mul(&b)?, x.into_parts().1));
    assert_eq!(solve(a, &b), solution, "{a:?}");
    if n < 12 {
        assert_eq!(rank(a).unwrap(), to_rationals(a).rank(), "{a:?}");
    }
}

/// Entries with many common factors, so that much cancels.
fn smooth(random: &mut Random) -> Integer {
    [1, -1, 2, -2, 4, 6, -9, 35][random.below(8) as usize].into()
}

#[test]
fn sparse_patterns() {
    let random = &mut Random::new(1);
    for n in [1, 2, 3, 5, 9, 11, 24, 70] {
        let families = sparse_families(&Integers, n, &smooth, random);
        for a in families.iter().filter(|a| a.rows() == a.cols()).take(if n < 70 { 11 } else { 3 })
        {
            check(&a.to_dense().unwrap(), random);
        }
    }
}

#[test]
fn triangles_of_blocks_of_which_some_are_singular() {
    let random = &mut Random::new(2);
    for (n, size, singular) in [(7, 1, 0), (9, 3, 0), (9, 3, 1), (10, 2, 2), (40, 5, 0), (66, 1, 0)]
    {
        let a = build(n, n, |i, j| match (i / size, j / size) {
            (row, column) if row > column => Integer::ZERO,
            (row, column) if row == column && row < singular => Integer::ONE,
            _ => smooth(random),
        });
        check(&a.select_rows((0..n).rev()), random);
    }
}

#[test]
fn long_entries_in_a_few_lines() {
    let random = &mut Random::new(3);
    for n in [4, 5, 9] {
        for is_long in with_long_lines() {
            let long = random_matrix(n, n, 1900, random);
            let a =
                build(n, n, |i, j| if is_long(i, j) { long.get(i, j) * 6 } else { smooth(random) });
            check(&a, random);
            // A singular core, and then a singular matrix.
            check(
                &build(n, n, |i, j| a.get(i.min(n - 2), j) + u8::from(i + 1 == n && j == 0)),
                random,
            );
            check(&a.select_rows((0..n).map(|i| i % (n - 1))), random);
        }
    }
}

#[test]
fn short_relations_on_one_side_of_long_entries() {
    let random = &mut Random::new(4);
    let factors = [Integer::from(2), 12.into(), 12 * first_primes(1)];
    for (shape, bits) in [((5, 5), 1500), ((4, 7), 300), ((7, 4), 40)] {
        let relations = disguise(shape.0, 3, &factors, random);
        let long = random_matrix(3, shape.1, bits, random);
        let a = relations.mul(&long).unwrap();
        // A multiple of every invariant factor.
        let minor = determinant(&long.select_columns(0..3)).unwrap();
        let modulus = Integer::from(minor.into_parts().1) * factors.iter().product::<Integer>();
        let entry = |i, j| a.get(i, j).clone();
        let mut expected =
            invariants::modulo(&Integers, shape, &entry, &modulus, &Control::new()).unwrap();
        expected[3..].fill(Integer::ZERO);
        for a in [a.transpose(), a.clone()] {
            assert_eq!(rank(&a), Ok(3));
            assert_eq!(smith_form(&a).unwrap().invariant_factors(), expected);
        }
    }
}
