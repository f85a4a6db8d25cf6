//! The expansion of `V·U` modulo a long `s`, by products of integer matrices.
//!
//! Each row of `U` is cut into pieces of `w` bits, and the piece at `2ᵏʷ` meets `T = v·2ᵏʷ mod s`.
//! The digit `G = ⌊T·2ʷ/s⌋` is enough to know the quotient `Q = ⌊G·U/2ʷ⌋` to within the number of
//! pieces, and `W = T·U − s·Q`. An entry costs about two transforms of the length of `s`.

use std::ops::Range;

use adjugate_field::long::{div_rem_all, scale_all};
use adjugate_field::{Integer, Integers, MatRef, Result, Ring, Zp};
use adjugate_inverse_lasvegas::outer::Domain;
use adjugate_matrix::Matrix;
use dashu_int::ops::UnsignedAbs;

use crate::Ints;
use crate::bounds::{bits, count_bits};
use crate::residues::Basis;

/// More pieces shorten the quotients, but each must be transformed, and so needs this many entries
/// to share it. Both are set by the `long` benchmark.
const MAX_PIECES: usize = 16;
const ENTRIES_PER_PIECE: usize = 5;
/// All the quotients would take as much memory as one piece of the whole inverse. So about this many
/// bits of them are held at a time, in enough rows to share the conversion of the pieces.
const BAND_BITS: usize = 1 << 25;
const MIN_BAND_ROWS: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Pieces {
    width: usize,
    /// For each term, how many pieces its `u` has.
    counts: Vec<usize>,
    /// The pieces of every term, from the lowest up, as rows.
    values: Ints,
}

impl Pieces {
    /// `sizes` bounds the bits in each of the `rows`.
    pub(super) fn new(s: &Integer, rows: &Ints, sizes: &[usize]) -> Self {
        let width = bits(s).div_ceil((rows.cols() / ENTRIES_PER_PIECE).clamp(1, MAX_PIECES));
        let counts = Vec::from_iter(sizes.iter().map(|size| size.div_ceil(width)));
        let mut values = Vec::new();
        for (row, &count) in rows.entries().chunks(rows.cols()).zip(&counts) {
            values.extend((0..count).flat_map(|k| row.iter().map(move |u| piece(u, k, width))));
        }
        let values = Matrix::from_entries(Integers, counts.iter().sum(), rows.cols(), values);
        Self { width, counts, values }
    }

    /// The size of `W/s`.
    pub(super) fn excess_bits(&self) -> usize {
        count_bits(self.values.rows()) + 1
    }

    /// Some columns of `W + s·K`, in the rows of `v`, given that part of `K`.
    pub(super) fn corrected(
        &self,
        (s, v): (&Integer, MatRef<'_, Integer>),
        cols: Range<usize>,
        corrections: MatRef<'_, Integer>,
    ) -> Vec<Integer> {
        let (digits, u) =
            (self.digits(s, v), self.values.view().block(0..self.values.rows(), cols));
        let mut factors = corrections.to_vec();
        Integers.sub_slice(&mut factors, self.quotients(&digits, u).entries());
        let multiples = digits.scale(s);
        let table = self.table(v, multiples.view(), |t, multiple| (t << self.width) - multiple);
        let mut entries =
            Integers.product(MatRef::new(&table, v.rows(), u.rows()), u).into_entries();
        Integers.add_slice(&mut entries, &scale_all(&factors, s));
        entries
    }

    /// `W` modulo each prime, in the rows of `v`.
    pub(super) fn modulo_primes(
        &self,
        s: &Integer,
        v: &Ints,
        basis: &Basis,
    ) -> Result<Vec<Matrix<Zp>>> {
        let (u, (rows, cols)) = (basis.reduce(&self.values), (v.rows(), self.values.cols()));
        let height = (BAND_BITS / (cols * self.width)).max(MIN_BAND_ROWS);
        let mut images = Vec::from_iter(u.iter().map(|_| Vec::with_capacity(rows * cols)));
        for first in (0..rows).step_by(height) {
            let band = self.band_modulo_primes(
                s,
                &v.select_rows(first..rows.min(first + height)),
                basis,
                &u,
            )?;
            images.iter_mut().zip(band).for_each(|(all, own)| all.extend_from_slice(own.entries()));
        }
        let matrix = |(field, entries): (&Zp, _)| Matrix::from_entries(*field, rows, cols, entries);
        Ok(basis.fields().iter().zip(images).map(matrix).collect())
    }

    /// The same for a few rows, given the pieces modulo each prime.
    fn band_modulo_primes(
        &self,
        s: &Integer,
        v: &Ints,
        basis: &Basis,
        u: &[Matrix<Zp>],
    ) -> Result<Vec<Matrix<Zp>>> {
        let digits = self.digits(s, v.view());
        let quotients = self.quotients(&digits, self.values.view());
        let [v, digits, quotients] = [v, &digits, &quotients].map(|a| basis.reduce(a));
        let image = |(k, field): (usize, &Zp)| {
            let (s, place) = (field.embed(s), field.pow(&2, &self.width.into()));
            let next = |t: &u64, multiple: &u64| field.sub(&field.mul(t, &place), multiple);
            let table = self.table(v[k].view(), digits[k].scale(&s).view(), next);
            let table = Matrix::from_entries(*field, v[k].rows(), u[k].rows(), table);
            table.mul(&u[k])?.sub(&quotients[k].scale(&s))
        };
        basis.fields().iter().enumerate().map(image).collect()
    }

    /// `G`
    fn digits(&self, s: &Integer, v: MatRef<'_, Integer>) -> Ints {
        let mut digits = Vec::new();
        for (term, &count) in self.counts.iter().enumerate() {
            let shifted =
                Vec::from_iter((0..v.rows()).map(|i| v.get(i, term) << (count * self.width)));
            let divided = div_rem_all(&shifted, s);
            for k in (0..count).rev() {
                digits.extend(divided.iter().map(|(quotient, _)| piece(quotient, k, self.width)));
            }
        }
        Matrix::from_entries(Integers, self.values.rows(), v.rows(), digits).transpose()
    }

    /// `Q`
    fn quotients(&self, digits: &Ints, u: MatRef<'_, Integer>) -> Ints {
        Integers.product(digits.view(), u).map_unchecked(Integers, |sum| sum >> self.width)
    }

    /// `T`, row after row. `next` gives each entry from the one before and that entry of `s·G`.
    fn table<E: Clone>(
        &self,
        v: MatRef<'_, E>,
        multiples: MatRef<'_, E>,
        next: impl Fn(&E, &E) -> E,
    ) -> Vec<E> {
        let mut table = Vec::with_capacity(v.rows() * multiples.cols());
        for i in 0..v.rows() {
            for (term, &count) in self.counts.iter().enumerate() {
                table.push(v.get(i, term).clone());
                for _ in 1..count {
                    let last = table.len() - 1;
                    table.push(next(&table[last], multiples.get(i, last % multiples.cols())));
                }
            }
        }
        table
    }
}

/// Digit `k` of the natural number `n`, in base `2^width`.
fn piece(n: &Integer, k: usize, width: usize) -> Integer {
    (n >> (k * width)).unsigned_abs().split_bits(width).0.into()
}
