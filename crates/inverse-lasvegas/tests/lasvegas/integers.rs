//! The code that is shared with the integer inverse, over the integers, with naive choices and lifts.

use adjugate_inverse_lasvegas::Ring;
use adjugate_inverse_lasvegas::field::{Integer, Integers, Random, Rationals};
use adjugate_inverse_lasvegas::matrix::Matrix;
use adjugate_inverse_lasvegas::outer::exact::{Search, facing};
use adjugate_inverse_lasvegas::outer::*;

type Ints = Matrix<Integers>;

/// `s·A⁻¹`
fn scaled_inverse(a: &Ints, s: &Integer) -> Ints {
    let scaled = a
        .map_unchecked(Rationals, |c| Rationals.embed(c))
        .inverse()
        .unwrap()
        .scale(&Rationals.embed(s));
    assert!(scaled.entries().iter().all(|entry| entry.is_int()));
    scaled.map_unchecked(Integers, |entry| entry.numerator().clone())
}

fn disguise(diagonal: &[i64], random: &mut Random) -> Ints {
    let n = diagonal.len();
    let mut triangle = || {
        let entry =
            |i, j| if i < j { random.below(7) as i64 - 3 } else { i64::from(i == j) }.into();
        Matrix::from_fn(Integers, n, n, entry).unwrap()
    };
    let s =
        Matrix::from_fn(Integers, n, n, |i, j| (diagonal[i] * i64::from(i == j)).into()).unwrap();
    let factors = [triangle(), triangle().transpose(), s, triangle(), triangle().transpose()];
    factors.into_iter().reduce(|a, b| a.mul(&b).unwrap()).unwrap()
}

fn assert_congruent(formula: &Formula<Integers>, b: &Ints) {
    for side in [Side::Right, Side::Left] {
        let product = formula.multiply(side, &Matrix::identity(Integers, b.rows()));
        assert_eq!(product, Integers.rem_all(facing(b, side), formula.modulus()));
    }
}

fn adjoint(a: &Ints, s: i64) -> Option<Formula<Integers>> {
    let scaled = scaled_inverse(a, &s.into());
    let formula = exact::adjoint(&scaled, &s.into(), &mut Random::new(1)).unwrap()?;
    assert_congruent(&formula, &scaled);
    Some(formula)
}

const SMITH_FORMS: [&[i64]; 6] = [
    &[1, 1, 1],
    &[1, 1, 1, 360],
    &[2, 2, 2, 2],
    &[2, 4, 12, 60, 420],
    &[1, 3, 3, 9, 9 << 40],
    &[7],
];

#[test]
fn the_example_of_the_introduction() {
    let a: [&[i64]; 4] =
        [&[-93, -32, 8, 44], &[-76, -74, 69, 92], &[-72, -4, 99, -31], &[-2, 27, 29, 67]];
    let formula = adjoint(&Matrix::from_ints(Integers, &a).unwrap(), 64_334_045).unwrap();
    let adjugate = formula.multiply(Side::Right, &Matrix::identity(Integers, 4)).unwrap();
    let first = Matrix::from_ints(Integers, &[&[-853_217, 368_292, -179_420, -28_408]]).unwrap();
    assert_eq!(adjugate.select_rows([0]), first);
}

#[test]
fn outer_product_adjoint_finds_the_invariant_factors() {
    for factors in SMITH_FORMS {
        let (a, s) = (disguise(factors, &mut Random::new(2)), factors[factors.len() - 1]);
        let expected: Vec<Integer> =
            factors.iter().rev().filter(|&&f| f > 1).map(|&f| f.into()).collect();
        assert_eq!(adjoint(&a, s).unwrap().moduli(), expected);
        assert!(adjoint(&a, 2 * s).is_none());
    }
}

#[test]
fn smith_decomposition_of_an_explicit_matrix() {
    for factors in SMITH_FORMS {
        let (b, n) = (disguise(factors, &mut Random::new(3)), factors.len());
        let s = 5 * factors[n - 1];
        let remainder = |formula: &Formula<Integers>, side, y: &Ints| {
            let rest = facing(&b, side).mul(y)?.sub(&formula.multiply(side, y)?)?;
            let [rest, inexact] =
                Integers.divide_all(&rest, &(formula.modulus() / formula.last_modulus()))?;
            assert!(inexact.is_zero());
            Integers.rem_all(rest, formula.last_modulus())
        };
        let (empty, random) = (Formula::new(Integers, n, s.into()), &mut Random::new(4));
        let choices = &mut Search(n, random);
        let formula = smith_decomposition(empty, None, choices, remainder).unwrap().unwrap();
        assert_eq!(
            formula.moduli(),
            factors.iter().map(|g| (s / g).into()).collect::<Vec<Integer>>()
        );
        assert_congruent(&formula, &b);
    }
}
