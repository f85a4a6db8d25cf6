//! Gauss–Jordan elimination on packed rows, in place and nearly all in matrix products.
//!
//! A row is read as an equation `y = Σ aⱼ·xⱼ`. An *exchange* solves it for its leftmost `xⱼ`, so that
//! `y` takes over column `j`, and substitutes that in the other rows. Once every row has been
//! exchanged they give `x` from `y`, which is the inverse. No row or column ever moves.

use std::ops::Range;

use super::Rows;
use crate::kernel::small::packing::mask;
use crate::kernel::small::selection::Selection;
use crate::kernel::small::{LINE, xor};
use crate::memory::Scratch;
use crate::{MatMut, MatRef, parallel};

/// The rows that are exchanged together, before the others hear of it. Set by the `small_fields`
/// benchmark.
const BLOCK: usize = 256;
/// Over GF(2), this few are exchanged by plain sums of rows, with no table.
const MAX_SUMMED: usize = 32;

/// What is wanted, and so which substitutions can be left out.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Rank,
    Determinant,
    Solution,
    Inverse,
}

#[derive(Clone, Copy)]
pub(super) struct Pivot {
    row: usize,
    column: usize,
    value: u64,
}

pub(super) struct Tableau<'a> {
    rows: Rows<'a>,
    /// The bits of the columns that may yet take a pivot.
    free: Vec<u64>,
    /// The words before this one no longer matter.
    first: usize,
    /// By row.
    pivots: Vec<Pivot>,
}

impl<'a> Tableau<'a> {
    /// Eliminates, with pivots in the first `cols` columns.
    pub(super) fn new(rows: Rows<'a>, cols: usize, goal: Goal) -> Self {
        let (count, bits) = (rows.rows, cols * rows.field.width());
        let free = (0..bits).step_by(64).map(|bit| mask((bits - bit).min(64))).collect();
        let mut tableau = Self { rows, free, first: 0, pivots: Vec::new() };
        for start in (0..count).step_by(BLOCK) {
            let (block, known) = (start..count.min(start + BLOCK), tableau.pivots.len());
            tableau.exchange(block.clone());
            let found = tableau.pivots.len();
            if goal != Goal::Rank && found < block.end {
                break;
            }
            if matches!(goal, Goal::Solution | Goal::Inverse) {
                tableau.substitute(known..found, 0..start);
            }
            if found == cols {
                break;
            }
            tableau.substitute(known..found, block.end..count);
            if goal != Goal::Inverse {
                let spent = tableau.free.iter().take_while(|&&word| word == 0).count();
                tableau.first = spent / LINE * LINE;
            }
        }
        tableau
    }

    /// Exchanges `rows` among themselves.
    fn exchange(&mut self, rows: Range<usize>) {
        if self.rows.field.width() == 1 && rows.len() <= MAX_SUMMED {
            return rows.clone().for_each(|i| self.exchange_bits(i, rows.clone()));
        }
        if rows.len() == 1 {
            return self.exchange_row(rows.start);
        }
        let middle = rows.start + rows.len().next_power_of_two() / 2;
        let (top, bottom) = (rows.start..middle, middle..rows.end);
        for (half, other) in [(top.clone(), bottom.clone()), (bottom, top)] {
            let known = self.pivots.len();
            self.exchange(half);
            self.substitute(known..self.pivots.len(), other);
        }
    }

    /// Solves row `i` for its leftmost free column, unless it depends on the rows above.
    fn exchange_row(&mut self, i: usize) {
        let (field, width, row) = (self.rows.field, self.rows.field.width(), self.rows.row(i));
        let Some(word) = (self.first..self.free.len()).find(|&k| row[k] & self.free[k] != 0) else {
            return;
        };
        let shift = (row[word] & self.free[word]).trailing_zeros() as usize / width * width;
        let value = row[word] >> shift & mask(width);
        self.free[word] ^= mask(width) << shift;
        self.pivots.push(Pivot { row: i, column: (64 * word + shift) / width, value });

        let [inverse, factor] = field.inverses(value);
        if factor != 1 {
            let copy = row[self.first..].to_vec();
            field.set_multiple(&mut row[self.first..], factor, &copy);
        }
        row[word] = row[word] & !(mask(width) << shift) | inverse << shift;
    }

