use adjugate_inverse_lasvegas::field::{EuclideanDomain, Random};
use adjugate_inverse_lasvegas::matrix::samples::{Family, rank_and_determinant};
use adjugate_inverse_lasvegas::*;

use crate::{P30, disguise, smith_forms, zp};

#[test]
fn known_forms_of_any_shape_and_rank() {
    let random = &mut Random::new(9);
    let shapes =
        [(0, 3, 0), (3, 0, 0), (2, 3, 0), (1, 4, 1), (5, 3, 3), (3, 5, 2), (4, 4, 2), (4, 4, 4)];
    for (field, (rows, cols, rank)) in
        [2, 97, P30].into_iter().flat_map(|p| shapes.map(|s| (zp(p), s)))
    {
        for mut factors in smith_forms(&field, rank, random) {
            factors.resize(rows.max(cols), Poly::zero());
            let s = PolyMatrix::diagonal(field, &factors).submatrix(0..rows, 0..cols);
            let form = smith_form(&disguise(&s, 2, random)).unwrap();
            assert_eq!(form.invariant_factors(), &factors[..rows.min(cols)]);
        }
    }
}

/// A square matrix is reduced first only if it seems singular or far from reduced.
#[test]
fn a_row_of_zeros_changes_no_factor() {
    let random = &mut Random::new(11);
    for case in 0..24 {
        let rows = (0..8).map(|i| if case % 4 == 0 { i % 7 } else { i });
        let a = PolyMatrix::random(zp(2), 8, 8, 2, random).select_rows(rows);
        let padded = a.stack(&PolyMatrix::zero(zp(2), 1, 8)).unwrap();
        let [form, expected] = [&a, &padded].map(|a| smith_form(a).unwrap());
        assert_eq!(form.invariant_factors(), expected.invariant_factors());
    }
}

/// The product of the first `k` factors is the gcd of the minors of size `k`.
#[test]
fn every_family_against_its_minors() {
    let random = &mut Random::new(10);
    let subsets = |n: usize, k: usize| {
        let masks = (0..1u32 << n).filter(move |mask| mask.count_ones() as usize == k);
        masks.map(move |mask| (0..n).filter(move |i| mask >> i & 1 == 1))
    };
    for (p, (rows, cols)) in
        [2, 3, P30].into_iter().flat_map(|p| [(4, 4), (3, 5), (4, 2)].map(|s| (p, s)))
    {
        for family in Family::ALL {
            let a = family.sample(&zp(p), (rows, cols), 2, random);
            let (kx, mut product) = (a.poly_ring(), a.poly_ring().one());
            for (factor, k) in smith_form(&a).unwrap().invariant_factors().iter().zip(1..) {
                product = kx.mul(&product, factor);
                let pairs =
                    subsets(rows, k).flat_map(|i| subsets(cols, k).map(move |j| (i.clone(), j)));
                let minors = pairs.map(|(i, j)| rank_and_determinant(&a.submatrix(i, j)).1);
                assert_eq!(minors.fold(kx.zero(), |gcd, minor| kx.gcd(&gcd, &minor)), product);
            }
        }
    }
}

/// One long factor makes the degrees uneven, and a shuffled second copy makes two parts.
#[test]
fn uneven_degrees_and_independent_parts() {
    let random = &mut Random::new(12);
    for (field, n) in [2, P30].into_iter().flat_map(|p| [2, 5].map(|n| (zp(p), n))) {
        for mut factors in smith_forms(&field, n, random) {
            let mixed = disguise(&PolyMatrix::diagonal(field, &factors), 0, random);
            let kx = mixed.poly_ring();
            let long = kx.add(&kx.monomial(1, 60), &kx.ints(&[1, 1]));
            let scales =
                Vec::from_iter((0..n).map(|i| if i == 0 { long.clone() } else { kx.one() }));
            let a = PolyMatrix::diagonal(field, &scales).mul(&mixed).unwrap();
            let expected = compact_inverse(&a).unwrap().invariant_factors().to_vec();
            assert_eq!(smith_form(&a).unwrap().invariant_factors(), expected);

            let entry = |i, j| if i % 2 == j % 2 { mixed.get(i / 2, j / 2) } else { kx.zero() };
            let twice = PolyMatrix::from_fn(field, 2 * n, 2 * n, entry).unwrap();
            factors = factors.iter().flat_map(|factor| [factor.clone(), factor.clone()]).collect();
            assert_eq!(smith_form(&twice).unwrap().invariant_factors(), factors);
        }
    }
}
