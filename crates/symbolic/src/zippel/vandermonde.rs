//! Transposed Vandermonde systems in quasi-linear time: Kaltofen and Lakshman, "Improved sparse
//! multivariate polynomial interpolation algorithms".

use adjugate_field::{Field, invert_all};
use adjugate_poly::{Points, Poly, PolyRing};

/// Finds `c` from `yᵢ = Σ cₘ·nodesₘ^(i + 1)`.
pub(super) struct Vandermonde<K: Field> {
    kx: PolyRing<K>,
    nodes: Points<K>,
    /// `1/(node·M′(node))`, where `M` vanishes at the nodes.
    weights: Vec<K::Elem>,
}

impl<K: Field> Vandermonde<K> {
    /// `None` if two nodes coincide.
    pub(super) fn new(field: &K, nodes: &[K::Elem]) -> Option<Self> {
        let kx = PolyRing::new(field.clone());
        let nodes = kx.points(nodes).ok()?;
        let mut weights = nodes.evaluate(&kx.mul_x_pow(&kx.derivative(nodes.vanishing_poly()), 1));
        invert_all(field, &mut weights)?;
        Some(Self { kx, nodes, weights })
    }

    pub(super) fn nodes(&self) -> &[K::Elem] {
        self.nodes.as_slice()
    }

    /// Takes a value for each node. If there is one more and it does not fit, `None`.
    pub(super) fn solve(&self, mut values: Vec<K::Elem>) -> Option<Vec<K::Elem>> {
        let (field, master, len) =
            (self.kx.base(), self.nodes.vanishing_poly(), self.weights.len());
        if values.len() > len && !field.is_zero(&field.dot(master.coeffs(), &values)) {
            return None;
        }
        values.truncate(len);
        values.reverse();
        // Σ yᵢ/z^(i + 1) has the denominator M, and its residues are the cₘ·nodesₘ.
        let numerator = self.kx.middle_product(master, &Poly::trimmed(field, values), len..2 * len);
        let residues = self.nodes.evaluate(&numerator);
        Some(residues.iter().zip(&self.weights).map(|(c, weight)| field.mul(c, weight)).collect())
    }
}
