//! One summand of a compact inverse.

use std::ops::Range;

use adjugate_field::overfield::Overfield;
use adjugate_field::{Field, Result, Ring};
use adjugate_matrix::PolyMatrix;
use adjugate_poly::Poly;

use crate::bulk;

/// The matrix `V·U/t − ⌊G·U⌋`, where `G` is a series at infinity and `⌊·⌋` the polynomial part.
///
/// With `G = V/t` this is `Rem(V·U, t)/t`, a group of terms of an outer product adjoint formula.
/// Other `G` let it carry the polynomial part of an inverse too. The parts of `A⁻¹` add up to `A⁻¹·b`
/// when each `U` is replaced by `U·b`, for any `b` of lower degree than `A`.
#[derive(Clone, Debug)]
pub(crate) struct Part<F: Field> {
    /// Bounds the length of the numerators over `t`.
    pub(crate) len: usize,
    /// `t`, which is monic and divides that of the part before.
    pub(crate) modulus: Poly<F::Elem>,
    /// `V`
    pub(crate) left: PolyMatrix<F>,
    /// `⌊G·x^precision⌋`
    pub(crate) series: PolyMatrix<F>,
    /// At least the length of any `U·b`.
    pub(crate) precision: usize,
    /// `U`
    pub(crate) right: PolyMatrix<F>,
}

impl<F: Field> Part<F> {
    /// Some rows of this part, with `right` in place of `U`.
    pub(super) fn select(&self, rows: Range<usize>, right: PolyMatrix<F>) -> Self {
        let [left, series] = [&self.left, &self.series].map(|a| a.select_rows(rows.clone()));
        Self { modulus: self.modulus.clone(), left, series, right, ..*self }
    }

    /// The same matrix with `U` cut into shorter pieces, so that `⌊G·U⌋` is short too.
    ///
    /// The piece at `xᵏ` meets `xᵏ·V` and `xᵏ·G`. Taking `P = ⌊xᵏ·G⌋` from the one and `t·P` from the
    /// other changes nothing, and leaves them as short as they were.
    pub(super) fn split(&self, pieces: usize) -> Result<Self> {
        let (field, len) = (self.left.ring(), bulk::longest(&self.right));
        // A truncated transform pays only well below the next power of two.
        let (least, whole) = (len.div_ceil(pieces), len.div_ceil(pieces).next_power_of_two());
        let step = if 4 * least <= 3 * whole { least.next_multiple_of(16) } else { whole };
        let pieces = len.div_ceil(step).max(1);
        let series = self.series.transpose().mul_x_pow(step)?;
        let start = |k: usize| self.precision - k * step;
        let digits: Vec<_> = (0..pieces).map(|k| series.slice(start(k)..start(k) + step)).collect();
        let negated = self.left.poly_ring().neg(&self.modulus);
        let mut lefts = vec![self.left.transpose()];
        for (k, digit) in digits[..pieces - 1].iter().enumerate() {
            let multiple = bulk::times(digit, &negated, 0..self.len);
            let low = lefts[k].slice(0..self.len.saturating_sub(step));
            lefts.push(multiple.add_shifted(&low, step)?);
        }
        let rights: Vec<_> =
            (0..pieces).map(|k| self.right.slice(k * step..(k + 1) * step)).collect();
        Ok(Self {
            len: self.len,
            modulus: self.modulus.clone(),
            left: stack(field, &lefts).transpose(),
            series: stack(field, &digits).transpose(),
            precision: step,
            right: stack(field, &rights),
        })
    }
}

/// The rows of all the `blocks`, of which there is at least one.
fn stack<F: Field>(field: &F, blocks: &[PolyMatrix<F>]) -> PolyMatrix<F> {
    let shape = (blocks.iter().map(PolyMatrix::rows).sum(), blocks[0].cols());
    bulk::collect(field, shape, blocks.iter().flat_map(PolyMatrix::entries))
}

impl<L: Field> Part<L> {
    /// The first coordinate of this part. With `θ` the root of the extension and `V = Σ Vₖ·θᵏ`, that
    /// of `V·U` is the sum of the `Vₖ` times that of `θᵏ·U`.
    pub(crate) fn descend<F: Field>(&self, over: &Overfield<'_, F, L>) -> Part<F> {
        let Overfield { base, field, degree, .. } = *over;
        let spread = |a: &PolyMatrix<L>| {
            let a = a.transpose();
            stack(base, &Vec::from_iter((0..degree).map(|k| plane(over, &a, k)))).transpose()
        };
        let turn =
            |a: &PolyMatrix<L>| bulk::map_coefficients(a, field, &|c| field.mul(c, &over.root));
        let turned = std::iter::successors(Some(self.right.clone()), |a| Some(turn(a)));
        let twisted = Vec::from_iter(turned.take(degree).map(|a| plane(over, &a, 0)));
        Part {
            len: self.len,
            modulus: first_coordinate(over, &self.modulus),
            left: spread(&self.left),
            series: spread(&self.series),
            precision: self.precision,
            right: stack(base, &twisted),
        }
    }
}

/// The coefficient of `θ⁰` in a polynomial.
pub(crate) fn first_coordinate<F: Field, L: Field>(
    over: &Overfield<'_, F, L>,
    a: &Poly<L::Elem>,
) -> Poly<F::Elem> {
    Poly::trimmed(over.base, a.coeffs().iter().map(|c| (over.coordinate)(c, 0)).collect())
}

/// The coefficient of `θᵏ` in a matrix.
fn plane<F: Field, L: Field>(
    over: &Overfield<'_, F, L>,
    a: &PolyMatrix<L>,
    k: usize,
) -> PolyMatrix<F> {
    bulk::map_coefficients(a, over.base, &|c| (over.coordinate)(c, k))
}
