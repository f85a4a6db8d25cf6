//! Products by Kronecker substitution, which leaves room for `2dᵢ − 1` powers of each variable.

use std::borrow::Cow;
use std::ops::Range;

use adjugate_field::{Field, MatRef, memory, parallel};
use adjugate_poly::product::{Operand, Product, matrix_product};
use adjugate_poly::trim;

use crate::{Flat, QuotientRing};

/// So many coefficients go through all the levels together, and stay in cache.
const BATCH_LEN: usize = 1 << 15;
/// A batch has enough elements to repay packing the tables.
const MIN_BATCH: usize = 16;
/// A product with more unreduced coefficients is cut in two, since fresh pages cost more than the
/// arithmetic. The `chains` benchmark times both sides.
const MAX_BLOCK_LEN: usize = 1 << 18;
/// A cut transforms one matrix twice. That is cheap across a side this long, or this many times
/// longer than the shortest.
const MIN_CUT_SIDE: usize = 128;
const MIN_CUT_RATIO: usize = 8;

impl<F: Field> QuotientRing<F> {
    pub(super) fn product_by_substitution(
        &self,
        a: Operand<'_, F::Elem>,
        b: Operand<'_, F::Elem>,
    ) -> Flat<F> {
        let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
        let (shortest, longest) = (rows.min(inner).min(cols), rows.max(inner).max(cols));
        let len = (rows * inner + inner * cols + rows * cols) * self.expanded_len();
        let is_cheap = shortest > 0 && longest >= MIN_CUT_SIDE.min(MIN_CUT_RATIO * shortest);
        if len <= MAX_BLOCK_LEN || !is_cheap || self.expanded_len() < MIN_CUT_SIDE {
            return self.convolve(a, b, 0..1);
        }
        let [mut first, second] =
            [0..longest / 2, longest / 2..longest].map(|half| match longest {
                _ if longest == rows => self.product_by_substitution(a.block(half, 0..inner), b),
                _ if longest == cols => self.product_by_substitution(a, b.block(0..inner, half)),
                _ => self.product_by_substitution(
                    a.block(0..rows, half.clone()),
                    b.block(half, 0..cols),
                ),
            });
        if longest == rows {
            first.extend(second);
        } else if longest == cols {
            let halves = first.chunks(first.len() / rows).zip(second.chunks(second.len() / rows));
            return halves.flat_map(<[_; 2]>::from).collect::<Vec<_>>().concat();
        } else {
            self.field().add_slice(&mut first, &second);
        }
        first
    }

    /// The coefficients in `window` of a product of matrices of polynomials over this ring.
    #[inline(never)]
    pub(super) fn convolve(
        &self,
        a: Operand<'_, F::Elem>,
        b: Operand<'_, F::Elem>,
        window: Range<usize>,
    ) -> Flat<F> {
        let (field, stride) = (self.field(), self.expanded_len());
        let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
        let (mut a_coeffs, mut b_coeffs) = (Vec::new(), Vec::new());
        let (a, b) = (self.substitute(a, &mut a_coeffs), self.substitute(b, &mut b_coeffs));
        let (a, b) = (MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols));
        let Product { mut coeffs, len } =
            matrix_product(field, a, b, window.start * stride..window.end * stride);
        if coeffs.is_empty() {
            return self.zeros(rows * cols * window.len());
        }
        let full_len = window.len() * stride;
        if len < full_len {
            let mut padded = memory::filled(field.zero(), rows * cols * full_len);
            for (entry, start) in padded.chunks_mut(full_len).zip(coeffs.chunks_mut(len)) {
                entry[..len].swap_with_slice(start);
            }
            coeffs = padded;
        }
        if stride == 1 {
            return coeffs;
        }
        let batch = (BATCH_LEN / stride).max(MIN_BATCH) * stride;
        if coeffs.len() <= batch {
            return self.reduce(&coeffs).into_owned();
        }
        let batches: Vec<_> = coeffs.chunks(batch).collect();
        let work = coeffs.len() * self.dimension().min(64);
        parallel::map(work, batches.len(), |index| self.reduce(batches[index])).concat()
    }

    /// The entries as polynomials in one variable over the field, kept in `coeffs` if they differ.
    fn substitute<'a>(
        &self,
        operand: Operand<'a, F::Elem>,
        coeffs: &'a mut Flat<F>,
    ) -> Vec<&'a [F::Elem]> {
        let (field, places, stride) = (self.field(), &self.0.tables.places, self.expanded_len());
        let size = self.dimension();
        let mut entries = operand.to_vec();
        entries.iter_mut().for_each(|entry| *entry = trim(field, entry));
        let longest = entries.iter().map(|entry| entry.len()).max().unwrap_or(0);
        let spread_len = |len: usize| {
            len.checked_sub(1).map_or(0, |last| last / size * stride + places[last % size] + 1)
        };
        let len = spread_len(longest);
        if len == longest {
            return entries;
        }
        *coeffs = memory::filled(field.zero(), entries.len() * len);
        for (entry, spread) in entries.iter().zip(coeffs.chunks_mut(len)) {
            for (element, spread) in entry.chunks(size).zip(spread.chunks_mut(stride)) {
                element.iter().zip(places).for_each(|(c, &place)| spread[place] = c.clone());
            }
        }
        let spread = coeffs.chunks(len).zip(entries);
        spread.map(|(spread, entry)| &spread[..spread_len(entry.len())]).collect()
    }

    /// The normal forms of products, from the lowest level up.
    fn reduce<'a>(&self, products: &'a [F::Elem]) -> Cow<'a, [F::Elem]> {
        if self.dimension() == 1 {
            return Cow::Borrowed(products);
        }
        let polys = self.lower().reduce(products);
        if self.degree() == 1 { polys } else { Cow::Owned(self.remainders(&polys)) }
    }
}
