//! Some columns of the basis `M` and of the residual `M·G`, laid out so that a step of the
//! iterative algorithm is one constant product.

use std::ops::Range;

use adjugate_field::{Field, MatMut, Update};
use adjugate_matrix::{Matrix, PolyMatrix};
use adjugate_poly::product::clip;

/// Up to this many bytes, the standard library rotates a slice with one move.
const MAX_ROTATED_BYTES: usize = 256;

/// The row operations that raise the order from `k`.
pub(super) struct Step<'a, F: Field> {
    pub(super) k: usize,
    /// Pairs of slots, the lower first. After them the rank profile starts at `first`, and reaches
    /// one end.
    pub(super) swaps: Vec<[usize; 2]>,
    pub(super) first: usize,
    /// How the other slots depend on those of the profile.
    pub(super) dependencies: &'a Matrix<F>,
    /// The most coefficients of `M` in the profile.
    pub(super) len: usize,
}

pub(super) struct Panel<F: Field> {
    field: F,
    /// Each slot holds a row of `M·G`, degree after degree, and then the row of `M` likewise.
    slots: Vec<F::Elem>,
    slot_len: usize,
    basis_start: usize,
    residual_cols: usize,
    basis_cols: Range<usize>,
}

impl<F: Field> Panel<F> {
    /// These columns of `g` modulo `x^order`, and these of the identity.
    pub(super) fn new(
        g: &PolyMatrix<F>,
        order: usize,
        residual: Range<usize>,
        basis_cols: Range<usize>,
    ) -> Self {
        let (field, n) = (g.ring().clone(), residual.len());
        let (basis_start, slot_len) = (order * n, order * n + (order + 1) * basis_cols.len());
        let mut slots = vec![field.zero(); g.rows() * slot_len];
        for (i, slot) in slots.chunks_mut(slot_len.max(1)).enumerate() {
            for (at, j) in residual.clone().enumerate() {
                let coeffs = clip(g.coeffs(i, j), 0..order).iter().enumerate();
                coeffs.for_each(|(k, c)| slot[k * n + at] = c.clone());
            }
            if basis_cols.contains(&i) {
                slot[basis_start + i - basis_cols.start] = field.one();
            }
        }
        Self { field, slots, slot_len, basis_start, residual_cols: n, basis_cols }
    }

    /// Coefficient `k` of the residual in `slot`.
    pub(super) fn residual(&self, slot: usize, k: usize) -> &[F::Elem] {
        &self.slots[slot * self.slot_len + k * self.residual_cols..][..self.residual_cols]
    }

    /// Writes its entries of the row of `M` in `slot` to that whole row, `len` coefficients each.
    pub(super) fn copy_basis(&self, slot: usize, len: usize, row: &mut [F::Elem]) {
        let source = &self.slots[slot * self.slot_len + self.basis_start..];
        let entries = row.chunks_mut(len).skip(self.basis_cols.start).take(self.basis_cols.len());
        for (j, entry) in entries.enumerate() {
            let coeffs = source[j..].iter().step_by(self.basis_cols.len());
            entry.iter_mut().zip(coeffs).for_each(|(slot, c)| *slot = c.clone());
        }
    }

    pub(super) fn apply(&mut self, Step { k, swaps, first, dependencies, len }: &Step<'_, F>) {
        let (n, m, slot_len) = (self.residual_cols, self.basis_cols.len(), self.slot_len);
        // After `k` steps no row has more than `k + 1` coefficients.
        let used = k * n..self.basis_start + (k + 1) * m;
        for [a, b] in swaps {
            let (before, after) = self.slots.split_at_mut(b * slot_len);
            before[a * slot_len..][used.clone()].swap_with_slice(&mut after[used.clone()]);
        }

        let ((others, rank), live) =
            (dependencies.shape(), (k + 1) * n..self.basis_start + len * m);
        let slots = MatMut::new(&mut self.slots, others + rank, slot_len);
        let (top, bottom) = slots.split_rows(if *first == 0 { rank } else { others });
        let (mut profile, mut rest) = if *first == 0 { (top, bottom) } else { (bottom, top) };
        let source = profile.as_ref().block(0..rank, live.clone());
        self.field.matmul(
            rest.block(0..others, live),
            dependencies.view(),
            source,
            Update::Subtract,
        );

        for slot in 0..rank {
            let (residual, basis) = profile.row(slot).split_at_mut(self.basis_start);
            shift_up(&mut residual[k * n..], n);
            shift_up(&mut basis[..(len + 1) * m], m);
            basis[..m].fill(self.field.zero());
        }
    }
}

/// Moves each block of `step` elements to the place of the next. The first is left with anything.
fn shift_up<E: Clone>(blocks: &mut [E], step: usize) {
    if step * size_of::<E>() <= MAX_ROTATED_BYTES || std::mem::needs_drop::<E>() {
        return blocks.rotate_right(step);
    }
    for block in (1..blocks.len() / step).rev() {
        let (low, high) = blocks[(block - 1) * step..][..2 * step].split_at_mut(step);
        high.clone_from_slice(low);
    }
}
