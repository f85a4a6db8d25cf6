//! Long carry-less products, by the additive transform over GF(2⁶⁴) (Cantor, "On arithmetical
//! algorithms over finite fields").
//!
//! The points are the span of a basis with `β₀ = 1` and `βᵢ² + βᵢ = βᵢ₋₁`. The polynomial `sᵢ` that
//! vanishes on the first `2ⁱ` points is then `Σ x^(2ʲ)` over the `j` whose bits are all in `i`, and
//! takes point `k·2ⁱ` to point `k`. The field holds any sum of products of half words.

use std::sync::OnceLock;

use crate::MatRef;
use crate::kernel::memory::{Scratch, area};
use crate::kernel::simd::{Carryless, Portable};

type Factor = fn(u64) -> u64;

const HALF: u64 = u32::MAX as u64;
/// The three factors of Karatsuba's identity, and the places at which their products count.
const PASSES: [(Factor, &[u32]); 3] = [
    (|word| word & HALF, &[0, 32]),
    (|word| word >> 32, &[32, 64]),
    (|word| (word ^ word >> 32) & HALF, &[32]),
];

/// About the cycles of [`multiply`], given those of one product of words.
pub(super) fn cost([rows, inner, cols]: [usize; 3], lens: [usize; 2], product: f64) -> f64 {
    /// For each point of a pass: once, for each entry, and for each level of an entry's transform.
    const POINT: f64 = 40.0;
    const ENTRY: f64 = 15.0;
    const LEVEL: f64 = 2.5;
    let size = (lens[0] + lens[1] - 1).next_power_of_two();
    let entries = (inner * (rows + cols) + rows * cols) as f64;
    let transform = ENTRY + f64::from(size.ilog2()) * (LEVEL + product / 2.0);
    (PASSES.len() * size) as f64
        * (entries * transform + (rows * inner * cols) as f64 * product + POINT)
}

/// As [`Multiplier::multiply`](super::carryless::Multiplier::multiply).
pub(super) fn multiply<M: Carryless>(
    m: M,
    [a, b]: [MatRef<'_, &[u64]>; 2],
    lens: [usize; 2],
    emit: &mut dyn FnMut(usize, usize, &[u128]),
) {
    let (inner, cols, len) = (a.cols(), b.cols(), lens[0] + lens[1] - 1);
    let size = len.next_power_of_two();
    let line = area(&[size, inner]);
    let mut space = Scratch::new(area(&[cols + 1, line]) + area(&[size, cols]));
    let (row, rest) = space.words().split_at_mut(line);
    let (columns, products) = rest.split_at_mut(cols * line);
    let mut sums = vec![0u128; area(&[a.rows(), cols, len])];
    for (factor, places) in PASSES {
        let evaluate = |entries: MatRef<'_, &[u64]>, i: usize, values: &mut [u64]| {
            values.fill(0);
            for k in 0..inner {
                let slots = values[k..].iter_mut().step_by(inner);
                slots.zip(*entries.get(i, k)).for_each(|(slot, &word)| *slot = factor(word));
            }
            forward(m, values, inner, 0);
        };
        columns.chunks_mut(line).enumerate().for_each(|(j, to)| evaluate(b.transpose(), j, to));
        for (i, sums) in sums.chunks_mut(cols * len).enumerate() {
            evaluate(a, i, row);
            multiply_values(m, row, columns, inner, products);
            inverse(m, products, cols, 0);
            for (j, entry) in sums.chunks_mut(len).enumerate() {
                for (sum, &word) in entry.iter_mut().zip(products[j..].iter().step_by(cols)) {
                    *sum = places.iter().fold(*sum, |sum, place| sum ^ u128::from(word) << place);
                }
            }
        }
    }
    sums.chunks(len).enumerate().for_each(|(at, entry)| emit(at / cols, at % cols, entry));
}

/// At each point, the dot products of a row with all the columns.
fn multiply_values<M: Carryless>(
    m: M,
    row: &[u64],
    columns: &[u64],
    inner: usize,
    dst: &mut [u64],
) {
    m.enter_carryless(
        #[inline(always)]
        || {
            for (point, dst) in dst.chunks_exact_mut(columns.len() / row.len()).enumerate() {
                let left = &row[point * inner..][..inner];
                for (j, value) in dst.iter_mut().enumerate() {
                    let mut sum = 0;
                    for (&a, &b) in left.iter().zip(&columns[j * row.len() + point * inner..]) {
                        sum ^= m.product(a, b);
                    }
                    *value = reduce(sum);
                }
            }
        },
    );
}

/// From the coefficients of `batch` polynomials, side by side, to their values at the points of
/// `node`.
fn forward<M: Carryless>(m: M, data: &mut [u64], batch: usize, node: usize) {
    if data.len() > batch {
        split(m, data, batch, node, true);
        let (low, high) = data.split_at_mut(data.len() / 2);
        forward(m, low, batch, 2 * node);
        forward(m, high, batch, 2 * node + 1);
    }
}

