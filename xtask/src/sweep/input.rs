//! The matrices of a job. Every system gets the very same ones.

use std::fmt::Write;

use adjugate::field::Random;
use adjugate::{Integer, Natural};

use super::job::{Job, Operation, Structure};

/// The bits of the integer coefficients of a polynomial.
const COEFFICIENT_BITS: usize = 7;

/// A square matrix or a column, as the coefficients of each entry, row by row. Zero has none.
pub(super) struct Operand {
    cols: usize,
    entries: Vec<Vec<Integer>>,
}

/// The matrix, and for a system a column, or for a product a second matrix.
pub(super) fn operands(job: Job) -> Vec<Operand> {
    let random = &mut Random::new(1);
    let mut all = vec![square(job, random)];
    match job.operation {
        Operation::Mul => all.push(square(job, random)),
        Operation::Solve => {
            let entries = (0..job.size).map(|_| entry(job, 1, random)).collect();
            all.push(Operand { cols: 1, entries });
        }
        _ => {}
    }
    all
}

fn square(job: Job, random: &mut Random) -> Operand {
    let n = job.size;
    let mut shuffle = Vec::from_iter(0..n);
    (1..n).for_each(|i| shuffle.swap(i, random.below(i as u64 + 1) as usize));
    let mut entries: Vec<Vec<Integer>> = Vec::new();
    for (i, j) in (0..n * n).map(|k| (k / n, k % n)) {
        let is_present = match job.structure {
            Structure::Diagonal => i == j,
            Structure::Tridiagonal => i.abs_diff(j) <= 1,
            Structure::Triangular => i <= j,
            Structure::Blocks => shuffle[i] / 4 == shuffle[j] / 4,
            Structure::Scattered => i == j || random.below(n as u64) < 3,
            _ => true,
        };
        entries.push(match job.structure {
            _ if !is_present => Vec::new(),
            Structure::Vandermonde => vec![Integer::from(i + 1).pow(j)],
            Structure::Deficient if i >= n - n.div_ceil(3) && n > 1 => {
                entries[i / 2 * n + j].clone()
            }
            Structure::Uneven if i + j > 0 => entry(job, 1, random),
            _ => entry(job, job.length, random),
        });
    }
    Operand { cols: n, entries }
}

fn entry(job: Job, length: usize, random: &mut Random) -> Vec<Integer> {
    let modulus = job.scalars.modulus();
    let mut coefficient = |bits: usize| -> Integer {
        if modulus.is_zero() {
            let magnitude = Integer::from(random.natural_below(&(Natural::ONE << bits))) + 1;
            if random.below(2) == 0 { magnitude } else { -magnitude }
        } else {
            random.natural_below(&modulus).into()
        }
    };
    if job.is_polynomial {
        (0..=length).map(|_| coefficient(COEFFICIENT_BITS)).collect()
    } else {
        vec![coefficient(length)]
    }
}

impl Operand {
    /// A line for each entry, with its coefficients from the constant up.
    pub(super) fn listing(&self) -> String {
        let line = |entry: &Vec<Integer>| {
            Vec::from_iter(entry.iter().map(Integer::to_string)).join(",") + "\n"
        };
        self.entries.iter().map(line).collect()
    }

    /// In our plain form.
    pub(super) fn text(&self) -> String {
        let entry = |entry: &Vec<Integer>| {
            let mut text = entry.first().map_or("0".into(), Integer::to_string);
            for (power, c) in entry.iter().enumerate().skip(1) {
                let _ = write!(text, "{c:+}*x^{power}");
            }
            text
        };
        let row = |row: &[Vec<Integer>]| Vec::from_iter(row.iter().map(entry)).join(", ");
        format!("[[{}]]", Vec::from_iter(self.entries.chunks(self.cols).map(row)).join("],\n["))
    }
}
