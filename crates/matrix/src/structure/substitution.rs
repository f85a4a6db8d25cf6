//! Inverting a block triangular matrix, and solving with it, by halves and without fractions.
//!
//! Let the matrix be `[[A, 0], [C, B]]`, with `A⁻¹ = M/a` and `B⁻¹ = N/b`. Its inverse is
//! `[[b·M, 0], [−N·C·M, a·N]] / ab`. With adjugates and determinants that holds in every ring.

use adjugate_field::{Control, Result, Ring};

use super::SolveBlock;
use super::quotient::{Denominators, Quotient, scaled};
use super::source::Source;
use crate::blocks::Block;
use crate::constant::Matrix;

/// From this many rows on, half an inverse is brought to its least denominator, so that what cancels does
/// not pile up. For fewer the gcds cost more than they can save. `bench-sweep` checks it.
const MIN_CANCELLED_ROWS: usize = 32;

/// The work on the parts of one matrix.
pub(super) struct Substitution<'a, R: Ring> {
    a: &'a dyn Source<R>,
    denominators: &'a Denominators<R>,
    control: &'a Control,
    rows_done: usize,
    /// The denominator of each block that is inverted in the present part.
    factors: Vec<R::Elem>,
}

impl<'a, R: Ring> Substitution<'a, R> {
    pub(super) fn new(
        a: &'a dyn Source<R>,
        denominators: &'a Denominators<R>,
        control: &'a Control,
    ) -> Self {
        Self { a, denominators, control, rows_done: 0, factors: Vec::new() }
    }

    /// The inverse of a part, whose rows and columns are in the order of its blocks.
    pub(super) fn invert(
        &mut self,
        part: &[Block],
        of_block: &dyn Fn(&Block) -> Result<Quotient<R>>,
    ) -> Result<Quotient<R>> {
        let inverse = self.invert_by_halves(part, of_block)?;
        let inverse = self.cancelled(part, inverse);
        self.factors.clear();
        inverse
    }

    fn invert_by_halves(
        &mut self,
        blocks: &[Block],
        of_block: &dyn Fn(&Block) -> Result<Quotient<R>>,
    ) -> Result<Quotient<R>> {
        if let [block] = blocks {
            let inverse = match self.single_entry(block) {
                Some(denominator) => {
                    Quotient { numerators: Matrix::identity(self.a.ring(), 1), denominator }
                }
                None => of_block(block)?,
            };
            self.factors.push(inverse.denominator.clone());
            return self.record(block).map(|()| inverse);
        }
        let (early, late) = halves(blocks);
        let first = self.invert_by_halves(early, of_block)?;
        let first = self.tidy(early, first)?;
        let second = self.invert_by_halves(late, of_block)?;
        let second = self.tidy(late, second)?;

        let (place, coupling) = self.coupling(early, late);
        let coupled = coupling.neg().mul(&first.numerators.select_rows(place.cols))?;
        let corner = second.numerators.select_columns(place.rows).mul(&coupled)?;
        let ring = self.a.ring();
        let denominator = ring.mul(&first.denominator, &second.denominator);
        let (height, width) = corner.shape();
        let [mut upper, mut corner, mut lower] = [
            scaled(first.numerators, &second.denominator),
            corner,
            scaled(second.numerators, &first.denominator),
        ]
        .map(|block| block.into_entries().into_iter());
        let n = height + width;
        let mut entries = Vec::with_capacity(n * n);
        for i in 0..n {
            entries.extend(if i < width { &mut upper } else { &mut corner }.take(width));
            entries.extend(lower.by_ref().take(if i < width { 0 } else { height }));
            entries.resize((i + 1) * n, ring.zero());
        }
        Ok(Quotient { numerators: Matrix::from_entries(ring, n, n, entries), denominator })
    }

