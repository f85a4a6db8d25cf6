//! Echelon and Hermite forms, transforms, division, and an order for each column.

use adjugate_approx::field::{EuclideanDomain, Random};
use adjugate_approx::matrix::hermite::by_euclid;
use adjugate_approx::matrix::samples::{Family, rank_and_determinant};
use adjugate_approx::{
    Error, Form, Options, Poly, PolyMatrix, Ring, Zp, approximant_basis_for_orders,
    approximant_basis_for_orders_with, approximant_basis_with, echelon, hermite_form,
    hermite_transform, left_div_rem, reduce_with, right_div_rem, smith_transform, solve,
};

fn samples(shapes: &[(usize, usize)], random: &mut Random) -> Vec<PolyMatrix<Zp>> {
    let mut all = Vec::new();
    for field in [2, 962_592_769].map(|p| Zp::new(p).unwrap()) {
        for (&shape, family) in shapes.iter().flat_map(|shape| Family::ALL.map(|f| (shape, f))) {
            all.push(family.sample(&field, shape, 2, random));
        }
    }
    all
}

fn assert_unimodular(u: &PolyMatrix<Zp>) {
    assert_eq!(rank_and_determinant(u).1.degree(), Some(0));
}

#[test]
fn hermite_forms_agree_with_euclid_on_the_rows() {
    for a in samples(&[(0, 2), (2, 0), (3, 5), (5, 3), (9, 9)], &mut Random::new(1)) {
        let form = hermite_form(&a).unwrap();
        assert_eq!(form.to_matrix(), by_euclid(&a.to_matrix()));

        // The echelon form has the same pivots, and its rows give those of `a`.
        let (echelon, kx) = (echelon(&a).unwrap(), a.poly_ring());
        let pivots =
            (0..a.rows()).map_while(|i| (0..a.cols()).find(|&j| !form.get(i, j).is_zero()));
        assert_eq!(echelon.pivots(), Vec::from_iter(pivots));
        let (rref, rank) = (echelon.rref().unwrap(), echelon.pivots().len());
        let combined = a
            .select_columns(echelon.pivots().to_vec())
            .mul(&rref.numerators().select_rows(0..rank));
        assert_eq!(combined.unwrap(), a.scale(rref.denominator()));
        let nullspace = echelon.nullspace().unwrap();
        assert!(a.mul(&nullspace).unwrap().is_zero() && nullspace.cols() == a.cols() - rank);
        for k in 0..nullspace.cols() {
            let gcd = (0..a.cols()).fold(kx.zero(), |gcd, i| kx.gcd(&gcd, &nullspace.get(i, k)));
            assert_eq!(gcd, kx.one());
        }
    }
}

#[test]
fn transforms_are_unimodular_and_give_the_forms() {
    for a in samples(&[(0, 2), (2, 4), (4, 2), (4, 4)], &mut Random::new(2)) {
        let (form, transform) = hermite_transform(&a).unwrap();
        assert_eq!((transform.mul(&a).unwrap(), hermite_form(&a).unwrap()), (form.clone(), form));
        let (factors, left, right) = smith_transform(&a).unwrap().into_parts();
        let entry = |i: usize, j: usize| if i == j { factors[i].clone() } else { Poly::zero() };
        let diagonal = PolyMatrix::from_fn(*a.ring(), a.rows(), a.cols(), entry);
        assert_eq!(left.mul(&a).unwrap().mul(&right), diagonal);
        let kx = a.poly_ring();
        assert!(factors.windows(2).all(|pair| kx.gcd(&pair[0], &pair[1]) == pair[0]));
        [transform, left, right].iter().for_each(assert_unimodular);
    }
}

#[test]
fn a_remainder_over_its_divisor_is_strictly_proper() {
    let random = &mut Random::new(3);
    for b in samples(&[(0, 0), (1, 1), (4, 4)], random) {
        for degree in [0, 9] {
            let a = PolyMatrix::random(*b.ring(), b.rows(), 3, degree, random);
            if rank_and_determinant(&b).0 < b.rows() {
                assert_eq!(left_div_rem(&a, &b), Err(Error::Singular));
                continue;
            }
            let (quotient, remainder) = left_div_rem(&a, &b).unwrap();
            assert_eq!(b.mul(&quotient).unwrap().add(&remainder).unwrap(), a);
            let fraction = solve(&b, &remainder).unwrap();
            assert!(fraction.numerators().degree() < fraction.denominator().degree());
            assert!(right_div_rem(&a, &b).is_err());
        }
    }
}

#[test]
fn orders_for_each_column_are_met_one_after_another() {
    let random = &mut Random::new(4);
    for a in samples(&[(4, 3), (2, 0)], random) {
        let orders = Vec::from_iter((0..a.cols()).map(|_| random.below(7) as usize));
        let popov =
            Options::new().with_shift(crate::random_shift(a.rows(), random)).with_form(Form::Popov);
        let mut basis = PolyMatrix::identity(*a.ring(), a.rows());
        for (j, &order) in orders.iter().enumerate() {
            let column = basis.mul(&a.select_columns([j])).unwrap();
            basis = approximant_basis_with(&column, order, &Options::new())
                .unwrap()
                .mul(&basis)
                .unwrap();
        }
        let expected = reduce_with(&basis, &popov).unwrap();
        assert_eq!(approximant_basis_for_orders_with(&a, &orders, &popov).unwrap(), expected);
        let columns =
            approximant_basis_for_orders_with(&a.transpose(), &orders, &popov.with_columns(true));
        assert_eq!(columns.unwrap(), expected.transpose());
        assert!(approximant_basis_for_orders(&a, &[1]).is_err());
    }
}
