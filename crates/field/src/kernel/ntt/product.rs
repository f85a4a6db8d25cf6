//! Products of transformed matrices.
//!
//! Large matrices of values do not fit in the cache. So the points are taken one subtree at a time:
//! its last forward levels, its pointwise products and its first inverse levels run together.

use std::ops::Range;

use super::pointwise::Pointwise;
use super::prime::Prime;
use super::tree::Tree;
use super::{Ntt, Spectrum};
use crate::kernel::dispatch;
use crate::kernel::memory::{area, as_vectors};
use crate::kernel::simd::Simd;
use crate::{MatMut, MatRef};

/// The three matrices of a subtree take about this much. Set by the `matrix_product` benchmark.
const SUBTREE_BYTES: usize = 256 << 10;

/// One side of a product.
#[derive(Clone, Copy, Debug)]
pub enum Factor<'a> {
    /// Polynomials no longer than the transform, for one use.
    Coefficients(MatRef<'a, &'a [u64]>),
    /// Polynomials transformed beforehand, for many.
    Transformed(&'a Spectrum),
}

impl Factor<'_> {
    fn shape(&self) -> (usize, usize) {
        match self {
            Self::Coefficients(entries) => (entries.rows(), entries.cols()),
            Self::Transformed(spectrum) => (spectrum.rows, spectrum.cols),
        }
    }
}

/// A factor whose subtrees may still have to be transformed.
enum Values<'a> {
    Unfinished(Spectrum),
    Finished(&'a Spectrum),
}

impl Values<'_> {
    fn spectrum(&self) -> &Spectrum {
        match self {
            Self::Unfinished(spectrum) => spectrum,
            Self::Finished(spectrum) => spectrum,
        }
    }
}

/// A node of the tree of one prime.
struct Subtree<'a> {
    prime: &'a Prime,
    prime_index: usize,
    node: usize,
    blocks: usize,
}

impl Ntt {
    /// `Σ a·b` over the `products`, of which there is at least one. Each row of `dst` gets the
    /// coefficients in `window` of the entries of that row, which start `stride` apart.
    ///
    /// # Panics
    /// If the shapes do not fit, or a spectrum is from another transform.
    pub fn sum_of_products(
        &self,
        products: &[[Factor<'_>; 2]],
        window: Range<usize>,
        mut dst: MatMut<'_, u64>,
        stride: usize,
    ) {
        assert!(window.end <= self.size);
        let ((rows, inner), (_, cols)) = (products[0][0].shape(), products[0][1].shape());
        if rows == 0 || cols == 0 || window.is_empty() {
            return;
        }
        let shapes = [[rows, inner], [inner, cols], [rows, cols]];
        let floor = self
            .subtree_blocks(shapes.iter().map(|shape| area(shape)).fold(0, usize::saturating_add));
        let prepare = |factor| match factor {
            Factor::Coefficients(entries) => {
                Values::Unfinished(self.forward_down_to(floor, entries))
            }
            Factor::Transformed(spectrum) => Values::Finished(spectrum),
        };
        let mut products: Vec<_> = products.iter().map(|pair| pair.map(prepare)).collect();
        let mut sum = self.spectrum(rows, cols);

        let all_blocks = self.points / self.kernel.lanes();
        let blocks = if floor == 0 { all_blocks } else { floor };
        for (prime_index, component) in self.basis.components.iter().enumerate() {
            for node in 0..all_blocks / blocks {
                let subtree = Subtree { prime: &component.prime, prime_index, node, blocks };
                for (index, pair) in products.iter_mut().enumerate() {
                    for values in pair.iter_mut().filter(|_| floor > 0) {
                        if let Values::Unfinished(spectrum) = values {
                            dispatch!(self.kernel, |s| subtree.transform(
                                s,
                                spectrum,
                                Tree::forward
                            ));
                        }
                    }
                    self.multiply(
                        &subtree,
                        &mut sum,
                        pair[0].spectrum(),
                        pair[1].spectrum(),
                        index > 0,
                    );
                }
                if floor > 0 {
                    dispatch!(self.kernel, |s| subtree.transform(s, &mut sum, Tree::inverse));
                }
            }
        }

        for (i, row) in sum.data.words().chunks_mut(sum.row_words).enumerate() {
            let dst = MatMut::strided(dst.row(i), cols, window.len(), stride);
            dispatch!(self.kernel, |s| self.inverse_row(s, row, window.start, dst, floor));
        }
    }

    /// The length of the subtrees for this many entries, or 0 if the tree is best kept whole.
    fn subtree_blocks(&self, entries: usize) -> usize {
        let fitting = SUBTREE_BYTES / 4 / entries;
        if fitting >= self.size {
            return 0;
        }
        let points = 1 << fitting.max(1).ilog2().min(self.points.trailing_zeros());
        (points / self.kernel.lanes()).max(2)
    }

    fn multiply(
        &self,
        subtree: &Subtree<'_>,
        dst: &mut Spectrum,
        a: &Spectrum,
        b: &Spectrum,
        accumulate: bool,
    ) {
        assert!(a.layout == dst.layout && b.layout == dst.layout, "spectra of another transform");
        assert!((a.rows, a.cols, b.cols) == (dst.rows, b.rows, dst.cols), "the shapes do not fit");
        let (start, index) = (dst.data.words().as_mut_ptr().cast(), subtree.prime_index);
        let pointwise = Pointwise {
            prime: subtree.prime,
            dst: dst.values(start, index),
            a: a.values(a.data.lanes().cast_mut(), index),
            b: b.values(b.data.lanes().cast_mut(), index),
            accumulate,
            prefetch_share: if a.cols < 8 { 0 } else { a.cols.div_ceil(a.rows) },
        };
        let blocks = subtree.node * subtree.blocks..(subtree.node + 1) * subtree.blocks;
        // SAFETY: the shapes and layouts were just checked, the subtree is within the points, and
        // scratch space is aligned and readable a line beyond its end.
        dispatch!(self.kernel, |s| unsafe { pointwise.run(s, blocks) });
    }
}

impl<'a> Subtree<'a> {
    /// Runs `direction` on this node of each row.
    fn transform<S: Simd>(
        &self,
        s: S,
        spectrum: &mut Spectrum,
        direction: impl Fn(Tree<'a, S>, &mut [S::V], usize, usize),
    ) {
        let (batch, size) = (spectrum.cols, spectrum.layout.1);
        let first = self.prime_index * size / S::LANES + self.node * self.blocks;
        for row in spectrum.data.words().chunks_mut(spectrum.row_words) {
            let data = &mut as_vectors::<S>(row)[first * batch..][..self.blocks * batch];
            direction(Tree { s, prime: self.prime, batch, floor: 0 }, data, self.node, self.blocks);
        }
    }
}
