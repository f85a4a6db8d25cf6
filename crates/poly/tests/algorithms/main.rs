//! The algorithms built on products, against naive ones.

mod division;
mod domains;
mod evaluation;
mod gcd;
mod own_ring;

use adjugate_poly::field::Random;
use adjugate_poly::{Field, Poly, PolyRing, Ring, Zp};

/// Lengths on both sides of every cutoff.
const LENGTHS: [usize; 12] = [0, 1, 2, 3, 16, 17, 64, 65, 129, 131, 300, 700];

fn word_rings() -> [PolyRing<Zp>; 5] {
    [2, 3, 97, 962_592_769, u64::MAX - 58].map(|p| PolyRing::new(Zp::new(p).unwrap()))
}

/// A random polynomial with exactly `len` coefficients.
fn of_len<F: Field>(kx: &PolyRing<F>, len: usize, random: &mut Random) -> Poly<F::Elem> {
    std::iter::repeat_with(|| kx.random(len, random)).find(|a| a.coeffs().len() == len).unwrap()
}

fn horner<R: Ring>(ring: &R, a: &Poly<R::Elem>, x: &R::Elem) -> R::Elem {
    a.coeffs().iter().rev().fold(ring.zero(), |sum, c| ring.add(&ring.mul(&sum, x), c))
}
