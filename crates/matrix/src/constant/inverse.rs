//! The inverse by halves, through the Schur complement (Strassen, "Gaussian elimination is not
//! optimal").
//!
//! It takes the `n³` multiplications that triangular solving does, but three quarters of them in six
//! square products, and packs or converts each entry only a few times.

use adjugate_field::{Field, MatRef, Result, Update, parallel};

use super::{Matrix, Pluq};
use crate::check::ensure_square;

/// Smaller matrices are factored: of words, and of longer elements, whose products convert them. Set
/// by the `constant_inverse` and `long` benchmarks.
const MIN_HALVED: usize = 16;
const MIN_HALVED_IF_LONG: usize = 6;
/// The kernels work on this many columns at a time.
const COLUMN_GROUP: usize = 8;

impl<F: Field> Matrix<F> {
    /// The inverse and the determinant of a square matrix, or [`Error::Singular`](crate::Error::Singular).
    #[doc(hidden)]
    pub fn inverse_and_determinant(&self) -> Result<(Self, F::Elem)> {
        ensure_square(self.shape())?;
        Self::invert(&self.ring, self.view())
    }

    #[inline(never)]
    fn invert(field: &F, whole: MatRef<'_, F::Elem>) -> Result<(Self, F::Elem)> {
        let (n, is_long) = (whole.rows(), size_of::<F::Elem>() > size_of::<u64>());
        if n >= if is_long { MIN_HALVED_IF_LONG } else { MIN_HALVED } {
            let half =
                (n / 2).next_multiple_of(if n < 4 * COLUMN_GROUP { 1 } else { COLUMN_GROUP });
            // A singular corner says nothing of the whole, and has cost about an eighth of the work.
            if let Ok(corner) = Self::invert(field, whole.block(0..half, 0..half)) {
                return Self::by_complement(field, whole, corner);
            }
        }
        let pluq = Pluq::new(Self::from_view(field, whole));
        Ok((pluq.inverse()?, pluq.determinant()?))
    }

    /// For `[[A, B], [C, D]]`, given `A⁻¹` and `det A`. The complement is `S = D − C·A⁻¹·B`.
    fn by_complement(
        field: &F,
        whole: MatRef<'_, F::Elem>,
        (mut top_left, first): (Self, F::Elem),
    ) -> Result<(Self, F::Elem)> {
        let (n, half) = (whole.rows(), top_left.rows);
        let product = |a: MatRef<'_, F::Elem>, b: MatRef<'_, F::Elem>, update| {
            let mut product = Self::zero(field.clone(), a.rows(), b.cols());
            parallel::matmul(field, product.view_mut(), a, b, update);
            product
        };
        let (b, c) = (whole.block(0..half, half..n), whole.block(half..n, 0..half));
        let inverse_b = product(top_left.view(), b, Update::Set);
        let mut complement = Self::from_view(field, whole.block(half..n, half..n));
        parallel::matmul(field, complement.view_mut(), c, inverse_b.view(), Update::Subtract);
        let (bottom_right, second) = Self::invert(field, complement.view())?;

        let c_inverse = product(c, top_left.view(), Update::Set);
        let top_right = product(inverse_b.view(), bottom_right.view(), Update::Subtract);
        let bottom_left = product(bottom_right.view(), c_inverse.view(), Update::Subtract);
        let dst = top_left.view_mut();
        parallel::matmul(field, dst, top_right.view(), c_inverse.view(), Update::Subtract);

        let mut inverse = Self::zero(field.clone(), n, n);
        let corners = [(0, 0), (0, half), (half, 0), (half, half)];
        let mut blocks = [top_left, top_right, bottom_left, bottom_right];
        for (block, (top, left)) in blocks.iter_mut().zip(corners) {
            for (row, i) in block.entries.chunks_mut(block.cols).zip(top..) {
                row.swap_with_slice(&mut inverse.entries[i * n + left..][..row.len()]);
            }
        }
        Ok((inverse, field.mul(&first, &second)))
    }
}
