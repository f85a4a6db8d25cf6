//! A basis together with its pivots and shifted degrees.

use adjugate_field::{Field, Result};
use adjugate_matrix::{PolyMatrix, order_by};

/// Rows in weak Popov form for some shift, by increasing pivot.
#[derive(Clone, Debug)]
pub struct Basis<F: Field> {
    /// The rows.
    pub matrix: PolyMatrix<F>,
    /// The column of each row's pivot.
    pub pivots: Vec<usize>,
    /// The shifted degree of each row.
    pub degrees: Vec<i64>,
}

impl<F: Field> Basis<F> {
    pub(crate) fn identity(field: &F, shift: &[i64]) -> Self {
        let matrix = PolyMatrix::identity(field.clone(), shift.len());
        Self { matrix, pivots: (0..shift.len()).collect(), degrees: shift.to_vec() }
    }

    /// The rows with these indices.
    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        Self {
            matrix: self.matrix.select_rows(rows.iter().copied()),
            pivots: rows.iter().map(|&i| self.pivots[i]).collect(),
            degrees: rows.iter().map(|&i| self.degrees[i]).collect(),
        }
    }

    /// `self·first`, where the shift of `self` is the degrees of `first`. The product is in weak
    /// Popov form for the shift of `first`.
    pub(crate) fn after(self, first: &Self) -> Result<Self> {
        Ok(Self {
            matrix: self.matrix.mul(&first.matrix)?,
            pivots: self.pivots.iter().map(|&i| first.pivots[i]).collect(),
            degrees: self.degrees,
        })
    }

    /// The rows of both, which have one shift and no pivot in common.
    pub(crate) fn merge(&self, other: &Self) -> Result<Self> {
        let stacked = Self {
            matrix: self.matrix.stack(&other.matrix)?,
            pivots: [&self.pivots[..], &other.pivots].concat(),
            degrees: [&self.degrees[..], &other.degrees].concat(),
        };
        Ok(stacked.select(&order_by(stacked.pivots.len(), &|i| stacked.pivots[i] as i128)))
    }
}
