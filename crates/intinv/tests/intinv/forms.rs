//! Echelon forms, Hermite forms, transforms and characteristic polynomials.

use adjugate_intinv::field::Random;
use adjugate_intinv::matrix::hermite::by_euclid;
use adjugate_intinv::{
    Fraction, Integer, Integers, Matrix, Rational, Rationals, Ring, characteristic_polynomial,
    determinant, echelon, hermite_form, hermite_transform, smith_form, smith_transform,
};

use crate::families::{
    Ints, build, disguise, first_primes, nonsingular, random_matrix, to_rationals,
};

/// Of every shape and rank, on both sides of the size from which random columns are used.
fn matrices(random: &mut Random) -> Vec<Ints> {
    let mut all =
        Vec::from_iter([3, 10].into_iter().flat_map(|n| nonsingular(n, random)).map(|a| a.1));
    all.retain(|a| a.rows() <= 10);
    all.extend([(0, 0), (0, 3), (3, 0), (2, 4)].map(|(m, n)| Matrix::zero(Integers, m, n)));
    for (m, n) in [(1, 5), (5, 1), (6, 11), (15, 9), (11, 11)] {
        let diagonal = [1, 1, 2, 2, 2, 6, 6, 12, 60].map(Integer::from);
        all.push(random_matrix(m, n, 3, random));
        all.push(disguise(m, n, &diagonal[..m.min(n).min(9)], random));
        all.push(build(m, n, |_, _| random.below(12).saturating_sub(8)));
    }
    // The first primes see a wrong pivot, and a wrong rank.
    all.push(build(2, 3, |i, j| if j == 0 { first_primes(3) * i } else { (i + j).into() }));
    all.push(build(3, 3, |i, j| first_primes(2) * usize::from(i * j == 4) + i + j));
    all.push(build(12, 12, |i, j| [2, 3, 5, 7, 4, 9, 25, 6, 35, 8, 11, 1][i] * u8::from(i == j)));
    all
}

fn entries(a: &Fraction) -> Matrix<Rationals> {
    let (rows, cols) = a.numerators().shape();
    Matrix::from_fn(Rationals, rows, cols, |i, j| a.get(i, j)).unwrap()
}

fn assert_unimodular(u: &Ints) {
    assert_eq!(determinant(u).unwrap().pow(2), Integer::ONE);
}

/// Divided by a different number in each row, or in each column.
fn with_denominators(a: &Ints) -> [Matrix<Rationals>; 3] {
    let divided = |by: &dyn Fn(usize, usize) -> usize| {
        let entry = |i, j| Rational::from_parts(a.get(i, j).clone(), by(i, j).into());
        Matrix::from_fn(Rationals, a.rows(), a.cols(), entry).unwrap()
    };
    [to_rationals(a), divided(&|i, _| 2 * i + 3), divided(&|_, j| 2 * j + 3)]
}

#[test]
fn echelon_forms_agree_with_elimination_over_the_rationals() {
    let random = &mut Random::new(1);
    for a in matrices(random).iter().flat_map(with_denominators) {
        let (fast, slow) = (echelon(&a).unwrap(), a.echelon());
        assert_eq!(entries(&fast.rref().unwrap()), slow.rref().unwrap());
        let (vectors, units) = (fast.nullspace().unwrap(), slow.nullspace().unwrap());
        for k in 0..units.cols() {
            let unit = units.select_columns([k]);
            let least = adjugate_intinv::solve(&Matrix::identity(Rationals, a.cols()), &unit);
            assert_eq!(&vectors.select_columns([k]), least.unwrap().numerators());
        }
    }
}

#[test]
fn many_free_columns_are_lifted_or_taken_from_the_inverse() {
    let random = &mut Random::new(2);
    for (n, free, bits) in [(17, 2, 8), (25, 3, 4), (17, 9, 2), (16, 6, 30)] {
        let a = random_matrix(n, n + free, bits, random);
        let nullspace = echelon(&a).unwrap().nullspace().unwrap();
        assert!(a.mul(&nullspace).unwrap().is_zero());
        assert!((0..free).all(|k| *nullspace.get(n + k, k) > Integer::ZERO));
    }
}

