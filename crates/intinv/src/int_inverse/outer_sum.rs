//! The expansion of an outer product adjoint formula: a matrix `W` congruent to it modulo `s`.
//!
//! Each `u` is cut into digits, and each `v` times each place value is reduced modulo `s` once. A
//! row of `W` is then one product of a matrix of digits by that table. `W` is left a few bits longer
//! than `s`, since phase 3 subtracts a multiple of `s` anyway.

use std::ops::Range;

use adjugate_field::{Integer, Integers, Kernel, Result, Ring, Zp, limbs, parallel};
use adjugate_inverse_lasvegas::outer::Formula;
use adjugate_matrix::Matrix;
use dashu_int::ops::RemEuclid;

use super::table::{Modulus, from_signed_words, window, write_words};
use crate::Ints;
use crate::bounds::{bits, count_bits};
use crate::residues::Basis;

/// Beyond this size of `s`, fast multiplication beats the table. Set by the `integer` benchmark.
const MAX_TABLE_BITS: usize = 48_000;
/// The digits of this many entries are used together, from the L1 cache.
const BLOCK_ENTRIES: usize = 24;

#[derive(Clone, Debug)]
pub(super) struct OuterSum {
    s: Integer,
    /// The `(s/t)·v` as columns, in `0..s`.
    columns: Ints,
    /// The `u` as rows, each in `0..t` for its modulus `t`.
    rows: Ints,
    digits: Option<Digits>,
}

#[derive(Clone, Debug)]
struct Digits {
    modulus: Modulus,
    width: u32,
    /// For each term, how many digits its `u` has.
    counts: Vec<usize>,
    depth: usize,
    /// For each column of `W`, the digits of every term.
    values: Vec<u32>,
}

impl OuterSum {
    pub(super) fn new(formula: &Formula<Integers>) -> Self {
        let (n, s) = (formula.size(), formula.modulus().clone());
        let (mut columns, mut rows, mut sizes) = (Vec::new(), Vec::new(), Vec::new());
        for group in formula.groups() {
            let (t, cofactor) = (group.modulus(), &s / group.modulus());
            let residue = |entry: Integer| Integer::from(entry.rem_euclid(t));
            columns.extend(
                group.columns().transpose().to_vec().into_iter().map(|v| residue(v) * &cofactor),
            );
            rows.extend(group.rows().to_vec().into_iter().map(residue));
            sizes.resize(sizes.len() + group.rows().rows(), bits(t));
        }
        let columns = Matrix::from_entries(Integers, sizes.len(), n, columns).transpose();
        let rows = Matrix::from_entries(Integers, sizes.len(), n, rows);
        let digits = (bits(&s) <= MAX_TABLE_BITS).then(|| Digits::new(&s, &rows, &sizes));
        Self { s, columns, rows, digits }
    }

    pub(super) fn modulus(&self) -> &Integer {
        &self.s
    }

    /// The size of `W/s`.
    pub(super) fn excess_bits(&self) -> usize {
        self.digits
            .as_ref()
            .map_or(0, |digits| digits.width as usize + count_bits(digits.depth) + 1)
    }

    /// A matrix congruent to `W` modulo a divisor of `s`.
    pub(super) fn modulo_divisor(&self, divisor: &Integer) -> Result<Ints> {
        let [columns, rows] = [&self.columns, &self.rows]
            .map(|factor| factor.map_unchecked(Integers, |entry| entry % divisor));
        columns.mul(&rows)
    }

    /// `W` modulo each prime, for far less than `W` costs.
    pub(super) fn modulo_primes(&self, basis: &Basis) -> Result<Vec<Matrix<Zp>>> {
        let n = self.columns.rows();
        let Some(digits) = &self.digits else {
            let work = n * n * bits(&self.s);
            let rows = parallel::map(work, n, |i| {
                basis.reduce(&Matrix::from_entries(Integers, 1, n, self.plain_row(i, 0..n)))
            });
            let image = |(index, field): (usize, &Zp)| {
                Matrix::from_entries(
                    *field,
                    n,
                    n,
                    rows.iter().flat_map(|row| row[index].entries()).copied().collect(),
                )
            };
            return Ok(basis.fields().iter().enumerate().map(image).collect());
        };
        let work = n * digits.depth * digits.modulus.words.len();
        let quotients = parallel::map(work, n, |i| digits.table(self.terms_of_row(i)).1);
        let image = |columns: Matrix<Zp>| {
            let field = *columns.ring();
            let (s, place) = (field.embed(&self.s), 1 << digits.width);
            let mut table = Vec::with_capacity(n * digits.depth);
            for (i, quotients) in quotients.iter().enumerate() {
                let mut quotients = quotients.iter();
                for (term, &count) in digits.counts.iter().enumerate() {
                    table.push(*columns.get(i, term));
                    for &quotient in quotients.by_ref().take(count - 1) {
                        table.push(field.sub(
                            &field.mul(&table[table.len() - 1], &place),
                            &field.mul(&s, &quotient.into()),
                        ));
                    }
                }
            }
            let values = digits.values.iter().map(|&digit| digit.into()).collect();
            Matrix::from_entries(field, n, digits.depth, table)
                .mul(&Matrix::from_entries(field, n, digits.depth, values).transpose())
        };
        basis.reduce(&self.columns).into_iter().map(image).collect()
    }

