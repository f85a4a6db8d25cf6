//! The cheapest kernel for a product of matrices of integers of one length.
//!
//! Costs are in cycles of an AVX2 core. They are set by the `long` benchmark, and steer speed only.

use super::tables::{self, MAX_PRIMES};
use super::{Format, sum_bits};
use crate::Kernel;
use crate::kernel::long::{Combination, Operands, by_digits, by_residues};
use crate::memory::Scratch;

/// One product and sum in a lane.
const MULTIPLY_ADD: f64 = 0.15;
/// Entering a kernel and finding its working space.
const START: f64 = 700.0;
/// Transposing: to start, and for each word.
const TRANSPOSE: usize = 300;
const TRANSPOSE_WORD: usize = 3;
/// Cutting an integer into digits in the lanes: for each digit, and to start for each method.
const CUT_DIGIT: f64 = 1.2;
const CUT_FOR_DIGITS: f64 = 2.0;
const CUT_FOR_RESIDUES: f64 = 3.0;
/// The left operand of a product by digits is cut one at a time: for each digit, and for each digit
/// of a row.
const LEFT_DIGIT: f64 = 1.5;
const LEFT_ROW_DIGIT: f64 = 12.0;
/// An entry of that product: to start, and to carry each digit.
const ENTRY: f64 = 4.0;
const CARRY: f64 = 0.8;
/// A sum of products: to store it as it is, to reduce it, and for all the rows to load its operands.
const STORE_SUM: f64 = 1.0;
const REDUCE_SUM: f64 = 1.2;
const LOAD_COLUMN: f64 = 2.0;
/// Reducing one residue of an operand.
const RESIDUE: f64 = 0.8;
/// The tables are kept, so each of their entries counts for a part of its cost.
const TABLE_ENTRY: f64 = 4.0;
/// A linear combination of long integers: to start, and for each digit of the result.
const COMBINATION: f64 = 8.0;
const COMBINATION_DIGIT: f64 = 2.0;
/// The usual width of a digit in the conversions to and from residues.
const DIGIT_BITS: u32 = 26;

/// The rows, the inner dimension and the columns of a product. None is zero.
pub(crate) type Shape = [usize; 3];

#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    /// Every digit by every digit, at these widths: for short or unequal entries, and thin shapes.
    Digits([u32; 2]),
    /// One product modulo each of many primes.
    Residues,
}

/// A way to compute a product.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan<'a> {
    pub(super) method: Method,
    /// Whether the lanes run along the rows. If so, the shape and formats are those of the transposes.
    transposed: bool,
    shape: Shape,
    formats: [Format; 2],
    modulus: Option<&'a [u64]>,
    pub(crate) cost: f64,
}

