//! Gaussian elimination that keeps the fill low, until what is left is better held dense.
//!
//! Each pivot is the one in a shortest row or a shortest column that can fill the fewest entries
//! (Markowitz, "The elimination form of the inverse and its application to linear programming").
//! Exact arithmetic has no stability to guard, so any nonzero entry may be chosen, and a pivot that
//! cancels is simply not there: an order fixed beforehand could not know that.

use std::ops::Range;

use adjugate_field::{Control, Field, Result};

use super::pivots::Counts;
use super::storage::SparseMatrix;
use crate::blocks::Block;
use crate::check::ensure_fits;
use crate::constant::Matrix;

/// A dense update makes this many products in the time that a sparse one moves an entry, with a
/// margin for the fill to come. `bench-sweep` checks it.
const DENSE_GAIN: usize = 32;
/// A row this many times longer than the pivot's is searched rather than copied.
const LONG_ROW: usize = 8;
const PIVOTS_PER_REPORT: usize = 256;

/// A row or a column, and a value.
type Entry<E> = (usize, E);

/// The steps of eliminations, in the indices of the whole matrix.
#[derive(Debug)]
pub(super) struct Steps<E> {
    pub(super) pivots: Vec<Pivot<E>>,
    /// The ranges of the pivots lie here.
    pub(super) entries: Vec<Entry<E>>,
}

#[derive(Debug)]
pub(super) struct Pivot<E> {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) value: E,
    pub(super) inverse: E,
    /// The other entries of its row.
    pub(super) upper: Range<usize>,
    /// The multiple of its row that was taken from each other row.
    pub(super) lower: Range<usize>,
}

/// What is left, without its zero rows and columns.
pub(super) struct Core<F: Field> {
    pub(super) place: Block,
    pub(super) matrix: Matrix<F>,
}

/// Eliminates in one block of `a`, adding to `steps`.
pub(super) fn eliminate<F: Field>(
    a: &SparseMatrix<F>,
    block: &Block,
    steps: &mut Steps<F::Elem>,
    control: &Control,
) -> Result<Core<F>> {
    let mut active = Active::new(&a.submatrix(&block.rows, &block.cols));
    while let Some((row, column)) = active.next_pivot() {
        if steps.pivots.len().is_multiple_of(PIVOTS_PER_REPORT) {
            control.report("eliminating", steps.pivots.len(), a.rows())?;
        }
        active.step(row, column, block, steps);
    }
    active.into_core(block)
}

/// The part that is not yet eliminated.
struct Active<F: Field> {
    field: F,
    /// By increasing column. A long row may keep some zeros.
    rows: Vec<Vec<Entry<F::Elem>>>,
    /// For each column, the rows that have or once had an entry in it, perhaps twice.
    holders: Vec<Vec<usize>>,
    row_counts: Counts,
    column_counts: Counts,
    scratch: Vec<Entry<F::Elem>>,
}

impl<F: Field> Active<F> {
    fn new(a: &SparseMatrix<F>) -> Self {
        let rows = Vec::from_iter((0..a.rows()).map(|i| a.row(i).to_vec()));
        let mut holders = vec![Vec::new(); a.cols()];
        for (i, row) in rows.iter().enumerate() {
            row.iter().for_each(|(j, _)| holders[*j].push(i));
        }
        Self {
            field: a.ring().clone(),
            row_counts: Counts::new(rows.iter().map(Vec::len).collect()),
            column_counts: Counts::new(holders.iter().map(Vec::len).collect()),
            rows,
            holders,
            scratch: Vec::new(),
        }
    }

    /// Where a row has its entry in a column, unless that is zero.
    fn find(&self, row: usize, column: usize) -> Option<usize> {
        let k = self.rows[row].binary_search_by_key(&column, |entry| entry.0).ok()?;
        (!self.field.is_zero(&self.rows[row][k].1)).then_some(k)
    }

    /// `None` once nothing is left, or a dense step would be cheaper.
    fn next_pivot(&mut self) -> Option<(usize, usize)> {
        let (row, column) = (self.row_counts.shortest()?, self.column_counts.shortest()?);
        let (rows, columns) = (&self.row_counts, &self.column_counts);
        let in_row = self.rows[row].iter().filter(|(_, value)| !self.field.is_zero(value));
        let in_row = in_row.map(|(j, _)| (row, *j));
        let in_column = self.holders[column].iter().filter(|&&i| self.find(i, column).is_some());
        let in_column = in_column.map(|&i| (i, column));
        let fill = |&(i, j): &(usize, usize)| (rows.get(i) - 1) * (columns.get(j) - 1);
        let (i, j) = in_column.chain(in_row).min_by_key(fill)?;
        let moved =
            if rows.get(i) == 1 { 0 } else { (columns.get(j) - 1) * (rows.get(i) + rows.mean()) };
        (moved * DENSE_GAIN <= rows.nonempty() * columns.nonempty()).then_some((i, j))
    }

