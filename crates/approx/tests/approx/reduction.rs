use adjugate_approx::field::{Extension, Random};
use adjugate_approx::matrix::samples::{Family, rank_and_determinant, unimodular};
use adjugate_approx::*;

use crate::{oracle, random_shift, word_fields};

fn check<F: Field>(a: &PolyMatrix<F>, shift: &[i64], random: &mut Random) {
    let (f, (m, n)) = (a.ring(), a.shape());
    let basis = oracle::popov(a, shift);
    let expected = basis.stack(&PolyMatrix::zero(f.clone(), m - basis.rows(), n)).unwrap();
    let in_form = |form| Options::new().with_shift(shift.to_vec()).with_form(form);
    let scrambled = unimodular(f, m, 3, random).mul(a).unwrap();
    assert_eq!(reduce_with(a, &in_form(Form::Popov)).unwrap(), expected, "{a:?} {shift:?}");
    assert_eq!(
        reduce_with(&scrambled, &in_form(Form::Popov)).unwrap(),
        expected,
        "{scrambled:?} {shift:?}"
    );

    let weak = reduce_with(a, &in_form(Form::WeakPopov)).unwrap();
    oracle::assert_minimal_basis(&weak.select_rows(0..basis.rows()), a, shift);

    let by_columns = in_form(Form::Reduced).with_columns(true);
    let reduction = reduce_with_transformation(&scrambled.transpose(), &by_columns).unwrap();
    assert_eq!(
        &scrambled.transpose().mul(reduction.transformation()).unwrap(),
        reduction.reduced()
    );
    assert_eq!(rank_and_determinant(reduction.transformation()).1.degree(), Some(0));
    let sorted_degrees = |a: &PolyMatrix<F>| {
        let mut degrees = a.shifted_row_degrees(shift).unwrap();
        degrees.sort();
        degrees
    };
    assert_eq!(sorted_degrees(&reduction.reduced().transpose()), sorted_degrees(&expected));
}

fn check_field<F: Field>(f: &F, cases: usize) {
    let random = &mut Random::new(1);
    for family in Family::ALL {
        for case in 0..cases {
            let [m, n, degree] = [6, 6, 4].map(|bound| random.below(bound) as usize);
            let a = family.sample(f, (m, if case % 3 == 0 { m } else { n }), degree, random);
            check(&a, &random_shift(a.cols(), random), random);
        }
    }
}

#[test]
fn forms_depend_only_on_the_module() {
    word_fields().iter().for_each(|f| check_field(f, 18));
    check_field(&Extension::new(word_fields()[0], 2).unwrap(), 2);
}

#[test]
fn longer_input() {
    let random = &mut Random::new(2);
    for f in [word_fields()[0], word_fields()[4]] {
        for (shape, degree) in [((12, 12), 3), ((3, 3), 50), ((4, 7), 12), ((7, 4), 12)] {
            let a = Family::Generic.sample(&f, shape, degree, random);
            check(&a, &(0..shape.1 as i64).map(|j| -2 * j).collect::<Vec<_>>(), random);
        }
    }
}

/// The determinant is a multiple of `xᵖ − x`, so the matrix is singular at every point.
pub(crate) fn singular_everywhere(
    f: Zp,
    n: usize,
    multiplicity: u8,
    random: &mut Random,
) -> PolyMatrix<Zp> {
    let kx = PolyRing::new(f);
    let mut diagonal = vec![kx.ints(&[1, 1]); n];
    diagonal[0] =
        kx.pow(&kx.sub(&kx.monomial(1, f.modulus() as usize), &kx.x()), &multiplicity.into());
    let [left, right] = [(); 2].map(|()| unimodular(&f, n, 2, random));
    left.mul(&PolyMatrix::diagonal(f, &diagonal)).unwrap().mul(&right).unwrap()
}

#[test]
fn small_fields_need_no_point_of_expansion() {
    let random = &mut Random::new(3);
    for f in &word_fields()[..2] {
        for (n, multiplicity) in [(2, 1), (3, 2), (5, 7)] {
            check(
                &singular_everywhere(*f, n, multiplicity, random),
                &random_shift(n, random),
                random,
            );
        }
    }
}

#[test]
fn a_shift_of_the_wrong_length_is_named() {
    let a = PolyMatrix::zero(word_fields()[2], 2, 3);
    let options = Options::new().with_shift(vec![0; 3]);
    assert_eq!(reduce_with(&a, &options).unwrap(), a);
    let error = reduce_with(&a, &options.with_columns(true)).unwrap_err();
    assert_eq!(error.to_string(), "the shift has length 3, expected 2");
}

/// Shifts on both sides of where linear algebra takes over from approximants.
#[test]
fn steep_shifts_on_square_matrices() {
    let random = &mut Random::new(5);
    for f in [word_fields()[0], word_fields()[4]] {
        for family in Family::ALL {
            for (n, degree, gap) in [(1, 3, 9), (5, 1, 100), (6, 2, -3), (3, 14, 50)] {
                let a = family.sample(&f, (n, n), degree, random);
                check(&a, &Vec::from_iter((0..n as i64).map(|j| gap * (j * 7 % 5))), random);
            }
        }
    }
}
