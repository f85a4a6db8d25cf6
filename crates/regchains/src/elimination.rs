//! Gauss–Jordan elimination on unit pivots, by blocks and in place: `O(d³)` operations in the ring.
//!
//! It stops at a column with no unit. The Schur complement that is left then serves as one last
//! pivot, inverted through its characteristic polynomial, so the chain is never split.

use std::ops::Range;

use adjugate_field::{Field, MatRef, Result, Ring};

use crate::leverrier::{Characteristic, Matrices};
use crate::{Flat, Options, QuotientRing};

pub(crate) struct Elimination<'a, F: Field> {
    ring: &'a QuotientRing<F>,
    order: usize,
    options: &'a Options,
    /// The matrix, with each eliminated column replaced by that of the row operations.
    work: Flat<F>,
    /// The rows above this one are not kept up to date, as the determinant does not need them.
    top: usize,
    /// For each pivot, the row that it came from.
    swaps: Vec<usize>,
    /// The product of the pivots, with the sign of the swaps.
    pivots: Flat<F>,
}

impl<'a, F: Field> Elimination<'a, F> {
    pub(crate) fn new(matrices: &Matrices<'a, F>, work: Flat<F>, options: &'a Options) -> Self {
        let Matrices { ring, order } = *matrices;
        Self { ring, order, options, work, top: 0, swaps: Vec::new(), pivots: ring.one().0 }
    }

    pub(crate) fn determinant(mut self) -> Result<Flat<F>> {
        let d = self.order;
        while self.top < d {
            let end = (self.top + d).div_ceil(2);
            self.eliminate(self.top..end)?;
            self.apply(self.top..self.swaps.len(), end..d);
            self.top = self.swaps.len();
            if self.top < end {
                let Some(rest) = self.schur_complement() else { return Ok(self.ring.zeros(1)) };
                let matrices = Matrices { ring: self.ring, order: d - self.top };
                let last = Characteristic::new(&matrices, &rest, self.options)?.determinant();
                return Ok(self.ring.times(&self.pivots, &last));
            }
        }
        Ok(self.pivots)
    }

    /// The inverse, if there is one, with the determinant.
    #[inline(never)]
    pub(crate) fn inverse(mut self) -> Result<Option<[Flat<F>; 2]>> {
        let (ring, d) = (self.ring, self.order);
        self.eliminate(0..d)?;
        let done = self.swaps.len();
        if done < d {
            let Some(rest) = self.schur_complement() else { return Ok(None) };
            let matrices = Matrices { ring, order: d - done };
            let characteristic = Characteristic::new(&matrices, &rest, self.options)?;
            let Some(inverse) = characteristic.inverse(self.options)? else { return Ok(None) };
            self.pivots = ring.times(&self.pivots, &characteristic.determinant());
            self.pivot_on(done..d, &inverse);
            self.apply(done..d, 0..done);
        }
        for (k, &row) in self.swaps.clone().iter().enumerate().rev() {
            (0..d).for_each(|i| self.swap(i * d + k, i * d + row, 1));
        }
        Ok(Some([self.work, self.pivots]))
    }

    /// Eliminates these columns until one has no unit, and updates only these.
    fn eliminate(&mut self, cols: Range<usize>) -> Result<()> {
        if cols.len() <= 1 {
            return cols.into_iter().try_for_each(|k| self.eliminate_column(k));
        }
        let middle = cols.start.midpoint(cols.end);
        self.eliminate(cols.start..middle)?;
        self.apply(cols.start..self.swaps.len(), middle..cols.end);
        if self.swaps.len() == middle {
            self.eliminate(middle..cols.end)?;
            self.apply(middle..self.swaps.len(), cols.start..middle);
        }
        Ok(())
    }

    fn eliminate_column(&mut self, k: usize) -> Result<()> {
        let (ring, d) = (self.ring, self.order);
        self.options.control.report("elimination", k, d)?;
        let options = self.options.pinned("elimination", k, d);
        for row in k..d {
            let Some(inverse) = ring.invert(self.entry(row, k), &options)? else { continue };
            self.pivots =
                ring.signed((row != k).into(), &ring.times(self.entry(row, k), &self.pivots));
            self.swap(k * d, row * d, d);
            self.swaps.push(row);
            self.pivot_on(k..k + 1, &inverse);
            break;
        }
        Ok(())
    }

    /// Replaces the columns of a diagonal block by the row operations that clear them.
    fn pivot_on(&mut self, block: Range<usize>, inverse: &[F::Elem]) {
        let (ring, width) = (self.ring, block.len());
        let others: Vec<_> = (self.top..block.start).chain(block.end..self.order).collect();
        let (column, factor) = (self.block(others.iter().copied(), &block), ring.negated(inverse));
        let multipliers = ring.product(
            MatRef::new(&column, others.len(), width),
            MatRef::new(&ring.elements(&factor), width, width),
        );
        let rows = multipliers
            .chunks(width * ring.dimension())
            .chain(inverse.chunks(width * ring.dimension()));
        for (i, row) in others.into_iter().chain(block.clone()).zip(rows) {
            self.row_mut(i, &block).clone_from_slice(row);
        }
    }

    /// Applies to `cols` the row operations that are stored in the columns `pivots`.
    fn apply(&mut self, pivots: Range<usize>, cols: Range<usize>) {
        if pivots.is_empty() || cols.is_empty() {
            return;
        }
        let (ring, rows) = (self.ring, self.top..self.order);
        let product = ring.product(
            MatRef::new(&self.block(rows.clone(), &pivots), rows.len(), pivots.len()),
            MatRef::new(&self.block(pivots.clone(), &cols), pivots.len(), cols.len()),
        );
        for (i, update) in rows.zip(product.chunks(cols.len() * ring.dimension())) {
            if pivots.contains(&i) {
                self.row_mut(i, &cols).clone_from_slice(update);
            } else {
                ring.field().add_slice(self.row_mut(i, &cols), update);
            }
        }
    }

    /// What is left to eliminate, unless its first column is zero.
    fn schur_complement(&self) -> Option<Flat<F>> {
        let rest = self.swaps.len()..self.order;
        let singular = rest.clone().all(|i| self.ring.all_zero(self.entry(i, rest.start)));
        (!singular).then(|| self.block(rest.clone(), &rest).concat())
    }

    fn entry(&self, i: usize, j: usize) -> &[F::Elem] {
        &self.work[(i * self.order + j) * self.ring.dimension()..][..self.ring.dimension()]
    }

    fn block(&self, rows: impl Iterator<Item = usize>, cols: &Range<usize>) -> Vec<&[F::Elem]> {
        let mut entries = Vec::with_capacity(rows.size_hint().0 * cols.len());
        rows.for_each(|i| entries.extend(cols.clone().map(|j| self.entry(i, j))));
        entries
    }

    fn row_mut(&mut self, i: usize, cols: &Range<usize>) -> &mut [F::Elem] {
        let size = self.ring.dimension();
        &mut self.work[(i * self.order + cols.start) * size..][..cols.len() * size]
    }

    /// Exchanges `count` entries from `first` on with those from `second` on, which is not before it.
    fn swap(&mut self, first: usize, second: usize, count: usize) {
        if first != second {
            let size = self.ring.dimension();
            let (before, after) = self.work.split_at_mut(second * size);
            before[first * size..][..count * size].swap_with_slice(&mut after[..count * size]);
        }
    }
}
