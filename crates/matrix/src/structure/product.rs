//! A product in which few pairs of nonzero entries meet, row by row (Gustavson, "Two fast algorithms
//! for sparse matrices: multiplication and permuted transposition").

use std::slice::{from_mut, from_ref};

use adjugate_field::{Result, Ring};

use super::source::Source;
use crate::blocks::Pattern;
use crate::constant::Matrix;
use crate::sparse::SparseMatrix;

/// A dense product pays for at least one product of entries for each entry of the result. With a
/// shorter inner dimension than this it pays hardly more.
const MIN_INNER: usize = 4;
/// The first rows may take as many products as this many more rows are allowed.
const SPARE_ROWS: usize = 4;

/// `a·b`, if few pairs of entries meet.
pub fn product<R: Ring>(a: &dyn Source<R>, b: &dyn Source<R>) -> Result<Option<Matrix<R>>> {
    SparseProduct::new(a, b).map(|plan| plan.of(a, b).to_dense()).transpose()
}

/// The patterns of two factors that meet in no more products than the result has entries.
#[derive(Debug)]
pub struct SparseProduct {
    left: Pattern,
    /// The rows that are needed.
    right: Vec<Option<Vec<usize>>>,
    products: usize,
}

impl SparseProduct {
    /// `None` for any other factors, or if their shapes do not fit. Dense ones cost `O(n)`.
    pub fn new<R: Ring>(a: &dyn Source<R>, b: &dyn Source<R>) -> Option<Self> {
        let ((rows, inner), (length, cols)) = (a.shape(), b.shape());
        if inner != length || inner < MIN_INNER {
            return None;
        }
        let mut plan = Self { left: Vec::new(), right: vec![None; inner], products: 0 };
        for i in 0..rows {
            let row = a.columns(i);
            for &k in &row {
                plan.products += plan.right[k].get_or_insert_with(|| b.columns(k)).len();
                if plan.products > cols.saturating_mul(rows.min(i + SPARE_ROWS)) {
                    return None;
                }
            }
            plan.left.push(row);
        }
        Some(plan)
    }

    /// How many products of entries it takes. The result has no more nonzero entries.
    pub fn products(&self) -> usize {
        self.products
    }

    /// `a·b`, for the factors that it was made from.
    #[inline(never)]
    pub fn of<R: Ring>(&self, a: &dyn Source<R>, b: &dyn Source<R>) -> SparseMatrix<R> {
        let (ring, cols) = (a.ring(), b.shape().1);
        let mut product = SparseMatrix::without_rows(ring.clone(), cols);
        let (mut sums, mut touched) = (vec![None; cols], Vec::new());
        for (i, row) in self.left.iter().enumerate() {
            for &k in row {
                let factor = a.entry(i, k);
                for &j in self.right[k].iter().flatten() {
                    let term = ring.mul(&factor, &b.entry(k, j));
                    if let Some(sum) = &mut sums[j] {
                        ring.add_slice(from_mut(sum), from_ref(&term));
                    } else {
                        sums[j] = Some(term);
                        touched.push(j);
                    }
                }
            }
            touched.sort_unstable();
            product.push_row(touched.drain(..).filter_map(|j| Some((j, sums[j].take()?))));
        }
        product
    }
}
