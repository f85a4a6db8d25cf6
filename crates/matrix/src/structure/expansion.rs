//! The determinant of a narrow block, such as a band, by Laplace's expansion one row after another.
//!
//! A column is *open* from the first row that has an entry in it to the last. The minors of the rows
//! so far that can still count differ only in which open columns they leave out, and in a narrow
//! block those are few. So a row takes a few products of an entry and a minor, and no division. For
//! a tridiagonal matrix this is the recurrence of the continuants.

use std::slice::{from_mut, from_ref};

use adjugate_field::{Control, Result, Ring};

use super::source::Source;
use crate::blocks::{Block, Pattern};
use crate::permutation::is_odd;

/// A block is narrow while no row takes more products. Five diagonals take 18, and so many are
/// still far cheaper than an elimination. `bench-sweep` checks it.
const MAX_TERMS: usize = 40;
const ROWS_PER_REPORT: usize = 64;

/// The products to make, which depend only on the pattern.
pub(super) struct Expansion {
    steps: Vec<Step>,
    is_odd: bool,
}

struct Step {
    row: usize,
    /// How many minors it makes.
    minors: usize,
    terms: Vec<Term>,
}

/// An entry times an old minor, as a term of a new one.
struct Term {
    column: usize,
    old: usize,
    new: usize,
    is_negative: bool,
}

impl Expansion {
    /// For a block of the triangular form of `pattern`. `None` unless it is narrow.
    pub(super) fn new(pattern: &Pattern, block: &Block) -> Option<Self> {
        let mut rows = Vec::with_capacity(block.rows.len());
        let mut holders = vec![Vec::new(); block.cols.len()];
        for &i in &block.rows {
            let row = Vec::from_iter(pattern[i].iter().flat_map(|j| block.cols.binary_search(j)));
            if row.len() > MAX_TERMS {
                return None;
            }
            row.iter().for_each(|&j| holders[j].push(rows.len()));
            rows.push(row);
        }
        let row_order = breadth_first(&rows, &holders);
        let mut to_come = Vec::from_iter(holders.iter().map(Vec::len));
        let (mut column_order, mut opened, mut steps) = (Vec::new(), Vec::new(), Vec::new());
        // For each minor, the open columns that it leaves out, in the order of their opening.
        let mut left_out: Vec<Vec<usize>> = vec![Vec::new()];
        for &i in &row_order {
            opened.clear();
            opened.extend(rows[i].iter().filter(|&&j| to_come[j] == holders[j].len()));
            column_order.extend_from_slice(&opened);
            rows[i].iter().for_each(|&j| to_come[j] -= 1);
            let (mut next, mut terms) = (Vec::new(), Vec::new());
            for (old, free) in left_out.iter().enumerate() {
                let free = [free, &opened[..]].concat();
                for (place, &j) in free.iter().enumerate().filter(|(_, j)| rows[i].contains(j)) {
                    let rest = [&free[..place], &free[place + 1..]].concat();
                    if rest.iter().any(|&other| to_come[other] == 0) {
                        continue;
                    }
                    let new = next.iter().position(|known| *known == rest).unwrap_or(next.len());
                    next.extend((new == next.len()).then_some(rest));
                    let (column, is_negative) = (block.cols[j], place % 2 == 1);
                    terms.push(Term { column, old, new, is_negative });
                }
                if terms.len() > MAX_TERMS {
                    return None;
                }
            }
            steps.push(Step { row: block.rows[i], minors: next.len(), terms });
            left_out = next;
        }
        Some(Self { steps, is_odd: is_odd(row_order) != is_odd(column_order) })
    }

    /// The determinant of that block of `a`.
    pub(super) fn determinant<R: Ring>(
        &self,
        a: &dyn Source<R>,
        control: &Control,
    ) -> Result<R::Elem> {
        let ring = a.ring();
        let mut minors = vec![ring.int(if self.is_odd { -1 } else { 1 })];
        for (done, step) in self.steps.iter().enumerate() {
            if (done + 1).is_multiple_of(ROWS_PER_REPORT) {
                control.report("expanding by minors", done, self.steps.len())?;
            }
            let mut next = vec![ring.zero(); step.minors];
            for term in &step.terms {
                let product = ring.mul(&a.entry(step.row, term.column), &minors[term.old]);
                let update = if term.is_negative { R::sub_slice } else { R::add_slice };
                update(&ring, from_mut(&mut next[term.new]), from_ref(&product));
            }
            minors = next;
        }
        Ok(minors.swap_remove(0))
    }
}

/// The rows of a connected pattern by their distance from a shortest one, which closes columns soon
/// (Cuthill and McKee, "Reducing the bandwidth of sparse symmetric matrices").
fn breadth_first(rows: &Pattern, holders: &Pattern) -> Vec<usize> {
    let mut order = Vec::from_iter((0..rows.len()).min_by_key(|&i| rows[i].len()));
    let (mut is_listed, mut is_followed) = (vec![false; rows.len()], vec![false; holders.len()]);
    is_listed[order[0]] = true;
    for next in 0..rows.len() {
        for &j in &rows[order[next]] {
            if !std::mem::replace(&mut is_followed[j], true) {
                let is_new = |i: &&usize| !std::mem::replace(&mut is_listed[**i], true);
                order.extend(holders[j].iter().filter(is_new));
            }
        }
    }
    order
}
