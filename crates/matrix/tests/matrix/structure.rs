use adjugate_matrix::blocks::{Block, components};
use adjugate_matrix::field::Integers;
use adjugate_matrix::samples::{Family, rank_and_determinant};
use adjugate_matrix::structure::{is_tridiagonal, tridiagonal_adjugate};
use adjugate_matrix::*;

use crate::word_fields;

fn adjugate(a: &PolyMatrix<Zp>) -> PolyMatrix<Zp> {
    let without = |index| (0..a.rows()).filter(move |&k| k != index);
    let cofactor = |j: usize, i: usize| {
        let minor = rank_and_determinant(&a.submatrix(without(i), without(j))).1;
        if (i + j).is_multiple_of(2) { minor } else { a.poly_ring().neg(&minor) }
    };
    PolyMatrix::from_fn(*a.ring(), a.rows(), a.rows(), cofactor).unwrap()
}

#[test]
fn tiny_formulas_agree_with_elimination() {
    let random = &mut Random::new(1);
    for (field, n) in word_fields().into_iter().flat_map(|field| (0..=4).map(move |n| (field, n))) {
        let short = Family::ALL.map(|family| (family, 2));
        for (family, degree) in short.into_iter().chain([(Family::Generic, 50)]) {
            let a = family.sample(&field, (n, n), degree, random);
            assert_eq!(a.tiny_determinant(), rank_and_determinant(&a).1);
            assert_eq!(a.tiny_adjugate(), adjugate(&a));
        }
    }
}

#[test]
fn the_adjugate_of_a_tridiagonal_matrix_has_its_cofactors() {
    let random = &mut Random::new(3);
    for (field, n) in word_fields().into_iter().flat_map(|f| [0, 1, 2, 3, 6].map(|n| (f, n))) {
        let dense = PolyMatrix::random(field, n, n, 1, random);
        let entry = |i: usize, j| if i.abs_diff(j) <= 1 { dense.get(i, j) } else { Poly::zero() };
        let a = PolyMatrix::from_fn(field, n, n, entry).unwrap();
        assert!(is_tridiagonal(&a) && is_tridiagonal(&dense) == (a == dense));
        let found = tridiagonal_adjugate(&a, &Control::new()).unwrap();
        assert_eq!(PolyMatrix::from_matrix(&found.numerators), adjugate(&a));
        assert_eq!(found.denominator, rank_and_determinant(&a).1);
    }
}

#[test]
fn components_leave_out_zero_lines() {
    let rows = [".x..x", ".....", "x....", "....x", "x.x.."].map(str::as_bytes);
    let block = |rows: &[usize], cols: &[usize]| Block { rows: rows.into(), cols: cols.into() };
    let found = components((5, 5), &|i, j| rows[i][j] == b'x');
    assert_eq!(found, [block(&[0, 3], &[1, 4]), block(&[2, 4], &[0, 2])]);
}

#[test]
fn a_diagonal_has_the_sorted_powers_of_each_prime() {
    let random = &mut Random::new(2);
    for n in 0..40 {
        let mut powers =
            [(); 3].map(|()| Vec::from_iter((0..n / 4).map(|_| random.below(3) as u32)));
        let entries = |[a, b, c]: &[Vec<u32>; 3]| {
            let entry = |k: usize| Integers.int(2i64.pow(a[k]) * 3i64.pow(b[k]) * 5i64.pow(c[k]));
            Vec::from_iter((0..n / 4).map(entry))
        };
        let found = invariants::of_diagonal(&Integers, entries(&powers), n / 4 + 1);
        powers.iter_mut().for_each(|powers| powers.sort_unstable());
        assert_eq!(found, [entries(&powers), vec![Integers.zero()]].concat());
    }
}
