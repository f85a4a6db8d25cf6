//! The operations, as values.

use adjugate::{Integers, Matrix};

use crate::matrix::AnyMatrix;

/// What to [compute](AnyMatrix::compute) of a matrix `A`. Each is described at the method of
/// [`AnyMatrix`] that it links to, and gives the [`Output`](crate::Output) of that method's type.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Operation {
    /// `A` itself, with its entries reduced by the modulus and the chain.
    Show,
    /// [`AnyMatrix::inverse`]
    Inverse,
    /// [`AnyMatrix::split_inverse`]
    SplitInverse,
    /// [`AnyMatrix::adjugate`]
    Adjugate,
    /// [`AnyMatrix::determinant`]
    Determinant,
    /// [`AnyMatrix::rank`]
    Rank,
    /// [`AnyMatrix::smith_form`]
    SmithForm,
    /// [`AnyMatrix::solve`], with the right-hand sides.
    Solve(AnyMatrix),
    /// [`AnyMatrix::mul`], with the right factor.
    Mul(AnyMatrix),
    /// [`AnyMatrix::reduce`]
    Reduce,
    /// [`AnyMatrix::kernel_basis`]
    KernelBasis,
    /// [`AnyMatrix::approximant_basis`], with the order.
    ApproximantBasis(usize),
    /// [`AnyMatrix::verify`], with what should be the inverse.
    Verify(AnyMatrix),
    /// [`AnyMatrix::nullspace`]
    Nullspace,
    /// [`AnyMatrix::rref`]
    Rref,
    /// [`AnyMatrix::solve_general`], with the right-hand sides.
    SolveGeneral(AnyMatrix),
    /// [`AnyMatrix::characteristic_polynomial`]
    CharacteristicPolynomial,
    /// [`AnyMatrix::hermite_form`]
    HermiteForm,
    /// [`AnyMatrix::hermite_transform`]
    HermiteTransform,
    /// [`AnyMatrix::reduce_transform`]
    ReduceTransform,
    /// [`AnyMatrix::smith_transform`]
    SmithTransform,
    /// [`AnyMatrix::approximant_basis_for_orders`], with the orders.
    ApproximantBasisForOrders(Vec<usize>),
}

impl Operation {
    /// Moves out the operand beside `A`, so that it can be freed once it is converted.
    pub(crate) fn take_operand(&mut self) -> Option<AnyMatrix> {
        match self {
            Self::Solve(b) | Self::SolveGeneral(b) | Self::Mul(b) | Self::Verify(b) => {
                Some(std::mem::replace(b, Matrix::zero(Integers, 0, 0).into()))
            }
            _ => None,
        }
    }

    /// Whether there is more than one algorithm for it that a caller may name.
    pub(crate) fn has_algorithms(&self) -> bool {
        matches!(self, Self::Inverse | Self::SplitInverse | Self::Adjugate | Self::Determinant)
    }
}
