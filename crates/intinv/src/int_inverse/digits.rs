//! The expansion of `V·U` modulo a short `s`, with no division.
//!
//! Each `u` is cut into digits, and each `v` times each place value is reduced modulo `s` once. A
//! row of `W` is then one product of a matrix of digits by that table.

use std::ops::Range;

use adjugate_field::long::{read_signed, write_signed};
use adjugate_field::{Integer, Kernel, Result, Ring, Zp, limbs, parallel};
use adjugate_matrix::Matrix;

use super::table::{Modulus, window};
use crate::Ints;
use crate::bounds::count_bits;
use crate::residues::Basis;

/// The digits of this many entries are used together, from the L1 cache.
const BLOCK_ENTRIES: usize = 24;

#[derive(Clone, Debug)]
pub(super) struct Digits {
    modulus: Modulus,
    width: u32,
    /// For each term, how many digits its `u` has.
    counts: Vec<usize>,
    depth: usize,
    /// For each column of `W`, the digits of every term.
    values: Vec<u32>,
}

impl Digits {
    /// `sizes` bounds the bits in each of the `rows`.
    pub(super) fn new(s: &Integer, rows: &Ints, sizes: &[usize]) -> Self {
        let counts_for = |width: u32| sizes.iter().map(move |size| size.div_ceil(width as usize));
        // A sum of products of a digit by half a word must fit in a word.
        let fits = |width: &u32| counts_for(*width).sum::<usize>() as u64 <= 1 << (32 - width);
        let width = (1..31).rev().find(fits).expect("there are fewer than 2³¹ bits");
        let (modulus, counts) = (Modulus::new(s), counts_for(width).collect::<Vec<_>>());
        let (mut values, mut words) = (Vec::new(), modulus.words.clone());
        for j in 0..rows.cols() {
            for (term, &count) in counts.iter().enumerate() {
                let words = &mut words[..sizes[term].div_ceil(64)];
                write_signed(rows.get(term, j), words);
                values.extend(
                    (0..count)
                        .map(|k| window(words, k * width as usize) as u32 & ((1 << width) - 1)),
                );
            }
        }
        Self { modulus, width, depth: counts.iter().sum(), counts, values }
    }

    /// The size of `W/s`.
    pub(super) fn excess_bits(&self) -> usize {
        self.width as usize + count_bits(self.depth) + 1
    }

    /// `W` modulo each prime, for far less than `W` costs.
    pub(super) fn modulo_primes(
        &self,
        s: &Integer,
        v: &Ints,
        basis: &Basis,
    ) -> Result<Vec<Matrix<Zp>>> {
        let n = v.rows();
        let work = n * self.depth * self.modulus.words.len();
        let quotients =
            parallel::map(work, n, |i| self.table(&v.entries()[i * v.cols()..][..v.cols()]).1);
        let image = |columns: Matrix<Zp>| {
            let field = *columns.ring();
            let (s, place) = (field.embed(s), 1 << self.width);
            let mut table = Vec::with_capacity(n * self.depth);
            for (i, quotients) in quotients.iter().enumerate() {
                let mut quotients = quotients.iter();
                for (term, &count) in self.counts.iter().enumerate() {
                    table.push(*columns.get(i, term));
                    for &quotient in quotients.by_ref().take(count - 1) {
                        table.push(field.sub(
                            &field.mul(&table[table.len() - 1], &place),
                            &field.mul(&s, &quotient.into()),
                        ));
                    }
                }
            }
            let values = self.values.iter().map(|&digit| digit.into()).collect();
            Matrix::from_entries(field, n, self.depth, table)
                .mul(&Matrix::from_entries(field, n, self.depth, values).transpose())
        };
        basis.reduce(v).into_iter().map(image).collect()
    }

    /// Part of a row of `W + s·K`, given `s`, that row of `V`, and that part of `K`.
    pub(super) fn corrected_row(
        &self,
        (modulus, terms): (&Integer, &[Integer]),
        cols: Range<usize>,
        corrections: &[Integer],
    ) -> Vec<Integer> {
        let (table, _) = self.table(terms);
        let (s, mut row) = (&self.modulus.words, Vec::with_capacity(cols.len()));
        let (mut sums, mut words) =
            (vec![0; 2 * s.len() * BLOCK_ENTRIES.min(cols.len())], vec![0; s.len() + 2]);
        for (corrections, first) in
            corrections.chunks(BLOCK_ENTRIES).zip(cols.step_by(BLOCK_ENTRIES))
        {
            let values = &self.values[first * self.depth..][..corrections.len() * self.depth];
            let sums = &mut sums[..2 * s.len() * corrections.len()];
            limbs::combine(Kernel::current(), values, &table, s.len(), sums);
            for (sums, correction) in sums.chunks(2 * s.len()).zip(corrections) {
                let small = i64::try_from(correction).ok().filter(|k| k.unsigned_abs() >> 62 == 0);
                let entry = carry(sums, s, small.unwrap_or(0), &mut words);
                row.push(if small.is_some() { entry } else { entry + modulus * correction });
            }
        }
        row
    }

    /// Each term times its place values, below `2s`; and the quotient of each step between them.
    fn table(&self, terms: &[Integer]) -> (Vec<u64>, Vec<u32>) {
        let len = self.modulus.words.len();
        let (mut table, mut quotients) =
            (vec![0; self.depth * len], Vec::with_capacity(self.depth));
        let mut places = table.chunks_mut(len);
        for (term, &count) in terms.iter().zip(&self.counts) {
            let mut previous = places.next().expect("each term has a digit");
            write_signed(term, previous);
            for place in places.by_ref().take(count - 1) {
                quotients.push(self.modulus.shift(previous, self.width, place));
                previous = place;
            }
        }
        (table, quotients)
    }
}

/// The integer whose words have these sums of low and high halves, plus `multiple·s`.
fn carry(sums: &[u64], s: &[u64], multiple: i64, words: &mut [u64]) -> Integer {
    let (lows, highs) = sums.split_at(s.len());
    let mut carry = 0i128;
    for (((word, &low), &high), &s) in words.iter_mut().zip(lows).zip(highs).zip(s) {
        carry += i128::from(low) + (i128::from(high) << 32) + i128::from(s) * i128::from(multiple);
        (*word, carry) = (carry as u64, carry >> 64);
    }
    words[s.len()..].copy_from_slice(&[carry as u64, (carry >> 64) as u64]);
    read_signed(words)
}
