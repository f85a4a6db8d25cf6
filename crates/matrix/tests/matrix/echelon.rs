//! Echelon forms and characteristic polynomials over fields.

use adjugate_matrix::echelon::by_unit_pivots;
use adjugate_matrix::field::Gf;
use adjugate_matrix::{Control, Field, Matrix, Poly, PolyRing, Random, Ring, Zp};

use crate::word_fields;

#[test]
fn the_echelon_form_is_that_of_gauss_and_jordan() {
    let random = &mut Random::new(1);
    for field in word_fields() {
        for (m, n, rank) in [(0, 3, 0), (3, 0, 0), (4, 4, 0), (5, 9, 3), (30, 12, 7), (20, 20, 20)]
        {
            // Repeated columns put free ones before pivots.
            let columns =
                Vec::from_iter((0..n).map(|j| j - random.below(2).min(j as u64) as usize));
            let wide = Matrix::random(field, rank, n, random).select_columns(columns);
            let a = Matrix::random(field, m, rank, random).mul(&wide).unwrap();
            let (echelon, slow) =
                (a.echelon(), by_unit_pivots(&a, &Control::new()).unwrap().unwrap());
            assert_eq!((echelon.pivots(), echelon.rref()), (slow.pivots(), slow.rref()));
            assert_eq!(a.stack(&echelon.rref().unwrap()).unwrap().rank(), a.rank());
            let nullspace = echelon.nullspace().unwrap();
            assert!(a.mul(&nullspace).unwrap().is_zero());
            assert_eq!((nullspace.cols(), nullspace.rank()), (n - a.rank(), n - a.rank()));

            let b = a.mul(&Matrix::random(field, n, 2, random)).unwrap();
            let general = |b| a.augment(b).unwrap().echelon().general_solution(n).unwrap();
            let (solution, vectors) = general(&b).unwrap();
            assert_eq!((&a.mul(&solution).unwrap(), vectors), (&b, nullspace));
            assert_eq!(general(&Matrix::identity(field, m)).is_some(), a.rank() == m);
            assert!(echelon.general_solution(n + 1).is_err());
        }
    }
}

/// A dense matrix that is similar to the companion matrices of `factors`.
fn with_factors<F: Field>(field: &F, factors: &[Poly<F::Elem>], random: &mut Random) -> Matrix<F> {
    let n = factors.iter().filter_map(Poly::degree).sum();
    let (mut entries, mut first) = (vec![field.zero(); n * n], 0);
    for factor in factors {
        let last = first + factor.degree().unwrap() - 1;
        (first..last).for_each(|i| entries[i * n + i + 1] = field.one());
        (first..=last).for_each(|j| entries[last * n + j] = field.neg(&factor.coeffs()[j - first]));
        first = last + 1;
    }
    let blocks = Matrix::from_vec(field.clone(), n, n, entries).unwrap();
    loop {
        let change = Matrix::random(field.clone(), n, n, random);
        if let Ok(inverse) = change.inverse() {
            return change.mul(&blocks).unwrap().mul(&inverse).unwrap();
        }
    }
}

fn check_polynomials<F: Field>(field: F, random: &mut Random) {
    let kx = PolyRing::new(field.clone());
    let mut monic = |degree| kx.add(&kx.random(degree, random), &kx.monomial(field.one(), degree));
    let (linear, cubic, long) = (monic(1), monic(3), monic(37));
    let nilpotent = Vec::from_iter([1, 9, 2, 2, 5, 1].map(|k| kx.monomial(field.one(), k)));
    for factors in [
        vec![],
        vec![long.clone()],
        vec![linear.clone(); 33],
        [vec![kx.mul(&long, &cubic)], vec![cubic; 6], vec![linear; 5]].concat(),
        nilpotent,
    ] {
        let a = with_factors(&field, &factors, random);
        let product = factors.iter().fold(kx.one(), |product, factor| kx.mul(&product, factor));
        assert_eq!(a.characteristic_polynomial().unwrap(), product);

        // A block triangular matrix, with its blocks interleaved.
        let (n, zero) = (a.rows(), Matrix::zero(field.clone(), a.rows(), a.rows()));
        let both = a.augment(&a).unwrap().stack(&zero.augment(&a.transpose()).unwrap()).unwrap();
        let order = || (0..2 * n).map(|k| k % 2 * n + k / 2);
        let shuffled = both.submatrix(order(), order());
        assert_eq!(shuffled.characteristic_polynomial().unwrap(), kx.mul(&product, &product));
    }
    assert!(Matrix::zero(field, 2, 3).characteristic_polynomial().is_err());
}

#[test]
fn characteristic_polynomials_of_matrices_with_any_invariant_factors() {
    let random = &mut Random::new(2);
    word_fields().into_iter().for_each(|field| check_polynomials(field, random));
    (0..5).for_each(|_| check_polynomials(Zp::new(2).unwrap(), random));
    check_polynomials(Gf::new(2, 4).unwrap(), random);
}
