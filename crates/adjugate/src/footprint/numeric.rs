//! The same for matrices of numbers, from Hadamard's bound.

use adjugate_field::encoding::IntegerCoordinates;
use adjugate_field::{Integer, Integers, Natural, Rational, Rationals};
use adjugate_matrix::Matrix;
use adjugate_text::ParsedMatrix;

use super::block_sizes;

/// The lengths that the numbers of a matrix have once its denominators are cleared.
#[derive(Clone, Debug)]
pub struct Sizes {
    shape: (usize, usize),
    entry_bits: f64,
    minor_bits: f64,
    /// The sizes of the diagonal blocks of a square matrix.
    blocks: Vec<usize>,
}

impl Sizes {
    /// Of a rational matrix, cleared by rows or by columns.
    pub fn of_rationals(a: &Matrix<Rationals>) -> Self {
        let scale_bits = |line: Vec<Rational>| log(&Rationals.denominator(&line));
        let (rows, cols) = a.shape();
        let scales = if a.entries().iter().all(Rational::is_int) {
            0.0
        } else {
            let by_rows = (0..rows).map(|i| scale_bits(a.view().block(i..i + 1, 0..cols).to_vec()));
            let by_cols = (0..cols).map(|j| scale_bits(a.view().block(0..rows, j..j + 1).to_vec()));
            by_rows.sum::<f64>().min(by_cols.sum())
        };
        Self::new(a.shape(), scales, |i, j| {
            let entry = a.get(i, j);
            (!entry.is_zero()).then(|| log(entry.numerator()) - log(entry.denominator().as_ibig()))
        })
    }

    /// Of an integer matrix.
    pub fn of_integers(a: &Matrix<Integers>) -> Self {
        Self::new(a.shape(), 0.0, |i, j| (!a.get(i, j).is_zero()).then(|| log(a.get(i, j))))
    }

    /// `magnitude` is the logarithm of a nonzero entry, and `scales` that of all the multipliers.
    fn new(
        (rows, cols): (usize, usize),
        scales: f64,
        magnitude: impl Fn(usize, usize) -> Option<f64>,
    ) -> Self {
        // For each row and each column: its largest magnitude, and its nonzero entries.
        let mut lines = vec![(f64::NEG_INFINITY, 0.0f64); rows + cols];
        let mut total = 0.0;
        for (i, j) in (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j))) {
            let Some(bits) = magnitude(i, j) else { continue };
            total += bits + scales / rows as f64;
            for line in [i, rows + j] {
                lines[line] = (lines[line].0.max(bits), lines[line].1 + 1.0);
            }
        }
        let hadamard = |lines: &[(f64, f64)]| -> f64 {
            let nonzero = lines.iter().filter(|(_, count)| *count > 0.0);
            nonzero.map(|(bits, count)| bits + count.log2() / 2.0).sum()
        };
        let linked = |i, j| magnitude(i, j).is_some();
        Self {
            shape: (rows, cols),
            entry_bits: (total / (rows * cols).max(1) as f64).max(0.0),
            minor_bits: (scales + hadamard(&lines[..rows]).min(hadamard(&lines[rows..]))).max(0.0),
            blocks: if rows == cols { block_sizes((rows, cols), linked) } else { Vec::new() },
        }
    }

    /// Of one row of the numerators of the inverse, over this denominator.
    pub fn row_over(&self, denominator: &Integer) -> f64 {
        bytes((1, self.shape.1), self.minor_bits.max(log(denominator)))
    }

    /// Of a matrix like this one.
    pub fn copy(&self) -> f64 {
        bytes(self.shape, self.entry_bits)
    }

    /// Of the numerators of the inverse, or of the adjugate.
    pub fn inverse(&self) -> f64 {
        let n = self.shape.0 as f64;
        let share: f64 = self.blocks.iter().map(|&size| (size as f64 / n).powi(2)).sum();
        if self.blocks.is_empty() { 0.0 } else { bytes(self.shape, share * self.minor_bits) }
    }

    /// Of the compact inverse of a well-conditioned matrix, at least.
    pub fn compact_inverse(&self) -> f64 {
        // The matrix, its inverse modulo a prime, and the vectors of the formula.
        const COPIES: f64 = 3.0;
        if self.blocks.is_empty() { 0.0 } else { COPIES * self.copy() }
    }

    /// Of the numerators of the solution for the right-hand sides `b`.
    pub fn solution(&self, b: &Self) -> f64 {
        let fits = self.shape == (b.shape.0, b.shape.0);
        if fits { bytes(b.shape, self.minor_bits + b.entry_bits) } else { 0.0 }
    }

    /// Of the product with `b`.
    pub fn product(&self, b: &Self) -> f64 {
        let fits = self.shape.1 == b.shape.0;
        if fits { bytes((self.shape.0, b.shape.1), self.entry_bits + b.entry_bits) } else { 0.0 }
    }
}

/// Of `parsed` as a rational matrix beside itself, if its numbers are short.
pub fn rationals(parsed: &ParsedMatrix) -> f64 {
    (parsed.entries().len() * (size_of::<Rational>() + size_of::<u64>())) as f64
}

/// Of a matrix of integers as long as `n`.
pub fn like(n: &Integer, shape: (usize, usize)) -> f64 {
    bytes(shape, log(n))
}

/// Of the adjugate of a matrix of these independent parts, without the zeros between them.
pub fn adjugate_of_parts(parts: impl Iterator<Item = Sizes>) -> f64 {
    let add = |(area, bits), part: Sizes| (area + part.shape.0.pow(2), bits + part.minor_bits);
    let (area, bits) = parts.fold((0, 0.0), add);
    bytes((area, 1), bits)
}

/// Of a matrix of residues.
pub fn residues(shape: (usize, usize), modulus: &Natural) -> f64 {
    bytes(shape, log(modulus.as_ibig()))
}

/// Of a matrix of integers with this many bits.
fn bytes((rows, cols): (usize, usize), bits: f64) -> f64 {
    rows as f64 * cols as f64 * (size_of::<Integer>() as f64 + bits / 8.0)
}

/// The logarithm of `|n|` to base 2, rounded down; 0 for zero.
fn log(n: &Integer) -> f64 {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| 8 * size_of_val(words) - 1 - top.leading_zeros() as usize) as f64
}
