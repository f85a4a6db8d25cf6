use adjugate_matrix::samples::Family;
use adjugate_matrix::{Error, Fraction, Matrix, PolyMatrix, Random, Ring, Zp};

use crate::word_fields;

fn product_by_entries(a: &PolyMatrix<Zp>, b: &PolyMatrix<Zp>) -> PolyMatrix<Zp> {
    let kx = a.poly_ring();
    let entry = |i, j| {
        (0..a.cols()).fold(kx.zero(), |sum, k| kx.add(&sum, &kx.mul(&a.get(i, k), &b.get(k, j))))
    };
    PolyMatrix::from_fn(*a.ring(), a.rows(), b.cols(), entry).unwrap()
}

#[test]
fn sums_that_the_threads_share_match_sums_of_entries() {
    let (f, random) = (Zp::new(3).unwrap(), &mut Random::new(1));
    let [a, b] = [(); 2].map(|()| PolyMatrix::random(f, 7, 9, 1200, random));
    let (kx, shifted) = (a.poly_ring(), a.add_shifted(&b.neg(), 1).unwrap());
    for (i, j) in (0..7).flat_map(|i| (0..9).map(move |j| (i, j))) {
        assert_eq!(shifted.get(i, j), kx.sub(&a.get(i, j), &kx.mul_x_pow(&b.get(i, j), 1)));
    }
    assert!(a.sub(&a).unwrap().is_zero());
}

#[test]
fn products_of_structured_matrices_match_products_of_entries() {
    let random = &mut Random::new(1);
    for f in word_fields() {
        for (left, right) in
            Family::ALL.into_iter().flat_map(|left| Family::ALL.map(|right| (left, right)))
        {
            let [rows, inner, cols, degree] =
                [12, 12, 12, 40].map(|bound| random.below(bound) as usize);
            let a = left.sample(&f, (rows, inner), degree, random);
            let b = right.sample(&f, (inner, cols), degree / 2, random);
            let expected = product_by_entries(&a, &b);
            assert_eq!(a.mul(&b).unwrap(), expected, "{left:?} by {right:?}");
            let window = degree / 2..random.below(4 * degree as u64) as usize;
            assert_eq!(a.middle_product(&b, window.clone()).unwrap(), expected.slice(window));
        }
    }
}

#[test]
fn products_of_several_tiles_agree_at_a_point() {
    let random = &mut Random::new(2);
    for f in &word_fields()[3..] {
        for [rows, inner, cols, degree] in
            [[37, 35, 70, 64], [70, 66, 65, 8], [2, 2, 90, 600], [3, 3, 3, 9000]]
        {
            let a = PolyMatrix::random(*f, rows, inner, degree, random);
            let b = PolyMatrix::random(*f, inner, cols, degree, random);
            let point = random.below(f.modulus());
            assert_eq!(
                Ok(a.mul(&b).unwrap().evaluate(&point)),
                a.evaluate(&point).mul(&b.evaluate(&point))
            );
        }
    }
}

#[test]
fn the_series_inverse_inverts() {
    let random = &mut Random::new(3);
    for f in word_fields() {
        for (n, degree, order) in
            [(0, 1, 5), (1, 3, 200), (3, 0, 7), (4, 9, 0), (4, 9, 1), (9, 5, 65), (5, 80, 33)]
        {
            let a = Family::Unimodular.sample(&f, (n, n), degree, random);
            let a = a
                .add(
                    &PolyMatrix::random(f, n, n, degree, random)
                        .slice(1..usize::MAX)
                        .mul_x_pow(1)
                        .unwrap(),
                )
                .unwrap();
            let inverse = a.series_inverse(order).unwrap();
            assert_eq!(
                a.mul(&inverse).unwrap().slice(0..order),
                PolyMatrix::identity(f, n).slice(0..order)
            );
            assert!(inverse.degree() < Some(order));
        }
        assert_eq!(
            Family::Factored.sample(&f, (2, 2), 2, random).series_inverse(4),
            Err(Error::DivisionByZero)
        );
    }
}

#[test]
fn degrees_and_leading_matrices() {
    let f = word_fields()[2];
    let a = PolyMatrix::from_ints(
        f,
        &[&[&[1, 2], &[3, 4], &[5]], &[&[], &[97], &[]], &[&[6], &[0, 0, 7], &[]]],
    )
    .unwrap();
    assert_eq!(a.row_degrees(), [Some(1), None, Some(2)]);
    assert_eq!(a.column_degrees(), [Some(1), Some(2), Some(0)]);
    assert_eq!(Ok(a.leading_matrix()), Matrix::from_ints(f, &[&[2, 4, 0], &[0, 0, 0], &[0, 7, 0]]));
    assert_eq!(
        a.shifted_leading_matrix(&[0, -2, 1]),
        Matrix::from_ints(f, &[&[2, 0, 5], &[0, 0, 0], &[6, 7, 0]])
    );
    let top = i128::from(i64::MAX);
    assert_eq!(
        a.shifted_row_degrees(&[i64::MAX, i64::MIN, 0]).unwrap(),
        [Some(top + 1), None, Some(top)]
    );
    assert_eq!(
        a.shifted_row_degrees(&[0]).unwrap_err().to_string(),
        "the shift has length 1, expected 3"
    );
}

#[test]
fn rearranging_keeps_the_entries() {
    let a = Family::Unbalanced.sample(&word_fields()[2], (7, 9), 4, &mut Random::new(4));
    assert_eq!(a.transpose().get(8, 2), a.get(2, 8));
    assert_eq!(a.select_rows(0..1).stack(&a.select_rows(1..7)).unwrap(), a);
    assert_eq!(a.select_columns(0..5).augment(&a.select_columns(5..9)).unwrap(), a);
    assert_eq!(a.slice(0..3).add(&a.slice(3..usize::MAX).mul_x_pow(3).unwrap()).unwrap(), a);
    assert_eq!(a.neg(), a.sub(&a.scale(&a.poly_ring().int(2))).unwrap());
    assert!(matches!(a.mul_x_pow(usize::MAX), Err(Error::TooLarge(_))));
    assert!(matches!(a.stack(&a.transpose()), Err(Error::ShapeMismatch { .. })));
}

#[test]
fn fractions_are_canonical() {
    let random = &mut Random::new(5);
    for f in word_fields() {
        let a = Family::Unimodular.sample(&f, (3, 3), 4, random);
        let kx = a.poly_ring();
        let (denominator, common) = (kx.ints(&[1, 1, 0, 1]), kx.ints(&[0, 1, -1]));
        let fraction = Fraction::new(&a.scale(&common), &kx.mul(&denominator, &common)).unwrap();
        assert_eq!(fraction.into_parts(), (a.clone(), denominator));
        assert_eq!(
            Fraction::new(&PolyMatrix::zero(f, 2, 2), &common).unwrap().denominator(),
            &kx.one()
        );
        assert_eq!(Fraction::new(&a, &kx.zero()), Err(Error::DivisionByZero));
    }
}
