use adjugate_intinv::field::{EuclideanDomain, Random};
use adjugate_intinv::*;

use crate::families::*;

#[test]
fn planted_smith_forms_are_found() {
    let random = &mut Random::new(1);
    for case in 0..400 {
        let [rows, cols] =
            [(); 2].map(|()| random.below(if case % 8 == 0 { 24 } else { 7 }) as usize);
        let (count, mut factor) = (rows.min(cols), Integer::ONE);
        let mut factors = Vec::new();
        for _ in 0..count.saturating_sub(random.below(3) as usize * (case % 3)) {
            factor *= match random.below(40) {
                0 => first_primes(2),
                pick => [1, 1, 1, 2, 3, 10][pick as usize % 6].into(),
            };
            factors.push(factor.clone());
        }
        let a = disguise(rows, cols, &factors, random);
        assert_eq!(rank(&a).unwrap(), factors.len());
        factors.resize(count, Integer::ZERO);
        assert_eq!(smith_form(&a).unwrap().invariant_factors(), factors);
    }
}

#[test]
fn products_of_invariant_factors_are_gcds_of_minors() {
    let random = &mut Random::new(2);
    let subsets = |n: usize, size| {
        (0..1u32 << n)
            .filter(move |set| set.count_ones() as usize == size)
            .map(move |set| (0..n).filter(move |i| set >> i & 1 == 1))
    };
    for _ in 0..300 {
        let [rows, cols] = [(); 2].map(|()| 1 + random.below(4) as usize);
        let a = build(rows, cols, |_, _| [0, 0, 2, 3, -4, 6, 9, 12][random.below(8) as usize]);
        let smith = smith_form(&a).unwrap();
        for size in 1..=rows.min(cols) {
            let minors =
                subsets(rows, size).flat_map(|i| subsets(cols, size).map(move |j| (i.clone(), j)));
            let minors = minors.map(|(i, j)| {
                to_rationals(&a.submatrix(i, j)).determinant().unwrap().into_parts().0
            });
            let gcd = minors.fold(Integer::ZERO, |gcd, minor| Integers.gcd(&gcd, &minor));
            assert_eq!(smith.invariant_factors()[..size].iter().product::<Integer>(), gcd, "{a:?}");
        }
    }
}

#[test]
fn the_vandermonde_matrix_of_consecutive_integers_has_the_factorials() {
    let a = Matrix::from_fn(Integers, 20, 20, |i, j| Integer::from(i + 1).pow(j)).unwrap();
    let factorials =
        Vec::from_iter((0..20).map(|k| (1..=k).map(Integer::from).product::<Integer>()));
    for seed in 0..8 {
        let form = smith_form_with(&a, &Control::new().with_seed(seed)).unwrap();
        assert_eq!(form.invariant_factors(), factorials);
    }
}
