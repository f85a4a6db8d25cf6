//! The matrix product over GF(2ᵏ), on packed rows.
//!
//! With `t` the root of the modulus, each bit of a row of `a` stands for one `tⁱ` times one row of
//! `b`. So whatever `k` is, a row of the product is a sum of rows that bits select. The sums of every
//! four of them are tabulated, as by Arlazarov, Dinic, Kronrod and Faradzev.

use super::packing::mask;
use super::{LINE, dispatch_short};
use crate::kernel::memory::Scratch;
use crate::kernel::simd::Short;
use crate::{Kernel, MatMut, MatRef};

/// The tables of one pass, for 32 bits of `a`. At two lines an entry they fill half of the L1 cache.
const TABLES: usize = 8;
/// The rows that share the tables, and stay in the L2 cache. Set by the `small_fields` benchmark.
const MAX_ROWS: usize = 1024;
/// From these sizes on, blocks of bits take fewer instructions than tables, transposing included.
#[cfg(target_arch = "x86_64")]
const MIN_AFFINE_ROWS: usize = 64;
#[cfg(target_arch = "x86_64")]
const MIN_AFFINE_BITS: usize = 128;

/// The field, and the bits that an element takes in a row.
#[derive(Clone, Copy)]
pub(crate) struct Format {
    pub(crate) width: usize,
    pub(crate) degree: usize,
    /// `t^degree`
    pub(crate) tail: u64,
}

/// `dst += a·b`, where the rows of `a` are zero after as many elements as `b` has rows.
pub(crate) fn add_product(
    kernel: Kernel,
    format: Format,
    dst: &mut MatMut<'_, u64>,
    a: MatRef<'_, u64>,
    b: MatRef<'_, u64>,
) {
    let (rows, words) = (dst.rows(), dst.cols());
    #[cfg(target_arch = "x86_64")]
    if rows >= MIN_AFFINE_ROWS
        && b.rows() * format.width >= MIN_AFFINE_BITS
        && let crate::kernel::choice::Isa::Avx2(unit) = kernel.narrowed().0
        && let Some(unit) = crate::kernel::simd::Gfni::detect(unit)
    {
        return super::affine::add_product(unit, format, dst, [a, b]);
    }
    let mut tables = Scratch::new(TABLES * 16 * 2 * LINE);
    for first in (0..words).step_by(2 * LINE) {
        let strip = first..words.min(first + 2 * LINE);
        let b = b.block(0..b.rows(), strip.clone());
        for top in (0..rows).step_by(MAX_ROWS) {
            let band = top..rows.min(top + MAX_ROWS);
            let (dst, a) = (dst.block(band.clone(), strip.clone()), a.block(band, 0..a.cols()));
            if strip.len() == LINE {
                dispatch_short!(kernel, |s| add_strip::<_, 2>(s, format, dst, [a, b], &mut tables));
            } else {
                dispatch_short!(kernel, |s| add_strip::<_, 4>(s, format, dst, [a, b], &mut tables));
            }
        }
    }
}

/// Over GF(2), adds row `source` to each other of the at most 64 `rows` that has a 1 in `column`,
/// and leaves that column as it is.
pub(crate) fn substitute(kernel: Kernel, mut rows: MatMut<'_, u64>, source: usize, column: usize) {
    #[inline(always)]
    fn run<S: Short>(s: S, rows: &mut MatMut<'_, u64>, source: usize, column: usize) {
        let (word, bit, mut chosen) = (column / 64, column % 64, 0u64);
        for i in 0..rows.rows() {
            chosen |= (rows.row(i)[word] >> bit & 1) << i;
        }
        rows.row(source)[word] ^= 1 << bit;
        for first in (0..rows.cols()).step_by(LINE) {
            let line = load::<S, 2>(s, &rows.row(source)[first..]);
            let mut left = chosen & !(1 << source);
            while left != 0 {
                let row = &mut rows.row(left.trailing_zeros() as usize)[first..][..LINE];
                for (k, &v) in sum(s, &load(s, row), &line).iter().enumerate() {
                    s.store_words(&mut row[4 * k..], v);
                }
                left &= left - 1;
            }
        }
        rows.row(source)[word] ^= 1 << bit;
    }
    dispatch_short!(kernel, |s| run(s, &mut rows, source, column));
}

