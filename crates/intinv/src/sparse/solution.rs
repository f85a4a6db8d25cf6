//! From the digits of a solution to its fractions. One random combination of the entries is watched
//! until it shows a fraction, and only then are the entries themselves put together.

use adjugate_field::{Control, Integer, Integers, Natural, Random, Rationals, Result, parallel};
use adjugate_matrix::Matrix;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::lifting::{Lifting, Series};
use crate::bounds::{bits, max_bits};
use crate::fraction::Fraction;
use crate::radix::from_digits;
use crate::solver::reconstruct;

/// The weights of a combination have this many bits.
pub(super) const WEIGHT_BITS: usize = 16;
/// A fraction must leave this many bits of the modulus unused, so that few are accidents. The
/// combination may also fall short of the entries by this much, in its size or its denominator.
const SPARE_BITS: usize = 40;
/// A digit holds more than this many bits.
pub(super) const DIGIT_BITS: usize = 59;
/// The digits of this many entries are put together at a time, which bounds their copies.
const BATCH_ENTRIES: usize = 256;

/// `A⁻¹·b`. It lifts at most a quarter further than the size of the solution needs.
pub(super) fn solve(
    lifting: &Lifting,
    b: &Matrix<Integers>,
    control: &Control,
) -> Result<Fraction> {
    let (n, random) = (b.rows(), &mut control.random());
    let b_bits = b.entries().iter().map(BitTest::bit_len).max().unwrap_or(0) + 1;
    let column = |j| lifting.series((0..n).map(|i| b.get(i, j)));
    let mut columns = Vec::from_iter((0..b.cols()).map(column));
    let mut len = 3;
    loop {
        columns = extend(lifting, columns, len, control)?;
        let (sum, modulus) = combination(&columns, lifting.prime(), len, random);
        let bound = Natural::ONE << ((modulus.bit_len() + b_bits).saturating_sub(SPARE_BITS) / 2);
        let shown = Rationals
            .reconstruct_parts(&sum, &modulus, &bound)
            .filter(|(above, below)| bits(above) + bits(below) + SPARE_BITS <= modulus.bit_len());
        if let Some((numerator, denominator)) = shown {
            // `A·numerators ≡ denominator·b`, so if both are below half the modulus they are equal.
            let numerator_bits = bits(&numerator) + 2 * SPARE_BITS;
            let denominator_bits = bits(&denominator) + SPARE_BITS;
            let proof_bits = (numerator_bits + lifting.growth).max(denominator_bits + b_bits);
            let needed = (proof_bits.max(numerator_bits + SPARE_BITS) + 2).div_ceil(DIGIT_BITS);
            columns = extend(lifting, columns, needed, control)?;
            let (x, modulus) = entries(&columns, n, lifting.prime(), needed);
            let bound = (Natural::ONE << numerator_bits) - 1u8;
            if let Some(x) = reconstruct(&x, &modulus, denominator, &bound)?
                && max_bits(x.numerators()) <= numerator_bits
                && bits(x.denominator()) <= denominator_bits
            {
                let (numerators, denominator) = x.into_parts();
                return Fraction::new(numerators, denominator);
            }
        }
        len += len / 4 + 1;
    }
}

fn extend(
    lifting: &Lifting,
    columns: Vec<Series>,
    len: usize,
    control: &Control,
) -> Result<Vec<Series>> {
    let steps = columns.first().map_or(0, |column| len.saturating_sub(column.digits.len()));
    let work = lifting.work().saturating_mul(steps * columns.len());
    let extended = parallel::consume(work, columns, |_, mut column| {
        lifting.extend(&mut column, len, control).map(|()| column)
    });
    extended.into_iter().collect()
}

/// A random combination of all entries modulo `p^len`, and that modulus.
pub(super) fn combination(
    columns: &[Series],
    p: u64,
    len: usize,
    random: &mut Random,
) -> (Integer, Natural) {
    let mut sums = vec![0; len];
    for column in columns {
        let n = column.digits.first().map_or(0, Vec::len);
        let weights = Vec::from_iter((0..n).map(|_| random.below(1 << WEIGHT_BITS) as i64));
        for (sum, digits) in sums.iter_mut().zip(&column.digits) {
            let terms = digits.iter().zip(&weights).map(|(&x, &w)| i128::from(x) * i128::from(w));
            *sum += terms.sum::<i128>();
        }
    }
    let digits = sums.into_iter().map(|sum| vec![sum.into()]).collect();
    let (mut sum, modulus) = from_digits(digits, &p.into());
    (sum.swap_remove(0), modulus.unsigned_abs())
}

/// The solution, which has `n` rows, modulo `p^len`; and that modulus.
fn entries(columns: &[Series], n: usize, p: u64, len: usize) -> (Matrix<Integers>, Integer) {
    let (width, p) = (columns.len(), Integer::from(p));
    let batch = |index: usize| {
        let cells = index * BATCH_ENTRIES..(n * width).min((index + 1) * BATCH_ENTRIES);
        let digit = |power: usize, cell: usize| columns[cell % width].digits[power][cell / width];
        let digits = |power| cells.clone().map(|cell| digit(power, cell).into()).collect();
        from_digits((0..len).map(digits).collect(), &p).0
    };
    let work = (n * width).saturating_mul(len.pow(2));
    let batches = parallel::map(work, (n * width).div_ceil(BATCH_ENTRIES), batch);
    (Matrix::from_entries(Integers, n, width, batches.into_iter().flatten().collect()), p.pow(len))
}
