use adjugate_intinv::field::Random;
use adjugate_intinv::*;

use crate::families::*;

#[test]
fn determinants_and_solutions_agree_with_elimination() {
    let random = &mut Random::new(1);
    for n in [1, 2, 5, 17] {
        let matrices = nonsingular(n, random).into_iter().map(|(_, a)| to_rationals(&a));
        for a in matrices.chain([hilbert(n), hilbert(n).select_rows((0..n).rev())]) {
            assert_eq!(determinant(&a), a.determinant());
            for bits in [0, 300] {
                let b = to_rationals(&random_matrix(a.rows(), 2, bits, random))
                    .scale(&Rational::from_parts(2.into(), 9u8.into()));
                let x = solve(&a, &b).unwrap();
                assert_eq!(
                    a.mul(&to_rationals(x.numerators())).unwrap(),
                    b.scale(&x.denominator().clone().into())
                );
            }
        }
    }
    for n in [79, 80, 129] {
        // The first primes of 28 and of 30 bits.
        let mut diagonal = vec![Integer::from(-2); n];
        diagonal[0] *= 268_435_399 * 1_073_741_789u64;
        assert_eq!(determinant(&disguise(n, n, &diagonal, random)), Ok(diagonal.iter().product()));
    }
    assert_eq!(determinant(&Matrix::zero(Integers, 0, 0)), Ok(1.into()));
    let [square, tall] = [2, 3].map(|rows| Matrix::zero(Integers, rows, 2));
    assert!(matches!(solve(&square, &tall), Err(Error::ShapeMismatch { .. })));
    assert_eq!(solve(&square, &square), Err(Error::Singular));
}

#[test]
fn adjugates_are_made_of_cofactors() {
    let random = &mut Random::new(2);
    for (n, rank) in (1..6).flat_map(|n| (0..=n).map(move |rank| (n, rank))).cycle().take(80) {
        let a = random_matrix(n, rank, 1, random).mul(&random_matrix(rank, n, 3, random)).unwrap();
        let thirds = Matrix::from_fn(Rationals, n, n, |i, j| {
            Rational::from_parts(a.get(i, j).clone(), (1 + i % 3).into())
        })
        .unwrap();
        let cofactor = |i: usize, j: usize| {
            let minor = thirds.submatrix((0..n).filter(|&k| k != j), (0..n).filter(|&k| k != i));
            minor.determinant().unwrap() * Rational::from(1 - 2 * ((i + j) % 2) as i8)
        };
        assert_eq!(adjugate(&thirds), Matrix::from_fn(Rationals, n, n, cofactor));
    }
    let singular = disguise(20, 20, &vec![3.into(); 19], random);
    assert_eq!(determinant(&singular), Ok(0.into()));
    let adjugate = adjugate(&singular).unwrap();
    assert!(
        singular.mul(&adjugate).unwrap().is_zero() && adjugate.mul(&singular).unwrap().is_zero()
    );
    assert_eq!(smith_form(&adjugate).unwrap().invariant_factors()[0], Integer::from(3).pow(19));
}

#[test]
fn a_few_long_entries_give_what_elimination_gives() {
    let random = &mut Random::new(5);
    for (n, rank) in [(1, 1), (2, 2), (3, 3), (4, 4), (2, 1), (4, 3), (4, 2)] {
        let a =
            random_matrix(n, rank, 700, random).mul(&random_matrix(rank, n, 700, random)).unwrap();
        let (value, adjugate) = (determinant(&a).unwrap(), adjugate(&a).unwrap());
        assert_eq!(to_rationals(&a).determinant(), Ok(value.clone().into()));
        let by_primes = Options::new().with_method(Method::Multimodular);
        assert_eq!(adjugate_with(&a, &by_primes).unwrap(), adjugate);
        if rank < n {
            assert_eq!((inverse(&a), solve(&a, &a)), (Err(Error::Singular), Err(Error::Singular)));
            continue;
        }
        assert_eq!(compact_inverse(&a).unwrap().method(), Method::Leverrier);
        assert_eq!(solve(&a, &Matrix::identity(Integers, n)), Fraction::new(adjugate, value));
    }
}

#[test]
fn a_long_formula_of_many_terms_expands_in_any_block() {
    let (random, n) = (&mut Random::new(6), 16);
    let factors =
        [(5, 2000), (3, 3000), (7, 20)].map(|(base, power)| Integer::from(base).pow(power));
    let mut diagonal = vec![Integer::from(2); n];
    for (count, factor) in [1, 2, 5].into_iter().zip(&factors) {
        diagonal[..count].iter_mut().for_each(|entry| *entry *= factor);
    }
    diagonal[0] *= &factors[0];
    let a = disguise(n, n, &diagonal, random);
    let compact = compact_inverse_with(&a, &Options::new().with_method(Method::LasVegas)).unwrap();
    let all = compact.rows(0..n).unwrap();
    assert_eq!(a.mul(&all).unwrap(), Matrix::identity(Integers, n).scale(&diagonal[0]));
    for (rows, cols) in [(3..4, 5..6), (0..0, 0..n), (2..9, 7..7), (5..n, 1..12)] {
        assert_eq!(compact.block(rows.clone(), cols.clone()).unwrap(), all.submatrix(rows, cols));
    }
}
