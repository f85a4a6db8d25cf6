//! Dixon's lifting on sparse factors. Every number is written in signed digits to the base `p`, so a
//! step is in machine words however long the entries are, and each entry pays for its own digits.

use adjugate_field::{Control, Integer, Integers, Result, Ring, Zp};
use adjugate_matrix::{SparseLu, SparseMatrix};
use dashu_int::ops::{BitTest, DivRem};

/// This many products of digits fit in 128 bits, beside a carry.
const PRODUCTS_PER_FOLD: usize = 128;
const STEPS_PER_REPORT: usize = 16;

/// One digit of an entry.
struct Digit {
    column: usize,
    /// The power of `p` that it multiplies.
    power: usize,
    value: i64,
}

/// A matrix that is nonsingular modulo a prime of at most 60 bits.
pub(super) struct Lifting {
    field: Zp,
    lu: SparseLu<Zp>,
    /// For each row, the digits of power 0, and the others.
    rows: Vec<[Vec<Digit>; 2]>,
    /// `1/p` modulo 2¹²⁸
    reciprocal: i128,
    /// How many bits a product with the matrix can add to the entries of a column.
    pub(super) growth: usize,
}

impl Lifting {
    /// Fails with `Singular` if `a` is modulo this prime.
    pub(super) fn new(a: &SparseMatrix<Integers>, field: Zp, control: &Control) -> Result<Self> {
        let lu = SparseLu::new(&modulo(a, field), control)?;
        let (mut rows, mut growth) = (Vec::new(), 0);
        for row in (0..a.rows()).map(|i| a.row(i)) {
            let mut split = [Vec::new(), Vec::new()];
            for (column, entry) in row {
                for (power, value) in digits(entry, field.modulus()).into_iter().enumerate() {
                    split[power.min(1)].push(Digit { column: *column, power, value });
                }
                growth = growth.max(entry.bit_len() + row.len().ilog2() as usize + 2);
            }
            rows.push(split);
        }
        // Newton's iteration doubles the correct bits, of which an odd number has three.
        let p = i128::from(field.modulus());
        let reciprocal =
            (0..6).fold(p, |x, _| x.wrapping_mul(2i128.wrapping_sub(p.wrapping_mul(x))));
        Ok(Self { field, lu, rows, reciprocal, growth })
    }

    pub(super) fn prime(&self) -> u64 {
        self.field.modulus()
    }

    /// The products of one step for one column.
    pub(super) fn work(&self) -> usize {
        self.lu.work()
    }

    /// Whether dense lifting would solve this many systems sooner.
    pub(super) fn loses_to_dense(&self, systems: usize) -> bool {
        self.lu.loses_to_dense(systems)
    }

    /// The expansion of `A⁻¹·b`, with no digits yet.
    pub(super) fn series<'a>(&self, b: impl Iterator<Item = &'a Integer>) -> Series {
        let b = Vec::from_iter(b.map(|entry| digits(entry, self.prime())));
        Series { carries: vec![0; b.len()], b, digits: Vec::new() }
    }

    /// Goes on until `series` has this many digits.
    pub(super) fn extend(&self, series: &mut Series, len: usize, control: &Control) -> Result<()> {
        for step in series.digits.len()..len {
            if step.is_multiple_of(STEPS_PER_REPORT) {
                control.report("lifting", step, len)?;
            }
            self.step(series);
        }
        Ok(())
    }

    /// The next digit is what makes that of `b − A·x` zero.
    fn step(&self, Series { b, carries, digits }: &mut Series) {
        let (step, p) = (digits.len(), self.prime() as i64);
        let mut sums = Vec::with_capacity(b.len());
        for ((row, b), carry) in self.rows.iter().zip(&*b).zip(&*carries) {
            let mut sum = Sum { low: carry + i128::from(*b.get(step).unwrap_or(&0)), high: 0 };
            sum.subtract(&row[1], p, |a| {
                step.checked_sub(a.power).map_or(0, |k| digits[k][a.column])
            });
            sums.push(sum);
        }
        let residue = |sum: &Sum| {
            self.field
                .int(i64::try_from(sum.low).unwrap_or_else(|_| (sum.low % i128::from(p)) as i64))
        };
        let x = self.lu.solve_vector(sums.iter().map(residue).collect());
        let x = Vec::from_iter(x.into_iter().map(|x| x as i64 - p * i64::from(x as i64 > p / 2)));
        for ((row, mut sum), carry) in self.rows.iter().zip(sums).zip(carries) {
            sum.subtract(&row[0], p, |a| x[a.column]);
            *carry = sum.high + sum.low.wrapping_mul(self.reciprocal);
        }
        digits.push(x);
    }
}

/// `low + p·high`
struct Sum {
    low: i128,
    high: i128,
}

impl Sum {
    /// Subtracts each digit times its partner. Before and after, `low` is far from overflow.
    #[inline]
    fn subtract(&mut self, row: &[Digit], p: i64, partner: impl Fn(&Digit) -> i64) {
        for run in row.chunks(PRODUCTS_PER_FOLD) {
            self.low -=
                run.iter().map(|a| i128::from(a.value) * i128::from(partner(a))).sum::<i128>();
            if self.low.unsigned_abs() >> 125 != 0 {
                self.high += self.low / i128::from(p);
                self.low %= i128::from(p);
            }
        }
    }
}

/// One column of a solution, as far as it is known.
pub(super) struct Series {
    /// The digits of each entry of the right-hand side.
    b: Vec<Vec<i64>>,
    carries: Vec<i128>,
    /// For each power of `p`, a digit of each entry.
    pub(super) digits: Vec<Vec<i64>>,
}

pub(super) fn modulo(a: &SparseMatrix<Integers>, field: Zp) -> SparseMatrix<Zp> {
    a.map_unchecked(field, &|_, entry| field.embed(entry))
}

/// From the lowest up, each of magnitude below `p/2`.
fn digits(n: &Integer, p: u64) -> Vec<i64> {
    let (p, mut digits) = (p as i64, Vec::new());
    let mut rest = n.clone();
    while !rest.is_zero() {
        let (quotient, digit) = rest.div_rem(p);
        let wraps = i64::from(digit > p / 2) - i64::from(digit < -(p / 2));
        digits.push(digit - wraps * p);
        rest = quotient + wraps;
    }
    digits
}
