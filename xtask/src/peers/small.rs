//! The work over small fields.

use adjugate::field::{EuclideanDomain, Gf, Random};
use adjugate::inverse_lasvegas::smith_form;
use adjugate::{
    Algorithm, Field, Fraction, Matrix, Poly, PolyMatrix, Ring, Zp, determinant, inverse,
};

use super::case::{Case, Task};
use super::rows::{Operation, PRIMES, Work};
use crate::Result;
use crate::measure::best_of;

/// The prime, the degree of the field, the size, the fastest peer with its quoted time, and our
/// target, for inverses of constant matrices.
const INVERSES: [(u64, usize, usize, &str, f64, f64); 5] = [
    (2, 1, 2000, "M4RI", 0.015, 1.5),
    (3, 1, 1500, "NTL", 0.27, 3.0),
    (251, 1, 1500, "NTL", 0.25, 3.0),
    (65521, 1, 1500, "NTL", 0.31, 1.5),
    (2, 8, 200, "M4RIE", 0.0077, 2.0),
];
/// Over a small field the work depends much on the matrix, so a Smith form is the mean of this many.
const SMITH_SAMPLES: usize = 4;

/// An inverse or a Smith form of a dense random matrix over GF(pᵏ).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SmallWork {
    is_smith: bool,
    p: u64,
    k: usize,
    n: usize,
    degree: usize,
}

pub(super) fn cases() -> Vec<Case> {
    let case = |work: SmallWork, quoted, versus, target| Case {
        label: work.label(),
        task: Task::Small(work),
        algorithm: Algorithm::Auto,
        quoted,
        versus,
        target: Some(target),
    };
    let mut cases = Vec::from(INVERSES.map(|(p, k, n, peer, seconds, target)| {
        case(SmallWork { is_smith: false, p, k, n, degree: 0 }, Some((peer, seconds)), None, target)
    }));
    let bytes = SmallWork { is_smith: false, p: 2, k: 8, n: 32, degree: 8 };
    let at_p60 = Task::Modulo(Work::new(Operation::Inverse, 32, 32, 8), PRIMES[1].1);
    let smith = SmallWork { is_smith: true, p: 2, k: 1, n: 32, degree: 32 };
    let at_p30 = Task::Small(SmallWork { p: PRIMES[0].1, ..smith });
    cases.push(case(bytes, None, Some(("P60", at_p60)), 1.0 / 2.0));
    cases.push(case(smith, None, Some(("P30", at_p30)), 1.0 / 5.0));
    cases
}

impl SmallWork {
    fn label(self) -> String {
        let Self { is_smith, p, k, n, degree } = self;
        let operation = if is_smith { "Smith" } else { "inverse" };
        let degree = if degree > 0 { format!(" degree {degree}") } else { String::new() };
        let power = if k > 1 { format!("^{k}") } else { String::new() };
        format!("{operation} {n}x{n}{degree} GF({p}{power})")
    }

    /// What a peer's command is given, if peers do this work.
    pub(super) fn arguments(self) -> Option<Vec<String>> {
        let Self { p, k, n, degree, .. } = self;
        let words = format!("finverse {p} {n} {n} {k}");
        (degree == 0).then(|| words.split(' ').map(String::from).collect())
    }

    pub(super) fn time(self, budget: f64) -> Result<f64> {
        match self {
            Self { is_smith: true, .. } => self.time_smith(Zp::new(self.p)?, budget),
            Self { k: 1, .. } => self.time_constant(Zp::new(self.p)?, budget),
            Self { degree: 0, .. } => self.time_constant(Gf::new(self.p, self.k)?, budget),
            _ => self.time_polynomial(Gf::new(self.p, self.k)?, budget),
        }
    }

    fn time_constant<F: Field>(self, field: F, budget: f64) -> Result<f64> {
        let random = &mut Random::new(1);
        let mut draws =
            std::iter::repeat_with(|| Matrix::random(field.clone(), self.n, self.n, random));
        let a = draws.find(|a| a.rank() == self.n).ok_or("no matrix")?;
        best_of(budget, || a.inverse(), |inverse| is_scalar(&a, inverse, &field.one()))
    }

    fn time_polynomial(self, field: Gf, budget: f64) -> Result<f64> {
        let a = PolyMatrix::random(field.clone(), self.n, self.n, self.degree, &mut Random::new(1));
        let is_right = |inverse: &Fraction<Gf>| {
            let at = |x: u64| {
                let d = a.poly_ring().evaluate(inverse.denominator(), &x);
                is_scalar(&a.evaluate(&x), &inverse.numerators().evaluate(&x), &d)
            };
            !inverse.denominator().is_zero() && (2..6).all(at)
        };
        best_of(budget, || inverse(&a).map(adjugate::Inverse::into_fraction), is_right)
    }

    fn time_smith(self, field: Zp, budget: f64) -> Result<f64> {
        let (random, mut total) = (&mut Random::new(1), 0.0);
        for _ in 0..SMITH_SAMPLES {
            let a = PolyMatrix::random(field, self.n, self.n, self.degree, random);
            let (kx, expected) = (a.poly_ring(), determinant(&a)?);
            let is_right = |factors: &Vec<Poly<u64>>| {
                factors.iter().fold(kx.one(), |product, s| kx.mul(&product, s))
                    == kx.normalize(&expected)
            };
            let run = || Ok(smith_form(&a)?.invariant_factors().to_vec());
            total += best_of(budget / SMITH_SAMPLES as f64, run, is_right)?;
        }
        Ok(total / SMITH_SAMPLES as f64)
    }
}

/// `a·b = d·I`, in scalar arithmetic along enough random vectors for GF(2).
fn is_scalar<F: Field>(a: &Matrix<F>, b: &Matrix<F>, d: &F::Elem) -> bool {
    let (field, random) = (a.ring(), &mut Random::new(2));
    let apply = |a: &Matrix<F>, v: &[F::Elem]| {
        let dot = |row: &[F::Elem]| {
            row.iter().zip(v).fold(field.zero(), |sum, (x, y)| field.add(&sum, &field.mul(x, y)))
        };
        Vec::from_iter(a.entries().chunks(v.len()).map(dot))
    };
    (0..8).all(|_| {
        let v = Vec::from_iter((0..a.rows()).map(|_| field.random(random)));
        apply(a, &apply(b, &v)).into_iter().eq(v.iter().map(|c| field.mul(c, d)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_runs_and_passes_its_check_at_a_small_size() {
        for case in cases() {
            let Task::Small(work) = case.task else { panic!("{}", case.label) };
            assert!(
                SmallWork { n: 4, degree: work.degree.min(3), ..work }.time(0.0).unwrap() > 0.0
            );
        }
        let a = Matrix::from_ints(Zp::new(2).unwrap(), &[&[1, 1], &[1, 0]]).unwrap();
        assert!(!is_scalar(&a, &a, &1));
    }
}
