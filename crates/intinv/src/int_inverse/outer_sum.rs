//! The expansion of an outer product adjoint formula: a matrix `W` congruent to it modulo `s`.
//!
//! `W` is left a few bits longer than `s`, since phase 3 subtracts a multiple of `s` anyway.

use std::ops::Range;

use adjugate_field::{Integer, Integers, MatRef, Result, Zp};
use adjugate_inverse_lasvegas::outer::Formula;
use adjugate_matrix::Matrix;
use dashu_int::ops::RemEuclid;

use super::digits::Digits;
use super::pieces::Pieces;
use crate::Ints;
use crate::bounds::bits;
use crate::residues::Basis;

/// Beyond this size of `s`, transforms beat the table of digits. Set by the `long` benchmark.
const MAX_DIGIT_BITS: usize = 10_000;

#[derive(Clone, Debug)]
pub(super) struct OuterSum {
    s: Integer,
    /// `V`: the `(s/t)·v` as columns, in `0..s`.
    columns: Ints,
    /// `U`: the `u` as rows, each in `0..t` for its modulus `t`.
    rows: Ints,
    cut: Cut,
}

/// How `U` is cut.
#[derive(Clone, Debug)]
enum Cut {
    Digits(Digits),
    Pieces(Pieces),
}

impl OuterSum {
    pub(super) fn new(formula: &Formula<Integers>) -> Self {
        let (n, s) = (formula.size(), formula.modulus().clone());
        let (mut columns, mut rows, mut sizes) = (Vec::new(), Vec::new(), Vec::new());
        for group in formula.groups() {
            let (t, cofactor) = (group.modulus(), &s / group.modulus());
            let residue = |entry: Integer| Integer::from(entry.rem_euclid(t));
            columns.extend(
                group.columns().transpose().to_vec().into_iter().map(|v| residue(v) * &cofactor),
            );
            rows.extend(group.rows().to_vec().into_iter().map(residue));
            sizes.resize(sizes.len() + group.rows().rows(), bits(t));
        }
        let columns = Matrix::from_entries(Integers, sizes.len(), n, columns).transpose();
        let rows = Matrix::from_entries(Integers, sizes.len(), n, rows);
        let cut = if bits(&s) <= MAX_DIGIT_BITS {
            Cut::Digits(Digits::new(&s, &rows, &sizes))
        } else {
            Cut::Pieces(Pieces::new(&s, &rows, &sizes))
        };
        Self { s, columns, rows, cut }
    }

    pub(super) fn modulus(&self) -> &Integer {
        &self.s
    }

    /// The size of `W/s`.
    pub(super) fn excess_bits(&self) -> usize {
        match &self.cut {
            Cut::Digits(digits) => digits.excess_bits(),
            Cut::Pieces(pieces) => pieces.excess_bits(),
        }
    }

    /// A matrix congruent to `W` modulo a divisor of `s`.
    pub(super) fn modulo_divisor(&self, divisor: &Integer) -> Result<Ints> {
        let [columns, rows] = [&self.columns, &self.rows]
            .map(|factor| factor.map_unchecked(Integers, |entry| entry % divisor));
        columns.mul(&rows)
    }

    /// `W` modulo each prime, for far less than `W` costs.
    pub(super) fn modulo_primes(&self, basis: &Basis) -> Result<Vec<Matrix<Zp>>> {
        match &self.cut {
            Cut::Digits(digits) => digits.modulo_primes(&self.s, &self.columns, basis),
            Cut::Pieces(pieces) => pieces.modulo_primes(&self.s, &self.columns, basis),
        }
    }

    /// Some rows and columns of `W + s·K`, given that part of `K`.
    pub(super) fn corrected(
        &self,
        rows: Range<usize>,
        cols: Range<usize>,
        corrections: MatRef<'_, Integer>,
    ) -> Vec<Integer> {
        let v = self.columns.view().block(rows, 0..self.columns.cols());
        match &self.cut {
            Cut::Digits(digits) => {
                let row = |i: usize| {
                    let [terms, corrections] =
                        [v, corrections].map(|a| a.row(i).unwrap_or_default());
                    digits.corrected_row((&self.s, terms), cols.clone(), corrections)
                };
                (0..v.rows()).flat_map(row).collect()
            }
            Cut::Pieces(pieces) => pieces.corrected((&self.s, v), cols, corrections),
        }
    }
}
