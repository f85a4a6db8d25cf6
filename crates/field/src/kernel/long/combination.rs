//! Combinations of fixed long integers by small factors, exactly or modulo a long number.
//!
//! The quotient by the modulus is a combination too, of fractions in fixed point. It is known to
//! within a little over a half, so the remainder needs one correction, by its sign.

use dashu_int::ops::RemEuclid;

use super::digits::{carry, pack, signs};
use super::sums::{Table, Wide, low_halves, products, rounded};
use super::{Format, sum_bits};
use crate::Integer;
use crate::kernel::memory::Scratch;
use crate::kernel::simd::Simd;
use crate::long::{natural, write_signed};

/// The quotient is split in two factors at this bit.
const QUOTIENT_SPLIT: u32 = 29;

/// `Σ factor·term`, for factors at most 2³⁰ in size.
#[derive(Debug)]
pub(crate) struct Combination {
    terms: usize,
    pub(super) output: Format,
    width: u32,
    digits: usize,
    /// For each digit, that of each term, and then those of the multiples of the modulus.
    table: Vec<u32>,
    /// The second and the first digit of each term over the modulus, if there is one.
    fractions: Vec<u32>,
}

/// The working space of a [`Combination`].
pub(super) struct Space {
    sums: Scratch,
    planes: Scratch,
}

impl Combination {
    /// With more, the error of the quotient could pass 2⁻⁶.
    pub(crate) const MAX_TERMS: usize = 1022;
    /// How many factors more than terms [`Self::run`] needs room for.
    pub(super) const SPARE: usize = 2;

    /// For combinations that are known to fit `output`, which is signed.
    pub(super) fn exact(terms: &[Integer], output: Format) -> Self {
        Self::tabulate(terms, terms.len(), output)
    }

    /// For the residues of the combinations.
    pub(crate) fn modulo(terms: &[Integer], modulus: &[u64]) -> Self {
        let m = Integer::from(natural(modulus));
        let half = &m >> 1;
        let mut all = Vec::from_iter(terms.iter().map(|t| (t + &half).rem_euclid(&m) - &half));
        all.extend([-&m, -&m << QUOTIENT_SPLIT as usize]);
        let plain = Self::tabulate(&all, terms.len(), Format::modulo(modulus));
        let fraction = |term: &Integer| (term << (2 * plain.width as usize)) / &m;
        let fractions = Vec::from_iter(all[..terms.len()].iter().map(fraction));
        let mut fractions = balanced_digits(&fractions, plain.width, 2);
        // A fraction just below a half has wrapped around to minus a half.
        for (digit, term) in fractions[terms.len()..].iter_mut().zip(&all) {
            if *digit as i32 == -1 << (plain.width - 1) && *term > Integer::ZERO {
                *digit = digit.wrapping_neg();
            }
        }
        Self { fractions, ..plain }
    }

    fn tabulate(all: &[Integer], terms: usize, output: Format) -> Self {
        assert!(terms <= Self::MAX_TERMS);
        let width = (33 - sum_bits(all.len()) as u32).min(30);
        let digits = (output.bits + 1).div_ceil(width as usize);
        let table = balanced_digits(all, width, digits);
        Self { terms, output, width, digits, table, fractions: Vec::new() }
    }

    pub(crate) fn terms(&self) -> usize {
        self.terms
    }

    pub(super) fn space<S: Simd>(&self) -> Space {
        let planes = Scratch::new(self.output.words() * S::LANES);
        Space { sums: Scratch::of_vectors::<S>(2 * self.digits.max(2)), planes }
    }

    /// Writes up to `LANES` combinations, one for each lane of the `factors`.
    pub(super) fn run<S: Simd>(
        &self,
        s: S,
        factors: &mut [S::V],
        space: &mut Space,
        integers: &mut [u64],
    ) {
        s.enter(
            #[inline(always)]
            || {
                let (sums, _) = space.sums.vectors::<S>().as_chunks_mut::<2>();
                let has_modulus = !self.fractions.is_empty();
                let stride = self.terms + if has_modulus { Self::SPARE } else { 0 };
                if has_modulus {
                    self.append_quotient(s, factors, sums);
                }
                let sums = &mut sums[..self.digits];
                let table = Table { constants: &self.table, rows: self.digits, stride };
                products(s, table, &factors[..stride], sums, 1);
                carry(s, sums, self.width);
                if has_modulus {
                    let signs = signs(s, sums, self.width);
                    for (index, sum) in sums.iter_mut().enumerate() {
                        let digit =
                            s.splat64(self.table[index * stride + self.terms] as i32 as u64);
                        sum[0] = s.sub64(sum[0], s.and(signs[0], digit));
                        sum[1] = s.sub64(sum[1], s.and(signs[1], digit));
                    }
                    carry(s, sums, self.width);
                }
                pack(s, (sums, self.width), space.planes.words(), integers, self.output.words());
            },
        );
    }

    #[inline(always)]
    fn append_quotient<S: Simd>(&self, s: S, factors: &mut [S::V], sums: &mut [Wide<S>]) {
        let table = Table { constants: &self.fractions, rows: 2, stride: self.terms };
        products(s, table, &factors[..self.terms], sums, 1);
        let [mut low, mut high] = [sums[0]; 2];
        for half in 0..2 {
            let scaled = s.add64(sums[1][half], rounded(s, sums[0][half], self.width));
            let quotient = rounded(s, scaled, self.width);
            low[half] = s.and(quotient, s.splat64((1 << QUOTIENT_SPLIT) - 1));
            high[half] = s.shr64(quotient, QUOTIENT_SPLIT);
        }
        factors[self.terms] = low_halves(s, low);
        factors[self.terms + 1] = low_halves(s, high);
    }
}

/// The first digit of each integer, then the second of each, up to `count`. All lie in
/// `−2^(width−1)..2^(width−1)`.
fn balanced_digits(integers: &[Integer], width: u32, count: usize) -> Vec<u32> {
    let mut digits = vec![0; count * integers.len()];
    let mut words = vec![0; count * width as usize / 64 + 2];
    for (column, integer) in integers.iter().enumerate() {
        write_signed(integer, &mut words);
        let mut carry = 0;
        for index in 0..count {
            let first = index * width as usize;
            let pair = u128::from(words[first / 64 + 1]) << 64 | u128::from(words[first / 64]);
            let digit = ((pair >> (first % 64)) as u32 & ((1 << width) - 1)) + carry;
            carry = u32::from(digit >> (width - 1) != 0);
            digits[index * integers.len() + column] = digit.wrapping_sub(carry << width);
        }
    }
    digits
}
