//! Products of very long integers, as polynomials in 2⁶⁴ with signed words as coefficients.

use std::ops::Range;

use super::plan::Shape;
use super::{Format, Residues, bits, for_transforms, read_signed, sum_bits, write_signed};
use crate::memory::Scratch;
use crate::ntt::{Factor, Ntt, Spectrum};
use crate::{Integer, Kernel, MatMut, MatRef};

/// Five primes have the roots for this many points.
const MAX_POINTS: usize = 1 << 23;
/// The coefficients of a tile stay in the L2 cache, unless it takes more to share its operands.
/// Set by the `long` benchmark, like the next.
const TILE_COEFFICIENTS: usize = 6000;
/// The side of a tile that is bound by its products at the points.
const TILE_SIDE: usize = 16;

/// Cycles, also set by that benchmark: to start a product, to read a coefficient, to combine the
/// residues of one, and for one product and sum at a point modulo all the primes.
const START: f64 = 9000.0;
const READ: f64 = 12.0;
const COMBINE: f64 = 30.0;
const MULTIPLY_ADD: f64 = 0.9;
/// A transform modulo one prime: to start, for each point, for each point and level, and for each
/// point of the whole size if it is truncated.
const TRANSFORM_START: f64 = 30.0;
const POINT: f64 = 0.8;
const POINT_LEVEL: f64 = 0.24;
const TRUNCATION: f64 = 0.3;
const PRIMES: f64 = 5.0;

/// The coefficients of an integer of this many bits.
fn length(bits: usize) -> usize {
    (bits + 2).div_ceil(64)
}

/// The cost of [`product`], in the cycles of a [`Plan`](super::plan::Plan).
pub(super) fn cost(shape: Shape, entry_bits: [usize; 2]) -> Option<f64> {
    let [left, right] = entry_bits.map(length);
    let points = (left + right - 1).next_multiple_of(16);
    let size = points.next_power_of_two();
    let truncation = if points < size { TRUNCATION * size as f64 } else { 0.0 };
    let transform = points as f64 * (POINT + POINT_LEVEL * f64::from(size.ilog2()))
        + truncation
        + TRANSFORM_START;
    let [rows, inner, cols] = shape.map(|size| size as f64);
    let inputs = inner * (rows * left as f64 + cols * right as f64) * READ;
    let outputs = rows * cols * points as f64 * (COMBINE + MULTIPLY_ADD * inner);
    let transforms = PRIMES * transform * (inner * (rows + cols) + rows * cols);
    (size <= MAX_POINTS).then_some(START + inputs + transforms + outputs)
}

