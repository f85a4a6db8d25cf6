//! Integer matrices modulo several word-size primes, and back.

use adjugate_field::multimodular::PRIME_BITS;
use adjugate_field::{CrtBatch, Integer, Integers, Ring, Zp, parallel};
use adjugate_matrix::Matrix;

use crate::Ints;
use crate::bounds::{max_bits, mean_bits};

/// Up to this size an integer is reduced by each prime apart, without a table or a tree.
const MAX_DIRECT_BITS: usize = 64;
/// Entries are lifted this many at a time, so that their copies stay in the cache.
const MAX_LIFTED_ENTRIES: usize = 1024;

/// How many primes to reduce `a` by at a time: at least `least`, and enough that its entries are
/// not divided again and again by short products.
pub(crate) fn batch_size(a: &Ints, least: usize) -> usize {
    least.max(mean_bits(a) / PRIME_BITS)
}

/// Distinct primes.
#[derive(Clone, Debug)]
pub(crate) struct Basis(CrtBatch);

impl Basis {
    pub(crate) fn new(fields: impl IntoIterator<Item = Zp>) -> Self {
        Self(CrtBatch::new(fields.into_iter().collect()).expect("the primes are distinct"))
    }

    pub(crate) fn fields(&self) -> &[Zp] {
        self.0.fields()
    }

    /// The product of the primes.
    pub(crate) fn modulus(&self) -> &Integer {
        self.0.crt().modulus().as_ibig()
    }

    /// `a` modulo each prime.
    pub(crate) fn reduce(&self, a: &Ints) -> Vec<Matrix<Zp>> {
        let (len, is_short) = (a.entries().len(), max_bits(a) <= MAX_DIRECT_BITS);
        if is_short || self.fields().len() == 1 {
            let image = |field: &Zp| a.map_unchecked(*field, |entry| field.embed(entry));
            return self.fields().iter().map(image).collect();
        }
        let work = len * self.fields().len() * (mean_bits(a) / 64 + 8);
        let parts = Vec::from_iter(a.entries().chunks(len.div_ceil(parallel::tasks(work))));
        let residues = parallel::map(work, parts.len(), |part| self.0.residues(parts[part]));
        let image = |(k, field): (usize, &Zp)| {
            let mut entries = Vec::with_capacity(len);
            for (part, residues) in parts.iter().zip(&residues) {
                entries.extend_from_slice(&residues[k * part.len()..][..part.len()]);
            }
            Matrix::from_entries(*field, a.rows(), a.cols(), entries)
        };
        self.fields().iter().enumerate().map(image).collect()
    }

    /// The number in the symmetric range with these residues.
    pub(crate) fn lift_one(&self, residues: &[u64]) -> Integer {
        self.0.crt().lift_symmetric(residues).expect("there is a residue for each prime")
    }

    /// The matrix in the symmetric range with these images.
    pub(crate) fn lift(&self, images: &[Matrix<Zp>]) -> Ints {
        let (rows, cols) = images[0].shape();
        let mut entries = vec![Integer::ZERO; rows * cols];
        let work = entries.len() * images.len() * (images.len() - 1) * 8;
        let chunk_len = entries.len().div_ceil(parallel::tasks(work)).min(MAX_LIFTED_ENTRIES);
        parallel::for_chunks(work, &mut entries, chunk_len, |chunk, entries| {
            let images = Vec::from_iter(images.iter().map(|a| &a.entries()[chunk * chunk_len..]));
            entries.swap_with_slice(&mut self.0.lift(&images, entries.len()));
        });
        Matrix::from_entries(Integers, rows, cols, entries)
    }
}
