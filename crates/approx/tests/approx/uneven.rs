//! Long rows and columns, and steep shifts.

use adjugate_approx::field::Random;
use adjugate_approx::matrix::samples::{rank_and_determinant, with_long_lines};
use adjugate_approx::*;

use crate::{oracle, word_fields};

fn sample(
    f: Zp,
    (rows, cols): (usize, usize),
    is_long: fn(usize, usize) -> bool,
    random: &mut Random,
) -> PolyMatrix<Zp> {
    let entry =
        |i, j| PolyRing::new(f).random(if is_long(i, j) { 70 } else { (i + j) % 2 }, random);
    PolyMatrix::from_fn(f, rows, cols, entry).unwrap()
}

#[test]
fn kernels_with_long_lines() {
    let random = &mut Random::new(1);
    for (f, is_long) in
        word_fields().into_iter().cycle().step_by(5).zip(with_long_lines().repeat(2))
    {
        let a = sample(f, (15, 11), is_long, random);
        let kernel = oracle::kernel(&a);
        for shift in [vec![0; 15], Vec::from_iter((0..15).map(|i| i % 4 - 9))] {
            let basis = kernel_basis_with(&a, &Options::new().with_shift(shift.clone())).unwrap();
            oracle::assert_minimal_basis(&basis, &kernel, &shift);
        }
        assert_eq!(rank(&a.select_columns((0..15).map(|j| j % 11))), Ok(15 - kernel.rows()));
    }
}

/// With a repeated row, or fewer columns than low rows, the low ones do hold pivots.
#[test]
fn kernels_for_a_shift_with_a_few_low_entries() {
    let random = &mut Random::new(5);
    for (f, low) in word_fields().into_iter().zip([1, 2, 3, 4, 2]) {
        let a = PolyMatrix::random(f, 7, 3, 3, random);
        let shift = Vec::from_iter((0..7).map(|i| if i < low { -40 * i - 9 } else { i % 2 }));
        for a in [a.select_rows([0, 0, 2, 3, 4, 5, 6]), a.select_columns([0, 1, 1]), a] {
            let basis = kernel_basis_with(&a, &Options::new().with_shift(shift.clone())).unwrap();
            oracle::assert_minimal_basis(&basis, &oracle::kernel(&a), &shift);
        }
    }
}

#[test]
fn one_long_row_beside_a_square_matrix() {
    let random = &mut Random::new(6);
    for f in word_fields() {
        let a = sample(f, (5, 4), |i, _| i == 1, random);
        let singular = a.select_rows([0, 1, 2, 3, 3]);
        for a in [a.scale(&a.poly_ring().ints(&[0, 1, 1])), singular, a] {
            oracle::assert_minimal_basis(&kernel_basis(&a).unwrap(), &oracle::kernel(&a), &[0; 5]);
        }
    }
}

/// Two rows that are nearly alike make a short relation, which room for long rows would miss.
#[test]
fn long_rows_that_cancel() {
    let (f, random) = (word_fields()[2], &mut Random::new(2));
    let a = sample(f, (20, 3), |i, _| i == 1, random);
    let alike = a.select_rows([1]).add(&a.select_rows([0]).mul_x_pow(2).unwrap()).unwrap();
    let a = a.stack(&alike).unwrap();
    oracle::assert_minimal_basis(&kernel_basis(&a).unwrap(), &oracle::kernel(&a), &[0; 21]);
}

#[test]
fn reduction_with_long_lines_or_a_steep_shift() {
    let random = &mut Random::new(3);
    let check = |a: &PolyMatrix<Zp>, shift: Vec<i64>| {
        let expected = oracle::popov(a, &shift);
        let options = Options::new().with_shift(shift).with_form(Form::Popov);
        assert_eq!(reduce_with(a, &options).unwrap().select_rows(0..expected.rows()), expected);
    };
    for (f, is_long) in word_fields().into_iter().zip(with_long_lines()) {
        check(&sample(f, (12, 12), is_long, random), vec![0; 12]);
        let a = PolyMatrix::random(f, 4, 4, 14, random);
        for shift in [[60, 0, 0, 0], [-60, 0, 0, 1], [0, 25, 50, 900]] {
            check(&a, shift.into());
        }
    }
}

#[test]
fn the_rank_at_high_degree_with_short_relations_or_without() {
    let random = &mut Random::new(4);
    for f in [word_fields()[0], word_fields()[3]] {
        for degree in [0, 1, 40] {
            let [short, long] = [(5, 3, degree), (3, 4, 100)]
                .map(|(rows, cols, degree)| PolyMatrix::random(f, rows, cols, degree, random));
            let a = short.mul(&long).unwrap();
            // The last one only looks deficient, in its first coefficients and at 0 and 1.
            let mut tail = vec![0; 60];
            tail.extend([-1, 1]);
            let hidden = PolyMatrix::random(f, 5, 4, 0, random).scale(&a.poly_ring().ints(&tail));
            for (square, is_plain) in [(&a, degree == 0), (&a.add(&hidden).unwrap(), false)] {
                let square = square.select_rows(0..4);
                let is_shown = is_evidently_singular(&square, &Control::new()).unwrap();
                assert!(if is_shown { rank_and_determinant(&square).0 < 4 } else { !is_plain });
            }
            for a in [a.transpose(), a.clone(), a.add(&hidden).unwrap()] {
                assert_eq!(rank(&a), Ok(rank_and_determinant(&a).0));
            }
        }
    }
}
