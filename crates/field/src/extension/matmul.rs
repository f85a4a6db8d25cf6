//! The matrix product over an extension, as products over its base.

use super::{Extension, ExtensionElem, trim};
use crate::ring::assert_product_shapes;
use crate::{Field, MatMut, MatRef, Update};

/// With fewer products of entries than this, copying the operands does not pay.
pub(super) const MIN_PRODUCTS: usize = 32;

impl<F: Field> Extension<F> {
    /// With `a = Σ aᵢ·tⁱ`, each `aᵢ` multiplies all the planes of `b` side by side. The sum is
    /// reduced once, a row of a plane at a time.
    #[inline(never)]
    pub(super) fn matmul_by_planes(
        &self,
        mut dst: MatMut<'_, ExtensionElem<F::Elem>>,
        a: MatRef<'_, ExtensionElem<F::Elem>>,
        b: MatRef<'_, ExtensionElem<F::Elem>>,
        update: Update,
    ) {
        assert_product_shapes(&dst, &a, &b);
        let (base, rows, inner, cols) = (self.base(), a.rows(), a.cols(), b.cols());
        let ((a, a_planes), (b, b_planes)) = (self.planes(a), self.planes(b));
        let a = MatRef::new(&a, rows, a_planes * inner);
        let b = MatRef::new(&b, inner, b_planes * cols);
        let planes = a_planes + b_planes - 1;
        let mut sums = vec![base.zero(); rows * planes * cols];
        let mut all = MatMut::new(&mut sums, rows, planes * cols);
        for i in 0..a_planes {
            let window = all.block(0..rows, i * cols..(i + b_planes) * cols);
            base.matmul(window, a.block(0..rows, i * inner..(i + 1) * inner), b, Update::Add);
        }

        let len = planes.min(self.degree());
        for (i, row) in sums.chunks_mut(planes * cols).enumerate() {
            for top in (len..planes).rev() {
                let (low, high) = row.split_at_mut(top * cols);
                for (k, c) in &self.0.tail {
                    base.add_scaled_slice(&mut low[(top - len + k) * cols..], c, &high[..cols]);
                }
            }
            for (j, ExtensionElem(entry)) in dst.row(i).iter_mut().enumerate() {
                if update == Update::Set {
                    entry.clear();
                }
                entry.resize(len.max(entry.len()), base.zero());
                for (c, term) in entry.iter_mut().zip(row[j..len * cols].iter().step_by(cols)) {
                    *c = if update == Update::Subtract {
                        base.sub(c, term)
                    } else {
                        base.add(c, term)
                    };
                }
                trim(base, entry);
            }
        }
    }

    /// The matrices of the coefficients of `1, t, …` side by side, and how many are needed: one, if
    /// the entries lie in the base.
    fn planes(&self, matrix: MatRef<'_, ExtensionElem<F::Elem>>) -> (Vec<F::Elem>, usize) {
        let (rows, cols) = (matrix.rows(), matrix.cols());
        let positions = || (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j)));
        let count = positions().map(|(i, j)| matrix.get(i, j).0.len()).fold(1, usize::max);
        let mut planes = vec![self.base().zero(); rows * count * cols];
        for (i, j) in positions() {
            for (k, c) in matrix.get(i, j).0.iter().enumerate() {
                planes[(i * count + k) * cols + j] = c.clone();
            }
        }
        (planes, count)
    }
}