    /// The solution with a part, in the same order. If each half has its least denominator, their
    /// product is the least too: a prime of the second leaves an entry of that half, and any other
    /// an entry of the first.
    pub(super) fn solve(
        &mut self,
        blocks: &[Block],
        b: Matrix<R>,
        with_block: &SolveBlock<'_, R>,
    ) -> Result<Quotient<R>> {
        if let [block] = blocks {
            let solution = match self.single_entry(block).zip(self.denominators.cancel) {
                Some((entry, (cancel, divide))) => {
                    let mut solution = Quotient { numerators: b, denominator: entry.clone() };
                    cancel(&mut solution, &[entry], divide)?;
                    solution
                }
                None => with_block(block, &b)?,
            };
            return self.record(block).map(|()| solution);
        }
        let (ring, (n, cols), (early, late)) = (self.a.ring(), b.shape(), halves(blocks));
        let mut above = b.into_entries();
        let below = above.split_off(size(early) * cols);
        let [above, below] = [(above, early), (below, late)]
            .map(|(entries, half)| Matrix::from_entries(ring.clone(), size(half), cols, entries));
        let first = self.solve(early, above, with_block)?;

        let (place, coupling) = self.coupling(early, late);
        let known = coupling.mul(&first.numerators.select_rows(place.cols))?;
        let mut rest = scaled(below, &first.denominator).into_entries();
        for (i, known) in place.rows.iter().zip(known.entries().chunks(cols.max(1))) {
            ring.sub_slice(&mut rest[i * cols..], known);
        }
        let rest = Matrix::from_entries(ring.clone(), size(late), cols, rest);
        let second = self.solve(late, rest, with_block)?;

        let denominator = ring.mul(&first.denominator, &second.denominator);
        let mut entries = scaled(first.numerators, &second.denominator).into_entries();
        entries.append(&mut second.numerators.into_entries());
        Ok(Quotient { numerators: Matrix::from_entries(ring, n, cols, entries), denominator })
    }

    /// The entry of a 1 × 1 block, where that can serve as a denominator.
    fn single_entry(&self, block: &Block) -> Option<R::Elem> {
        (block.rows.len() == 1 && self.denominators.cancel.is_some())
            .then(|| self.a.entry(block.rows[0], block.cols[0]))
    }

    fn record(&mut self, block: &Block) -> Result<()> {
        self.rows_done += block.rows.len();
        self.control.report("substituting", self.rows_done, self.a.shape().0)
    }

    /// `C` without its zero rows and columns, and which it keeps.
    fn coupling(&self, early: &[Block], late: &[Block]) -> (Block, Matrix<R>) {
        let (rows, cols) = (joined(late).rows, joined(early).cols);
        let place = nonzero_lines(&rows, &cols, &|i, j| self.a.is_nonzero(i, j));
        let pick = |all: &[usize], kept: &[usize]| Vec::from_iter(kept.iter().map(|&k| all[k]));
        let coupling = self.a.block(&pick(&rows, &place.rows), &pick(&cols, &place.cols));
        (place, coupling)
    }

    /// For the inverse of the `blocks` that were done last.
    fn tidy(&self, blocks: &[Block], result: Quotient<R>) -> Result<Quotient<R>> {
        if size(blocks) < MIN_CANCELLED_ROWS { Ok(result) } else { self.cancelled(blocks, result) }
    }

    fn cancelled(&self, blocks: &[Block], mut result: Quotient<R>) -> Result<Quotient<R>> {
        let is_reduced = matches!(blocks, [block] if block.rows.len() > 1);
        if let Some((cancel, divide)) = self.denominators.cancel.filter(|_| !is_reduced) {
            // The first block's inverse is a part of this one, so its denominator stays.
            cancel(&mut result, &self.factors[self.factors.len() - blocks.len() + 1..], divide)?;
        }
        Ok(result)
    }
}

/// The rows and the columns of all these blocks, in their order.
pub(super) fn joined(blocks: &[Block]) -> Block {
    Block {
        rows: blocks.iter().flat_map(|block| &block.rows).copied().collect(),
        cols: blocks.iter().flat_map(|block| &block.cols).copied().collect(),
    }
}

fn size(blocks: &[Block]) -> usize {
    blocks.iter().map(|block| block.rows.len()).sum()
}

/// At least two blocks, cut where half the rows have passed.
fn halves(blocks: &[Block]) -> (&[Block], &[Block]) {
    let (all, mut passed) = (size(blocks), 0);
    let early = blocks.iter().take_while(|block| {
        passed += 2 * block.rows.len();
        passed - block.rows.len() <= all
    });
    blocks.split_at(early.count().clamp(1, blocks.len() - 1))
}

/// The places among `rows` and `cols` of the lines that are not zero where they cross.
fn nonzero_lines(
    rows: &[usize],
    cols: &[usize],
    is_nonzero: &dyn Fn(usize, usize) -> bool,
) -> Block {
    let live_row = |&k: &usize| cols.iter().any(|&j| is_nonzero(rows[k], j));
    let live_rows = Vec::from_iter((0..rows.len()).filter(live_row));
    let live_column = |&k: &usize| live_rows.iter().any(|&i| is_nonzero(rows[i], cols[k]));
    Block { cols: (0..cols.len()).filter(live_column).collect(), rows: live_rows }
}
