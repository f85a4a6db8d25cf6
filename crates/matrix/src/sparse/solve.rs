//! Rank, determinant and solving over a field: each block of the triangular form is eliminated on
//! its own, so the entries outside the blocks cause no fill.

use adjugate_field::{Control, Field, Result};

use super::elimination::{Core, Steps, eliminate};
use super::lu::SparseLu;
use super::storage::SparseMatrix;
use crate::blocks::{Block, triangular_form};
use crate::check::ensure_square;
use crate::constant::Matrix;
use crate::permutation::is_odd;

impl<F: Field> SparseMatrix<F> {
    /// The rank. Fails if the part that fills in does not fit in memory.
    pub fn rank(&self) -> Result<usize> {
        self.rank_with(&Control::new())
    }

    /// [`rank`](Self::rank) under a [`Control`].
    #[inline(never)]
    pub fn rank_with(&self, control: &Control) -> Result<usize> {
        let (steps, core) = self.eliminate_all(control)?;
        Ok(steps.pivots.len() + core.matrix.rank())
    }

    /// A nonsingular submatrix whose size is the rank.
    #[doc(hidden)]
    #[inline(never)]
    pub fn largest_minor(&self, control: &Control) -> Result<Block> {
        let (steps, Core { place, matrix }) = self.eliminate_all(control)?;
        let pluq = matrix.pluq();
        let mut rows = Vec::from_iter(pluq.row_rank_profile().iter().map(|&i| place.rows[i]));
        let mut cols = Vec::from_iter(pluq.column_rank_profile().iter().map(|&j| place.cols[j]));
        rows.extend(steps.pivots.iter().map(|pivot| pivot.row));
        cols.extend(steps.pivots.iter().map(|pivot| pivot.column));
        rows.sort_unstable();
        cols.sort_unstable();
        Ok(Block { rows, cols })
    }

    fn eliminate_all(&self, control: &Control) -> Result<(Steps<F::Elem>, Core<F>)> {
        let all = Block { rows: (0..self.rows()).collect(), cols: (0..self.cols()).collect() };
        let mut steps = Steps { pivots: Vec::new(), entries: Vec::new() };
        let core = eliminate(self, &all, &mut steps, control)?;
        Ok((steps, core))
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<F::Elem> {
        self.determinant_with(&Control::new())
    }

    /// [`determinant`](Self::determinant) under a [`Control`].
    #[inline(never)]
    pub fn determinant_with(&self, control: &Control) -> Result<F::Elem> {
        let (n, field) = (ensure_square(self.shape())?, self.ring());
        let Some(blocks) = triangular_form(&self.pattern()) else { return Ok(field.zero()) };
        let (mut product, mut column_of) = (field.one(), vec![0; n]);
        for block in &blocks {
            let mut steps = Steps { pivots: Vec::new(), entries: Vec::new() };
            let Core { place, matrix } = eliminate(self, block, &mut steps, control)?;
            let left = block.rows.len() - steps.pivots.len();
            if matrix.shape() != (left, left) {
                return Ok(field.zero());
            }
            for pivot in &steps.pivots {
                product = field.mul(&product, &pivot.value);
                column_of[pivot.row] = pivot.column;
            }
            if left > 0 {
                product = field.mul(&product, &matrix.determinant()?);
                place.rows.iter().zip(&place.cols).for_each(|(&i, &j)| column_of[i] = j);
            }
        }
        Ok(if is_odd(column_of) { field.neg(&product) } else { product })
    }

    /// The solution `X` of `self·X = b`, or [`Error::Singular`](crate::Error::Singular).
    pub fn solve(&self, b: &Matrix<F>) -> Result<Matrix<F>> {
        self.solve_with(b, &Control::new())
    }

    /// [`solve`](Self::solve) under a [`Control`].
    #[inline(never)]
    pub fn solve_with(&self, b: &Matrix<F>, control: &Control) -> Result<Matrix<F>> {
        self.ensure_compatible("solve with", b, ensure_square(self.shape())? == b.rows())?;
        let lu = SparseLu::new(self, control)?;
        if lu.loses_to_dense(b.cols()) {
            return self.to_dense()?.solve(b);
        }
        Ok(lu.solve_rows(&b.transpose(), control)?.transpose())
    }
}
