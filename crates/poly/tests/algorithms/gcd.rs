use adjugate_poly::field::{BigZp, Kernel, Natural, Random};
use adjugate_poly::{EuclideanDomain, Field, Poly, PolyRing, Ring, Zp};

use crate::{of_len, word_rings};

/// The rows `[r, u, v]` of the extended Euclidean algorithm, down to `r = 0`.
fn euclid<F: Field>(
    kx: &PolyRing<F>,
    a: &Poly<F::Elem>,
    b: &Poly<F::Elem>,
) -> Vec<[Poly<F::Elem>; 3]> {
    let mut rows = vec![[a.clone(), kx.one(), kx.zero()], [b.clone(), kx.zero(), kx.one()]];
    while let [.., upper, lower] = &rows[..]
        && let Some((q, _)) = kx.div_rem(&upper[0], &lower[0])
    {
        rows.push([0, 1, 2].map(|j| kx.sub(&upper[j], &kx.mul(&q, &lower[j]))));
    }
    rows
}

pub(crate) fn check_gcd<F: Field>(kx: &PolyRing<F>, a: &Poly<F::Elem>, b: &Poly<F::Elem>) {
    let rows = euclid(kx, a, b);
    let last = &rows[rows.len() - 2];
    let [g, u, v] = last.each_ref().map(|entry| kx.mul(entry, &kx.normalizer(&last[0])));
    assert_eq!(kx.gcd(a, b), g);
    assert_eq!(kx.xgcd(a, b), (g, u, v));
}

#[test]
fn gcds_match_euclid() {
    let random = &mut Random::new(1);
    let small = [0, 1, 2, 5].into_iter().flat_map(|a| [0, 1, 2, 5].map(|b| (a, b, 3)));
    let large = [
        (129, 128, 1),
        (130, 130, 1),
        (300, 290, 200),
        (3, 700, 2),
        (700, 1, 600),
        (1100, 1099, 9),
    ];
    for kx in word_rings() {
        for (a, b, common) in small.clone().chain(large) {
            let common = of_len(&kx, common, random);
            let [a, b] = [a, b].map(|len| kx.mul(&of_len(&kx, len, random), &common));
            check_gcd(&kx, &a, &b);
        }
        let a = of_len(&kx, 1200, random);
        check_gcd(&kx, &a, &a);
    }
}

#[test]
fn gcds_match_euclid_at_the_bounds_of_each_kernel() {
    let random = &mut Random::new(4);
    let primes = [(1 << 30) - 35, (1 << 30) + 3, (1 << 62) - 57, (1 << 62) + 135];
    for (p, len) in primes.map(|p| (p, 600)).into_iter().chain([(2, 4300)]) {
        for kernel in Kernel::available().into_iter().take(if p == 2 { 1 } else { usize::MAX }) {
            let kx = PolyRing::new(Zp::new(p).unwrap().with_kernel(kernel));
            let common = of_len(&kx, 3, random);
            let [a, b] = [len, len - 1].map(|len| kx.mul(&of_len(&kx, len, random), &common));
            let (gcd, u, v) = kx.xgcd(&a, &b);
            // A combination that divides both is their gcd.
            assert_eq!(kx.add(&kx.mul(&u, &a), &kx.mul(&v, &b)), gcd);
            assert!([&a, &b].iter().all(|entry| kx.div_exact(entry, &gcd).is_some()));
            assert_eq!(kx.gcd(&a, &b), gcd);
            check_gcd(&kx, &kx.ints(&[-1; 40]), &kx.ints(&[-1; 25]));
        }
    }
}

#[test]
fn gcds_match_euclid_modulo_primes_of_one_to_nine_words() {
    let random = &mut Random::new(5);
    for (bits, gap, len) in [(61, 1, 9), (65, 49, 270), (128, 159, 70), (512, 569, 70), (521, 1, 9)]
    {
        let kx =
            PolyRing::new(BigZp::new((Natural::ONE << bits) - Natural::from(gap as u16)).unwrap());
        let common = of_len(&kx, 3, random);
        for lens in [[len, len - 1], [len, len], [len, 2], [1, 0]] {
            let [a, b] = lens.map(|len| kx.mul(&of_len(&kx, len, random), &common));
            check_gcd(&kx, &a, &b);
        }
        check_gcd(&kx, &kx.ints(&[-1; 40]), &kx.ints(&[-1; 25]));
    }
}

#[test]
fn gcds_with_long_quotients() {
    let random = &mut Random::new(2);
    for kx in word_rings() {
        for longest in [4, 20, 100, 400] {
            let (mut a, mut b) = (of_len(&kx, 7, random), kx.zero());
            while a.coeffs().len() < 1100 {
                let quotient = of_len(&kx, 2 + random.below(longest) as usize, random);
                (a, b) = (kx.add(&kx.mul(&quotient, &a), &b), a);
            }
            check_gcd(&kx, &a, &b);
        }
        let binomial = |n| kx.sub(&kx.monomial(1, n), &kx.one());
        assert_eq!(kx.gcd(&binomial(3000), &binomial(1860)), binomial(60));
        check_gcd(&kx, &binomial(3000), &binomial(1860));
    }
}

#[test]
fn reconstruction_matches_euclid_at_every_bound() {
    let random = &mut Random::new(3);
    for kx in word_rings() {
        for (degree, step) in [(0, 1), (1, 1), (24, 1), (400, 19)] {
            for m in [kx.monomial(1, degree), of_len(&kx, degree + 1, random)] {
                let a = kx.random(degree + 3, random);
                let rows = euclid(&kx, &m, &kx.div_rem(&a, &m).unwrap().1);
                for len in (0..=degree).step_by(step) {
                    let [n, _, d] = rows.iter().find(|row| row[0].coeffs().len() <= len).unwrap();
                    let fraction = (kx.mul(n, &kx.normalizer(d)), kx.normalize(d));
                    let expected = kx.is_one(&kx.gcd(d, &m)).then_some(fraction);
                    assert_eq!(kx.rational_reconstruction(&a, &m, len), expected);
                }
                assert_eq!(kx.rational_reconstruction(&a, &m, degree + 1), None);
            }
        }
        assert_eq!(kx.rational_reconstruction(&kx.x(), &kx.zero(), 0), None);
    }
}
