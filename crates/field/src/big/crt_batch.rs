//! Chinese remaindering of many integers at once, with no division.
//!
//! With the digits `dᵢ = rᵢ·(M/mᵢ)⁻¹ mod mᵢ`, the integer is `Σ dᵢ·M/mᵢ − q·M`, and `q` is the
//! integer nearest to `Σ dᵢ/mᵢ`, which floating point can tell.

use crate::{Crt, Integer, Natural, Result, Ring, Zp, long};

/// Up to this many primes the quadratic method beats the tree of [`Crt`] (benchmark `crt`).
const MAX_FLAT_PRIMES: usize = 256;
/// So many integers are enough to share the transforms of the tree.
const TREE_BATCH: usize = 64;

/// Distinct primes, prepared for lifting whole slices of residues.
#[derive(Clone, Debug)]
pub struct CrtBatch {
    fields: Vec<Zp>,
    tree: Crt,
    /// For each prime, the inverse of the product of the others.
    weights: Vec<u64>,
    /// For each word of a result, that word of each `M/mᵢ` and then of `−M`.
    table: Vec<u64>,
}

impl CrtBatch {
    /// Fails if a prime is repeated.
    pub fn new(fields: Vec<Zp>) -> Result<Self> {
        let tree = Crt::new(&Vec::from_iter(fields.iter().map(Zp::modulus)))?;
        if fields.len() > MAX_FLAT_PRIMES {
            return Ok(Self { fields, tree, weights: Vec::new(), table: Vec::new() });
        }
        let mut terms = Vec::from_iter(fields.iter().map(|field| tree.modulus() / field.modulus()));
        let weight = |(field, others): (&Zp, &Natural)| field.inv(&field.embed(others.as_ibig()));
        let weights = fields.iter().zip(&terms).flat_map(weight).collect();
        // One more bit than `M` has, for the sign.
        let width = (long::bits(tree.modulus().as_ibig()) + 1).div_ceil(64);
        terms.push((Natural::ONE << (64 * width)) - tree.modulus());
        let word = |n: &Natural, k: usize| long::words(n.as_ibig()).get(k).copied().unwrap_or(0);
        let table = (0..width).flat_map(|k| terms.iter().map(move |n| word(n, k))).collect();
        Ok(Self { fields, tree, weights, table })
    }

    /// The fields of the primes.
    pub fn fields(&self) -> &[Zp] {
        &self.fields
    }

    /// The same primes, for one integer at a time.
    pub fn crt(&self) -> &Crt {
        &self.tree
    }

    /// The residues of all the `integers` modulo the first prime, then the second, and so on.
    pub fn residues(&self, integers: &[Integer]) -> Vec<u64> {
        self.tree.residues_of_all(integers)
    }

    /// The `count` integers whose residues are in `images`, one slice for each prime. A slice that
    /// ends early goes on with zeros. Each integer is the one nearest to zero, except that of two
    /// within `2⁻³⁰·M` of `±M/2` it may be either.
    pub fn lift(&self, images: &[&[u64]], count: usize) -> Vec<Integer> {
        assert_eq!(images.len(), self.fields.len());
        if self.table.is_empty() {
            return self.lift_by_tree(images, count);
        }
        let mut digits = vec![0; images.len() + 1];
        let mut words = vec![0; self.table.len() / digits.len()];
        let reciprocals = Vec::from_iter(self.fields.iter().map(|f| 1.0 / f.modulus() as f64));
        let lift = |index: usize| {
            for (digit, image) in digits.iter_mut().zip(images) {
                *digit = image.get(index).copied().unwrap_or(0);
            }
            if let Some(small) = self.small(digits.iter().copied()) {
                return small.into();
            }
            let mut quotient = 0.5;
            for (k, (field, weight)) in self.fields.iter().zip(&self.weights).enumerate() {
                digits[k] = field.mul(&digits[k], weight);
                quotient += digits[k] as f64 * reciprocals[k];
            }
            digits[images.len()] = quotient as u64;
            self.combine(&digits, &mut words)
        };
        (0..count).map(lift).collect()
    }

    fn lift_by_tree(&self, images: &[&[u64]], count: usize) -> Vec<Integer> {
        let residue = |k: usize, index: usize| images[k].get(index).copied().unwrap_or(0);
        let (mut integers, mut others) = (vec![Integer::ZERO; count], Vec::new());
        for (index, integer) in integers.iter_mut().enumerate() {
            match self.small((0..images.len()).map(|k| residue(k, index))) {
                Some(small) => *integer = small.into(),
                None => others.push(index),
            }
        }
        for batch in others.chunks(TREE_BATCH) {
            let lifted = self.tree.lift_all(&|k, at| residue(k, batch[at]), batch.len());
            batch.iter().zip(lifted).for_each(|(&at, n)| integers[at] = self.tree.symmetric(n));
        }
        integers
    }

    /// Sparse and structured results are full of integers that one prime already shows.
    fn small(&self, residues: impl Iterator<Item = u64>) -> Option<i64> {
        let mut values = self.fields.iter().zip(residues).map(|(field, r)| {
            r.wrapping_sub(if r > field.modulus() / 2 { field.modulus() } else { 0 }) as i64
        });
        let first = values.next().unwrap_or(0);
        values.all(|value| value == first).then_some(first)
    }

    /// The combination of the table by `digits`, read in two's complement.
    fn combine(&self, digits: &[u64], words: &mut [u64]) -> Integer {
        let mut sum = 0u128;
        for (word, column) in words.iter_mut().zip(self.table.chunks_exact(digits.len())) {
            let mut carries = 0u64;
            for (&digit, &factor) in digits.iter().zip(column) {
                let (wrapped, carry) = sum.overflowing_add(u128::from(digit) * u128::from(factor));
                (sum, carries) = (wrapped, carries + u64::from(carry));
            }
            (*word, sum) = (sum as u64, u128::from(carries) << 64 | sum >> 64);
        }
        long::read_signed(words)
    }
}
