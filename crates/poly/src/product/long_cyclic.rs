//! The transforms of a [`Cyclic`](super::Cyclic) over a long prime: one for each small prime.

use std::ops::Range;
use std::sync::Arc;

use adjugate_field::encoding::Encoding;
use adjugate_field::long::{self, Format, LongCoordinates, Residues, sum_bits};
use adjugate_field::ntt::{Factor, MIN_SIZE, Ntt, Spectrum};
use adjugate_field::{MatMut, MatRef};

use super::images::{Images, recombine};

#[derive(Clone, Debug)]
pub(super) struct Transforms {
    residues: Arc<Residues>,
    plans: Vec<Ntt>,
}

/// The coordinates of a ring whose elements are one long residue each.
pub(super) fn coordinates<E>(encoding: Encoding<'_, E>) -> Option<&dyn LongCoordinates<E>> {
    match encoding {
        Encoding::Integers(coordinates) if coordinates.stride() == 1 => coordinates.long(),
        _ => None,
    }
}

impl Transforms {
    /// As [`Ntt::new`].
    pub(super) fn new(modulus: &[u64], points: usize, terms: usize) -> Option<Self> {
        let bits = Format::modulo(modulus).bits;
        let result_bits = 2 * bits + sum_bits(terms);
        let residues =
            long::for_transforms(points.max(MIN_SIZE), bits, result_bits, Some(modulus))?;
        let plans = residues.fields().iter().map(|field| Ntt::new(field, points, terms));
        Some(Self { plans: plans.collect::<Option<_>>()?, residues })
    }

    pub(super) fn entry_bytes(&self) -> usize {
        self.plans.iter().map(Ntt::entry_bytes).sum()
    }

    /// The spectrum at each prime of a matrix whose entries lie row after row.
    pub(super) fn forward<E: Sync>(
        &self,
        coordinates: &dyn LongCoordinates<E>,
        entries: &[&[E]],
        (rows, cols): (usize, usize),
    ) -> Vec<Spectrum> {
        let images = Images::of_elements(&self.residues, (coordinates, 1), entries);
        let forward =
            |(k, plan): (_, &Ntt)| plan.forward(MatRef::new(&images.modulo(k), rows, cols));
        self.plans.iter().enumerate().map(forward).collect()
    }

    pub(super) fn sum_of_products<E: Send>(
        &self,
        coordinates: &dyn LongCoordinates<E>,
        products: &[[&[Spectrum]; 2]],
        window: Range<usize>,
        dst: &mut [E],
    ) {
        let (rows, cols) = (products[0][0][0].rows(), products[0][1][0].cols());
        let image = |prime: usize, plane: &mut [u64]| {
            let at_prime = |pair: &[_; 2]| pair.map(|side: &[_]| Factor::Transformed(&side[prime]));
            let dst = MatMut::new(plane, rows, cols * window.len());
            let products = Vec::from_iter(products.iter().map(at_prime));
            self.plans[prime].sum_of_products(&products, window.clone(), dst, window.len());
        };
        let read = |words: &mut [u64], elements: &mut [E]| coordinates.read(words, elements);
        recombine(&self.residues, (0, &image), (dst, 1), &read);
    }
}
