//! The matrix product modulo a word: packed, blocked for registers and cache, reduced once.
//!
//! This file is the blocking. A [`Scheme`] is the arithmetic: how residues are packed, and how a
//! tile of exact dot products is accumulated.

mod digits;
#[cfg(any(test, target_arch = "x86_64"))]
mod ifma;

#[cfg(any(test, target_arch = "x86_64"))]
use super::choice::Isa;
use super::combine::Sum;
use super::memory::{Scratch, area};
use super::simd::Simd;
use super::{Kernel, dispatch};
use crate::word::Modulus;
use crate::{MatMut, MatRef, Update};
use digits::Digits;

/// The longest dot product between reductions. It keeps the digits within what [`Sum`] allows.
const MAX_DEPTH: usize = 512;
/// The packed right operand stays in half of a small L2 cache. Set by the `constant_product` benchmark.
const RIGHT_BLOCK_BYTES: usize = 192 << 10;

trait Scheme<S: Simd> {
    /// How many vectors `LANES` residues are packed into.
    fn parts(&self) -> usize;

    /// Packs the next `LANES` residues of a row of the left operand. Part `i` belongs at
    /// `packed[i * stride]`.
    fn pack_left(&self, s: S, residues: [S::V; 2], packed: &mut [S::V], stride: usize);

    /// Likewise for `LANES` residues of a row of the right operand.
    fn pack_right(&self, s: S, residues: [S::V; 2], packed: &mut [S::V], stride: usize);

    /// The `ROWS × LANES` dot products of length `depth`.
    ///
    /// # Safety
    /// `left` must point at `ROWS` packed rows, of `parts` runs of `⌈depth / LANES⌉` vectors each,
    /// and `right` at `parts` runs of `depth` vectors, followed by a readable lane.
    unsafe fn tile<const ROWS: usize>(
        &self,
        s: S,
        left: *const u32,
        right: *const u32,
        depth: usize,
    ) -> [[Sum<S>; 2]; ROWS];
}

/// The right operand of a product.
pub(crate) enum Right<'a> {
    /// To be packed for this product alone.
    Plain(MatRef<'a, u64>),
    /// To be packed into these blocks, which are kept.
    ToKeep(MatRef<'a, u64>, &'a mut Vec<Scratch>),
    /// The blocks that a product of the same modulus, kernel, depth and columns kept.
    Kept(&'a [Scratch]),
}

/// The operands and the destination of one product. The operands' rows are contiguous.
struct Product<'a> {
    dst: MatMut<'a, u64>,
    a: MatRef<'a, u64>,
    b: Right<'a>,
    update: Update,
    modulus: u64,
}

/// The passes of the multiplier that one product of residues takes.
pub(crate) fn passes(modulus: &Modulus) -> usize {
    digits::passes(modulus.value())
}

/// Updates `dst` with `a·b`. The shapes fit, there are columns and depth, and rows are contiguous.
pub(crate) fn matmul<'a>(
    kernel: Kernel,
    modulus: &Modulus,
    dst: MatMut<'a, u64>,
    a: MatRef<'a, u64>,
    b: Right<'a>,
    update: Update,
) {
    let kernel = if dst.cols() <= 8 { kernel.narrowed() } else { kernel };
    let product = Product { dst, a, b, update, modulus: modulus.value() };
    match kernel.0 {
        #[cfg(target_arch = "x86_64")]
        Isa::Avx512Ifma(unit) if ifma::suits(modulus) => ifma::run(unit, modulus, product),
        #[cfg(test)]
        Isa::Model512 if ifma::suits(modulus) => {
            ifma::run(super::simd::Portable::<16>, modulus, product);
        }
        _ => match passes(modulus) {
            1 => dispatch!(kernel, |s| product.run(s, &Digits::<1, 1>::new(modulus))),
            3 => dispatch!(kernel, |s| product.run(s, &Digits::<2, 3>::new(modulus))),
            _ => dispatch!(kernel, |s| product.run(s, &Digits::<3, 6>::new(modulus))),
        },
    }
}

