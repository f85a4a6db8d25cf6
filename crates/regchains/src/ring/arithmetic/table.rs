//! Reduction at a small level: a linear map over the field, applied by one matrix product.

use adjugate_field::encoding::Encoding;
use adjugate_field::{Field, MatMut, MatRef, Update};

use crate::{Flat, QuotientRing};

/// The largest degree with a table. Set by the `chains` benchmark.
const MAX_DEGREE: usize = 128;
/// The largest dimension with a table, which has about its square in entries, over a field of
/// words and over any other. Set by the `chains` benchmark.
const MAX_DIMENSION: [usize; 2] = [256, 128];
/// Division gains little on a degree this small, so its table may have four times the dimension.
const MAX_SHORT_DEGREE: usize = 8;

pub(super) fn suits<F: Field>(lower: &QuotientRing<F>, degree: usize) -> bool {
    let in_words = matches!(lower.field().encoding(), Encoding::Words(..));
    let limit =
        MAX_DIMENSION[usize::from(!in_words)] * if degree <= MAX_SHORT_DEGREE { 4 } else { 1 };
    degree <= MAX_DEGREE && degree * lower.dimension() <= limit
}

impl<F: Field> QuotientRing<F> {
    /// Adds to `low` the normal form of the terms of degree `d` and more of each polynomial.
    pub(super) fn add_overflow(&self, low: &mut [F::Elem], polys: &[F::Elem]) {
        let (size, table) = (self.dimension(), self.overflow());
        let count = low.len() / size;
        let high = MatRef::strided(&polys[size..], count, table.rows(), size + table.rows());
        self.field().matmul(MatMut::new(low, count, size), high, table, Update::Add);
    }

    /// A row for the normal form of each `Xᵉ·m`, with `d ≤ e ≤ 2d − 2` and `m` in the lower basis.
    pub(super) fn overflow(&self) -> MatRef<'_, F::Elem> {
        let (size, lower) = (self.dimension(), self.lower());
        let table = self.0.tables.overflow.get(|| {
            let mut power = self.negated(&self.0.tail);
            let mut table = lower.monomial_multiples(&power);
            for _ in 2..self.degree() {
                power = self.times_variable(&power, MatRef::new(&table, lower.dimension(), size));
                table.extend(lower.monomial_multiples(&power));
            }
            table
        });
        MatRef::new(table, size - lower.dimension(), size)
    }

    /// All of `elements` times each monomial of the basis in turn.
    fn monomial_multiples(&self, elements: &[F::Elem]) -> Flat<F> {
        let (len, mut multiples) = (elements.len(), elements.to_vec());
        for level in self.levels().into_iter().rev().filter(|level| level.degree() > 1) {
            let wrapped =
                level.overflow().block(0..level.lower().dimension(), 0..level.dimension());
            let mut powers = vec![multiples];
            for e in 1..level.degree() {
                powers.push(level.times_variable(&powers[e - 1], wrapped));
            }
            multiples = Vec::with_capacity(powers.len() * powers[0].len());
            for start in (0..powers[0].len()).step_by(len) {
                powers.iter().for_each(|power| multiples.extend_from_slice(&power[start..][..len]));
            }
        }
        multiples
    }

    /// Each of `elements` times `X`, given the rows of the table for `Xᵈ`.
    fn times_variable(&self, elements: &[F::Elem], wrapped: MatRef<'_, F::Elem>) -> Flat<F> {
        let (size, step) = (self.dimension(), self.lower().dimension());
        let count = elements.len() / size;
        let mut shifted = self.zeros(count);
        for (shifted, element) in shifted.chunks_mut(size).zip(elements.chunks(size)) {
            shifted[step..].clone_from_slice(&element[..size - step]);
        }
        let leading = MatRef::strided(&elements[size - step..], count, step, size);
        self.field().matmul(MatMut::new(&mut shifted, count, size), leading, wrapped, Update::Add);
        shifted
    }
}
