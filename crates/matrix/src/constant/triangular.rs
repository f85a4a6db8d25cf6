//! Triangular systems, reduced to matrix products.

use adjugate_field::{MatMut, MatRef, Ring, Update, parallel};

/// Each product converts elements that are longer than a word. So a triangle of them up to this
/// size is inverted if it has this many times as many right sides, and one product replaces many
/// thin ones. Set by the `long` benchmark.
const MAX_INVERTED: usize = 32;
const MIN_SIDES_TO_INVERT: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Half {
    Lower,
    Upper,
}

/// One half of a square matrix. Its diagonal is never read.
pub(super) struct Triangle<'a, E> {
    pub(super) entries: MatRef<'a, E>,
    pub(super) half: Half,
    /// The inverses of the diagonal entries, unless they are all 1.
    pub(super) inverse_diagonal: Option<&'a [E]>,
}

impl<E: Clone> Triangle<'_, E> {
    /// Replaces `b` by the solution `x` of `self·x = b`.
    pub(super) fn solve<R: Ring<Elem = E>>(&self, ring: &R, b: MatMut<'_, E>) {
        self.solve_from(ring, 0, b);
    }

    /// The same for the diagonal block that starts at `first` and has the rows of `b`.
    pub(super) fn solve_from<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        first: usize,
        mut b: MatMut<'_, E>,
    ) {
        let (n, cols) = (b.rows(), b.cols());
        if n <= 1 {
            if let (1, Some(inverses)) = (n, self.inverse_diagonal) {
                ring.scale_slice(b.row(0), &inverses[first]);
            }
            return;
        }
        let is_long = size_of::<E>() > size_of::<u64>();
        if is_long && (3..=MAX_INVERTED).contains(&n) && cols >= MIN_SIDES_TO_INVERT * n {
            let mut inverse = vec![ring.zero(); n * n];
            inverse.iter_mut().step_by(n + 1).for_each(|entry| *entry = ring.one());
            self.solve_from(ring, first, MatMut::new(&mut inverse, n, n));
            let mut sides = vec![ring.zero(); n * cols];
            sides.chunks_mut(cols).enumerate().for_each(|(i, row)| row.swap_with_slice(b.row(i)));
            let inverse = MatRef::new(&inverse, n, n);
            return parallel::matmul(ring, b, inverse, MatRef::new(&sides, n, cols), Update::Set);
        }
        let middle = n.next_power_of_two() / 2;
        let (top, bottom) = b.split_rows(middle);
        let (top, bottom) = ((top, first..first + middle), (bottom, first + middle..first + n));
        let ((mut early, solved), (mut late, pending)) =
            if self.half == Half::Lower { (top, bottom) } else { (bottom, top) };

        self.solve_from(ring, solved.start, early.block(0..solved.len(), 0..cols));
        let coupling = self.entries.block(pending.clone(), solved);
        parallel::matmul(
            ring,
            late.block(0..pending.len(), 0..cols),
            coupling,
            early.as_ref(),
            Update::Subtract,
        );
        self.solve_from(ring, pending.start, late);
    }
}