    fn step(&mut self, row: usize, column: usize, block: &Block, steps: &mut Steps<F::Elem>) {
        let k = self.find(row, column).expect("a pivot is not zero");
        let mut others = std::mem::take(&mut self.rows[row]);
        let (_, value) = others.remove(k);
        let inverse = self.field.inv(&value).expect("a pivot is not zero");
        others.retain(|(_, value)| !self.field.is_zero(value));
        self.row_counts.set(row, 0);
        self.column_counts.set(column, 0);

        let start = steps.entries.len();
        for (j, value) in &others {
            self.column_counts.set(*j, self.column_counts.get(*j) - 1);
            steps.entries.push((block.cols[*j], value.clone()));
        }
        let middle = steps.entries.len();
        for target in std::mem::take(&mut self.holders[column]) {
            let Some(k) = self.find(target, column) else { continue };
            let cleared = std::mem::replace(&mut self.rows[target][k].1, self.field.zero());
            let factor = self.field.mul(&cleared, &inverse);
            self.row_counts.set(target, self.row_counts.get(target) - 1);
            self.subtract(target, &factor, &others);
            steps.entries.push((block.rows[target], factor));
        }
        let (upper, lower) = (start..middle, middle..steps.entries.len());
        let (row, column) = (block.rows[row], block.cols[column]);
        steps.pivots.push(Pivot { row, column, value, inverse, upper, lower });
    }

    /// Takes `factor·source` from the row `target`.
    fn subtract(&mut self, target: usize, factor: &F::Elem, source: &[Entry<F::Elem>]) {
        let mut row = std::mem::take(&mut self.rows[target]);
        let place =
            |row: &[Entry<F::Elem>], j: usize| row.binary_search_by_key(&j, |entry| entry.0);
        if source.len() * LONG_ROW < row.len()
            && source.iter().all(|(j, _)| place(&row, *j).is_ok())
        {
            for (j, value) in source {
                let k = place(&row, *j).unwrap_or_default();
                row[k].1 = self.update((target, *j), &row[k].1, factor, value);
            }
            self.rows[target] = row;
            return;
        }
        let (field, zero) = (self.field.clone(), self.field.zero());
        let mut merged = std::mem::take(&mut self.scratch);
        let mut old = row.drain(..).filter(|(_, value)| !field.is_zero(value)).peekable();
        for (j, value) in source {
            merged.extend(std::iter::from_fn(|| old.next_if(|entry| entry.0 < *j)));
            let before = old.next_if(|entry| entry.0 == *j);
            let before = before.as_ref().map_or(&zero, |entry| &entry.1);
            merged.push((*j, self.update((target, *j), before, factor, value)));
        }
        merged.extend(old);
        // Copied back, so that a short row never inherits the capacity of a long one.
        row.append(&mut merged);
        (self.rows[target], self.scratch) = (row, merged);
    }

    /// The new value of an entry, with the counts brought up to date.
    #[inline]
    fn update(
        &mut self,
        (i, j): (usize, usize),
        before: &F::Elem,
        factor: &F::Elem,
        value: &F::Elem,
    ) -> F::Elem {
        let after = self.field.sub(before, &self.field.mul(factor, value));
        if self.field.is_zero(before) {
            self.row_counts.set(i, self.row_counts.get(i) + 1);
            self.column_counts.set(j, self.column_counts.get(j) + 1);
            self.holders[j].push(i);
        } else if self.field.is_zero(&after) {
            self.row_counts.set(i, self.row_counts.get(i) - 1);
            self.column_counts.set(j, self.column_counts.get(j) - 1);
        }
        after
    }

    fn into_core(self, block: &Block) -> Result<Core<F>> {
        let (rows, cols) = (self.row_counts.lines(), self.column_counts.lines());
        let count =
            ensure_fits::<F::Elem>("the filled part of the matrix", &[rows.len(), cols.len()])?;
        let mut entries = vec![self.field.zero(); count];
        for (&i, dense) in rows.iter().zip(entries.chunks_mut(cols.len().max(1))) {
            for (j, value) in &self.rows[i] {
                cols.binary_search(j).into_iter().for_each(|k| dense[k] = value.clone());
            }
        }
        let matrix = Matrix::from_entries(self.field, rows.len(), cols.len(), entries);
        let rows = rows.iter().map(|&i| block.rows[i]).collect();
        let cols = cols.iter().map(|&j| block.cols[j]).collect();
        Ok(Core { place: Block { rows, cols }, matrix })
    }
}
