//! Products of matrices of polynomials in words, where words multiply without carries.
//!
//! The operands are laid out as polynomials whose coefficients are matrices, so that each sum of
//! Karatsuba's method serves a whole row or column. The lanes run along the columns of `b`.

use crate::kernel::memory::Scratch;
#[cfg(target_arch = "x86_64")]
use crate::kernel::simd::Clmul;
use crate::kernel::simd::{Carryless, Portable, Short, Simd};
use crate::{Kernel, MatRef};

/// Below this many products for each sum, splitting costs more than it saves. Set by the
/// `small_fields` benchmark.
const MIN_SPLIT_TERMS: usize = 12;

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
    pub(crate) fn cost(self, [rows, inner, cols]: [usize; 3], lens: [usize; 2]) -> f64 {
        let plan = Plan::new([rows, cols], lens);
        let (short, long) = (plan.a_len.min(plan.piece) as f64, plan.a_len.max(plan.piece) as f64);
        let leaf = short.min((MIN_SPLIT_TERMS as f64 / inner as f64).max(1.0));
        let products = long / short * leaf * leaf * (short / leaf).powf(3f64.log2());
        let cycles = match self.0 {
            Instance::Portable => 200.0,
            #[cfg(target_arch = "x86_64")]
            Instance::Narrow(_) => 9.0,
            #[cfg(target_arch = "x86_64")]
            Instance::Wide(_) => 5.0,
        };
        (plan.rows * plan.vectors) as f64 * products * (cycles * inner as f64 + 12.0 / leaf)
    }

    /// Calls `emit` with the row, the column and the coefficients of each entry of `a·b`. No entry
    /// of an operand is longer than its `lens`, which are not zero.
    pub(crate) fn multiply(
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

/// The inner dimension, and the words in a coefficient of each operand and of the product.
struct Sizes {
    inner: usize,
    a: usize,
    b: usize,
    c: usize,
}

/// `c += a·b`
fn karatsuba<M: Carryless>(
    m: M,
    sizes: &Sizes,
    c: &mut [u64],
    [a, b]: [&[u64]; 2],
    spare: &mut [u64],
) {
    let (a_len, b_len) = (a.len() / sizes.a, b.len() / sizes.b);
    let (short, half) = (a_len.min(b_len), a_len.max(b_len).div_ceil(2));
    if short == 1 || short * sizes.inner < MIN_SPLIT_TERMS {
        return m.enter_carryless(
            #[inline(always)]
            || schoolbook(m, sizes, c, [a, b], [a_len, b_len]),
        );
    }
    let (a0, a1) = a.split_at(half.min(a_len) * sizes.a);
    let (b0, b1) = b.split_at(half.min(b_len) * sizes.b);
    if short <= half {
        karatsuba(m, sizes, c, [a0, b0], spare);
        let rest = if a1.is_empty() { [a0, b1] } else { [a1, b0] };
        return karatsuba(m, sizes, &mut c[half * sizes.c..], rest, spare);
    }
    let add = |dst: &mut [u64], src: &[u64]| {
        m.enter_carryless(
            #[inline(always)]
            || dst.iter_mut().zip(src).for_each(|(d, s)| *d ^= s),
        );
    };
    for (at, halves, len) in [(0, [a0, b0], 2 * half), (half, [a1, b1], a_len + b_len - 2 * half)] {
        let (product, spare) = spare.split_at_mut((len - 1) * sizes.c);
        product.fill(0);
        karatsuba(m, sizes, product, halves, spare);
        add(&mut c[at * sizes.c..], product);
        add(&mut c[(at + half) * sizes.c..], product);
    }
    let (b_sum, spare) = spare.split_at_mut(b0.len());
    let (a_sum, spare) = spare.split_at_mut(a0.len().next_multiple_of(4));
    let a_sum = &mut a_sum[..a0.len()];
    for (sum, [low, high]) in [(&mut *a_sum, [a0, a1]), (&mut *b_sum, [b0, b1])] {
        sum.copy_from_slice(low);
        add(sum, high);
    }
    karatsuba(m, sizes, &mut c[half * sizes.c..], [a_sum, b_sum], spare);
}

#[inline(always)]
fn schoolbook<M: Carryless>(
    m: M,
    sizes: &Sizes,
    c: &mut [u64],
    [a, b]: [&[u64]; 2],
    [a_len, b_len]: [usize; 2],
) {
    let (s, inner, b) = (m.unit(), sizes.inner, b.as_chunks::<4>().0);
    let (c, b_size) = (c.as_chunks_mut::<8>().0, sizes.b / 4);
    let mut at = 0;
    for degree in 0..a_len + b_len - 1 {
        let degrees = (degree + 1).saturating_sub(b_len)..a_len.min(degree + 1);
        for row in (0..sizes.a).step_by(inner) {
            for column in (0..b_size).step_by(inner) {
                let mut sums = s.load_pair(&c[at]);
                let mut add = |a: u64, b: &[u64; 4]| {
                    let products = m.products(a, b);
                    sums = [s.xor(sums[0], products[0]), s.xor(sums[1], products[1])];
                };
                for u in degrees.clone() {
                    let (left, right) = (u * sizes.a + row, (degree - u) * b_size + column);
                    add(a[left], &b[right]);
                    if inner > 1 {
                        for (&a, b) in a[left + 1..left + inner].iter().zip(&b[right + 1..]) {
                            add(a, b);
                        }
                    }
                }
                s.store_pair(&mut c[at], sums);
                at += 1;
            }
        }
    }
}
