//! From the digits of a solution to its fractions. One random combination of the entries is watched
//! until it shows a fraction, and only then are the entries themselves put together.

use adjugate_field::{
    Control, Integer, Integers, Natural, Random, Rational, Rationals, Result, parallel,
};
use adjugate_matrix::Matrix;
use dashu_int::ops::{BitTest, RemEuclid, UnsignedAbs};

use super::lifting::{Lifting, Series};
use crate::fraction::Fraction;

/// The weights of a combination have this many bits.
pub(super) const WEIGHT_BITS: usize = 16;
/// A fraction must leave this many bits of the modulus unused, so that few are accidents. The
/// combination may also fall short of the entries by this much, in its size or its denominator.
const SPARE_BITS: usize = 40;
/// A digit holds more than this many bits.
pub(super) const DIGIT_BITS: usize = 59;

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
        let powers = Powers::new(lifting.prime(), len);
        let bound =
            Natural::ONE << ((powers.modulus.bit_len() + b_bits).saturating_sub(SPARE_BITS) / 2);
        let shown = combination(&columns, &powers, &bound, random).filter(|shown| {
            shown.numerator().bit_len() + shown.denominator().bit_len() + SPARE_BITS
                <= powers.modulus.bit_len()
        });
        if let Some(shown) = shown {
            // `A·numerators ≡ denominator·b`, so if both are below half the modulus they are equal.
            let numerator_bits = shown.numerator().bit_len() + 2 * SPARE_BITS;
            let denominator_bits = shown.denominator().bit_len() + SPARE_BITS;
            let proof_bits = (numerator_bits + lifting.growth).max(denominator_bits + b_bits);
            let needed = (proof_bits.max(numerator_bits + SPARE_BITS) + 2).div_ceil(DIGIT_BITS);
            columns = extend(lifting, columns, needed, control)?;
            let powers = Powers::new(lifting.prime(), needed);
            let (_, denominator) = shown.into_parts();
            if let Some((numerators, denominator)) =
                over_denominator(&columns, &powers, denominator.into(), numerator_bits)
                && denominator.bit_len() <= denominator_bits
            {
                let entries = Matrix::from_entries(Integers, b.cols(), n, numerators);
                return Fraction::new(entries.transpose(), denominator);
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

/// The fraction that a random combination of all entries shows, with a numerator within `bound`.
pub(super) fn combination(
    columns: &[Series],
    powers: &Powers,
    bound: &Natural,
    random: &mut Random,
) -> Option<Rational> {
    let mut sums = vec![0; powers.len];
    for column in columns {
        let n = column.digits.first().map_or(0, Vec::len);
        let weights = Vec::from_iter((0..n).map(|_| random.below(1 << WEIGHT_BITS) as i64));
        for (sum, digits) in sums.iter_mut().zip(&column.digits) {
            let terms = digits.iter().zip(&weights).map(|(&x, &w)| i128::from(x) * i128::from(w));
            *sum += terms.sum::<i128>();
        }
    }
    let residue = powers.number(0, powers.len, &|k| sums[k]).rem_euclid(&powers.modulus);
    Rationals.reconstruct(&residue.into(), &(&powers.modulus).unsigned_abs(), bound)
}

/// The entries, column after column, as numerators of at most `bits` bits over a multiple of
/// `denominator`.
fn over_denominator(
    columns: &[Series],
    powers: &Powers,
    mut denominator: Integer,
    bits: usize,
) -> Option<(Vec<Integer>, Integer)> {
    let n = columns.first().and_then(|column| column.digits.first()).map_or(0, Vec::len);
    let (modulus, half) = (&powers.modulus, &powers.modulus >> 1);
    let centred = |x: Integer| Integer::from((x + &half).rem_euclid(modulus)) - &half;
    let count = n * columns.len();
    let mut numerators = parallel::map(count.saturating_mul(powers.len.pow(2)), count, |k| {
        let digits = &columns[k / n].digits;
        centred(powers.number(0, powers.len, &|power| digits[power][k % n].into()) * &denominator)
    });
    // Each round finds a factor of the denominator that the combination lost.
    for _ in 0..SPARE_BITS {
        let Some(long) = numerators.iter().find(|numerator| numerator.bit_len() > bits) else {
            return Some((numerators, denominator));
        };
        let fraction =
            Rationals.reconstruct(long, &modulus.unsigned_abs(), &(Natural::ONE << bits))?;
        let factor = Integer::from(fraction.into_parts().1);
        numerators.iter_mut().for_each(|numerator| *numerator = centred(&*numerator * &factor));
        denominator *= factor;
    }
    None
}

/// What puts `len` digits together.
pub(super) struct Powers {
    len: usize,
    /// `p^(2ⁱ)`
    squares: Vec<Integer>,
    modulus: Integer,
}

impl Powers {
    pub(super) fn new(p: u64, len: usize) -> Self {
        let mut squares = vec![Integer::from(p)];
        while 1 << squares.len() < len {
            squares.push(squares[squares.len() - 1].sqr().into());
        }
        Self { len, squares, modulus: Integer::from(p).pow(len) }
    }

    /// `Σ digit(first + k)·pᵏ` for `k < count`, by halves.
    fn number(&self, first: usize, count: usize, digit: &dyn Fn(usize) -> i128) -> Integer {
        if count == 1 {
            return digit(first).into();
        }
        let level = (count - 1).ilog2() as usize;
        let high = self.number(first + (1 << level), count - (1 << level), digit);
        high * &self.squares[level] + self.number(first, 1 << level, digit)
    }
}
