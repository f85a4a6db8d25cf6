//! GF(2ᵏ) on words whose bits are the coefficients, and products of polynomials over it.

use std::ops::Range;

use crate::kernel::small::carryless::Multiplier;
use crate::kernel::small::packing::{self, mask};
use crate::kernel::small::xor::Format;
use crate::{Kernel, MatRef};

/// The rows and the columns of a product that are made together, in the cache. Set by the
/// `small_fields` benchmark.
const TILE: usize = 32;
/// Cycles, also set by it: to start a product, and to move an entry and each of its packed words.
const START: f64 = 700.0;
const MOVE_ENTRY: f64 = 30.0;
const MOVE_WORD: f64 = 3.0;
/// To pack a coefficient, to unpack one, and for each table of [`Folds`] that reduces it.
const PACK: f64 = 0.4;
const UNPACK: f64 = 0.5;
const FOLD: f64 = 1.5;

/// For each byte of the part of a product above the degree, the residues of its values.
#[derive(Debug)]
pub(crate) struct Folds(Vec<[u64; 256]>);

impl Folds {
    /// For the modulus `t^degree + tail`.
    pub(crate) fn new(degree: usize, tail: u64) -> Self {
        let (mut tables, mut power) = (vec![[0; 256]; (degree - 1).div_ceil(8)], tail);
        for table in &mut tables {
            for bit in 0..8 {
                (0..1 << bit).for_each(|low| table[low | 1 << bit] = table[low] ^ power);
                power = (power << 1 & mask(degree)) ^ ((power >> (degree - 1)) * tail);
            }
        }
        Self(tables)
    }
}

/// The field GF(2ᵏ), for `k` up to 64.
#[derive(Clone, Copy, Debug)]
pub struct Binary<'a> {
    pub(super) kernel: Kernel,
    multiplier: Multiplier,
    degree: usize,
    /// `t^degree`
    tail: u64,
    folds: &'a [[u64; 256]],
}

impl<'a> Binary<'a> {
    pub(crate) fn new(
        kernel: Kernel,
        multiplier: Multiplier,
        degree: usize,
        folds: &'a Folds,
    ) -> Self {
        let tail = folds.0.first().map_or(0, |table| table[1]);
        Self { kernel, multiplier, degree, tail, folds: &folds.0 }
    }

    pub(super) fn prime_field(kernel: Kernel) -> Self {
        Self { kernel, multiplier: Multiplier::fastest(kernel), degree: 1, tail: 0, folds: &[] }
    }

    #[cfg(test)]
    pub(super) fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    pub(super) fn format(&self) -> Format {
        Format { width: self.degree.next_power_of_two(), degree: self.degree, tail: self.tail }
    }

    #[inline]
    fn reduce(&self, product: u128) -> u64 {
        self.fold(product as u64, (product >> self.degree) as u64)
    }

