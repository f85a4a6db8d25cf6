//! Products of transformed matrices.
//!
//! Large matrices of values do not fit in the cache. So the points are taken one subtree at a time:
//! its last forward levels, its pointwise products and its first inverse levels run together.

use std::ops::Range;

use super::pointwise::Pointwise;
use super::prime::Prime;
use super::thin::{MAX_TERMS, Thin};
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
                for values in products.as_flattened_mut().iter_mut().filter(|_| floor > 0) {
                    if let Values::Unfinished(spectrum) = values {
                        dispatch!(self.kernel, |s| subtree.transform(s, spectrum, Tree::forward));
                    }
                }
                self.multiply(&subtree, &mut sum, &products);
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

    /// Sets this subtree of `sum` to that of `Σ a·b`.
    fn multiply(&self, subtree: &Subtree<'_>, sum: &mut Spectrum, products: &[[Values<'_>; 2]]) {
        let (prime, index, lanes) = (subtree.prime, subtree.prime_index, self.kernel.lanes());
        let start = sum.data.words().as_mut_ptr().cast();
        let dst = sum.values(start, index);
        let factors = products.iter().map(|[a, b]| {
            let (a, b) = (a.spectrum(), b.spectrum());
            assert!(
                a.layout == sum.layout && b.layout == sum.layout,
                "another transform's spectra"
            );
            assert!((a.rows, a.cols, b.cols) == (sum.rows, b.rows, sum.cols), "shapes do not fit");
            [a, b].map(|factor| factor.values(factor.data.lanes().cast_mut(), index))
        });
        let blocks = subtree.node * subtree.blocks..(subtree.node + 1) * subtree.blocks;
        let count = factors.clone().map(|[a, _]| a.cols).sum();
        if (1..=MAX_TERMS).contains(&count) {
            let (mut terms, mut next) = ([[dst; 2]; MAX_TERMS], 0);
            for [a, b] in factors {
                for k in 0..a.cols {
                    terms[next] = [a.starting_at(0, k, lanes), b.starting_at(k, 0, lanes)];
                    next += 1;
                }
            }
            let thin = Thin { prime, dst, terms: &terms[..count] };
            // SAFETY: the shapes and layouts were just checked, the subtree is within the points,
            // and scratch space is aligned.
            return dispatch!(self.kernel, |s| unsafe { thin.run(s, blocks) });
        }
        for (k, [a, b]) in factors.enumerate() {
            let prefetch_share = if a.cols < 8 { 0 } else { a.cols.div_ceil(a.rows) };
            let pointwise = Pointwise { prime, dst, a, b, accumulate: k > 0, prefetch_share };
            // SAFETY: as above, and scratch space is readable a line beyond its end.
            dispatch!(self.kernel, |s| unsafe { pointwise.run(s, blocks.clone()) });
        }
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
