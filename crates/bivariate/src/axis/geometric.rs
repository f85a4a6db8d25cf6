//! Evaluation and Newton interpolation at `1, q, q², …`, each step one product of polynomials. See
//! Bostan and Schost, "Polynomial evaluation and interpolation on special sets of points".
//!
//! Let `tᵢ = q^(i(i−1)/2)`, `uᵢ = (q − 1)…(qⁱ − 1)` and `wᵢ = (−1)ⁱ·tᵢ/uᵢ`. Then values `v`, divided
//! differences `f` and coefficients `c` satisfy
//!
//! - `fⱼ·tⱼ = Σ (vᵢ/uᵢ)·wⱼ₋ᵢ`,
//! - `cₘ·uₘ = Σ (fⱼ·uⱼ)·wⱼ₋ₘ`,
//! - `vᵢ·tᵢ = Σ (cₘ/tₘ)·tᵢ₊ₘ`.

use std::iter::successors;

use adjugate_field::{Field, MatMut, MatRef, invert_all};
use adjugate_poly::{Poly, PolyRing};

use super::Map;

pub(crate) struct Geometric<F: Field> {
    ring: PolyRing<F>,
    ratio: F::Elem,
    /// Three times as many as there are nodes, for evaluation up to twice that degree.
    t: Poly<F::Elem>,
    over_t: Vec<F::Elem>,
    u: Vec<F::Elem>,
    over_u: Vec<F::Elem>,
    w: Poly<F::Elem>,
}

impl<F: Field> Geometric<F> {
    /// The field has more than `len` elements, so one of them has that many distinct powers.
    pub(super) fn new(field: &F, len: usize) -> Self {
        let has_order = |q: &F::Elem| powers(field, q).take(len).skip(1).all(|p| !field.is_one(&p));
        let ratio = (2..).map(|index| field.element(index)).find(has_order).expect("it is endless");
        let t = products(field, powers(field, &ratio), 3 * len);
        let less_one = powers(field, &ratio).skip(1).map(|power| field.sub(&power, &field.one()));
        let u = products(field, less_one, len);
        let [over_t, over_u] = [t.clone(), u.clone()].map(|mut list| {
            invert_all(field, &mut list).expect("none is zero");
            list
        });
        let signed = |i: usize, w: F::Elem| if i % 2 == 1 { field.neg(&w) } else { w };
        let w = (0..len).map(|i| signed(i, field.mul(&t[i], &over_u[i]))).collect();
        let (t, w) = (Poly::trimmed(field, t), Poly::trimmed(field, w));
        Self { ring: PolyRing::new(field.clone()), ratio, t, over_t, u, over_u, w }
    }

    pub(super) fn nodes(&self, len: usize) -> Vec<F::Elem> {
        powers(self.ring.base(), &self.ratio).take(len).collect()
    }

    pub(super) fn apply(&self, map: Map, len: usize, lines: &mut [F::Elem]) {
        let (field, width) = (self.ring.base(), lines.len() / len);
        let (before, after) = match map {
            Map::ValuesToNewton => (&self.over_u, &self.over_t),
            Map::NewtonToMonomials => (&self.u, &self.over_u),
        };
        // The second sum is a product too, read from the top down.
        let row = |k: usize| if map == Map::ValuesToNewton { k } else { len - 1 - k };
        for column in 0..width {
            let scaled =
                (0..len).map(row).map(|i| field.mul(&lines[i * width + column], &before[i]));
            let sums =
                self.ring.middle_product(&Poly::trimmed(field, scaled.collect()), &self.w, 0..len);
            for (k, i) in (0..len).map(row).enumerate() {
                lines[i * width + column] = field.mul(&self.ring.coeff(&sums, k), &after[i]);
            }
        }
    }

    /// Sets each column of `values` from that of `coeffs`, whose rows have these exponents.
    pub(crate) fn evaluate(
        &self,
        exponents: &[u32],
        coeffs: MatRef<'_, F::Elem>,
        mut values: MatMut<'_, F::Elem>,
    ) {
        let (field, len) = (self.ring.base(), values.rows());
        let degree = exponents.last().map_or(0, |&degree| degree as usize);
        for column in 0..coeffs.cols() {
            let mut reversed = vec![field.zero(); degree + 1];
            for (row, m) in exponents.iter().map(|&m| m as usize).enumerate() {
                reversed[degree - m] = field.mul(coeffs.get(row, column), &self.over_t[m]);
            }
            let reversed = Poly::trimmed(field, reversed);
            let sums = self.ring.middle_product(&reversed, &self.t, degree..degree + len);
            for i in 0..len {
                values.row(i)[column] = field.mul(&self.ring.coeff(&sums, i), &self.over_t[i]);
            }
        }
    }
}

fn powers<'a, F: Field>(field: &'a F, q: &'a F::Elem) -> impl Iterator<Item = F::Elem> {
    successors(Some(field.one()), move |power| Some(field.mul(power, q)))
}

/// The first `len` partial products, starting with the empty one.
fn products<F: Field>(
    field: &F,
    mut factors: impl Iterator<Item = F::Elem>,
    len: usize,
) -> Vec<F::Elem> {
    successors(Some(field.one()), |product| Some(field.mul(product, &factors.next()?)))
        .take(len)
        .collect()
}
