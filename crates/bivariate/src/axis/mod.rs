//! The nodes of one variable, and the maps between values, divided differences and coefficients.
//!
//! A map acts on every column of a matrix. Each is triangular, so it serves any number of the
//! first nodes.

mod geometric;
mod tables;

use std::sync::OnceLock;

use adjugate_field::Field;

use geometric::Geometric;
use tables::Tables;

/// Up to this many nodes a product by a table beats a convolution (benchmark `bivariate/degree`).
pub(crate) const MAX_TABLE_LEN: usize = 256;

/// A change of basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Map {
    ValuesToNewton,
    NewtonToMonomials,
}

pub(crate) struct Axis<F: Field> {
    pub(crate) nodes: Vec<F::Elem>,
    field: F,
    /// A long axis needs them only for its short lines.
    tables: OnceLock<Tables<F>>,
    geometric: Option<Geometric<F>>,
}

/// The size of the smallest field that has the nodes of an axis.
pub(crate) fn field_size(len: usize) -> u64 {
    len as u64 + u64::from(len > MAX_TABLE_LEN)
}

impl<F: Field> Axis<F> {
    /// A short axis has the paper's nodes 0, 1, 2, …, and a long one a geometric progression.
    pub(crate) fn new(field: &F, len: usize) -> Self {
        let geometric = (len > MAX_TABLE_LEN).then(|| Geometric::new(field, len));
        let nodes = match &geometric {
            Some(geometric) => geometric.nodes(len),
            None => (0..len as u64).map(|index| field.element(index)).collect(),
        };
        Self { nodes, field: field.clone(), tables: OnceLock::new(), geometric }
    }

    /// Applies `map` to the columns of `lines`, which has `len` rows.
    pub(crate) fn apply(&self, map: Map, len: usize, lines: &mut Vec<F::Elem>) {
        match &self.geometric {
            Some(geometric) if len > MAX_TABLE_LEN => geometric.apply(map, len, lines),
            _ => {
                let nodes = &self.nodes[..self.nodes.len().min(MAX_TABLE_LEN)];
                self.tables.get_or_init(|| Tables::new(&self.field, nodes)).apply(map, len, lines);
            }
        }
    }

    /// What evaluates a polynomial with these exponents by a convolution, if that is faster.
    pub(crate) fn fast_evaluation(&self, exponents: &[u32]) -> Option<&Geometric<F>> {
        let degree = exponents.last().map_or(0, |&degree| degree as usize);
        let suits = exponents.len() > MAX_TABLE_LEN && degree < 2 * self.nodes.len();
        self.geometric.as_ref().filter(|_| suits)
    }
}
