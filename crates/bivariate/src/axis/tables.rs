//! Newton interpolation on few nodes, as products by triangular matrices.

use adjugate_field::{Field, MatMut, MatRef, Update, invert_all};

use super::Map;

/// Rows are taken this many at a time, to skip most of the zeros of a triangle.
const STRIP: usize = 24;

pub(super) struct Tables<F: Field> {
    field: F,
    len: usize,
    /// Row `j` gives the divided difference of order `j`, from the first `j + 1` values.
    differences: Vec<F::Elem>,
    /// Column `j` holds the coefficients of `(x − x₀)…(x − xⱼ₋₁)`.
    expansions: Vec<F::Elem>,
}

impl<F: Field> Tables<F> {
    pub(super) fn new(field: &F, nodes: &[F::Elem]) -> Self {
        let len = nodes.len();
        let mut differences = vec![field.zero(); len * len];
        let mut expansions = differences.clone();
        // The weight of value `i` at order `j` is `1/∏ (xᵢ − xₖ)`, over the other `k ≤ j`. Going
        // down from the last order multiplies, where going up would divide.
        let gap = |i: usize, k: usize| field.sub(&nodes[i], &nodes[k]);
        let mut weights = vec![field.one(); len];
        for (k, i) in (0..len).flat_map(|k| (0..len).map(move |i| (k, i))).filter(|(k, i)| k != i) {
            weights[i] = field.mul(&weights[i], &gap(i, k));
        }
        invert_all(field, &mut weights).expect("none is zero");
        for j in (0..len).rev() {
            differences[j * len..][..=j].clone_from_slice(&weights[..=j]);
            (0..j).for_each(|i| weights[i] = field.mul(&weights[i], &gap(i, j)));
        }
        let mut newton = vec![field.one()];
        for (j, node) in nodes.iter().enumerate() {
            newton.iter().enumerate().for_each(|(m, c)| expansions[m * len + j] = c.clone());
            let before = newton.clone();
            newton.insert(0, field.zero());
            field.add_scaled_slice(&mut newton, &field.neg(node), &before);
        }
        Self { field: field.clone(), len, differences, expansions }
    }

    pub(super) fn apply(&self, map: Map, len: usize, lines: &mut Vec<F::Elem>) {
        let width = lines.len() / len;
        let mut mapped = vec![self.field.zero(); lines.len()];
        let strip = len.div_ceil(len.div_ceil(STRIP)).next_multiple_of(4);
        for first in (0..len).step_by(strip) {
            let rows = first..len.min(first + strip);
            let (table, inner) = match map {
                Map::ValuesToNewton => (&self.differences, 0..rows.end),
                Map::NewtonToMonomials => (&self.expansions, first..len),
            };
            self.field.matmul(
                MatMut::new(&mut mapped[first * width..], rows.len(), width),
                MatRef::new(table, self.len, self.len).block(rows, inner.clone()),
                MatRef::new(lines, len, width).block(inner, 0..width),
                Update::Set,
            );
        }
        *lines = mapped;
    }
}