fn inverse<M: Carryless>(m: M, data: &mut [u64], batch: usize, node: usize) {
    if data.len() > batch {
        let (low, high) = data.split_at_mut(data.len() / 2);
        inverse(m, low, batch, 2 * node);
        inverse(m, high, batch, 2 * node + 1);
        split(m, data, batch, node, false);
    }
}

/// Between `f = q·sᵢ + r` and its residues `r + w·q` and `r + (w + 1)·q` in the two halves of a
/// node, where `sᵢ` is `w` and `w + 1`.
fn split<M: Carryless>(m: M, data: &mut [u64], batch: usize, node: usize, is_forward: bool) {
    let (half, w) = (data.len() / 2, point(2 * node));
    let level = (half / batch).ilog2();
    m.enter_carryless(
        #[inline(always)]
        || {
            // `sᵢ` has no term in the upper half of its degree, so a quarter divides at once.
            let quarters = [half + half / 2, half];
            if is_forward {
                quarters.into_iter().for_each(|first| add_lower_terms(data, batch, level, first));
            }
            let (low, high) = data.split_at_mut(half);
            for (r, q) in low.iter_mut().zip(high) {
                *q ^= if is_forward { 0 } else { *r };
                *r ^= reduce(m.product(w, *q));
                *q ^= if is_forward { *r } else { 0 };
            }
            if !is_forward {
                quarters.into_iter().rev().for_each(|at| add_lower_terms(data, batch, level, at));
            }
        },
    );
}

/// Adds the quarter that starts at `first`, as a part of a quotient, times the terms of `sᵢ`
/// below the highest.
#[inline(always)]
fn add_lower_terms(data: &mut [u64], batch: usize, level: u32, first: usize) {
    let (half, mut term) = (data.len() / 2, level);
    let (below, quotient) = data.split_at_mut(first);
    while term > 0 {
        term = (term - 1) & level;
        let targets = &mut below[first - half + (batch << term)..][..half / 2];
        targets.iter_mut().zip(&*quotient).for_each(|(target, q)| *target ^= q);
    }
}

/// Modulo `t⁶⁴ + t⁴ + t³ + t + 1`.
#[inline(always)]
fn reduce(product: u128) -> u64 {
    let high = (product >> 64) as u64;
    let high = high ^ high >> 60 ^ high >> 61;
    product as u64 ^ high ^ high << 1 ^ high << 3 ^ high << 4
}

/// The sum of the `βᵢ` over the bits of `index`.
fn point(mut index: usize) -> u64 {
    static BASIS: OnceLock<[u64; 64]> = OnceLock::new();
    let basis = BASIS.get_or_init(|| {
        // An element of trace 1 is the last of such a basis.
        let down = |x: &u64| Some(reduce(Portable::<8>.product(*x, *x)) ^ x);
        let chain = |bit| Vec::from_iter(std::iter::successors(Some(1u64 << bit), down).take(64));
        let found = (0..64).rev().map(chain).find(|chain| chain[63] == 1);
        let found = found.expect("the trace is not zero on a whole basis");
        std::array::from_fn(|i| found[63 - i])
    });
    let mut sum = 0;
    while index != 0 {
        sum ^= basis[index.trailing_zeros() as usize];
        index &= index - 1;
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::super::carryless::Multiplier;
    use super::*;
    use crate::{Kernel, Random};

    #[test]
    fn the_transform_gives_the_convolution() {
        let random = &mut Random::new(1);
        for ([rows, inner, cols], lens) in
            [([1, 1, 1], [1, 1]), ([2, 3, 2], [2, 1]), ([3, 2, 1], [8, 10]), ([1, 1, 2], [3, 300])]
        {
            let [a, b] = [(rows, lens[0]), (cols, lens[1])].map(|(count, len)| {
                let entry = |k: usize| Vec::from_iter((k % 3..len).map(|_| random.word()));
                Vec::from_iter((0..count * inner).map(entry))
            });
            let [a, b] = [&a, &b].map(|entries| Vec::from_iter(entries.iter().map(Vec::as_slice)));
            let operands @ [a, b] = [MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols)];
            for multiplier in Multiplier::available(Kernel::current()) {
                let mut seen = 0;
                multiplier.by_transform(operands, lens, &mut |i, j, found| {
                    let mut expected = vec![0; lens[0] + lens[1] - 1];
                    for (k, s) in
                        (0..inner).flat_map(|k| (0..a.get(i, k).len()).map(move |s| (k, s)))
                    {
                        for (sum, &y) in expected[s..].iter_mut().zip(*b.get(k, j)) {
                            *sum ^= Portable::<8>.product(a.get(i, k)[s], y);
                        }
                    }
                    assert_eq!(found, expected, "{multiplier:?} {lens:?}");
                    seen += 1;
                });
                assert_eq!(seen, rows * cols);
            }
        }
    }
}
