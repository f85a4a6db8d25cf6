//! Our side of a row, timed in a fresh process so that no row warms or burdens another.

use adjugate::field::Random;
use adjugate::matrix::samples::unimodular;
use adjugate::{
    Algorithm, Integers, Matrix, Options, PolyMatrix, Rational, Zp, approximant_basis,
    determinant_with, intinv, inverse_with, kernel_basis, reduce,
};

use super::case::{self, Task};
use super::check;
use super::integer::{Entries, IntegerWork};
use super::rows::{Operation, PRIMES, Work};
use crate::Result;
use crate::measure::{best_of, in_fresh_process, peak_bytes, use_threads};

/// The seconds for which the floor is repeated.
const FLOOR_BUDGET: f64 = 0.05;

#[derive(Clone, Copy)]
pub(super) struct Measurement {
    pub(super) seconds: f64,
    pub(super) two_threads: Option<f64>,
    /// The time of the work that the row is judged by, if that is our own.
    pub(super) versus: Option<f64>,
    /// For an inverse, the time of a product whose result has as many bytes.
    pub(super) floor: Option<f64>,
    pub(super) peak_bytes: Option<f64>,
    pub(super) result_bytes: Option<f64>,
}

impl Measurement {
    /// The lesser times and the greater memory.
    pub(super) fn merge(self, other: Self) -> Self {
        let pick = |a: Option<f64>, b, f: fn(f64, f64) -> f64| a.into_iter().chain(b).reduce(f);
        Self {
            seconds: self.seconds.min(other.seconds),
            two_threads: pick(self.two_threads, other.two_threads, f64::min),
            versus: pick(self.versus, other.versus, f64::min),
            floor: pick(self.floor, other.floor, f64::min),
            peak_bytes: pick(self.peak_bytes, other.peak_bytes, f64::max),
            ..self
        }
    }
}

/// What is noted while the first inverse is in memory.
#[derive(Default)]
pub(super) struct Sizes {
    peak: Option<f64>,
    /// Its dimension, and the bytes of its coefficients.
    result: Option<(usize, usize)>,
}

impl Sizes {
    pub(super) fn note_peak(&mut self) {
        self.peak = peak_bytes();
    }

    pub(super) fn note(&mut self, n: usize, bytes: usize) {
        self.note_peak();
        self.result = Some((n, bytes));
    }
}

pub(super) fn measure(row: usize, options: &super::Options) -> Result<Measurement> {
    let on = |threads: usize| in_fresh_process(&[&"time-row", &row, &options.repeat, &threads]);
    let (numbers, two_threads) = (on(1)?, options.two_threads.then(|| on(2)).transpose()?);
    let [seconds, floor, peak_bytes, result_bytes, versus] =
        [0, 1, 2, 3, 4].map(|k| numbers.get(k).copied().filter(|number| *number > 0.0));
    let (seconds, two_threads) = (seconds.ok_or("no time")?, two_threads.map(|numbers| numbers[0]));
    Ok(Measurement { seconds, two_threads, versus, floor, peak_bytes, result_bytes })
}

/// The other end of [`measure`]. Zero stands for what does not apply.
pub(crate) fn time_row(row: usize, budget: f64, threads: usize) -> Result<()> {
    use_threads(threads)?;
    let case = case::all().into_iter().nth(row).ok_or("no such row")?;
    let mut sizes = Sizes::default();
    let seconds = time_task(case.task, case.algorithm, budget, &mut sizes)?;
    let field =
        Zp::new(if let Task::Modulo(_, modulus) = case.task { modulus } else { PRIMES[1].1 })?;
    let (n, bytes) = sizes.result.unwrap_or_default();
    let floor = if bytes > 0 && threads == 1 { floor(field, n, bytes)? } else { 0.0 };
    let versus = match case.versus {
        Some((_, task)) => time_task(task, Algorithm::Auto, budget, &mut Sizes::default())?,
        None => 0.0,
    };
    println!("{seconds} {floor} {} {bytes} {versus}", sizes.peak.unwrap_or(0.0));
    Ok(())
}

fn time_task(task: Task, algorithm: Algorithm, budget: f64, sizes: &mut Sizes) -> Result<f64> {
    match task {
        Task::Modulo(work, modulus) => time(work, algorithm, Zp::new(modulus)?, budget, sizes),
        Task::Small(work) => work.time(budget),
        Task::Large(work) => work.time(budget),
        Task::Entries(sample) => sample.time(budget),
        Task::Form(work) => work.time(budget),
        Task::Integer(work) => time_integer(work, budget, sizes),
        Task::Multivariate(work) => work.time(algorithm, budget, sizes),
    }
}

