use adjugate_intinv::field::Random;
use adjugate_intinv::matrix::SparseMatrix;
use adjugate_intinv::matrix::samples::sparse_families;
use adjugate_intinv::*;

use crate::families::first_primes;

fn check<R: Numbers>(ring: R, sizes: &[usize], value: &dyn Fn(&mut Random) -> R::Elem) {
    let random = &mut Random::new(1);
    for &n in sizes {
        for a in sparse_families(&ring, n, value, random) {
            let dense = a.to_dense().unwrap();
            assert_eq!(sparse::rank(&a), rank(&dense), "{a:?}");
            assert_eq!(sparse::determinant(&a), determinant(&dense), "{a:?}");
            let b = Matrix::from_fn(ring.clone(), n, 1 + n % 2, |_, _| value(random)).unwrap();
            assert_eq!(sparse::solve(&a, &b), solve(&dense, &b), "{a:?}");
        }
    }
}

fn signed(random: &mut Random, bound: u64) -> Integer {
    (random.below(2 * bound + 1) as i64 - bound as i64).into()
}

#[test]
fn small_entries_agree_with_the_dense_methods() {
    check(Integers, &[0, 1, 2, 9, 45], &|random| signed(random, 2));
    check(Integers, &[30], &|random| signed(random, 1000));
}

#[test]
fn long_entries_and_unlucky_primes() {
    let entry = |random: &mut Random| match random.below(12) {
        0 => first_primes(2) * signed(random, 3),
        1 => (Integer::ONE << 119) - signed(random, 1),
        2 => -(Integer::ONE << 59) + signed(random, 50),
        _ => signed(random, 9),
    };
    check(Integers, &[27], &entry);
}

#[test]
fn fractions() {
    let entry =
        |random: &mut Random| Rational::from_parts(signed(random, 9), (1 + random.below(6)).into());
    check(Rationals, &[3, 28], &entry);
}

/// The sums of a step are folded before they overflow.
#[test]
fn a_full_row_of_extreme_digits() {
    let (n, half): (usize, Integer) = (700, first_primes(1) >> 1);
    let row = (1..n).map(|j| (0, j, half.clone()));
    let entries = (0..n).map(|i| (i, i, Integer::ONE)).chain(row).collect();
    let a = SparseMatrix::from_triplets(Integers, n, n, entries).unwrap();
    let x = Matrix::from_fn(Integers, n, 1, |_, _| half.clone()).unwrap();
    let solution = sparse::solve(&a, &a.mul(&x).unwrap()).unwrap();
    assert_eq!(solution.into_parts(), (x, Integer::ONE));
}
