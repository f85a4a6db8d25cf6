use adjugate_regchains::field::{Kernel, MatMut, Random, Update};
use adjugate_regchains::{Matrix, Ring, samples};

use crate::oracle::{check_product, remainder};
use crate::*;

#[test]
fn products_agree_with_division_term_by_term() {
    let random = &mut Random::new(1);
    let chains: [&[usize]; 9] =
        [&[], &[1], &[2], &[7], &[1, 3], &[3, 1], &[2, 3], &[3, 1, 2, 1], &[2, 2, 2]];
    let shapes =
        [[0, 2, 3], [2, 0, 3], [2, 3, 0], [1, 1, 1], [1, 9, 1], [9, 1, 1], [2, 1, 9], [5, 4, 6]];
    for (p, degrees) in PRIMES.into_iter().flat_map(|p| chains.map(|degrees| (p, degrees))) {
        for ring in rings(zp(p), degrees, random) {
            for [rows, inner, cols] in shapes {
                let a = samples::matrix(&ring, rows, inner, random);
                check_product(&a, &samples::matrix(&ring, inner, cols, random));
            }
            check_product(&sparse_matrix(&ring, 3, random), &sparse_matrix(&ring, 3, random));
            check_product(&Matrix::identity(ring.clone(), 3), &Matrix::identity(ring.clone(), 3));
        }
    }
}

#[test]
fn products_that_are_wide_enough_for_evaluation_agree_too() {
    let random = &mut Random::new(4);
    for (p, degrees) in PRIMES.into_iter().flat_map(|p| [(p, &[2, 3][..]), (p, &[2, 1, 2, 1])]) {
        let ring = samples::chain(zp(p), degrees, random);
        let a = samples::matrix(&ring, 2, 2, random);
        check_product(&a, &samples::matrix(&ring, 2, 150, random));
    }
}

#[test]
fn products_are_right_on_each_side_of_the_tables() {
    let random = &mut Random::new(2);
    for degrees in
        [&[128][..], &[129], &[300], &[129, 2], &[2, 129], &[2, 130, 1], &[12, 11], &[2; 6]]
    {
        for p in [2, P30] {
            let ring = samples::chain(zp(p), degrees, random);
            check_product(
                &samples::matrix(&ring, 2, 1, random),
                &samples::matrix(&ring, 1, 1, random),
            );
        }
    }
}

/// Too large for the oracle, so the product is checked through the values at a point of the chain.
#[test]
fn large_products_commute_with_evaluation() {
    let random = &mut Random::new(3);
    let cases: [(u64, &[usize], [usize; 3]); 10] = [
        (P30, &[16, 16], [2, 2, 2]),
        (P30, &[16, 17], [2, 2, 2]),
        (P30, &[11, 10, 10], [1, 1, 1]),
        (P30, &[5, 5, 5], [2, 3, 131]),
        (P30, &[5, 5, 5], [131, 2, 3]),
        (P30, &[5, 5, 5], [3, 131, 2]),
        (P30, &[2, 3], [70, 33, 41]),
        (1_000_003, &[5, 1, 8, 4], [30, 5, 14]),
        (1_000_003, &[4, 9], [5, 5, 5]),
        (1_000_003, &[8, 8, 2, 8], [1, 2, 200]),
    ];
    for (p, degrees, [rows, inner, cols]) in cases {
        let field = zp(p);
        let point: Vec<_> = degrees.iter().map(|_| field.random(random)).collect();
        let value = |a: &MultiPoly<u64>| {
            a.terms().fold(0, |sum, (monomial, c)| {
                let powers = monomial.exponents().zip(&point).map(|(e, x)| field.pow(x, &e.into()));
                field.add(&sum, &powers.fold(*c, |term, power| field.mul(&term, &power)))
            })
        };
        let dense = samples::chain(field, degrees, random);
        let polys = dense.polynomial_ring();
        let chain: Vec<_> =
            dense.chain().iter().map(|t| polys.sub(t, &polys.constant(value(t)))).collect();
        let ring = QuotientRing::new(polys, &chain).unwrap();
        let at_point =
            |a: &Matrix<_>| a.map_unchecked(field, |entry| value(&ring.polynomial(entry)));
        let [a, b] =
            [(rows, inner), (inner, cols)].map(|(m, n)| samples::matrix(&ring, m, n, random));
        assert_eq!(
            Ok(at_point(&a.mul(&b).unwrap())),
            at_point(&a).mul(&at_point(&b)),
            "{degrees:?}"
        );
    }
}