    /// Part of row `i` of `W + s·K`, given that part of `K`.
    pub(super) fn corrected_row(
        &self,
        i: usize,
        cols: Range<usize>,
        corrections: &[Integer],
    ) -> Vec<Integer> {
        let Some(digits) = &self.digits else {
            return self
                .plain_row(i, cols)
                .into_iter()
                .zip(corrections)
                .map(|(w, k)| w + &self.s * k)
                .collect();
        };
        let (table, _) = digits.table(self.terms_of_row(i));
        let (s, mut row) = (&digits.modulus.words, Vec::with_capacity(cols.len()));
        let (mut sums, mut words) =
            (vec![0; 2 * s.len() * BLOCK_ENTRIES.min(cols.len())], vec![0; s.len() + 2]);
        for (corrections, first) in
            corrections.chunks(BLOCK_ENTRIES).zip(cols.step_by(BLOCK_ENTRIES))
        {
            let values = &digits.values[first * digits.depth..][..corrections.len() * digits.depth];
            let sums = &mut sums[..2 * s.len() * corrections.len()];
            limbs::combine(Kernel::current(), values, &table, s.len(), sums);
            for (sums, correction) in sums.chunks(2 * s.len()).zip(corrections) {
                let small = i64::try_from(correction).ok().filter(|k| k.unsigned_abs() >> 62 == 0);
                let entry = carry(sums, s, small.unwrap_or(0), &mut words);
                row.push(if small.is_some() { entry } else { entry + &self.s * correction });
            }
        }
        row
    }

    fn terms_of_row(&self, i: usize) -> &[Integer] {
        &self.columns.entries()[i * self.columns.cols()..][..self.columns.cols()]
    }

    /// Part of row `i` of `W` when there are no digits.
    fn plain_row(&self, i: usize, cols: Range<usize>) -> Vec<Integer> {
        let entry = |j| {
            self.terms_of_row(i)
                .iter()
                .enumerate()
                .map(|(term, v)| v * self.rows.get(term, j))
                .sum::<Integer>()
        };
        cols.map(|j| entry(j) % &self.s).collect()
    }
}

impl Digits {
    /// `sizes` bounds the bits in each of the `rows`.
    fn new(s: &Integer, rows: &Ints, sizes: &[usize]) -> Self {
        let counts_for = |width: u32| sizes.iter().map(move |size| size.div_ceil(width as usize));
        // A sum of products of a digit by half a word must fit in a word.
        let fits = |width: &u32| counts_for(*width).sum::<usize>() as u64 <= 1 << (32 - width);
        let width = (1..31).rev().find(fits).expect("there are fewer than 2³¹ bits");
        let (modulus, counts) = (Modulus::new(s), counts_for(width).collect::<Vec<_>>());
        let (mut values, mut words) = (Vec::new(), modulus.words.clone());
        for j in 0..rows.cols() {
            for (term, &count) in counts.iter().enumerate() {
                let words = &mut words[..sizes[term].div_ceil(64)];
                write_words(rows.get(term, j), words);
                values.extend(
                    (0..count)
                        .map(|k| window(words, k * width as usize) as u32 & ((1 << width) - 1)),
                );
            }
        }
        Self { modulus, width, depth: counts.iter().sum(), counts, values }
    }

    /// Each term times its place values, below `2s`; and the quotient of each step between them.
    fn table(&self, terms: &[Integer]) -> (Vec<u64>, Vec<u32>) {
        let len = self.modulus.words.len();
        let (mut table, mut quotients) =
            (vec![0; self.depth * len], Vec::with_capacity(self.depth));
        let mut places = table.chunks_mut(len);
        for (term, &count) in terms.iter().zip(&self.counts) {
            let mut previous = places.next().expect("each term has a digit");
            write_words(term, previous);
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
    from_signed_words(words)
}
