//! A matrix that is multiplied many times.

use super::Zp;
use crate::kernel::matmul::{Right, matmul};
use crate::memory::{Scratch, area};
use crate::ring::with_contiguous_rows;
use crate::{MatMut, MatRef, Update};

/// A right operand in the kernel's layout, so that products by even one row run at vector speed.
#[derive(Debug)]
pub struct Packed {
    field: Zp,
    rows: usize,
    cols: usize,
    blocks: Vec<Scratch>,
}

impl Packed {
    /// Packs `b`.
    pub fn new(field: Zp, b: MatRef<'_, u64>) -> Self {
        let (rows, cols, mut blocks, mut copy) = (b.rows(), b.cols(), Vec::new(), Vec::new());
        if rows * cols > 0 {
            let (dst, a) = (MatMut::new(&mut [], 0, cols), MatRef::new(&[], 0, rows));
            let b = Right::ToKeep(with_contiguous_rows(b, &mut copy), &mut blocks);
            matmul(field.kernel(), &field.modulus, dst, a, b, Update::Set);
        }
        Self { field, rows, cols, blocks }
    }

    /// The field of the entries.
    pub fn field(&self) -> &Zp {
        &self.field
    }

    /// The rows of `a·self`, given the `count` rows of `a`.
    pub fn left_mul(&self, a: &[u64], count: usize) -> Vec<u64> {
        let mut product = vec![0; area(&[count, self.cols])];
        if !self.blocks.is_empty() {
            let (dst, a) =
                (MatMut::new(&mut product, count, self.cols), MatRef::new(a, count, self.rows));
            matmul(
                self.field.kernel(),
                &self.field.modulus,
                dst,
                a,
                Right::Kept(&self.blocks),
                Update::Set,
            );
        }
        product
    }
}
