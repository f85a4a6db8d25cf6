//! Nullspaces, characteristic polynomials and Hermite forms. Peers get the very same matrices.

use adjugate::field::Random;
use adjugate::intinv::{self, samples::build};
use adjugate::{Algorithm, Integer, Integers, Matrix, PolyRing, Ring, Zp};

use super::case::{Case, Task};
use super::rows::PRIMES;
use crate::Result;
use crate::measure::best_of;
use Operation::{Charpoly, Hermite, Nullspace};

/// How many times faster than the fastest peer we mean to be.
const TARGET: f64 = 3.0;

/// The work, and the fastest peer with its quoted time.
const ROWS: [(FormWork, &str, f64); 4] = [
    (FormWork { operation: Nullspace, shape: (200, 220), bound: Some(256) }, "python-flint", 0.24),
    (FormWork { operation: Charpoly, shape: (200, 200), bound: Some(100) }, "python-flint", 0.51),
    (FormWork { operation: Charpoly, shape: (500, 500), bound: None }, "python-flint", 0.21),
    (FormWork { operation: Hermite, shape: (200, 200), bound: Some(256) }, "Sage", 0.17),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operation {
    Nullspace,
    Charpoly,
    Hermite,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct FormWork {
    operation: Operation,
    shape: (usize, usize),
    /// The magnitude of the integers, or `None` for residues modulo P30.
    bound: Option<u64>,
}

pub(super) fn cases() -> [Case; 4] {
    ROWS.map(|(work, peer, seconds)| Case {
        label: work.label(),
        task: Task::Form(work),
        algorithm: Algorithm::Auto,
        quoted: Some((peer, seconds)),
        versus: None,
        target: Some(TARGET),
    })
}

impl FormWork {
    fn name(self) -> String {
        format!("{:?}", self.operation).to_lowercase()
    }

    fn label(self) -> String {
        let entries = self.bound.map_or(PRIMES[0].0.into(), |bound| format!("±{bound}"));
        format!("forms {} {}x{} {entries}", self.name(), self.shape.0, self.shape.1)
    }

    /// What a peer's command is given, beside the matrix.
    pub(super) fn arguments(self) -> Vec<String> {
        let (modulus, (rows, cols)) = (self.bound.map_or(PRIMES[0].1, |_| 0), self.shape);
        format!("{} {modulus} {rows} {cols} 0", self.name()).split(' ').map(String::from).collect()
    }

    pub(super) fn matrix(self) -> Matrix<Integers> {
        let (random, bound) = (&mut Random::new(1), self.bound.unwrap_or(PRIMES[0].1 / 2));
        build(self.shape.0, self.shape.1, |_, _| random.below(2 * bound + 1) as i64 - bound as i64)
    }

    pub(super) fn time(self, budget: f64) -> Result<f64> {
        let (a, field) = (self.matrix(), Zp::new(PRIMES[0].1)?);
        let (image, point) = (a.map(field, |entry| field.embed(entry))?, 1 << 20);
        let has_value = |coeffs: Vec<u64>| {
            let (kx, shifted) =
                (PolyRing::new(field), Matrix::identity(field, a.rows()).scale(&point));
            kx.poly(coeffs).map(|p| kx.evaluate(&p, &point))
                == shifted.sub(&image).and_then(|b| b.determinant())
        };
        match (self.operation, self.bound) {
            (Nullspace, _) => best_of(
                budget,
                || intinv::echelon(&a)?.nullspace(),
                |basis| {
                    a.mul(basis).is_ok_and(|product| product.is_zero())
                        && intinv::rank(basis) == Ok(a.cols() - a.rows())
                },
            ),
            (Charpoly, None) => best_of(
                budget,
                || image.characteristic_polynomial(),
                |p| has_value(p.coeffs().to_vec()),
            ),
            (Charpoly, Some(_)) => best_of(
                budget,
                || intinv::characteristic_polynomial(&a),
                |p| has_value(p.coeffs().iter().map(|c| field.embed(c)).collect()),
            ),
            (Hermite, _) => {
                best_of(budget, || intinv::hermite_form(&a), |form| has_the_rows_of(&a, form))
            }
        }
    }
}

/// Whether a triangular `form` has the determinant of `a`, and the sum of its rows is a combination
/// of those of `a`.
fn has_the_rows_of(a: &Matrix<Integers>, form: &Matrix<Integers>) -> bool {
    let diagonal: Integer = (0..a.rows()).map(|i| form.get(i, i)).product();
    let sum = form.transpose().mul(&build(a.rows(), 1, |_, _| 1));
    let weights = sum.and_then(|sum| intinv::solve(&a.transpose(), &sum));
    intinv::determinant(a).is_ok_and(|d| d.pow(2) == diagonal.pow(2))
        && weights.is_ok_and(|weights| weights.denominator().is_one())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_runs_and_passes_its_check_at_a_small_size() {
        for (work, ..) in ROWS {
            let shape = (work.shape.0 / 20, work.shape.1 / 20);
            assert!(FormWork { shape, ..work }.time(0.0).unwrap() > 0.0);
        }
        let [a, other] =
            [0, 1].map(|k| build(2, 2, |i, j| if i == j { 1 + usize::from(i == k) } else { 0 }));
        assert!(!has_the_rows_of(&a, &other));
    }
}
