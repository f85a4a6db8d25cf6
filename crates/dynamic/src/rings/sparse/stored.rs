//! A sparse result, as the writer takes it.

use std::slice::from_ref;

use adjugate::Ring;
use adjugate::matrix::SparseMatrix;
use adjugate::text::Entries;
use adjugate::text::bands::Terms;

pub(crate) struct Stored<R: Ring> {
    numerators: SparseMatrix<R>,
    /// If entries have their own: those that are stored, and 1 for the others.
    denominators: Option<(SparseMatrix<R>, R::Elem)>,
}

impl<R: Ring> Stored<R> {
    pub(crate) fn new(numerators: SparseMatrix<R>) -> Self {
        Self { numerators, denominators: None }
    }

    pub(crate) fn quotients([numerators, denominators]: [SparseMatrix<R>; 2]) -> Self {
        Self { denominators: Some((denominators, numerators.ring().one())), numerators }
    }
}

impl<R: Ring> Entries<R> for Stored<R> {
    fn coefficient_ring(&self) -> &R {
        self.numerators.ring()
    }

    fn extent(&self) -> (usize, usize) {
        self.numerators.shape()
    }

    fn above(&self, i: usize, j: usize) -> Terms<'_, R::Elem> {
        Terms::Dense(self.numerators.stored(i, j).map_or(&[], from_ref))
    }

    fn next_stored(&self, cell: usize) -> usize {
        let (rows, cols) = self.extent();
        let in_row = |i: usize| {
            let row = self.numerators.row(i);
            let (j, _) = row.get(row.partition_point(|(j, _)| i * cols + j < cell))?;
            Some(i * cols + j)
        };
        (cell / cols.max(1)..rows).find_map(in_row).unwrap_or(rows * cols)
    }

    fn below(&self, i: usize, j: usize) -> Option<Terms<'_, R::Elem>> {
        let (denominators, one) = self.denominators.as_ref()?;
        Some(Terms::Dense(from_ref(denominators.stored(i, j).unwrap_or(one))))
    }
}