/// The product for rows of `N` vectors.
#[inline(always)]
fn add_strip<S: Short, const N: usize>(
    s: S,
    format: Format,
    mut dst: MatMut<'_, u64>,
    [a, b]: [MatRef<'_, u64>; 2],
    tables: &mut Scratch,
) {
    let tables =
        &mut tables.vectors::<S>().as_chunks_mut::<N>().0.as_chunks_mut::<16>().0[..TABLES];
    let (bits, zero) = (b.rows() * format.width, [s.splat64(0); N]);
    let mut selected = zero;
    tables.iter_mut().for_each(|table| table[0] = zero);
    for start in (0..bits).step_by(4 * TABLES) {
        for bit in start..bits.min(start + 4 * TABLES) {
            select(s, format, b, bit, &mut selected);
            let (known, new) = tables[bit / 4 % TABLES].split_at_mut(1 << (bit % 4));
            for (known, new) in known.iter().zip(new) {
                *new = sum(s, known, &selected);
            }
        }
        let sums = tables.as_flattened().first_chunk().expect("they are whole");
        add_selected(s, &mut dst, a, start, sums);
    }
}

/// Adds to each row the entries of the tables that its 32 bits of `a` from `start` on select.
#[inline(always)]
fn add_selected<S: Short, const N: usize>(
    s: S,
    dst: &mut MatMut<'_, u64>,
    a: MatRef<'_, u64>,
    start: usize,
    sums: &[[S::V; N]; 16 * TABLES],
) {
    let count = dst.rows();
    assert!(dst.cols() == 4 * N && a.rows() == count && start / 64 < a.cols());
    let ((rows, stride), (words, depth)) = (dst.as_strided(), a.column(start / 64));
    for i in 0..count {
        // SAFETY: the entries of both views are in their slices, and their shapes were just checked.
        let (row, word) = unsafe {
            (rows.get_unchecked_mut(i * stride..i * stride + 4 * N), words.get_unchecked(i * depth))
        };
        let selector = (word >> (start % 64)) as u32 as usize;
        if selector == 0 {
            continue;
        }
        let mut total = load(s, row);
        for k in 0..TABLES {
            // In this order the place of a table is a constant in the address.
            total = sum(s, &total, &sums[selector >> (4 * k) & 15..][16 * k]);
        }
        for (k, &v) in total.iter().enumerate() {
            s.store_words(&mut row[4 * k..], v);
        }
    }
}

/// The row that this bit of a row of `a` stands for, in place of that of the bit before.
#[inline(always)]
pub(super) fn select<S: Short, const N: usize>(
    s: S,
    format: Format,
    b: MatRef<'_, u64>,
    bit: usize,
    selected: &mut [S::V; N],
) {
    if bit & (format.width - 1) == 0 {
        *selected = load(s, b.row(bit >> format.width.ilog2()).expect("rows are contiguous"));
        return;
    }
    // A word of elements that are all 1, by the logarithm of their width.
    const ONES: [u64; 7] = {
        let (mut ones, mut k) = ([0; 7], 0);
        while k < ones.len() {
            (ones[k], k) = (u64::MAX / mask(1 << k), k + 1);
        }
        ones
    };
    for v in selected {
        *v = times_root(s, format, ONES[format.width.ilog2() as usize], *v);
    }
}

#[inline(always)]
fn load<S: Short, const N: usize>(s: S, words: &[u64]) -> [S::V; N] {
    let (words, mut vectors) = (&words[..4 * N], [s.splat64(0); N]);
    for (k, v) in vectors.iter_mut().enumerate() {
        *v = s.load_words(&words[4 * k..]);
    }
    vectors
}

#[inline(always)]
fn sum<S: Short, const N: usize>(s: S, a: &[S::V; N], b: &[S::V; N]) -> [S::V; N] {
    let mut sum = *a;
    for (sum, b) in sum.iter_mut().zip(b) {
        *sum = s.xor(*sum, *b);
    }
    sum
}

/// Each element times `t`, where `ones` is a word of elements that are all 1.
#[inline(always)]
fn times_root<S: Short>(s: S, format: Format, ones: u64, v: S::V) -> S::V {
    let degree = format.degree as u32;
    let tops = s.and(s.shr64(v, degree - 1), s.splat64(ones));
    let overflowing = s.sub64(s.shl64(tops, degree), tops);
    let low = s.xor(v, s.shl64(tops, degree - 1));
    s.xor(s.add64(low, low), s.and(overflowing, s.splat64(ones * format.tail)))
}
