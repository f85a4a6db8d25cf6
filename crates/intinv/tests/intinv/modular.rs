use adjugate_intinv::field::{EuclideanDomain, Random};
use adjugate_intinv::*;

use crate::families::*;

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

#[test]
fn elimination_agrees_with_the_integers_however_few_entries_are_units() {
    let random = &mut Random::new(4);
    let moduli =
        [4, 6, 8, 210, 1 << 31, 30030 << 20, u64::MAX.into(), 1 << 64, 105 << 90, u128::MAX];
    for modulus in moduli.map(Natural::from) {
        let m = modulus.as_ibig();
        let reduced =
            |a: &Matrix<Integers>| a.map_unchecked(Integers, |n| Integers.div_rem(n, m).unwrap().1);
        for n in [0, 1, 2, 3, 3, 5, 5, 8, 18] {
            let common = [1, 1, 2, 3][random.below(4) as usize];
            let a = random_matrix(n, n, 40, random).map_unchecked(Integers, |entry| {
                entry * [0, 2, 3, 4, 6, 10, 15, 35][random.below(8) as usize] * common
            });
            assert!(n == 0 || n < 8 || eliminates_modulo(&a, &modulus, &Options::new()));
            let adjugate = adjugate(&a).unwrap();
            let determinant = Integers.div_rem(&determinant(&a).unwrap(), m).unwrap().1;
            let named = Options::new().with_method(Method::Multimodular);
            for options in [Options::new(), named.clone()] {
                assert_eq!(determinant_modulo_with(&a, &modulus, &options).unwrap(), determinant);
                assert_eq!(
                    adjugate_modulo_with(&a, &modulus, &options).unwrap(),
                    reduced(&adjugate)
                );
            }
            assert_eq!(inverse_modulo(&a, &modulus), inverse_modulo_with(&a, &modulus, &named));
            assert_eq!(product_modulo(&a, &a, &modulus).unwrap(), reduced(&a.mul(&a).unwrap()));
        }
    }
    let (wide, six) = (Matrix::zero(Integers, 1, 2), Natural::from(6u8));
    assert!(
        determinant_modulo(&wide, &six).is_err() && product_modulo(&wide, &wide, &six).is_err()
    );
}
