//! Choices and lifts that cannot go wrong, for testing the shared code on known integer matrices.

use std::cmp::Ordering;

use adjugate_field::{Error, EuclideanDomain, Integer, Integers, Random, Result};
use adjugate_matrix::Matrix;

use super::{Choices, Domain, Formula, Lift, Side, outer_product_adjoint};

type Ints = Matrix<Integers>;

/// Probes with the identity of this size, and draws pivots until one reaches the gcd.
#[derive(Debug)]
pub struct Search<'a>(pub usize, pub &'a mut Random);

impl Choices<Integers> for Search<'_> {
    fn probes(&mut self, _modulus: &Integer) -> Ints {
        Matrix::identity(Integers, self.0)
    }

    fn pivot(&mut self, v: &Ints, modulus: &Integer) -> [Ints; 2] {
        let gcd = |a: &Ints| a.entries().iter().fold(modulus.clone(), |g, e| Integers.gcd(&g, e));
        loop {
            let [x, y] = [v.rows(), v.cols()].map(|n| {
                let entries = (0..n).map(|_| self.1.below(100).into()).collect();
                Matrix::from_entries(Integers, n, 1, entries)
            });
            let image = Integers.product(v.view(), y.view());
            if gcd(&Integers.product(x.view().transpose(), image.view())) == gcd(v) {
                return [x, y];
            }
        }
    }

    fn compare(&self, _moduli: &[Integer]) -> Ordering {
        Ordering::Less
    }
}

/// `s·A⁻¹`, and `s`.
struct Known<'a>(&'a Ints, &'a Integer);

impl Lift<Integers> for Known<'_> {
    /// The modulus is the least that [`Lift`] allows.
    fn lift(&self, formula: &Formula<Integers>, side: Side, y: &Ints) -> Result<(Ints, Integer)> {
        let (s, t) = (self.1, formula.last_modulus());
        let times_s = t * (norm(self.0) * norm(y) * 2 * y.rows() + s * formula.groups().len());
        let n = least_coprime((times_s + s - 1) / s + 2, s);
        let reciprocal = Integers.inverse_modulo(self.1, &n).ok_or(Error::DivisionByZero)?;
        let image = facing(self.0, side).mul(y)?.scale(&reciprocal);
        Ok((Integers.rem_all(image, &n)?, n))
    }
}

/// The largest magnitude of an entry.
pub fn norm(a: &Ints) -> Integer {
    a.entries().iter().map(|entry| Integers.normalize(entry)).max().unwrap_or_default()
}

/// The first integer from `start` on that is coprime to `s`.
pub fn least_coprime(mut start: Integer, s: &Integer) -> Integer {
    while Integers.gcd(&start, s) != Integer::ONE {
        start += 1;
    }
    start
}

/// `a`, or its transpose.
pub fn facing(a: &Ints, side: Side) -> Ints {
    if side == Side::Right { a.clone() } else { a.transpose() }
}

/// [`outer_product_adjoint`] of the matrix for which `scaled` is `s·A⁻¹`.
pub fn adjoint(
    scaled: &Ints,
    s: &Integer,
    random: &mut Random,
) -> Result<Option<Formula<Integers>>> {
    let empty = Formula::new(Integers, scaled.rows(), s.clone());
    outer_product_adjoint(empty, None, &mut Search(scaled.rows(), random), &Known(scaled, s))
}