/// A column times a row is the cheapest product that fills an `n × n` matrix.
fn floor(field: Zp, n: usize, bytes: usize) -> Result<f64> {
    let (degree, random) = ((bytes / (8 * n * n)).saturating_sub(1), &mut Random::new(1));
    let column = PolyMatrix::random(field, n, 1, degree / 2, random);
    let row = PolyMatrix::random(field, 1, n, degree.div_ceil(2), random);
    best_of(FLOOR_BUDGET, || column.mul(&row), |product| check::product(&column, &row, product))
}

fn time(
    work: Work,
    algorithm: Algorithm,
    field: Zp,
    budget: f64,
    sizes: &mut Sizes,
) -> Result<f64> {
    let Work { operation, rows, cols, degree } = work;
    let random = &mut Random::new(1);
    let mut operand = || PolyMatrix::random(field, rows, cols, degree, random);
    let options = Options::new().with_algorithm(algorithm);
    match operation {
        Operation::MatMul => {
            let [a, b] = [(); 2].map(|()| Matrix::random(field, rows, cols, random));
            best_of(budget, || a.mul(&b), |c| check::product(&(&a).into(), &(&b).into(), &c.into()))
        }
        Operation::PolyMul => {
            let (a, b) = (operand(), operand());
            best_of(budget, || a.mul(&b), |c| check::product(&a, &b, c))
        }
        Operation::Approx => {
            let (a, order) = (operand(), degree + 1);
            best_of(budget, || approximant_basis(&a, order), |p| check::approximants(&a, order, p))
        }
        Operation::Kernel => {
            let a = operand();
            best_of(budget, || kernel_basis(&a), |kernel| check::kernel(&a, kernel))
        }
        Operation::Reduce => {
            let reduced = PolyMatrix::random(field, rows, cols, degree / 2, random);
            let a = unimodular(&field, rows, degree.div_ceil(2), random).mul(&reduced)?;
            best_of(budget, || reduce(&a), |result| check::reduction(&reduced, result))
        }
        Operation::Det => {
            let a = operand();
            best_of(budget, || determinant_with(&a, &options), |d| check::determinant(&a, d))
        }
        Operation::Inverse => {
            let a = operand();
            best_of(
                budget,
                || inverse_with(&a, &options).map(adjugate::Inverse::into_fraction),
                |inverse| {
                    sizes.note(rows, inverse.numerators().entries().map(size_of_val).sum());
                    check::inverse(&a, inverse)
                },
            )
        }
    }
}

fn time_integer(work: IntegerWork, budget: f64, sizes: &mut Sizes) -> Result<f64> {
    let rational = work.matrix();
    let a = rational.map_unchecked(Integers, |entry| entry.numerator().clone());
    let is_integer = rational.entries().iter().all(Rational::is_int);
    if !work.is_inverse {
        return best_of(budget, || intinv::determinant(&a), |d| check::integer_determinant(&a, d));
    }
    let run = || if is_integer { intinv::inverse(&a) } else { intinv::inverse(&rational) };
    best_of(budget, run, |inverse| {
        if matches!(work.entries, Entries::Random { .. }) {
            sizes.note(work.n, inverse.numerators().entries().iter().map(check::bytes).sum());
        }
        check::rational_inverse(&rational, inverse)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::peers::rows::ROWS;

    #[test]
    fn every_integer_row_runs_and_passes_its_check_at_a_small_size() {
        for case in case::all() {
            if let Task::Integer(work) = case.task {
                assert!(
                    time_integer(IntegerWork { n: 6, ..work }, 0.0, &mut Sizes::default()).unwrap()
                        > 0.0
                );
            }
        }
    }

    #[test]
    fn every_row_runs_and_passes_its_check_at_a_small_size() {
        for row in ROWS {
            let Work { operation, rows, cols, degree } = row.work;
            let small = Work::new(operation, 3 * rows / cols, 3, degree.min(5));
            assert!(
                time(small, row.algorithm, Zp::new(962592769).unwrap(), 0.0, &mut Sizes::default())
                    .unwrap()
                    > 0.0
            );
        }
    }
}