impl<'a> Plan<'a> {
    /// With a modulus, the operands are natural numbers and the product is reduced.
    pub(super) fn cheapest(
        shape: Shape,
        formats: [Format; 2],
        modulus: Option<&'a [u64]>,
    ) -> Option<Self> {
        Self::all(shape, formats, modulus).min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    pub(super) fn all(
        [rows, inner, cols]: Shape,
        [a, b]: [Format; 2],
        modulus: Option<&'a [u64]>,
    ) -> impl Iterator<Item = Self> {
        let moves = rows * inner * a.words() + inner * cols * b.words();
        let moves = TRANSPOSE + TRANSPOSE_WORD * (moves + rows * cols * (a.words() + b.words()));
        let sides =
            [(false, [rows, inner, cols], [a, b], 0), (true, [cols, inner, rows], [b, a], moves)];
        sides.into_iter().flat_map(move |(transposed, shape, formats, moves)| {
            let (method, cost) = (Method::Residues, START + moves as f64);
            let plan = Self { method, transposed, shape, formats, modulus, cost };
            [plan.with_digits(), plan.with_residues()].into_iter().flatten()
        })
    }

    fn with_digits(self) -> Option<Self> {
        let ([a, b], inner) = (self.formats, self.shape[1]);
        let fits = |&[left, right]: &[u32; 2]| {
            let terms = inner as u128 * a.digits(left).min(b.digits(right)) as u128;
            let bits = a.bits.min(left as usize) + b.bits.min(right as usize);
            terms << bits <= 3 << 61
        };
        let whole = |width| [if a.bits <= 31 && width > 24 { 31 } else { width }, width];
        let widths = (8..=30).rev().flat_map(|width| [whole(width), [width; 2]]).find(fits)?;
        let (left, right) = (a.digits(widths[0]) as f64, b.digits(widths[1]) as f64);
        let reduction = match self.modulus {
            Some(_) if self.places(widths[1]) > Combination::MAX_TERMS => return None,
            Some(_) => self.combination_cost(left + right),
            None => 0.0,
        };
        let [rows, inner, cols] = self.padded();
        let sums = (left + right - 1.0) * (STORE_SUM + LOAD_COLUMN / rows)
            + inner * left * right * MULTIPLY_ADD;
        let cost = rows * inner * left * (LEFT_DIGIT + LEFT_ROW_DIGIT / inner)
            + inner * cols * (CUT_FOR_DIGITS + CUT_DIGIT * right)
            + rows * cols * (ENTRY + sums + CARRY * (left + right) + reduction);
        Some(Self { method: Method::Digits(widths), cost: self.cost + cost, ..self })
    }

    fn with_residues(self) -> Option<Self> {
        let prime_bits = tables::prime_bits(self.shape[1])? as usize;
        if self.result_bits() > MAX_PRIMES * (prime_bits - 1) {
            return None;
        }
        let primes = (self.result_bits() + 2).div_ceil(prime_bits) as f64;
        let [left, right] = self.formats.map(|format| {
            let digits = format.digits(DIGIT_BITS) as f64;
            CUT_FOR_RESIDUES + CUT_DIGIT * digits + primes * (RESIDUE + digits * MULTIPLY_ADD)
        });
        let [rows, inner, cols] = self.padded();
        let sums = primes * (REDUCE_SUM + LOAD_COLUMN / rows + inner * MULTIPLY_ADD);
        let cost = TABLE_ENTRY * primes * primes
            + inner * (rows * left + cols * right)
            + rows * cols * (sums + self.combination_cost(primes));
        Some(Self { cost: self.cost + cost, ..self })
    }

    fn padded(&self) -> [f64; 3] {
        let [rows, inner, cols] = self.shape;
        [rows, inner, cols.next_multiple_of(8)].map(|size| size as f64)
    }

    fn combination_cost(&self, terms: f64) -> f64 {
        let bits = self.modulus.map_or(self.result_bits(), |modulus| Format::modulo(modulus).bits);
        COMBINATION
            + (bits / DIGIT_BITS as usize + 2) as f64 * (COMBINATION_DIGIT + terms * MULTIPLY_ADD)
    }

    fn result_bits(&self) -> usize {
        self.formats[0].bits + self.formats[1].bits + sum_bits(self.shape[1])
    }

    /// Enough digits for any product whose sums fit at this width, so that few tables are needed.
    fn places(&self, width: u32) -> usize {
        let most = sum_bits(self.shape[1]).max(63 - 2 * width as usize);
        (self.formats[0].bits + self.formats[1].bits + most).div_ceil(width as usize)
    }

    /// The product of two matrices that lie row after row, and the words of each of its entries.
    pub(crate) fn run(&self, kernel: Kernel, [a, b]: [&[u64]; 2]) -> (Scratch, usize) {
        let ([rows, inner, cols], [left, right]) = (self.shape, self.formats);
        if !self.transposed {
            return self.run_as_planned(kernel, [a, b]);
        }
        let mut first = transposed(b, [inner, rows], left.words());
        let mut second = transposed(a, [cols, inner], right.words());
        let (mut product, words) = self.run_as_planned(kernel, [first.words(), second.words()]);
        (transposed(product.words(), [rows, cols], words), words)
    }

    fn run_as_planned(&self, kernel: Kernel, integers: [&[u64]; 2]) -> (Scratch, usize) {
        let ([rows, inner, cols], formats) = (self.shape, self.formats);
        let operands = Operands { rows, inner, cols, integers, formats };
        let space = |format: Format| (Scratch::new(rows * cols * format.words()), format.words());
        let mut product;
        if let Method::Digits(widths @ [_, width]) = self.method {
            let places = self.modulus.map(|m| tables::places(m, width, self.places(width)));
            product = space(self.modulus.map_or(operands.output(), Format::modulo));
            by_digits(kernel, widths, places.as_deref(), operands, product.0.words());
        } else {
            let operand_bits = formats[0].bits.max(formats[1].bits);
            let residues =
                tables::for_matrices(inner, operand_bits, self.result_bits(), self.modulus);
            let residues = residues.expect("the plan counted the primes");
            product = space(residues.output());
            by_residues(kernel, &residues, operands, product.0.words());
        }
        product
    }
}

fn transposed(matrix: &[u64], [rows, cols]: [usize; 2], words: usize) -> Scratch {
    let mut copy = Scratch::new(matrix.len());
    for (j, column) in copy.words().chunks_exact_mut(rows * words).enumerate() {
        for (i, entry) in column.chunks_exact_mut(words).enumerate() {
            entry.copy_from_slice(&matrix[(i * cols + j) * words..][..words]);
        }
    }
    copy
}
