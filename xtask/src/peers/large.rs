//! The work on long integers and over a large prime.

use adjugate::field::{Ark, Random};
use adjugate::intinv::samples::random_matrix;
use adjugate::{Algorithm, BigZp, Field, Matrix, PolyMatrix, Ring, inverse};
use ark_bls12_381::Fr;

use super::case::{Case, Task};
use super::check;
use super::integer::{Entries, IntegerWork};
use super::rows::{Operation, PRIMES, Work};
use crate::Result;
use crate::measure::best_of;

/// Size, bits of an entry and FLINT-dev's quoted time, for products. The target is 1.5.
const PRODUCTS: [(usize, usize, f64); 3] = [(500, 8, 0.014), (200, 200, 0.052), (50, 5000, 0.14)];
/// Whether it is an inverse or a determinant, then the same, then the target.
const SOLVED: [(bool, usize, usize, f64, f64); 4] = [
    (false, 30, 1000, 0.038, 1.5),
    (true, 10, 10_000, 0.21, 2.0),
    (false, 5, 100_000, 0.034, 1.0),
    (true, 5, 100_000, 0.20, 1.0),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Large {
    /// Of two square matrices with entries uniform within `±2^bits`.
    IntegerProduct { n: usize, bits: usize },
    /// Over the scalars of BLS12-381, as a run-time prime or as the arkworks field.
    Inverse { n: usize, degree: usize, is_arkworks: bool },
}

pub(super) fn cases() -> Vec<Case> {
    let case = |label: String, task, quoted, target| Case {
        label: format!("large {label}"),
        task,
        algorithm: Algorithm::Auto,
        quoted,
        versus: None,
        target: Some(target),
    };
    let mut cases = Vec::from_iter(PRODUCTS.map(|(n, bits, seconds)| {
        let task = Task::Large(Large::IntegerProduct { n, bits });
        case(format!("product {n}x{n} {bits} bits"), task, Some(("FLINT-dev", seconds)), 1.5)
    }));
    cases.extend(SOLVED.map(|(is_inverse, n, bits, seconds, target)| {
        let work = IntegerWork { is_inverse, n, entries: Entries::Random { bits } };
        let label = work.label().replace("integer ", "");
        case(label, Task::Integer(work), Some(("FLINT-dev", seconds)), target)
    }));
    for (is_arkworks, field) in [(false, "BLS12-381"), (true, "arkworks")] {
        let task = |n, degree| Task::Large(Large::Inverse { n, degree, is_arkworks });
        let label = format!("inverse 200x200 {field}");
        cases.push(case(label, task(200, 0), Some(("python-flint", 0.31)), 4.0));
        let (name, prime) = PRIMES[1];
        cases.push(Case {
            versus: Some((name, Task::Modulo(Work::new(Operation::Inverse, 32, 32, 8), prime))),
            ..case(format!("inverse 32x32 degree 8 {field}"), task(32, 8), None, 1.0 / 12.0)
        });
    }
    cases
}

impl Large {
    /// What a peer's command is given, unless no peer is timed.
    pub(super) fn arguments(self) -> Result<Option<Vec<String>>> {
        let line = match self {
            Self::IntegerProduct { n, bits } => format!("zmul 0 {n} {n} {bits}"),
            Self::Inverse { n, degree: 0, .. } => {
                format!("pinverse {} {n} {n} 0", Ark::<Fr>::new()?.characteristic())
            }
            Self::Inverse { .. } => return Ok(None),
        };
        Ok(Some(line.split(' ').map(String::from).collect()))
    }

    pub(super) fn time(self, budget: f64) -> Result<f64> {
        let (scalars, random) = (Ark::<Fr>::new()?, &mut Random::new(1));
        match self {
            Self::IntegerProduct { n, bits } => {
                let [a, b] = [(); 2].map(|()| random_matrix(n, n, bits, random));
                best_of(budget, || a.mul(&b), |c| check::integer_product(&a, &b, c))
            }
            Self::Inverse { n, degree, is_arkworks: true } => {
                time_inverse(scalars, n, degree, budget)
            }
            Self::Inverse { n, degree, .. } => {
                time_inverse(BigZp::new(scalars.characteristic())?, n, degree, budget)
            }
        }
    }
}

fn time_inverse<F: Field>(field: F, n: usize, degree: usize, budget: f64) -> Result<f64> {
    let random = &mut Random::new(1);
    let a = PolyMatrix::random(field.clone(), n, n, degree, random);
    let (x, v) = (field.random(random), Matrix::random(field.clone(), n, 1, random).into_entries());
    // By scalar arithmetic alone, at a random point and along a random vector.
    let at_x =
        |p: &[F::Elem]| p.iter().rfold(field.zero(), |sum, c| field.add(&field.mul(&sum, &x), c));
    let apply = |a: &PolyMatrix<F>, v: &[F::Elem]| {
        let term = |i, j: usize| field.mul(&at_x(a.coeffs(i, j)), &v[j]);
        let row = |i| (0..n).fold(field.zero(), |sum, j| field.add(&sum, &term(i, j)));
        Vec::from_iter((0..n).map(row))
    };
    let is_right = |numerators: &PolyMatrix<F>, d: F::Elem| {
        let expected = Vec::from_iter(v.iter().map(|c| field.mul(c, &d)));
        !field.is_zero(&d) && apply(&a, &apply(numerators, &v)) == expected
    };
    if degree == 0 {
        let constant = a.coefficient(0);
        return best_of(budget, || constant.inverse(), |b| is_right(&b.into(), field.one()));
    }
    let run = || inverse(&a).map(adjugate::Inverse::into_fraction);
    best_of(budget, run, |b| is_right(b.numerators(), at_x(b.denominator().coeffs())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_row_runs_and_passes_its_check_at_a_small_size() {
        let inverses = [(0, false), (2, false), (0, true)]
            .map(|(degree, is_arkworks)| Large::Inverse { n: 3, degree, is_arkworks });
        for work in inverses.into_iter().chain([Large::IntegerProduct { n: 5, bits: 70 }]) {
            assert!(work.time(0.0).unwrap() > 0.0);
        }
    }
}
