//! Integer matrices modulo several word-size primes, and back.

use adjugate_field::{CrtBatch, Integer, Integers, Ring, Zp, parallel};
use adjugate_matrix::Matrix;

use crate::Ints;
use crate::bounds::bits;

/// Up to this size an integer is reduced by each prime apart, without a remainder tree.
const MAX_DIRECT_BITS: usize = 128;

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
        let mut images: Vec<_> =
            self.fields().iter().map(|_| Vec::with_capacity(a.entries().len())).collect();
        for entry in a.entries() {
            if self.fields().len() == 1 || bits(entry) <= MAX_DIRECT_BITS {
                images
                    .iter_mut()
                    .zip(self.fields())
                    .for_each(|(image, field)| image.push(field.embed(entry)));
            } else {
                images
                    .iter_mut()
                    .zip(self.0.crt().residues(entry))
                    .for_each(|(image, residue)| image.push(residue));
            }
        }
        let matrix =
            |(entries, field): (_, &Zp)| Matrix::from_entries(*field, a.rows(), a.cols(), entries);
        images.into_iter().zip(self.fields()).map(matrix).collect()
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
        let chunk_len = entries.len().div_ceil(4 * parallel::tasks(work));
        parallel::for_chunks(work, &mut entries, chunk_len, |chunk, entries| {
            let images = Vec::from_iter(images.iter().map(|a| &a.entries()[chunk * chunk_len..]));
            entries.swap_with_slice(&mut self.0.lift(&images, entries.len()));
        });
        Matrix::from_entries(Integers, rows, cols, entries)
    }
}