    /// The residue of a product, given its low word and its bits from the degree up.
    #[inline]
    fn fold(&self, low: u64, high: u64) -> u64 {
        let residues = self.folds.iter().zip(high.to_le_bytes());
        residues.fold(low & mask(self.degree), |sum, (table, byte)| sum ^ table[usize::from(byte)])
    }

    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.reduce(self.multiplier.dot(a, b))
    }

    /// Euclid's algorithm on rows `(r, v)` with `r ≡ v·a`, one bit of a quotient at a time.
    pub(crate) fn inv(&self, a: u64) -> Option<u64> {
        let mut upper = (1 << self.degree | u128::from(self.tail), 0u128);
        let mut lower = (u128::from(a), 1);
        while lower.0 > 1 {
            let shift = lower.0.leading_zeros() - upper.0.leading_zeros();
            upper = (upper.0 ^ lower.0 << shift, upper.1 ^ lower.1 << shift);
            if upper.0 < lower.0 {
                std::mem::swap(&mut upper, &mut lower);
            }
        }
        (lower.0 == 1).then(|| self.reduce(lower.1))
    }

    /// The bits of a word that a coefficient of a polynomial takes: room for a product of two,
    /// or else the whole word.
    pub(super) fn slot(&self) -> usize {
        (2 * self.degree - 1).next_power_of_two().min(64)
    }

    /// The words that this many coefficients are packed into.
    fn words(&self, len: usize) -> usize {
        (len * self.slot()).div_ceil(64)
    }

    /// About the cycles of a [`polynomial_product`](Self::polynomial_product), given the rows, the
    /// inner dimension and the columns, the lengths of the operands and that of the window.
    pub fn product_cost(&self, shape: [usize; 3], [a_len, b_len, len]: [usize; 3]) -> f64 {
        let [rows, inner, cols] = shape;
        let moves = |entries: usize, len: usize, each: f64| {
            entries as f64 * (MOVE_ENTRY + len as f64 * each + MOVE_WORD * self.words(len) as f64)
        };
        let reduction = UNPACK + FOLD * self.folds.len() as f64;
        let moves = moves(rows * inner, a_len, PACK)
            + moves(inner * cols, b_len, PACK)
            + moves(rows * cols, len, reduction);
        START + moves + self.multiplier.cost(shape, [self.words(a_len), self.words(b_len)])
    }

    /// Sets `dst` to the coefficients in `window` of each entry of `a·b`, by Kronecker substitution
    /// into carry-less products. No dimension is zero, and the window is not empty.
    pub fn polynomial_product(
        &self,
        a: MatRef<'_, &[u64]>,
        b: MatRef<'_, &[u64]>,
        window: Range<usize>,
        dst: &mut [u64],
    ) {
        let (rows, inner, cols, len) = (a.rows(), a.cols(), b.cols(), window.len());
        let (mut a_words, mut b_words) = (Vec::new(), Vec::new());
        let ((a, a_len), (b, b_len)) = (self.pack(a, &mut a_words), self.pack(b, &mut b_words));
        let (a, b) = (MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols));
        let work = 4 * self.multiplier.cost([rows, inner, cols], [a_len, b_len]) as usize;
        // The rows are shared out if there are enough of them, and else the columns.
        let tasks = crate::parallel::tasks(work);
        let height = rows.div_ceil(tasks).min(TILE);
        let span = if rows == 1 { cols.div_ceil(tasks) } else { height * cols };
        crate::parallel::for_chunks(work, dst, span * len, |task, dst| {
            let (top, left) = (task * span / cols, task * span % cols);
            let width = cols.min(dst.len() / len);
            let a = a.block(top..top + dst.len() / len / width, 0..inner);
            let mut words = Vec::new();
            for first in (0..width).step_by(TILE) {
                let b = b.block(0..inner, left + first..left + width.min(first + TILE));
                self.multiplier.multiply([a, b], [a_len, b_len], &mut |i, j, sums| {
                    let entry = &mut dst[(i * width + first + j) * len..][..len];
                    self.unpack(sums, window.start, entry, &mut words);
                });
            }
        });
    }

    /// The packed entries, row after row, and the most words that one has, or 1.
    fn pack<'b>(
        &self,
        a: MatRef<'_, &[u64]>,
        storage: &'b mut Vec<u64>,
    ) -> (Vec<&'b [u64]>, usize) {
        let entries = a.to_vec();
        storage.resize(entries.iter().map(|entry| self.words(entry.len())).sum(), 0);
        let (mut rest, mut longest) = (&mut storage[..], 1);
        let pack = |entry: &&[u64]| {
            let words;
            (words, rest) = std::mem::take(&mut rest).split_at_mut(self.words(entry.len()));
            packing::pack(self.kernel, self.slot(), &mut [(entry, words)]);
            longest = longest.max(words.len());
            &*words
        };
        (entries.iter().map(pack).collect(), longest)
    }

    /// Fills `entry` with the coefficients from `start` on, given the sums of products of words.
    fn unpack(&self, sums: &[u128], start: usize, entry: &mut [u64], words: &mut Vec<u64>) {
        let (slot, sum) = (self.slot(), |k: usize| sums.get(k).copied().unwrap_or(0));
        if slot == 64 {
            return entry.iter_mut().zip(start..).for_each(|(c, k)| *c = self.reduce(sum(k)));
        }
        // The high half of a sum overlaps the next, and the window may start inside a word.
        let (first, shift) = (start * slot / 64, start * slot % 64);
        let word = |k: usize| sum(k) as u64 ^ (sum(k.wrapping_sub(1)) >> 64) as u64;
        let mut low = word(first);
        words.clear();
        words.extend((first + 1..=first + self.words(entry.len())).map(|k| {
            let high = word(k);
            ((u128::from(high) << 64 | u128::from(std::mem::replace(&mut low, high))) >> shift)
                as u64
        }));
        packing::unpack(self.kernel, slot, words, entry);
        let (degree, low) = (self.degree, mask(self.degree));
        let byte = |c: u64, k: usize| usize::from((c >> (degree + 8 * k)) as u8);
        match self.folds {
            [] => {}
            [only] => entry.iter_mut().for_each(|c| *c = *c & low ^ only[byte(*c, 0)]),
            [first, second, ..] => entry
                .iter_mut()
                .for_each(|c| *c = *c & low ^ first[byte(*c, 0)] ^ second[byte(*c, 1)]),
        }
    }
}
