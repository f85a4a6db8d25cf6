//! What a step of the iterative algorithm needs of the LSP factorisation of `Δ`, the lowest
//! coefficient of the residual.

use adjugate_field::{Field, MatMut, MatRef, Update};
use adjugate_matrix::{Matrix, Pluq};

/// An entry of `Δ` costs as much, for each pivot, as this many multiplications in a large product.
/// Set by `bench-threads`, like the next.
const WORK_PER_ENTRY: usize = 3;
const WORK_PER_PIVOT: usize = 4000;

pub(super) struct Lsp<F: Field> {
    /// The rank profile, and then the other rows.
    pub(super) rows: Vec<usize>,
    /// How those depend on it.
    pub(super) dependencies: Matrix<F>,
}

impl<F: Field> Lsp<F> {
    /// `delta` has these `rows` of `Δ`, in this order.
    #[inline(never)]
    pub(super) fn new(delta: Matrix<F>, rows: &[usize]) -> Self {
        let pluq = Pluq::new(delta);
        let rows = pluq.row_order().into_iter().map(|i| rows[i]).collect();
        Self { rows, dependencies: pluq.row_dependencies() }
    }

    /// About what [`new`](Self::new) takes for `m × n`.
    pub(super) fn work(m: usize, n: usize) -> usize {
        m.min(n).saturating_mul(WORK_PER_ENTRY.saturating_mul(m * n).saturating_add(WORK_PER_PIVOT))
    }

    pub(super) fn rank(&self) -> usize {
        self.dependencies.cols()
    }

    /// By row, where it is in `rows`.
    pub(super) fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.rows.len()];
        self.rows.iter().enumerate().for_each(|(at, &row)| places[row] = at);
        places
    }

    /// That of the next step, for these `rows`, before this step has reached the rest of the
    /// residual. `pivots` is the rank profile of `Δ`, and `following` the coefficient above `Δ`,
    /// in the order of its own rows.
    pub(super) fn next(&self, pivots: &Matrix<F>, following: &Matrix<F>, rows: &[usize]) -> Self {
        let (field, (m, n), rank) = (following.ring(), following.shape(), self.rank());
        let mut entries = following.entries().to_vec();
        let (profile, others) = entries.split_at_mut(rank * n);
        let (dst, source) = (MatMut::new(others, m - rank, n), MatRef::new(profile, rank, n));
        field.matmul(dst, self.dependencies.view(), source, Update::Subtract);
        profile.clone_from_slice(pivots.entries());
        let (delta, places) = (Matrix::from_entries(field.clone(), m, n, entries), self.places());
        Self::new(delta.select_rows(rows.iter().map(|&row| places[row])), rows)
    }
}