/// Gives `emit` each entry of `a·b`, where entries of more than `entry_bits` count as zero.
pub(super) fn product(
    kernel: Kernel,
    [a, b]: [MatRef<'_, Integer>; 2],
    entry_bits: [usize; 2],
    emit: &mut dyn FnMut(usize, usize, Integer),
) {
    let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
    let [left, right] = entry_bits.map(length);
    let (len, terms) = (left + right - 1, inner * left.min(right));
    let residues = for_transforms(len, 63, 126 + sum_bits(terms), None).expect("few primes do");
    let plan = |field: &crate::Zp| Ntt::new(&field.with_kernel(kernel), len, terms);
    let plans = residues.fields().iter().map(|field| plan(field).expect("it has a cost"));
    let transforms = Transforms { kernel, residues: &residues, plans: plans.collect() };

    let (side, fitting) = (inner.min(TILE_SIDE), TILE_COEFFICIENTS / len);
    let tile_cols = cols.min(side.max(fitting / rows.min(side)));
    let tile_rows = rows.min(side.max(fitting / tile_cols));
    let stride = tile_rows * tile_cols * len;
    let mut planes = Scratch::new(transforms.plans.len() * stride);
    let mut coefficients = Scratch::new(stride * residues.output().words());
    let (mut kept, mut words) = (Vec::new(), vec![0; len + 2]);
    for band in ranges(rows, tile_rows) {
        let lefts = transforms.forward(a.block(band.clone(), 0..inner), entry_bits[0]);
        for (index, tile) in ranges(cols, tile_cols).enumerate() {
            if band.start == 0 {
                kept.push(transforms.forward(b.block(0..inner, tile.clone()), entry_bits[1]));
            }
            for (prime, plane) in planes.words().chunks_mut(stride).enumerate() {
                let factors = [&lefts[prime], &kept[index][prime]].map(Factor::Transformed);
                let dst = MatMut::new(plane, band.len(), tile.len() * len);
                transforms.plans[prime].sum_of_products(&[factors], 0..len, dst, len);
            }
            if band.end == rows {
                kept[index].clear();
            }
            let entry_words = len * residues.output().words();
            let coefficients = &mut coefficients.words()[..band.len() * tile.len() * entry_words];
            residues.join(kernel, planes.words(), stride, coefficients);
            for (at, entry) in coefficients.chunks_exact(entry_words).enumerate() {
                let (i, j) = (band.start + at / tile.len(), tile.start + at % tile.len());
                emit(i, j, evaluate(entry, &mut words));
            }
        }
    }
}

fn ranges(len: usize, step: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len).step_by(step).map(move |first| first..len.min(first + step))
}

struct Transforms<'a> {
    kernel: Kernel,
    residues: &'a Residues,
    plans: Vec<Ntt>,
}

impl Transforms<'_> {
    fn forward(&self, matrix: MatRef<'_, Integer>, entry_bits: usize) -> Vec<Spectrum> {
        let (rows, cols) = (matrix.rows(), matrix.cols());
        let mut coefficients = Scratch::new(rows * cols * length(entry_bits));
        let (mut spans, mut total) = (Vec::with_capacity(rows * cols), 0);
        for entry in (0..rows * cols).map(|at| matrix.get(at / cols, at % cols)) {
            let len = if (1..=entry_bits).contains(&bits(entry)) { length(bits(entry)) } else { 0 };
            write_balanced(entry, &mut coefficients.words()[total..total + len]);
            spans.push(total..total + len);
            total += len;
        }
        let mut planes = Scratch::new(self.plans.len() * total);
        let coefficients = (&coefficients.words()[..total], Format::signed(63));
        self.residues.split(self.kernel, coefficients, planes.words(), total);
        let planes = &*planes.words();
        let forward = |(prime, plan): (usize, &Ntt)| {
            let plane = &planes[prime * total..];
            let entries = Vec::from_iter(spans.iter().map(|span| &plane[span.clone()]));
            plan.forward(MatRef::new(&entries, rows, cols))
        };
        self.plans.iter().enumerate().map(forward).collect()
    }
}

/// Writes `n` as signed digits in base 2⁶⁴.
fn write_balanced(n: &Integer, digits: &mut [u64]) {
    write_signed(n, digits);
    let mut carry = false;
    for digit in digits {
        let (sum, wrapped) = digit.overflowing_add(carry.into());
        (*digit, carry) = (sum, wrapped | (sum >> 63 == 1));
    }
}

/// The value at 2⁶⁴ of a polynomial with two coefficients fewer than `words`, each below 2¹⁹⁰.
fn evaluate(coefficients: &[u64], words: &mut [u64]) -> Integer {
    let (low, top) = words.split_at_mut(words.len() - 2);
    let (width, mut carry) = (coefficients.len() / low.len(), 0i128);
    for (word, c) in low.iter_mut().zip(coefficients.chunks_exact(width)) {
        carry += i128::from(c[0]);
        *word = carry as u64;
        carry = (carry >> 64) + (i128::from(c[2] as i64) << 64 | i128::from(c[1]));
    }
    top.copy_from_slice(&[carry as u64, (carry >> 64) as u64]);
    read_signed(words)
}
