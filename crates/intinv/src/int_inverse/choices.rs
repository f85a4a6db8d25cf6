//! The steps of phase 2 that are particular to the integers.

use std::cmp::Ordering;

use adjugate_field::{EuclideanDomain, Integer, Integers, Random};
use adjugate_inverse_lasvegas::outer::Choices;
use adjugate_matrix::Matrix;

use crate::Ints;
use crate::bounds::{bits, content, count_bits};
use crate::images::Images;
use crate::solver::probes;

pub(super) struct IntegerChoices<'a, 'b> {
    pub(super) images: &'a Images<'b>,
    pub(super) minor_bits: usize,
    pub(super) random: &'a mut Random,
}

impl Choices<Integers> for IntegerChoices<'_, '_> {
    /// Each column halves the chance of a miss. A long modulus is costly but occurs only a few
    /// times, so it gets fewer.
    fn probes(&mut self, modulus: &Integer) -> Ints {
        let (n, most_terms) = (self.images.a.rows(), self.minor_bits / bits(modulus).max(1));
        probes(n, 3 + count_bits(most_terms.min(n)), self.random)
    }

    /// Lemma 9. Both vectors have tiny entries, which keeps their liftings short.
    fn pivot(&mut self, v: &Ints, modulus: &Integer) -> [Ints; 2] {
        let (y, combined) = combine_rows(&v.transpose(), modulus);
        let (x, _) = combine_rows(&Matrix::from_entries(Integers, v.rows(), 1, combined), modulus);
        [x, y]
    }

    fn compare(&self, moduli: &[Integer]) -> Ordering {
        if moduli.iter().map(|modulus| bits(modulus) - 1).sum::<usize>() > self.minor_bits {
            Ordering::Greater
        } else if self.images.likely_cofactor(moduli) == Some(1) {
            Ordering::Equal
        } else {
            Ordering::Less
        }
    }
}

/// The weights of a combination of the rows of `a` that has the same gcd with `modulus` as all of
/// `a`, and that combination.
fn combine_rows(a: &Ints, modulus: &Integer) -> (Ints, Vec<Integer>) {
    let (mut weights, mut sum) = (vec![Integer::ZERO; a.rows()], vec![Integer::ZERO; a.cols()]);
    let mut common = Integers.normalize(modulus);
    for (weight, row) in weights.iter_mut().zip(a.entries().chunks(a.cols().max(1))) {
        let target = content(&common, row);
        // The paper's Stab. Each prime rules out one class of weights, so a small one will do.
        while common != target {
            *weight += 1;
            sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum += entry);
            common = content(modulus, &sum);
        }
    }
    (Matrix::from_entries(Integers, a.rows(), 1, weights), sum)
}
