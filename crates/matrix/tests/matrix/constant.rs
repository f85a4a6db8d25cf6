use adjugate_matrix::field::{Ark, Extension, Gf, Rationals};
use adjugate_matrix::samples::{Family, rank_and_determinant};
use adjugate_matrix::{Error, Field, Matrix, PolyMatrix, Random, Zp};

use crate::word_fields;

/// The rows that do not depend on those above, by plain elimination.
fn rank_profile<F: Field>(a: &Matrix<F>) -> Vec<usize> {
    let f = a.ring();
    let mut echelon: Vec<(usize, Vec<F::Elem>)> = Vec::new();
    let mut is_new = |i: usize| {
        let mut row: Vec<_> = (0..a.cols()).map(|j| a.get(i, j).clone()).collect();
        for (j, earlier) in &echelon {
            let factor = f.mul(&row[*j], &f.inv(&earlier[*j]).unwrap());
            row.iter_mut().zip(earlier).for_each(|(x, y)| *x = f.sub(x, &f.mul(&factor, y)));
        }
        row.iter().position(|x| !f.is_zero(x)).map(|j| echelon.push((j, row))).is_some()
    };
    (0..a.rows()).filter(|&i| is_new(i)).collect()
}

fn check_factorisation<F: Field>(a: &Matrix<F>) {
    let pluq = a.pluq();
    assert_eq!(pluq.row_rank_profile(), rank_profile(a));
    assert_eq!(pluq.column_rank_profile(), rank_profile(&a.transpose()));
    let (lower, upper, order, rank) = (pluq.lower(), pluq.upper(), pluq.row_order(), pluq.rank());
    let permuted =
        a.select_rows(order.clone()).transpose().select_rows(pluq.column_order().iter().copied());
    assert_eq!(lower.mul(&upper).unwrap(), permuted.transpose());
    assert!((0..rank).all(|j| (0..j).all(|i| a.ring().is_zero(lower.get(i, j)))));

    let dependencies = pluq.row_dependencies();
    let (profile, others) = order.split_at(rank);
    assert_eq!(
        dependencies.mul(&a.select_rows(profile.to_vec())).unwrap(),
        a.select_rows(others.to_vec())
    );
}

fn check_square<F: Field>(a: &Matrix<F>, random: &mut Random) {
    let (f, n) = (a.ring(), a.rows());
    let (rank, determinant) = rank_and_determinant(&PolyMatrix::from(a));
    assert_eq!(a.rank(), rank);
    assert_eq!(a.determinant().unwrap(), determinant.leading().cloned().unwrap_or(f.zero()));
    if rank < n {
        return assert_eq!(a.inverse(), Err(Error::Singular));
    }
    assert_eq!(a.mul(&a.inverse().unwrap()).unwrap(), Matrix::identity(f.clone(), n));
    let b = Matrix::random(f.clone(), n, 3, random);
    assert_eq!(a.mul(&a.solve(&b).unwrap()).unwrap(), b);
}

fn check_field<F: Field>(f: &F, sizes: &[usize]) {
    let random = &mut Random::new(1);
    for family in Family::ALL {
        for &rows in sizes {
            for &cols in sizes {
                let a = family.sample(f, (rows, cols), 0, random).evaluate(&f.one());
                check_factorisation(&a);
                if rows == cols && rows < 40 {
                    check_square(&a, random);
                }
            }
        }
    }
}

#[test]
fn elimination_is_right_over_word_fields() {
    word_fields().iter().for_each(|f| check_field(f, &[0, 1, 2, 5, 8, 9, 21, 67]));
}

#[test]
fn elimination_is_right_over_other_fields() {
    check_field(&Extension::new(Zp::new(2).unwrap(), 3).unwrap(), &[1, 4, 18]);
    check_field(&Gf::new(2, 8).unwrap(), &[3, 18]);
    check_field(&Gf::new(3, 3).unwrap(), &[3, 18]);
    check_field(&Ark::<ark_bls12_381::Fr>::new().unwrap(), &[3, 11]);
    check_field(&Rationals, &[3, 9]);
}

#[test]
fn long_elements_are_solved_for_many_sides_at_once() {
    let (f, random) = (Ark::<ark_bls12_381::Fr>::new().unwrap(), &mut Random::new(4));
    for (n, cols) in [(3, 8), (3, 9), (7, 30), (33, 96)] {
        let [a, b] = [n, cols].map(|cols| Matrix::random(f.clone(), n, cols, random));
        assert_eq!(a.mul(&a.solve(&b).unwrap()).unwrap(), b);
    }
}