    /// Exchanges row `i` over GF(2), and substitutes it in the other `rows`.
    fn exchange_bits(&mut self, i: usize, rows: Range<usize>) {
        self.exchange_row(i);
        let Some(pivot) = self.pivots.last().filter(|pivot| pivot.row == i) else { return };
        let Rows { field, stride, words, .. } = self.rows;
        let live = &mut self.rows.storage.words()[rows.start * stride + self.first..];
        let live = MatMut::strided(live, rows.len(), words - self.first, stride);
        xor::substitute(field.kernel(), live, i - rows.start, pivot.column - 64 * self.first);
    }

    /// Substitutes the rows of some pivots in `targets`.
    fn substitute(&mut self, pivots: Range<usize>, targets: Range<usize>) {
        if pivots.is_empty() || targets.is_empty() {
            return;
        }
        let (field, stride, first) = (self.rows.field, self.rows.stride, self.first);
        let (width, words) = (field.width(), self.rows.words - first);
        let mut pivots = self.pivots[pivots].to_vec();
        pivots.sort_unstable_by_key(|pivot| pivot.column);
        let mut solved = Scratch::new(pivots.len() * words);
        for (pivot, copy) in pivots.iter().zip(solved.words().chunks_exact_mut(words)) {
            copy.copy_from_slice(&self.rows.row(pivot.row)[first..]);
        }
        let solved = MatRef::new(solved.words(), pivots.len(), words);
        let columns = Selection::new(pivots.iter().map(|pivot| pivot.column), width);
        let depth = (pivots.len() * width).div_ceil(64);

        let work = targets.len() * depth * words;
        let band = targets.len().div_ceil(parallel::tasks(work));
        let targets = &mut self.rows.storage.words()[targets.start * stride..targets.end * stride];
        parallel::for_chunks(work, targets, band * stride, |_, rows| {
            let count = rows.len() / stride;
            let mut factors = vec![0; count * depth];
            columns.copy(field.kernel(), (rows, stride), (&mut factors, depth));
            columns.clear(rows, stride);
            let mut live = MatMut::strided(&mut rows[first..], count, words, stride);
            field.add_product(&mut live, MatRef::new(&factors, count, depth), solved);
        });
    }

    pub(super) fn pivots(&self) -> &[Pivot] {
        &self.pivots
    }

    /// The columns and the values of the pivots, if every row has one.
    pub(super) fn diagonal(&self) -> Option<(Vec<usize>, Vec<u64>)> {
        let pairs = self.pivots.iter().map(|pivot| (pivot.column, pivot.value));
        (self.pivots.len() == self.rows.rows).then(|| pairs.unzip())
    }

    /// The inverse, if there is one.
    pub(super) fn inverse(mut self) -> Option<Rows<'a>> {
        let (field, (columns, _)) = (self.rows.field, self.diagonal()?);
        let mut inverse = Rows::zero(field, columns.len(), &[columns.len()]);
        let order = Selection::new(columns.iter().copied(), field.width());
        let stride = inverse.stride;
        order.copy(
            field.kernel(),
            (self.rows.storage.words(), stride),
            (inverse.storage.words(), stride),
        );
        for (i, unknown) in columns.into_iter().enumerate() {
            self.rows.row(unknown).copy_from_slice(inverse.row(i));
        }
        Some(self.rows)
    }

    /// The solution with `cols` right sides, if there is just one. The rows say `0 = A·x + B·z`,
    /// which makes it the negative of what they give.
    pub(super) fn solution(mut self, cols: usize) -> Option<Rows<'a>> {
        let (field, (columns, _)) = (self.rows.field, self.diagonal()?);
        let mut solution = Rows::zero(field, columns.len(), &[cols]);
        let ([_, minus_one], first) = (field.inverses(1), self.rows.words - solution.words);
        for (i, unknown) in columns.into_iter().enumerate() {
            field.set_multiple(solution.row(unknown), minus_one, &self.rows.row(i)[first..]);
        }
        Some(solution)
    }
}