impl Product<'_> {
    #[inline(always)]
    fn run<S: Simd>(mut self, s: S, scheme: &impl Scheme<S>) {
        let (rows, inner, cols) = (self.a.rows(), self.a.cols(), self.dst.cols());
        let max_depth = inner.div_ceil(inner.div_ceil(MAX_DEPTH));
        let panel_bytes = scheme.parts() * max_depth * size_of::<S::V>();
        let panels = (RIGHT_BLOCK_BYTES / panel_bytes).clamp(1, cols.div_ceil(S::LANES));
        let mut left =
            Scratch::of_vectors::<S>(area(&[rows, scheme.parts(), max_depth.div_ceil(S::LANES)]));
        let right_vectors = panels * scheme.parts() * max_depth;
        let (mut packed, mut index) = (None, 0);

        for start in (0..inner).step_by(max_depth) {
            let span = start..inner.min(start + max_depth);
            pack_left(s, scheme, self.a.block(0..rows, span.clone()), left.vectors::<S>());
            for first in (0..cols).step_by(panels * S::LANES) {
                let columns = first..cols.min(first + panels * S::LANES);
                let right = match &self.b {
                    Right::Kept(blocks) => &blocks[index],
                    Right::Plain(b) | Right::ToKeep(b, _) => {
                        let packed =
                            packed.get_or_insert_with(|| Scratch::of_vectors::<S>(right_vectors));
                        pack_right(
                            s,
                            scheme,
                            b.block(span.clone(), columns.clone()),
                            packed.vectors::<S>(),
                        );
                        &*packed
                    }
                };
                assert_eq!(right.len(), right_vectors * S::WORDS);
                let mut tiles = Tiles {
                    dst: self.dst.block(0..rows, columns),
                    left: &left,
                    right,
                    depth: span.len(),
                    update: self.update,
                    modulus: self.modulus,
                };
                // AVX-512 has twice the registers, which pays when there are several passes.
                let tall = if S::LANES > 8 && scheme.parts() >= 3 { rows / 8 * 8 } else { 0 };
                for row in (0..tall).step_by(8) {
                    tiles.update_rows::<S, 8>(s, scheme, row);
                }
                for row in (tall..rows / 4 * 4).step_by(4) {
                    tiles.update_rows::<S, 4>(s, scheme, row);
                }
                for row in rows / 4 * 4..rows {
                    tiles.update_rows::<S, 1>(s, scheme, row);
                }
                if let Right::ToKeep(_, blocks) = &mut self.b {
                    blocks.extend(packed.take());
                }
                index += 1;
            }
            if self.update == Update::Set {
                self.update = Update::Add;
            }
        }
    }
}

#[inline(always)]
fn pack_left<S: Simd>(s: S, scheme: &impl Scheme<S>, a: MatRef<'_, u64>, packed: &mut [S::V]) {
    let run = a.cols().div_ceil(S::LANES);
    for i in 0..a.rows() {
        let packed = &mut packed[i * scheme.parts() * run..];
        for (k, chunk) in a.row(i).expect("rows are contiguous").chunks(S::LANES).enumerate() {
            scheme.pack_left(s, s.load_pair(chunk), &mut packed[k..], run);
        }
    }
}

#[inline(always)]
fn pack_right<S: Simd>(s: S, scheme: &impl Scheme<S>, b: MatRef<'_, u64>, packed: &mut [S::V]) {
    let depth = b.rows();
    for k in 0..depth {
        for (panel, chunk) in b.row(k).expect("rows are contiguous").chunks(S::LANES).enumerate() {
            let packed = &mut packed[panel * scheme.parts() * depth + k..];
            scheme.pack_right(s, s.load_pair(chunk), packed, depth);
        }
    }
}

/// A block of the destination, with the packed operands that cover it.
struct Tiles<'a> {
    dst: MatMut<'a, u64>,
    left: &'a Scratch,
    right: &'a Scratch,
    depth: usize,
    update: Update,
    modulus: u64,
}

impl Tiles<'_> {
    #[inline(always)]
    fn update_rows<S: Simd, const ROWS: usize>(
        &mut self,
        s: S,
        scheme: &impl Scheme<S>,
        row: usize,
    ) {
        let (depth, m) = (self.depth, s.splat64(self.modulus));
        let left = row * scheme.parts() * depth.next_multiple_of(S::LANES);
        for col in (0..self.dst.cols()).step_by(S::LANES) {
            let right = col * scheme.parts() * depth;
            // SAFETY: the operands were packed at this depth for all rows and columns of `dst`.
            let sums = unsafe {
                let (left, right) = (self.left.lanes().add(left), self.right.lanes().add(right));
                scheme.tile::<ROWS>(s, left, right, depth)
            };
            for (i, [first, second]) in sums.iter().enumerate() {
                let dst = &mut self.dst.row(row + i)[col..];
                let mut new = [first.residue(s, self.modulus), second.residue(s, self.modulus)];
                if self.update != Update::Set {
                    for (new, &old) in new.iter_mut().zip(&s.load_pair(dst)) {
                        *new = match self.update {
                            Update::Add => s.add_mod64(old, *new, m),
                            _ => s.sub_mod64(old, *new, m),
                        };
                    }
                }
                s.store_pair(dst, new);
            }
        }
    }
}
