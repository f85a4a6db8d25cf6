use adjugate_intinv::field::{EuclideanDomain, Random};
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
    let mut diagonal = vec![Integer::from(-6); 65];
    diagonal[0] *= 1_073_741_789;
    assert_eq!(determinant(&disguise(65, 65, &diagonal, random)), Ok(diagonal.iter().product()));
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
fn inverses_modulo_any_number() {
    let random = &mut Random::new(3);
    for modulus in [2, 4, 26, 97, 360, 1 << 64, u128::MAX].map(Natural::from) {
        let m = modulus.as_ibig();
        for n in (1..5).chain([17]).cycle().take(25) {
            let a = random_matrix(n, n, if n == 2 { 1 } else { 70 }, random);
            let common = Integers.gcd(&determinant(&a).unwrap(), m);
            match inverse_modulo(&a, &modulus) {
                Ok(inverse) => {
                    assert!(
                        inverse.entries().iter().all(|entry| (&Integer::ZERO..m).contains(&entry))
                    );
                    let error =
                        a.mul(&inverse).unwrap().sub(&Matrix::identity(Integers, n)).unwrap();
                    assert!(error.map_unchecked(Integers, |entry| entry % m).is_zero());
                }
                Err(Error::NotInvertible(factor)) => {
                    assert!(!common.is_one() && *factor.as_ibig() == common)
                }
                Err(other) => panic!("{other}"),
            }
        }
    }
    assert!(matches!(
        inverse_modulo(&Matrix::identity(Integers, 1), &Natural::ONE),
        Err(Error::InvalidArgument(_))
    ));
}
