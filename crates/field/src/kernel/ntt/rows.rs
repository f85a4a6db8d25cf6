//! One row of a matrix, from its entries' coefficients to their values and back.

use super::Ntt;
use super::tree::Tree;
use crate::kernel::memory::as_vectors;
use crate::kernel::simd::{MAX_LANES, Simd};
use crate::{MatMut, MatRef};

/// Coefficients move to blocks this many entries at a time, and back this many blocks at a time,
/// which keeps the streams of both layouts few.
const TRANSPOSE_GROUP: usize = 8;
const RUN_BLOCKS: usize = 16;

impl Ntt {
    /// Transforms `entries` into `row`, down to nodes of length `floor`.
    #[inline(always)]
    pub(super) fn forward_row<S: Simd>(
        &self,
        s: S,
        entries: MatRef<'_, &[u64]>,
        row: &mut [u64],
        floor: usize,
    ) {
        let (row, batch) = (as_vectors::<S>(row), entries.cols());
        let Some(longest) = (0..batch).map(|j| entries.get(0, j).len()).max() else { return };
        assert!(longest <= self.size, "an operand is longer than the transform");
        let per_prime = self.size / S::LANES * batch;
        let blocks = longest.div_ceil(S::LANES).next_power_of_two().max(floor).max(2);
        for group in (0..batch).step_by(TRANSPOSE_GROUP) {
            let mut rests: [&[u64]; TRANSPOSE_GROUP] = [&[]; TRANSPOSE_GROUP];
            let rests = &mut rests[..TRANSPOSE_GROUP.min(batch - group)];
            rests.iter_mut().zip(group..).for_each(|(rest, j)| *rest = entries.get(0, j));
            for block in 0..blocks {
                for (entry, j) in rests.iter().zip(group..) {
                    let rest = entry.get(block * S::LANES..).unwrap_or_default();
                    self.basis.split(s, rest, &mut row[block * batch + j..], per_prime);
                }
            }
        }

        let wanted = self.points / S::LANES;
        for (component, data) in self.basis.components.iter().zip(row.chunks_mut(per_prime)) {
            let prime = &*component.prime;
            let offset = s.load_words(&[u64::from(prime.q() / 2)]);
            for constant in &mut data[..batch] {
                *constant = s.add32(prime.lanes(s).reduce(*constant), offset);
            }
            // Operands shorter than a node are their own remainders in each of its descendants.
            let tree = Tree { s, prime, batch, floor };
            let (first, others) = data.split_at_mut(blocks * batch);
            for (data, node) in others.chunks_mut(first.len()).zip(1..wanted.div_ceil(blocks)) {
                tree.forward_from(Some(first), data, node, wanted - node * blocks);
            }
            tree.forward(first, 0, wanted);
        }
    }

    /// Row `j` of `dst` gets the coefficients of entry `j` from `start` on.
    #[inline(always)]
    pub(super) fn inverse_row<S: Simd>(
        &self,
        s: S,
        row: &mut [u64],
        start: usize,
        mut dst: MatMut<'_, u64>,
        floor: usize,
    ) {
        let (row, batch) = (as_vectors::<S>(row), dst.rows());
        let (per_prime, known) = (self.size / S::LANES * batch, self.points / S::LANES);
        for (component, data) in self.basis.components.iter().zip(row.chunks_mut(per_prime)) {
            data[known * batch..].fill(s.splat32(0));
            Tree { s, prime: &component.prime, batch, floor }.inverse(data, 0, known);
        }

        // The window may start inside a block.
        let (first, skipped) = (start / S::LANES, start % S::LANES);
        let head = ((S::LANES - skipped) % S::LANES).min(dst.cols());
        for j in (0..batch).filter(|_| head > 0) {
            let mut whole = [0; MAX_LANES];
            self.join(s, (&row[first * batch + j..], batch), &mut whole[..S::LANES], per_prime);
            dst.row(j)[..head].copy_from_slice(&whole[skipped..][..head]);
        }
        for at in (head..dst.cols()).step_by(RUN_BLOCKS * S::LANES) {
            let run = at..dst.cols().min(at + RUN_BLOCKS * S::LANES);
            let source = &row[(start + at) / S::LANES * batch..];
            for j in 0..batch {
                self.join(s, (&source[j..], batch), &mut dst.row(j)[run.clone()], per_prime);
            }
        }
    }

    /// Fills `entry` from the blocks that start at `source`, and are `batch` apart.
    #[inline(always)]
    fn join<S: Simd>(
        &self,
        s: S,
        (source, batch): (&[S::V], usize),
        entry: &mut [u64],
        per_prime: usize,
    ) {
        if let Some((lanes, scale)) = self.basis.own_prime(s) {
            let (whole, rest) = entry.split_at_mut(entry.len() / S::LANES * S::LANES);
            let elements = |k: usize| source[k * batch];
            for (k, chunk) in whole.chunks_exact_mut(S::LANES).enumerate() {
                s.store_pair(chunk, lanes.residues(elements(k), scale));
            }
            if !rest.is_empty() {
                s.store_pair(rest, lanes.residues(elements(whole.len() / S::LANES), scale));
            }
            return;
        }
        for (k, chunk) in entry.chunks_mut(S::LANES).enumerate() {
            s.store_pair(chunk, self.basis.join(s, &source[k * batch..], per_prime));
        }
    }
}