/// Nonsingular matrices in which a corner at each depth of the halving is singular, or none is.
fn check_halves<F: Field>(f: &F, sizes: &[usize]) {
    let random = &mut Random::new(5);
    for &n in sizes {
        let mut triangle = || {
            let entry = |i, j| if i > j { f.random(random) } else { f.int((i == j).into()) };
            Matrix::from_fn(f.clone(), n, n, entry).unwrap()
        };
        let (lower, upper) = (triangle(), triangle().transpose().scale(&f.int(-1)));
        for swapped in [0..1, 0..n, 0..n / 2, n / 8..n / 2, n / 2 + 1..n, n - 2..n] {
            let mut order = Vec::from_iter(0..n);
            order.swap(swapped.start, swapped.end - 1);
            let a = lower.mul(&upper.select_rows(order.clone())).unwrap();
            let (inverse, determinant) = a.inverse_and_determinant().unwrap();
            assert_eq!(a.mul(&inverse).unwrap(), Matrix::identity(f.clone(), n), "{f:?} {n}");
            let is_negative = (n % 2 == 1) != (swapped.len() > 1);
            assert_eq!(determinant, f.int(if is_negative { -1 } else { 1 }), "{f:?} {n}");
            order[swapped.start] = order[(swapped.start + 1) % n];
            let singular = lower.mul(&upper.select_rows(order)).unwrap();
            assert_eq!(singular.inverse_and_determinant(), Err(Error::Singular), "{f:?} {n}");
        }
    }
}

#[test]
fn halves_invert_whichever_corner_is_singular() {
    word_fields().iter().for_each(|f| check_halves(f, &[15, 16, 31, 33, 70]));
    check_halves(&Ark::<ark_bls12_381::Fr>::new().unwrap(), &[5, 6, 13]);
}

fn check_packed<F: Field>(f: &F) {
    let random = &mut Random::new(3);
    for family in Family::ALL {
        let a = family.sample(f, (70, 70), 0, random).evaluate(&f.one());
        let (pluq, b) = (a.pluq(), Matrix::random(f.clone(), 70, 2, random));
        assert_eq!((a.rank(), a.determinant()), (pluq.rank(), pluq.determinant()), "{f:?}");
        assert_eq!((a.inverse(), a.solve(&b)), (pluq.inverse(), pluq.solve(&b)), "{f:?}");
        assert_eq!(a.solve(&b.select_columns([])), pluq.solve(&b.select_columns([])));
    }
}

#[test]
fn packed_elimination_agrees_with_the_factorisation() {
    [2, 3, 251, 65521].into_iter().for_each(|p| check_packed(&Zp::new(p).unwrap()));
    check_packed(&Gf::new(2, 8).unwrap());
    check_packed(&Extension::new(Zp::new(2).unwrap(), 3).unwrap());
}

#[test]
fn work_shared_among_threads_is_right() {
    let (f, random) = (word_fields()[4], &mut Random::new(2));
    let [a, b, v] =
        [(150, 90), (90, 70), (70, 1)].map(|(rows, cols)| Matrix::random(f, rows, cols, random));
    assert_eq!(a.mul(&b).unwrap().mul(&v), a.mul(&b.mul(&v).unwrap()));
    let square = Matrix::random(f, 150, 150, random);
    assert_eq!(square.mul(&square.inverse().unwrap()), Ok(Matrix::identity(f, 150)));
    assert!(a.add(&a).unwrap().sub(&a.scale(&2)).unwrap().is_zero());
}

#[test]
fn bad_arguments_are_named() {
    let [two, _, f, ..] = word_fields();
    let message = |error: Error| error.to_string();
    assert_eq!(
        message(Matrix::from_ints(f, &[&[1, 2], &[3]]).unwrap_err()),
        "row 2 has length 1, expected 2"
    );
    assert!(matches!(Matrix::from_rows(f, vec![vec![97]]), Err(Error::InvalidArgument(_))));
    let wide = Matrix::zero(f, 2, 3);
    assert_eq!(message(wide.inverse().unwrap_err()), "the matrix is 2 × 3, not square");
    assert_eq!(
        message(wide.mul(&wide).unwrap_err()),
        "cannot multiply matrices of shapes 2 × 3 and 2 × 3"
    );
    assert_eq!(wide.add(&Matrix::zero(two, 2, 3)), Err(Error::DomainMismatch));
    assert!(matches!(
        Matrix::zero(f, 1 << 30, 0).mul(&Matrix::zero(f, 0, 1 << 30)),
        Err(Error::TooLarge(_))
    ));
}

#[test]
fn entries_and_maps_are_checked() {
    let (small, large) = (Zp::new(7).unwrap(), Zp::new(97).unwrap());
    let a = Matrix::from_vec(large, 2, 2, vec![1, 2, 3, 7]).unwrap();
    assert_eq!(a.map(small, |c| c % 7), Matrix::from_ints(small, &[&[1, 2], &[3, 0]]));
    assert!(matches!(a.map(small, |&c| c), Err(Error::InvalidArgument(_))));
    assert!(matches!(Matrix::from_vec(small, 2, 2, vec![1]), Err(Error::WrongLength { .. })));
    let wrapping = Matrix::from_vec(small, usize::MAX / 2 + 1, 2, Vec::new());
    assert!(matches!(wrapping, Err(Error::TooLarge(_))));

    let b = PolyMatrix::from(&a);
    let entries = vec![b.get(0, 0), b.get(0, 1), b.get(1, 0), b.get(1, 1)];
    assert_eq!(PolyMatrix::from_vec(large, 2, 2, entries.clone()).unwrap(), b);
    assert!(matches!(PolyMatrix::from_vec(large, 1, 2, entries), Err(Error::WrongLength { .. })));
    assert!(matches!(b.map(small, |entry| entry), Err(Error::InvalidArgument(_))));
}
