//! Products of matrices of long integers, with the lanes along the columns.

use super::combination::Combination;
use super::digits::{Cut, carry, pack};
use super::residues::{Residues, Split};
use super::sums::{Table, lanes, low_halves, products};
use super::{Format, sum_bits};
use crate::kernel::memory::Scratch;
use crate::kernel::simd::Simd;
use crate::kernel::{Kernel, dispatch};

/// The rows that pass over a panel of columns while it is in the cache. Set by the `long` benchmark.
const BAND_ROWS: usize = 32;

/// Two matrices, row after row. No dimension is zero.
#[derive(Clone, Copy)]
pub(crate) struct Operands<'a> {
    pub(crate) rows: usize,
    pub(crate) inner: usize,
    pub(crate) cols: usize,
    pub(crate) integers: [&'a [u64]; 2],
    pub(crate) formats: [Format; 2],
}

impl Operands<'_> {
    /// The format of the exact product.
    pub(crate) fn output(&self) -> Format {
        Format::signed(self.formats[0].bits + self.formats[1].bits + sum_bits(self.inner) + 1)
    }

    /// Row `i` of the left or the right operand, from column `j` on.
    #[inline(always)]
    fn row(&self, side: usize, i: usize, j: usize) -> &[u64] {
        let (len, words) = ([self.inner, self.cols][side], self.formats[side].words());
        &self.integers[side][(i * len + j) * words..(i + 1) * len * words]
    }
}

/// The product in the format of `residues`, whose primes `q` have `inner·q² < 2⁶⁵ − 2³⁴`.
pub(crate) fn by_residues(kernel: Kernel, residues: &Residues, of: Operands<'_>, dst: &mut [u64]) {
    let kernel = if of.cols <= 8 { kernel.narrowed() } else { kernel };
    dispatch!(kernel, |s| run_by_residues(s, residues, of, dst));
}

#[inline(never)]
fn run_by_residues<S: Simd>(s: S, residues: &Residues, of: Operands<'_>, dst: &mut [u64]) {
    let Operands { rows, inner, cols, formats, .. } = of;
    let (primes, words) = (&residues.primes, residues.output().words());
    let (band_rows, factor_count) = (BAND_ROWS.min(rows), residues.factor_count());

    let mut right = Scratch::of_vectors::<S>(cols.div_ceil(S::LANES) * primes.len() * inner);
    let right = right.vectors::<S>();
    let mut split = Split::new(residues, formats[1], false, S::LANES);
    for (panel, col) in right.chunks_mut(primes.len() * inner).zip((0..cols).step_by(S::LANES)) {
        for k in 0..inner {
            centred(s, &mut split, of.row(1, k, col), &mut panel[k..], inner);
        }
    }

    let run = (band_rows * inner).div_ceil(S::LANES);
    let mut vectors = Scratch::of_vectors::<S>(primes.len() * run + band_rows * (factor_count + 2));
    let (left, rest) = vectors.vectors::<S>().split_at_mut(primes.len() * run);
    let (factors, sums) = rest.split_at_mut(band_rows * factor_count);
    let (sums, mut space) = (sums.as_chunks_mut::<2>().0, residues.combination.space::<S>());
    let mut split = Split::new(residues, formats[0], true, S::LANES);
    let bands = of.integers[0].chunks(band_rows * inner * formats[0].words());
    for (band, dst) in bands.zip(dst.chunks_mut(band_rows * cols * words)) {
        for (index, integers) in band.chunks(S::LANES * formats[0].words()).enumerate() {
            centred(s, &mut split, integers, &mut left[index..], run);
        }
        let rows = dst.len() / (cols * words);
        for (panel, col) in right.chunks(primes.len() * inner).zip((0..cols).step_by(S::LANES)) {
            for (index, prime) in primes.iter().enumerate() {
                let constants = lanes::<S>(&left[index * run..]);
                let table = Table { constants, rows, stride: inner };
                products(s, table, &panel[index * inner..][..inner], sums, 1);
                prime.factors(s, &sums[..rows], &mut factors[index..], factor_count);
            }
            for i in 0..rows {
                let dst = &mut dst[(i * cols + col) * words..(i + 1) * cols * words];
                residues.combine(s, &mut factors[i * factor_count..], &mut space, dst);
            }
        }
    }
}

