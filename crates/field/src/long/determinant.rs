//! The determinant of a small matrix of integers modulo many primes at once.

use dashu_int::Sign;

use super::{bits, words};
use crate::kernel::long::determinant::{BITS, DigitMatrix, MAX_TERMS, determinants};
use crate::{Integer, Kernel, MatRef, Zp};

/// A square matrix, prepared for elimination modulo several primes side by side. That has none of
/// the overhead that a small matrix pays for each prime.
#[derive(Debug)]
pub struct ManyPrimes(DigitMatrix);

impl ManyPrimes {
    /// Each of the [`fields`](Self::fields) holds more than this many bits.
    pub const PRIME_BITS: usize = BITS as usize - 1;
    /// A multiple of the primes that any kernel takes at a time.
    pub const GROUP: usize = 8;

    /// # Panics
    /// Unless `a` is square, with at most 256 rows.
    pub fn new(a: MatRef<'_, Integer>) -> Self {
        let (n, width) = (a.rows(), BITS as usize);
        assert!(n == a.cols() && n <= MAX_TERMS);
        let (mut entries, mut digits) = (Vec::with_capacity(n * n), Vec::new());
        for entry in (0..n * n).map(|at| a.get(at / n, at % n)) {
            let (len, words) = (bits(entry).div_ceil(width), words(entry));
            let word = |k: usize| u128::from(words.get(k).copied().unwrap_or(0));
            digits.extend((0..len).map(|k| k * width).map(|bit| {
                ((word(bit / 64 + 1) << 64 | word(bit / 64)) >> (bit % 64)) as u32 % (1 << BITS)
            }));
            entries.push((len, entry.sign() == Sign::Negative));
        }
        Self(DigitMatrix { n, entries, digits })
    }

    /// The fields that it can work in, of which there are millions.
    pub fn fields() -> impl Iterator<Item = Zp> {
        crate::word::fields_of(BITS)
    }

    /// The determinant in each of `fields`.
    pub fn determinants(&self, fields: &[Zp]) -> Vec<u64> {
        let mut words = Vec::from_iter(fields.iter().map(Zp::modulus));
        assert!(words.iter().all(|q| q.ilog2() + 1 == BITS));
        determinants(fields.first().map_or(Kernel::current(), Zp::kernel), &self.0, &mut words);
        words
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Natural, Random, Ring};

    fn by_swaps(f: Zp, a: &[Integer], n: usize) -> u64 {
        let mut rows = Vec::from_iter((0..n).map(|i| a[i * n..][..n].iter().map(|x| f.embed(x))));
        let mut rows: Vec<Vec<u64>> = rows.drain(..).map(Iterator::collect).collect();
        (0..n).fold(1, |product, k| {
            let Some(i) = (k..n).find(|&i| rows[i][k] != 0) else { return 0 };
            rows.swap(i, k);
            let (pivot, inverse) = (rows[k].clone(), f.inv(&rows[k][k]).unwrap());
            for row in &mut rows[k + 1..] {
                let factor = f.neg(&f.mul(&row[k], &inverse));
                f.add_scaled_slice(row, &factor, &pivot);
            }
            f.mul(&product, &if i == k { pivot[k] } else { f.neg(&pivot[k]) })
        })
    }

    #[test]
    fn each_prime_gets_its_own_determinant() {
        let (random, fields) = (&mut Random::new(1), Vec::from_iter(ManyPrimes::fields().take(11)));
        let shapes = [(0, 1), (1, 0), (2, 15_000), (3, 28), (5, 2), (9, 64), (17, 200), (40, 1)];
        for (round, (n, size)) in shapes.into_iter().cycle().take(32).enumerate() {
            let bound = Natural::ONE << size;
            // Multiples of some of the primes make the fields disagree on where the pivots are.
            let entry = |_| match random.below(2 + round as u64 / 8 * 2) {
                0 => Integer::from(random.natural_below(&bound)),
                1 => Integer::ONE - &bound,
                2 | 4 => Integer::from(fields[random.below(3) as usize].modulus()),
                _ => Integer::ZERO,
            };
            let a = Vec::from_iter((0..n * n).map(entry));
            let expected = Vec::from_iter(fields.iter().map(|&f| by_swaps(f, &a, n)));
            for kernel in Kernel::with_model() {
                let fields = Vec::from_iter(fields.iter().map(|f| f.with_kernel(kernel)));
                let found = ManyPrimes::new(MatRef::new(&a, n, n)).determinants(&fields);
                assert_eq!(found, expected, "{kernel} {round}");
            }
        }
    }

    #[test]
    fn the_longest_sums_do_not_overflow() {
        // Modulo this prime, `L·U` has every entry of both at the largest value that is stored.
        let (n, f) = (MAX_TERMS, ManyPrimes::fields().next().unwrap());
        let c = f.neg(&f.inv(&f.int(1 << 32)).unwrap());
        let entry = |at: usize| {
            let (i, j) = (at / n, at % n);
            let last = if i == j { 1 } else { c };
            Integer::from(f.add(&f.mul(&f.mul(&c, &c), &(i.min(j) as u64)), &last))
        };
        let a = Vec::from_iter((0..n * n).map(entry));
        assert_eq!(ManyPrimes::new(MatRef::new(&a, n, n)).determinants(&[f]), [1]);
    }
}
