//! Products of matrices of polynomials in words, where words multiply without carries.
//!
//! The operands are laid out as polynomials whose coefficients are matrices, so that each sum of
//! Karatsuba's method serves a whole row or column. The lanes run along the columns of `b`.

use super::additive;
use super::karatsuba::{MIN_SPLIT_TERMS, Sizes, karatsuba};
use crate::kernel::memory::Scratch;
#[cfg(target_arch = "x86_64")]
use crate::kernel::simd::Clmul;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
use crate::kernel::simd::Pmull;
use crate::kernel::simd::{Carryless, Portable};
use crate::{Kernel, MatRef};

/// A carry-less multiplier that this CPU has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Multiplier(Instance);

#[derive(Clone, Copy, Debug)]
enum Instance {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Narrow(Clmul<false>),
    #[cfg(target_arch = "x86_64")]
    Wide(Clmul<true>),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Pmull(Pmull),
}

/// Evaluates `$body` with `$m` bound to the instance of `$multiplier`.
macro_rules! with_instance {
    ($multiplier:expr, |$m:ident| $body:expr) => {
        match $multiplier.0 {
            Instance::Portable => {
                let $m = Portable::<8>;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            Instance::Narrow($m) => $body,
            #[cfg(target_arch = "x86_64")]
            Instance::Wide($m) => $body,
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Instance::Pmull($m) => $body,
        }
    };
}

impl Multiplier {
    /// Those that `kernel` allows, slowest first.
    pub(crate) fn available(kernel: Kernel) -> impl DoubleEndedIterator<Item = Self> {
        let found = match kernel.narrowed().0 {
            #[cfg(target_arch = "x86_64")]
            crate::kernel::choice::Isa::Avx2(unit) => {
                [Clmul::detect(unit).map(Instance::Narrow), Clmul::detect(unit).map(Instance::Wide)]
            }
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            crate::kernel::choice::Isa::Neon(unit) => {
                [Pmull::detect(unit).map(Instance::Pmull), None]
            }
            _ => [None; 2],
        };
        [Instance::Portable].into_iter().chain(found.into_iter().flatten()).map(Self)
    }

    pub(crate) fn fastest(kernel: Kernel) -> Self {
        Self::available(kernel).next_back().unwrap_or(Self(Instance::Portable))
    }

    /// `Σ a[i]·b[i]`
    pub(crate) fn dot(self, a: &[u64], b: &[u64]) -> u128 {
        with_instance!(self, |m| m.enter_carryless(
            #[inline(always)]
            || {
                let mut sum = 0;
                for (&a, &b) in a.iter().zip(b) {
                    sum ^= m.product(a, b);
                }
                sum
            }
        ))
    }

    /// About the cycles that [`multiply`](Self::multiply) takes.
    pub(crate) fn cost(self, shape: [usize; 3], lens: [usize; 2]) -> f64 {
        self.karatsuba_cost(shape, lens).min(self.transform_cost(shape, lens))
    }

    fn transform_cost(self, shape: [usize; 3], lens: [usize; 2]) -> f64 {
        /// One product of words, by integer multiplication and by an instruction.
        const PORTABLE: f64 = 50.0;
        const CARRYLESS: f64 = 3.0;
        let is_portable = matches!(self.0, Instance::Portable);
        additive::cost(shape, lens, if is_portable { PORTABLE } else { CARRYLESS })
    }

    fn karatsuba_cost(self, [rows, inner, cols]: [usize; 3], lens: [usize; 2]) -> f64 {
        /// The sums around the products, for each word of a leaf.
        const RECOMBINATION: f64 = 12.0;
        let plan = Plan::new([rows, cols], lens);
        let (short, long) = (plan.a_len.min(plan.piece) as f64, plan.a_len.max(plan.piece) as f64);
        let leaf = short.min((MIN_SPLIT_TERMS as f64 / inner as f64).max(1.0));
        let products = long / short * leaf * leaf * (short / leaf).powf(3f64.log2());
        // A word times a vector of words.
        let cycles = match self.0 {
            Instance::Portable => 200.0,
            #[cfg(target_arch = "x86_64")]
            Instance::Narrow(_) => 9.0,
            #[cfg(target_arch = "x86_64")]
            Instance::Wide(_) => 5.0,
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Instance::Pmull(_) => 9.0,
        };
        (plan.rows * plan.vectors) as f64
            * products
            * (cycles * inner as f64 + RECOMBINATION / leaf)
    }

    /// Calls `emit` with the row, the column and the coefficients of each entry of `a·b`. No entry
    /// of an operand is longer than its `lens`, which are not zero.
    pub(crate) fn multiply(
        self,
        operands @ [a, b]: [MatRef<'_, &[u64]>; 2],
        lens: [usize; 2],
        emit: &mut dyn FnMut(usize, usize, &[u128]),
    ) {
        let shape = [a.rows(), a.cols(), b.cols()];
        if self.transform_cost(shape, lens) < self.karatsuba_cost(shape, lens) {
            self.by_transform(operands, lens, emit);
        } else {
            self.by_karatsuba(operands, lens, emit);
        }
    }

    pub(super) fn by_transform(
        self,
        operands: [MatRef<'_, &[u64]>; 2],
        lens: [usize; 2],
        emit: &mut dyn FnMut(usize, usize, &[u128]),
    ) {
        with_instance!(self, |m| additive::multiply(m, operands, lens, emit));
    }

    fn by_karatsuba(
        self,
        [a, b]: [MatRef<'_, &[u64]>; 2],
        lens: [usize; 2],
        emit: &mut dyn FnMut(usize, usize, &[u128]),
    ) {
        let (plan, inner) = (Plan::new([a.rows(), b.cols()], lens), a.cols());
        let (a, b) = if plan.transposed { (b.transpose(), a.transpose()) } else { (a, b) };
        let Plan { rows, vectors, a_len, piece, pieces, .. } = plan;
        let sizes = Sizes { inner, a: rows * inner, b: 4 * vectors * inner, c: 8 * rows * vectors };
        let len = a_len + piece - 1;
        let spare = (a_len.max(piece) + usize::BITS as usize).min(2 * a_len.max(piece) - 2)
            * (sizes.a + sizes.b + 2 * sizes.c);
        let used = len * sizes.c + piece * sizes.b + a_len * sizes.a;
        let mut space = Scratch::new(used + spare);
        let (space, spare) = space.words().split_at_mut(used);
        space.fill(0);
        let (sums, space) = space.split_at_mut(len * sizes.c);
        let (right, left) = space.split_at_mut(piece * sizes.b);
        for k in 0..inner {
            for i in 0..rows {
                scatter(a.get(i, k), &mut left[i * inner + k..], sizes.a);
            }
            for j in 0..b.cols() {
                for (lane, words) in (j * pieces..).zip(b.get(k, j).chunks(piece)) {
                    scatter(words, &mut right[(lane / 4 * inner + k) * 4 + lane % 4..], sizes.b);
                }
            }
        }
        with_instance!(self, |m| karatsuba(m, &sizes, sums, [left, right], spare));

        let mut entry = vec![0; len + (pieces - 1) * piece];
        for (i, j) in (0..rows).flat_map(|i| (0..b.cols()).map(move |j| (i, j))) {
            entry.fill(0);
            for (part, lane) in (j * pieces..(j + 1) * pieces).enumerate() {
                let at = (i * vectors + lane / 4) * 8 + lane % 2 * 4 + (lane & 2);
                for (c, sums) in entry[part * piece..].iter_mut().zip(sums.chunks_exact(sizes.c)) {
                    *c ^= u128::from(sums[at]) | u128::from(sums[at + 1]) << 64;
                }
            }
            let (i, j) = if plan.transposed { (j, i) } else { (i, j) };
            emit(i, j, &entry[..lens[0] + lens[1] - 1]);
        }
    }
}

fn scatter(words: &[u64], dst: &mut [u64], stride: usize) {
    words.iter().enumerate().for_each(|(k, &word)| dst[k * stride] = word);
}

/// How a product fills the lanes: by its longer side, with entries cut up if even that is short.
#[derive(Clone, Copy)]
struct Plan {
    transposed: bool,
    rows: usize,
    /// The vectors in a row of `b`.
    vectors: usize,
    a_len: usize,
    /// An entry of `b` is `pieces` columns of length `piece`.
    pieces: usize,
    piece: usize,
}

impl Plan {
    fn new([rows, cols]: [usize; 2], [a_len, b_len]: [usize; 2]) -> Self {
        let transposed = (rows, a_len) > (cols, b_len);
        let ([rows, cols], [a_len, b_len]) = if transposed {
            ([cols, rows], [b_len, a_len])
        } else {
            ([rows, cols], [a_len, b_len])
        };
        let pieces = (4 / cols).max(1);
        let (vectors, piece) = (cols.div_ceil(4), b_len.div_ceil(pieces));
        Self { transposed, rows, vectors, a_len, pieces, piece }
    }
}
