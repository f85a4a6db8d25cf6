use adjugate_symbolic::field::{Random, word_fields};
use adjugate_symbolic::{Domain, Integer, Integers, MultiPolyRing, Ring, Zp, gcd};

use crate::oracle::{Poly, nonzero};

/// A cofactor is a product of `xᵥ + f + c`, each with `f` free of `xᵥ` and so irreducible. Those of
/// different cofactors differ in `c`.
fn check_planted<R: Domain>(base: R, scale: &Integer, rounds: usize) {
    let random = &mut Random::new(3);
    for round in 0..rounds {
        let variables = [1, 2, 3, 6, 20][round % 5];
        let ring = MultiPolyRing::new(base.clone(), variables);
        let mut planted = ring.one();
        for _ in 0..round % 4 {
            let factor = ring.mul(&ring.embed(scale), &nonzero(&ring, 2, random));
            planted = ring.mul(&planted, &ring.add(&factor, &nonzero(&ring, 3, random)));
        }
        let mut irreducible = |c| {
            let v = random.below(variables as u64) as usize;
            let f = nonzero(&ring, 3, random);
            let free = f.terms().filter(|(m, _)| m.exponent(v) == 0 && m.total_degree() > 0);
            let free = free.map(|(m, c)| (Vec::from_iter(m.exponents()), c.clone()));
            ring.add(&ring.add(&ring.variable(v).unwrap(), &ring.poly(free).unwrap()), &ring.int(c))
        };
        let [a, b] =
            [0, 1].map(|c| ring.mul(&ring.mul(&irreducible(c), &irreducible(c)), &planted));
        let found = gcd(&ring, &[a.clone(), ring.zero(), b.clone(), ring.add(&a, &b)]).unwrap();
        assert!(are_associates(&ring, &found, &planted), "{a:?}\n{b:?}\n{found:?}");
    }
}

fn are_associates<R: Ring>(ring: &MultiPolyRing<R>, a: &Poly<R>, b: &Poly<R>) -> bool {
    a == b || ring.div_exact(a, b).is_some() && ring.div_exact(b, a).is_some()
}

#[test]
fn a_planted_gcd_is_found() {
    check_planted(Integers, &Integer::ONE, 300);
    check_planted(Integers, &Integer::from(7).pow(60), 60);
    for p in [2, 3, 101, 962_592_769, u64::MAX - 58] {
        check_planted(Zp::new(p).unwrap(), &Integer::ONE, if p < 1000 { 40 } else { 100 });
    }
}

#[test]
fn the_first_primes_may_be_unlucky() {
    let ring = MultiPolyRing::new(Integers, 2);
    let m = word_fields().take(3).fold(Integer::ONE, |m, field| m * field.modulus());
    let linear = |a: Integer, b: Integer, c: Integer| {
        ring.poly([([1, 0], a), ([0, 1], b), ([0, 0], c)]).unwrap()
    };
    let one = || Integer::ONE;
    // The cofactors agree modulo those primes, where these gcds lose terms or look small.
    let cofactors = [linear(one(), one(), one()), linear(one(), one(), &m + 1)];
    for planted in
        [linear(m.clone(), m.clone(), one()), linear(one(), &m + 1, m.clone()), ring.one()]
    {
        assert_eq!(
            gcd(&ring, &cofactors.each_ref().map(|a| ring.mul(a, &planted))).unwrap(),
            planted
        );
    }
}

/// Just below 2⁶⁰, a power of two is a small residue.
#[test]
fn coefficients_may_look_small_modulo_every_prime() {
    let ring = MultiPolyRing::new(Integers, 2);
    let linear =
        |c: Integer| ring.poly([([1, 0], 1.into()), ([0, 1], 1.into()), ([0, 0], c)]).unwrap();
    for bits in [64, 120, 180, 1200] {
        let planted = linear(Integer::ONE << bits);
        let operands = [2, 3].map(|c| ring.mul(&planted, &linear(c.into())));
        assert_eq!(gcd(&ring, &operands).unwrap(), planted);
    }
}

#[test]
fn high_degrees_and_terms() {
    let ring = MultiPolyRing::new(Integers, 2);
    let binomial = |e| ring.poly([([e, 0], Integer::ONE), ([0, e], Integer::NEG_ONE)]).unwrap();
    assert_eq!(gcd(&ring, &[binomial(210), binomial(330)]).unwrap(), binomial(30));
    let term = |e, c: i32| ring.poly([(e, Integer::from(c))]).unwrap();
    assert_eq!(gcd(&ring, &[term([1 << 30, 2], -12), term([5, 7], 18)]).unwrap(), term([5, 2], 6));
    assert_eq!(gcd(&ring, &[]).unwrap(), ring.zero());
    assert!(gcd(&ring, &[MultiPolyRing::new(Integers, 3).one()]).is_err());
}

#[test]
fn powers_of_the_variables_cost_no_more_than_the_variables() {
    fn check<R: Domain>(base: R) {
        let ring = MultiPolyRing::new(base.clone(), 2);
        // xˢ·(xᵏ − y³ᵏ)
        let binomial = |s: u32, k: u32| {
            ring.poly([([s + k, 0], base.one()), ([s, 3 * k], base.int(-1))]).unwrap()
        };
        let found = gcd(&ring, &[binomial(5, 6_000_000), binomial(2, 4_000_000)]).unwrap();
        assert_eq!(found, binomial(2, 2_000_000));
    }
    check(Integers);
    check(Zp::new(2).unwrap());
}
