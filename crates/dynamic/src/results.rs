//! The results that have several parts.

use crate::matrix::AnyMatrix;
use crate::value::AnyValue;

/// A reduced row echelon form. [`AnyMatrix::rref`] has an example.
#[derive(Clone, Debug)]
pub struct Rref {
    pub(crate) matrix: AnyMatrix,
    pub(crate) pivots: Vec<usize>,
}

impl Rref {
    /// The form, over a common denominator like an inverse. Its zero rows come last.
    pub fn matrix(&self) -> &AnyMatrix {
        &self.matrix
    }

    /// The pivot columns, counted from 0. In writing they are counted from 1.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }
}

/// All the solutions of a system. [`AnyMatrix::solve_general`] has an example.
#[derive(Clone, Debug)]
pub struct GeneralSolution {
    pub(crate) particular: AnyMatrix,
    pub(crate) nullspace: AnyMatrix,
}

impl GeneralSolution {
    /// The solution whose free unknowns are 0, over a common denominator like an inverse.
    pub fn particular(&self) -> &AnyMatrix {
        &self.particular
    }

    /// The columns whose combinations may be added to it.
    pub fn nullspace(&self) -> &AnyMatrix {
        &self.nullspace
    }
}

/// A form of `A` with a unimodular `U` that gives it. [`AnyMatrix::hermite_transform`] has an example.
#[derive(Clone, Debug)]
pub struct Transformed {
    pub(crate) matrix: AnyMatrix,
    pub(crate) transform: AnyMatrix,
}

impl Transformed {
    /// `U·A`, or `A·U` for a form of columns.
    pub fn matrix(&self) -> &AnyMatrix {
        &self.matrix
    }

    /// `U`
    pub fn transform(&self) -> &AnyMatrix {
        &self.transform
    }
}

/// A Smith form `U·A·V` with its unimodular `U` and `V`. [`AnyMatrix::smith_transform`] has an example.
#[derive(Clone, Debug)]
pub struct SmithTransform {
    pub(crate) invariant_factors: Vec<AnyValue>,
    pub(crate) left: AnyMatrix,
    pub(crate) right: AnyMatrix,
}

impl SmithTransform {
    /// The diagonal of the form.
    pub fn invariant_factors(&self) -> &[AnyValue] {
        &self.invariant_factors
    }

    /// `U`
    pub fn left(&self) -> &AnyMatrix {
        &self.left
    }

    /// `V`
    pub fn right(&self) -> &AnyMatrix {
        &self.right
    }
}
