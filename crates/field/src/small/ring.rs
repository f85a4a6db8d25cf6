//! The way from the elements of a ring to packed rows, and back.

use std::any::Any;

use super::exchange::{Goal, Tableau};
use super::rows::{self, Rows};
use super::{SmallField, row};
use crate::encoding::{Encoding, WordCoordinates};
use crate::kernel::streaming;
use crate::{MatMut, MatRef, Update, memory};

/// A ring that is a small field. Its methods pack their operands, eliminate, and unpack.
#[expect(missing_debug_implementations, reason = "holds a trait object")]
pub struct Small<'a, E> {
    /// The field.
    pub field: SmallField<'a>,
    /// The index of each element, with a stride of 1.
    pub indices: &'a dyn WordCoordinates<E>,
}

impl<'a, E: Clone + 'static> Small<'a, E> {
    /// The ring of this encoding, if it is a small prime field.
    pub(crate) fn of_encoding(encoding: Encoding<'a, E>) -> Option<Self> {
        match encoding {
            Encoding::Words(field, indices) if indices.stride() == 1 => {
                Some(Self { field: SmallField::of_prime(field)?, indices })
            }
            _ => None,
        }
    }

    /// [`Ring::matmul`](crate::Ring::matmul), for shapes that fit and elements that are not their own indices.
    pub(crate) fn matmul(
        &self,
        mut dst: MatMut<'_, E>,
        a: MatRef<'_, E>,
        b: MatRef<'_, E>,
        update: Update,
    ) {
        let encode = |matrix: MatRef<'_, E>| {
            let mut indices = Vec::new();
            (0..matrix.rows()).for_each(|i| indices.extend(&*self.indices.encode(&row(matrix, i))));
            indices
        };
        let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
        let (a, b, mut sums) = (encode(a), encode(b), encode(dst.as_ref()));
        let (a, b) = (MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols));
        self.field.matmul(MatMut::new(&mut sums, rows, cols), a, b, update);
        (0..rows).for_each(|i| self.indices.decode(&sums[i * cols..][..cols], dst.row(i)));
    }

    /// The rank of `a`, which like every operand here has rows, and contiguous ones.
    pub fn rank(&self, a: MatRef<'_, E>) -> usize {
        self.eliminate([a], Goal::Rank).pivots().len()
    }

    /// For each row of a square `a`, the column of its pivot, unless `a` is singular. The pivots,
    /// whose product is the determinant up to the sign of that permutation, go to `pivots`.
    pub fn pivots(&self, a: MatRef<'_, E>, pivots: &mut [E]) -> Option<Vec<usize>> {
        let (columns, values) = self.eliminate([a], Goal::Determinant).diagonal()?;
        self.indices.decode(&values, pivots);
        Some(columns)
    }

    /// The entries of the inverse of a square `a`, if there is one.
    pub fn inverse(&self, a: MatRef<'_, E>) -> Option<Vec<E>> {
        Some(self.unpack(self.eliminate([a], Goal::Inverse).inverse()?, a))
    }

    /// The entries of `a⁻¹·b` for a square `a`, unless that is singular.
    pub fn solve(&self, a: MatRef<'_, E>, b: MatRef<'_, E>) -> Option<Vec<E>> {
        Some(self.unpack(self.eliminate([a, b], Goal::Solution).solution(b.cols())?, b))
    }

    /// The entries of a result that has the shape of `like`. Rows are appended, so that the
    /// memory of the whole is passed over once.
    fn unpack(&self, mut rows: Rows<'_>, like: MatRef<'_, E>) -> Vec<E> {
        let mut row = row(like, 0).into_owned();
        if self.indices.in_place(&mut row).is_some() {
            let (kernel, width) = (self.field.kernel(), self.field.width());
            let words = streaming::unpack_rows(kernel, width, rows.view().as_ref(), like.cols());
            let words: Box<dyn Any> = Box::new(words);
            if let Ok(entries) = words.downcast() {
                return *entries;
            }
        }
        let mut entries = memory::reserved(like.rows() * like.cols());
        let mut indices = vec![0; like.cols()];
        for i in 0..like.rows() {
            rows.unpack(i, &mut indices);
            self.indices.decode(&indices, &mut row);
            entries.extend_from_slice(&row);
        }
        entries
    }

    fn eliminate<const N: usize>(&self, parts: [MatRef<'_, E>; N], goal: Goal) -> Tableau<'a> {
        let sources = parts
            .map(|part| move |i| self.indices.encode(part.row(i).expect("rows are contiguous")));
        let sources: [rows::Source<'_, '_>; N] =
            std::array::from_fn(|k| (parts[k].cols(), &sources[k] as _));
        Tableau::new(Rows::pack(self.field, parts[0].rows(), &sources), parts[0].cols(), goal)
    }
}
