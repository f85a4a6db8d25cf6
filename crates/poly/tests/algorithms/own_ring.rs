//! A ring defined outside the library, with and without a power basis.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use adjugate_poly::field::{Integer, Natural, PowerBasis, Random};
use adjugate_poly::{PolyRing, Ring};

static PRODUCTS: AtomicUsize = AtomicUsize::new(0);

/// `Z[i]/m`, or with `degree` 1 its subring `Z/m`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Gaussian {
    m: u64,
    degree: usize,
    has_basis: bool,
}

impl Gaussian {
    fn reduce(&self, parts: [Integer; 2]) -> [u64; 2] {
        let m = Integer::from(self.m);
        parts.map(|c| u64::try_from((c % &m + &m) % &m).unwrap())
    }
}

impl PowerBasis<[u64; 2]> for Gaussian {
    fn generator(&self) -> Option<([u64; 2], usize)> {
        (self.degree == 2).then_some(([0, 1], 2))
    }

    /// Negative, since coordinates need not be reduced.
    fn coordinate(&self, a: &[u64; 2], i: usize) -> Integer {
        Integer::from(a[i]) - self.m
    }
}

impl Ring for Gaussian {
    type Elem = [u64; 2];

    fn zero(&self) -> [u64; 2] {
        [0, 0]
    }

    fn one(&self) -> [u64; 2] {
        [1, 0]
    }

    fn add(&self, a: &[u64; 2], b: &[u64; 2]) -> [u64; 2] {
        self.reduce([0, 1].map(|i| Integer::from(a[i]) + b[i]))
    }

    fn sub(&self, a: &[u64; 2], b: &[u64; 2]) -> [u64; 2] {
        self.reduce([0, 1].map(|i| Integer::from(a[i]) - b[i]))
    }

    fn mul(&self, a: &[u64; 2], b: &[u64; 2]) -> [u64; 2] {
        PRODUCTS.fetch_add(1, Relaxed);
        let term = |i: usize, j: usize| Integer::from(a[i]) * b[j];
        self.reduce([term(0, 0) - term(1, 1), term(0, 1) + term(1, 0)])
    }

    fn inv(&self, a: &[u64; 2]) -> Option<[u64; 2]> {
        self.is_one(a).then_some(*a)
    }

    fn embed(&self, n: &Integer) -> [u64; 2] {
        self.reduce([n.clone(), Integer::ZERO])
    }

    fn characteristic(&self) -> Natural {
        self.m.into()
    }

    fn power_basis(&self) -> Option<&dyn PowerBasis<[u64; 2]>> {
        self.has_basis.then_some(self)
    }
}

#[test]
fn a_power_basis_leaves_a_linear_number_of_products_to_the_ring() {
    const LEN: usize = 100;
    let mut random = Random::new(1);
    // Primes take the route of words, and the others that of integers.
    for (m, degree) in
        [2, 103, u64::MAX - 58, 91, u64::MAX].into_iter().flat_map(|m| [(m, 1), (m, 2)])
    {
        let plain = Gaussian { m, degree, has_basis: false };
        let mut element = |_| [0, 1].map(|i| if i < degree { random.below(m) } else { 0 });
        let [a, b] = [0, 1].map(|_| Vec::from_iter((0..LEN).map(&mut element)));
        let mut expected = vec![plain.zero(); 2 * LEN - 1];
        (0..LEN).for_each(|k| plain.add_scaled_slice(&mut expected[k..], &a[k], &b));

        for has_basis in [false, true] {
            let kx = PolyRing::new(Gaussian { has_basis, ..plain });
            let [a, b, expected] = [&a, &b, &expected].map(|c| kx.poly(c.clone()).unwrap());
            PRODUCTS.store(0, Relaxed);
            assert_eq!(kx.mul(&a, &b), expected, "{kx:?}");
            assert_eq!(PRODUCTS.load(Relaxed) <= 4 * LEN, has_basis, "{kx:?}");
        }
    }
}