#[test]
fn hermite_forms_agree_with_euclid_on_the_rows() {
    for a in matrices(&mut Random::new(3)) {
        let (form, transform) = hermite_transform(&a).unwrap();
        assert_eq!(form, by_euclid(&a), "{a}");
        assert_eq!((hermite_form(&a).unwrap(), transform.mul(&a).unwrap()), (form.clone(), form));
        assert_unimodular(&transform);
    }
}

#[test]
fn a_second_round_of_columns_finds_what_the_first_left() {
    // Seven even invariant factors are too many for four columns, and 66 rows too many to invert.
    let random = &mut Random::new(4);
    let diagonal = Vec::from_iter((0..66).map(|i| Integer::from(if i < 59 { 1 } else { 6 })));
    let form = by_euclid(&build(66, 66, |i, j| {
        &diagonal[i] * if i == j { 1 } else { (i < j) as u64 * random.below(3) }
    }));
    let mixed = disguise(66, 66, &vec![Integer::ONE; 66], random).mul(&form).unwrap();
    assert_eq!(hermite_form(&mixed).unwrap(), form);
}

#[test]
fn smith_transforms_are_unimodular_and_of_moderate_size() {
    for a in matrices(&mut Random::new(5)) {
        let (factors, left, right) = smith_transform(&a).unwrap().into_parts();
        assert_eq!(factors, smith_form(&a).unwrap().invariant_factors());
        let entry = |i: usize, j: usize| if i == j { factors[i].clone() } else { Integer::ZERO };
        assert_eq!(left.mul(&a).unwrap().mul(&right).unwrap(), build(a.rows(), a.cols(), entry));
        let digits = |a: &Ints| a.entries().iter().map(|n| n.to_string().len()).max().unwrap_or(0);
        for side in [left, right] {
            assert_unimodular(&side);
            assert!(digits(&side) <= 3 * (a.rows() + a.cols()) * digits(&a) + 1, "{a}");
        }
    }
}

#[test]
fn characteristic_polynomials_have_the_values_of_determinants() {
    let random = &mut Random::new(6);
    let mut all = Vec::from_iter(nonsingular(4, random).into_iter().map(|(_, a)| a));
    // Hadamard's matrix meets the bound, and 32 rows take the narrow primes.
    all.push(build(32, 32, |i, j| 1000 - 2000 * ((i & j).count_ones() as i32 % 2)));
    all.extend([build(0, 0, |_, _| 0), build(5, 5, |i, j| i * j)]);
    for a in all.iter().flat_map(with_denominators) {
        let (polynomial, n) = (characteristic_polynomial(&a).unwrap(), a.rows());
        assert_eq!(polynomial.degree(), Some(n));
        for point in [0, -3, 1 << 40].map(|x| Rationals.int(x)) {
            let value =
                polynomial.coeffs().iter().rev().fold(Rational::ZERO, |sum, c| sum * &point + c);
            let shifted = Matrix::identity(Rationals, n).scale(&point).sub(&a).unwrap();
            assert_eq!(value, determinant(&shifted).unwrap());
        }
    }
    // The first primes of either size divide the denominator.
    let narrow = adjugate_intinv::field::fields_of(31).next().unwrap().modulus();
    let unlucky = Rational::from_parts_signed(1.into(), first_primes(2) * narrow);
    for n in [2, 24] {
        let a = Matrix::from_vec(Rationals, n, n, vec![unlucky.clone(); n * n]).unwrap();
        let trace = &unlucky * Rational::from(n);
        assert_eq!(characteristic_polynomial(&a).unwrap().coeffs()[n - 1], -trace);
    }
}
