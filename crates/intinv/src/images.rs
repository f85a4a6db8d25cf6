//! A nonsingular matrix inverted modulo more and more primes.

use adjugate_field::{Control, Integer, Result, Ring, Zp, multimodular, parallel, word_fields};
use adjugate_matrix::Matrix;

use crate::Ints;
use crate::residues::{Basis, batch_size};

pub(crate) const STAGE: &str = "inverting modulo primes";
/// Primes are taken at least this many at a time, between reports of progress.
const BATCH: usize = 32;

/// The inverse and the determinant modulo one prime.
#[derive(Clone, Debug)]
pub(crate) struct Image {
    pub(crate) inverse: Matrix<Zp>,
    pub(crate) determinant: u64,
}

/// The images modulo the first primes that do not divide the determinant.
#[derive(Debug)]
pub(crate) struct Images<'a> {
    pub(crate) a: &'a Ints,
    pub(crate) control: &'a Control,
    images: multimodular::Images<'a, Image>,
}

impl<'a> Images<'a> {
    /// For a square matrix. It must be nonsingular by the time that images are asked for.
    pub(crate) fn new(a: &'a Ints, control: &'a Control) -> Self {
        Self { a, control, images: multimodular::Images::new(STAGE, control) }
    }

    /// Tries one more prime, and tells whether any has shown the matrix to be nonsingular.
    pub(crate) fn try_prime(&mut self) -> Result<bool> {
        self.images.try_primes(1, &|fields| Ok(invert(self.a, fields)))?;
        Ok(!self.images.as_slice().is_empty())
    }

    /// The first `count` images, and their primes.
    pub(crate) fn first(&mut self, count: usize) -> Result<(Basis, &[Image])> {
        self.images.extend_in_batches(count, batch_size(self.a, BATCH), &|fields| {
            Ok(invert(self.a, fields))
        })?;
        let fields = self.images.fields()[..count].iter().copied();
        Ok((Basis::new(fields), &self.images.as_slice()[..count]))
    }

    /// Primes that no image uses so far.
    pub(crate) fn spare_fields(&self) -> impl Iterator<Item = Zp> + use<> {
        word_fields().skip(self.images.tried())
    }

    /// `|det A|` over the product of `factors`, which divides it, if that is small enough for one prime to
    /// show it. This is a guess, which is wrong about once in 2²⁰ times.
    pub(crate) fn likely_cofactor(&self, factors: &[Integer]) -> Option<u64> {
        const MAX_COFACTOR: u64 = 1 << 39;
        let image = self.images.as_slice().first()?;
        let field = image.inverse.ring();
        let divisor =
            factors.iter().fold(1, |product, factor| field.mul(&product, &field.embed(factor)));
        let cofactor = field.mul(&image.determinant, &field.inv(&divisor)?);
        Some(cofactor.min(field.neg(&cofactor))).filter(|&size| size <= MAX_COFACTOR)
    }
}

fn invert(a: &Ints, fields: &[Zp]) -> Vec<Option<Image>> {
    let reduced = Basis::new(fields.iter().copied()).reduce(a);
    parallel::map(fields.len() * a.rows().pow(3), fields.len(), |index| {
        let (inverse, determinant) = reduced[index].inverse_and_determinant().ok()?;
        Some(Image { inverse, determinant })
    })
}