#[test]
fn extreme_coefficients_on_every_kernel() {
    for (kernel, p) in
        Kernel::available().into_iter().flat_map(|kernel| PRIMES.map(|p| (kernel, p)))
    {
        let ring = samples::chain(zp(p).with_kernel(kernel), &[3, 2], &mut Random::new(p));
        let largest = ring.residue(vec![p - 1; 6]).unwrap();
        let a = Matrix::from_fn(ring, 9, 9, |_, _| largest.clone()).unwrap();
        check_product(&a, &a);
    }
}

#[test]
fn bulk_operations_agree_with_single_ones() {
    let random = &mut Random::new(4);
    let ring = samples::chain(zp(97), &[2, 3], random);
    let [a, b, c] = [(); 3].map(|()| samples::matrix(&ring, 3, 3, random));
    let product = a.transpose().mul(&b).unwrap();
    for (update, expected) in [(Update::Add, c.add(&product)), (Update::Subtract, c.sub(&product))]
    {
        let mut dst = c.entries().to_vec();
        ring.matmul(MatMut::new(&mut dst, 3, 3), a.view().transpose(), b.view(), update);
        assert_eq!(dst, expected.unwrap().entries());
    }
    let (factor, mut sums) = (c.get(0, 0), a.entries().to_vec());
    ring.add_scaled_slice(&mut sums, factor, b.entries());
    let scaled = b.map_unchecked(ring.clone(), |entry| ring.mul(factor, entry));
    assert_eq!((&b.scale(factor), &sums[..]), (&scaled, a.add(&scaled).unwrap().entries()));
    assert_eq!(
        &ring.dot(&a.transpose().entries()[..3], b.transpose().entries()),
        product.get(0, 0)
    );
    assert_eq!(ring.dot(&[], &[]), ring.zero());
}

#[test]
fn normal_forms_agree_with_division_term_by_term() {
    let random = &mut Random::new(5);
    for (p, degrees) in [(2, &[3][..]), (3, &[1, 2]), (97, &[2, 1, 3]), (P30, &[3, 3])] {
        for ring in rings(zp(p), degrees, random) {
            for terms in 0..30 {
                let term = |_| {
                    (
                        degrees.iter().map(|_| random.below(9) as u32).collect::<Vec<_>>(),
                        random.below(p),
                    )
                };
                let a = ring.polynomial_ring().poly((0..terms).map(term)).unwrap();
                assert_eq!(ring.polynomial(&ring.normal_form(&a).unwrap()), remainder(&ring, &a));
            }
        }
    }
    let ring = ring_of(zp(97), &["x^2 + x + 1", "y^2 - x"]);
    assert_eq!(element_of(&ring, "x^3000000001*y^600000001"), element_of(&ring, "x*y"));
}

#[test]
fn strangers_are_refused() {
    let ring = ring_of(zp(7), &["x^2 + 1", "y^2 - x"]);
    assert!(ring.residue(vec![1, 2, 3]).is_err() && ring.residue(vec![0, 0, 0, 7]).is_err());
    assert!(ring.lower().normal_form(&parse(ring.polynomial_ring(), "y")).is_err());
    assert!(ring.normal_form(&parse(&MultiPolyRing::new(zp(7), 3), "x")).is_err());
    let stranger = ring.lower().one();
    assert!(
        ring.trace(&stranger).is_err()
            && ring.transposed_mul(&ring.one(), &[ring.lower().one()]).is_err()
    );
    assert!(Matrix::from_rows(ring.clone(), vec![vec![stranger]]).is_err());
    let identity = |chain| Matrix::identity(ring_of(zp(7), chain), 2);
    assert!(identity(&["x^2 + 1", "y^2 - x"]).mul(&Matrix::identity(ring.clone(), 2)).is_ok());
    assert!(identity(&["x^2 + 2", "y^2 - x"]).mul(&Matrix::identity(ring, 2)).is_err());
}