/// Puts the residues of `LANES` integers, at most `q/2` in size, in `dst[0]`, `dst[step]`, ….
fn centred<S: Simd>(s: S, split: &mut Split<'_>, integers: &[u64], dst: &mut [S::V], step: usize) {
    s.enter(
        #[inline(always)]
        || {
            let primes = &split.residues.primes;
            for (index, (prime, sum)) in primes.iter().zip(split.sums(s, integers)).enumerate() {
                let half = s.splat32(prime.q / 2);
                let shifted =
                    s.reduce_once(s.add32(prime.residue(s, *sum), half), s.splat32(prime.q));
                dst[index * step] = s.sub32(shifted, half);
            }
        },
    );
}

/// The product, by the convolution of digits of `width` bits, at most 30, whose sums are at most
/// `3·2⁶¹` in size. The left operand may instead be one digit of up to 31 bits.
///
/// It is written in the format of [`Operands::output`], or reduced by `places`, which combines the
/// place values of all the digits of a product of natural numbers.
pub(crate) fn by_digits(
    kernel: Kernel,
    widths: [u32; 2],
    places: Option<&Combination>,
    of: Operands<'_>,
    dst: &mut [u64],
) {
    let kernel = if of.cols <= 8 { kernel.narrowed() } else { kernel };
    dispatch!(kernel, |s| run_by_digits(s, widths, places, of, dst));
}

#[inline(never)]
fn run_by_digits<S: Simd>(
    s: S,
    [left_width, width]: [u32; 2],
    places: Option<&Combination>,
    of: Operands<'_>,
    dst: &mut [u64],
) {
    let Operands { rows, inner, cols, formats, .. } = of;
    let (a, b) = (Cut::new(formats[0], left_width, true), Cut::new(formats[1], width, false));
    let words = places.map_or(of.output(), |places| places.output).words();
    let digits = places.map_or((of.output().bits + 1).div_ceil(width as usize), Combination::terms);
    let mut planes = Scratch::new(of.output().words() * S::LANES);

    let mut right = Scratch::of_vectors::<S>(cols.div_ceil(S::LANES) * b.count * inner);
    let right = right.vectors::<S>();
    for k in 0..inner {
        for (panel, col) in (0..cols).step_by(S::LANES).enumerate() {
            let dst = &mut right[panel * b.count * inner + k..];
            b.run(s, of.row(1, k, col), planes.words(), dst, inner);
        }
    }

    let (band_rows, spare) = (BAND_ROWS.min(rows), digits + Combination::SPARE);
    let run = (band_rows * inner).div_ceil(S::LANES);
    let mut vectors = Scratch::of_vectors::<S>(a.count * run + spare + 2 * band_rows * digits);
    let (left, rest) = vectors.vectors::<S>().split_at_mut(a.count * run);
    let (factors, sums) = rest.split_at_mut(spare);
    let (sums, _) = sums.as_chunks_mut::<2>();
    let zero = s.enter(
        #[inline(always)]
        || [s.splat64(0); 2],
    );
    let mut reduction = places.map(|places| (places, places.space::<S>()));
    // Each row has its digits from the last down, so that a sum of the convolution is one run.
    let mut reversed = Vec::with_capacity(band_rows * a.count * inner);
    let bands = of.integers[0].chunks(band_rows * inner * formats[0].words());
    for (band, dst) in bands.zip(dst.chunks_mut(band_rows * cols * words)) {
        for (index, integers) in band.chunks(S::LANES * formats[0].words()).enumerate() {
            a.run(s, integers, planes.words(), &mut left[index..], run);
        }
        let rows = dst.len() / (cols * words);
        reversed.clear();
        for i in 0..rows {
            for digit in left.chunks(run).rev() {
                reversed.extend_from_slice(&lanes::<S>(digit)[i * inner..][..inner]);
            }
        }
        for (panel, col) in right.chunks(b.count * inner).zip((0..cols).step_by(S::LANES)) {
            let filled = digits.min(a.count + b.count - 1);
            for place in 0..filled {
                let (first, end) = ((place + 1).saturating_sub(a.count), b.count.min(place + 1));
                let constants = &reversed[(a.count + first - place - 1) * inner..];
                let table = Table { constants, rows, stride: a.count * inner };
                products(s, table, &panel[first * inner..end * inner], &mut sums[place..], digits);
            }
            for i in 0..rows {
                let dst = &mut dst[(i * cols + col) * words..(i + 1) * cols * words];
                let sums = &mut sums[i * digits..][..digits];
                sums[filled..].fill(zero);
                carry(s, sums, width);
                let Some((places, space)) = &mut reduction else {
                    pack(s, (sums, width), planes.words(), dst, words);
                    continue;
                };
                s.enter(
                    #[inline(always)]
                    || {
                        for (factor, digit) in factors.iter_mut().zip(&*sums) {
                            *factor = low_halves(s, *digit);
                        }
                    },
                );
                places.run(s, factors, space, dst);
            }
        }
    }
}
