use adjugate_field::overfield::{Demand, InOverfield, Overfield};
use adjugate_field::{
    Error, Extension, Field, Gf, Kernel, MatMut, MatRef, Random, Ring, Update, Zp,
};

use crate::laws::check_field;

/// With tables and without, and at the limits of each way to multiply.
fn fields() -> impl Iterator<Item = Gf> {
    let binary = [1, 2, 8, 16, 17, 33, 64].map(|degree| (2, degree));
    let odd = [(3, 2), (3, 7), (3, 11), (3, 40), (7, 1), (251, 2), (251, 8), (257, 2), (65521, 4)];
    let wide = [(1_048_573, 3), (2_642_239, 3), (4_294_967_291, 1), (4_294_967_291, 2)];
    binary.into_iter().chain(odd).chain(wide).map(|(p, degree)| Gf::new(p, degree).unwrap())
}

#[test]
fn word_size_fields_obey_the_laws() {
    fields().for_each(|field| check_field(&field));
}

#[test]
fn an_element_is_the_index_of_its_polynomial() {
    let random = &mut Random::new(1);
    let dense = Gf::with_modulus(2, &[1; 61]).unwrap();
    for f in fields().chain([dense]) {
        let g = Extension::with_modulus(*f.base(), f.modulus()).unwrap();
        let last = u64::try_from(f.size().unwrap() - 1u8).unwrap();
        for f in Kernel::available().into_iter().map(|kernel| f.clone().with_kernel(kernel)) {
            for case in 0..30 {
                let [a, b] = [case, case / 2].map(|k| if k == 0 { last } else { f.random(random) });
                let [x, y] = &[a, b].map(|a| g.element(a));
                let found = [f.add(&a, &b), f.sub(&a, &b), f.mul(&a, &b)].map(|c| g.element(c));
                assert_eq!(found, [g.add(x, y), g.sub(x, y), g.mul(x, y)], "{f:?}");
            }
        }
    }
}

#[test]
fn large_products_match_dot_products() {
    let (n, random) = (17, &mut Random::new(2));
    for f in fields() {
        let [a, b] = [(); 2].map(|()| Vec::from_iter((0..n * n).map(|_| f.random(random))));
        let in_base = a.iter().map(|a| a % f.base().modulus()).collect();
        for (a, b) in [(&a, &b), (&in_base, &b), (&a, &in_base)] {
            let mut found = vec![0; n * n];
            let (left, right) = (MatRef::new(a, n, n), MatRef::new(b, n, n).transpose());
            f.matmul(MatMut::new(&mut found, n, n), left, right, Update::Set);
            let dots = a.chunks(n).flat_map(|row| b.chunks(n).map(|column| f.dot(row, column)));
            assert_eq!(found, Vec::from_iter(dots), "{f:?}");
        }
    }
}

#[test]
fn the_default_modulus_is_the_first_irreducible_one() {
    for (p, degree) in [(2u64, 1), (2, 8), (2, 9), (3, 4), (5, 3), (5, 4), (7, 3), (7, 4), (7, 6)] {
        let modulus = |tail: u64| (0..degree).map(|k| tail / p.pow(k) % p).chain([1]).collect();
        let is_field = |m: &Vec<u64>| Extension::with_modulus(Zp::new(p).unwrap(), m).is_ok();
        let first = (0..).map(modulus).find(is_field).unwrap();
        assert_eq!(Gf::new(p, degree as usize).unwrap().modulus(), first);
    }
}

/// Checks the embedding and the basis, and gives the degree.
struct Basis;

impl<F: Field> InOverfield<F> for Basis {
    type Output = usize;

    fn run<L: Field>(self, over: &Overfield<'_, F, L>) -> usize {
        let (&Overfield { base, field, degree, lift, .. }, random) = (over, &mut Random::new(3));
        assert_eq!(field.size(), Some(base.size().unwrap().pow(degree)));
        for _ in 0..20 {
            let (a, b, c) = (&base.random(random), &base.random(random), field.random(random));
            assert_eq!(lift(&base.add(a, b)), field.add(&lift(a), &lift(b)));
            assert_eq!(lift(&base.mul(a, b)), field.mul(&lift(a), &lift(b)));
            assert_eq!(over.project(&lift(a)).as_ref(), Some(a));
            let step =
                |sum, k| field.add(&field.mul(&sum, &over.root), &lift(&(over.coordinate)(&c, k)));
            assert_eq!((0..degree).rev().fold(field.zero(), step), c);
        }
        degree
    }
}

#[test]
fn a_small_field_embeds_in_a_larger_one() {
    for (p, below, elements, degree) in [
        (2, 1, 3, 2),
        (2, 8, 257, 2),
        (2, 3, 1 << 40, 14),
        (2, 32, 1 << 40, 2),
        (3, 2, 1 << 40, 13),
        (251, 2, 1 << 40, 3),
    ] {
        let field = Gf::new(p, below).unwrap();
        assert_eq!(field.with_overfield(&Demand::new(elements), Basis), Ok(degree));
    }
    for (p, degree) in [(2, 40), (3, 26), (962_592_769, 2)] {
        assert_eq!(Zp::new(p).unwrap().with_overfield(&Demand::new(1 << 40), Basis), Ok(degree));
    }
}

#[test]
fn bad_fields_are_refused() {
    assert!(matches!(Gf::new(4, 2), Err(Error::NotPrime(_))));
    assert!(matches!(Gf::new(2, 0), Err(Error::InvalidArgument(_))));
    for (p, degree) in [(2, 65), (3, 41), (2, usize::MAX), (4_294_967_311, 1)] {
        assert!(matches!(Gf::new(p, degree), Err(Error::TooLarge(_))));
    }
    for modulus in [&[][..], &[3], &[1, 0], &[1, 0, 1], &[7, 0, 1]] {
        assert!(matches!(Gf::with_modulus(5, modulus), Err(Error::InvalidArgument(_))));
    }
}
