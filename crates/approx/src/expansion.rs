//! A point around which the inverse of a matrix is a power series.
//!
//! A small field may have none, as when `det A = xᵖ − x`. Rather than extend the field, we then
//! divide the factors `x` out of the determinant with approximant bases.

use adjugate_field::{Control, Error, Field, Random, Result};
use adjugate_matrix::PolyMatrix;

use crate::minimal::minimal_kernel;
use crate::sigma::block_sigma_basis;

/// A random point fails with probability `deg det / #K`, so few are worth trying.
const RANDOM_POINTS: usize = 6;

/// How a nonsingular `A` relates to a `regular` matrix, which is invertible at 0.
pub(crate) enum Expansion<F: Field> {
    /// `regular = A(x + point)`
    At { point: F::Elem, regular: PolyMatrix<F> },
    /// `x^power·regular = multiplier·A`, and the determinant of the multiplier is a power of `x`.
    Saturated { multiplier: PolyMatrix<F>, power: usize, regular: PolyMatrix<F> },
}

/// 0, which needs no Taylor shift, then 1, then others. Their seed is fixed so that results that
/// are not unique are still reproducible.
pub(crate) fn trial_points<F: Field>(field: &F) -> impl Iterator<Item = F::Elem> {
    let mut random = Random::new(0);
    let others = (0..RANDOM_POINTS).map(move |_| field.random(&mut random));
    let repeats = |point: &F::Elem| field.is_zero(point) || field.is_one(point);
    [field.zero(), field.one()].into_iter().chain(others.filter(move |point| !repeats(point)))
}

impl<F: Field> Expansion<F> {
    /// For a square matrix. [`Error::Singular`] is proved by a kernel vector.
    #[inline(never)]
    pub(crate) fn new(a: &PolyMatrix<F>, control: &Control) -> Result<Self> {
        let n = a.rows();
        if let Some(point) = trial_points(a.ring()).find(|point| a.evaluate(point).rank() == n) {
            return Ok(Self::At { regular: a.taylor_shift(&point), point });
        }
        if minimal_kernel(a, &vec![0; n], control)?.matrix.rows() > 0 {
            return Err(Error::Singular);
        }
        let (mut multiplier, mut regular) = (PolyMatrix::identity(a.ring().clone(), n), a.clone());
        let mut power = 0;
        while regular.coefficient(0).rank() < n {
            // The row degrees as shift keep those of the quotient from growing.
            let shift: Vec<i64> =
                regular.row_degrees().into_iter().flatten().map(|d| d as i64).collect();
            let order = power.max(1);
            let step = block_sigma_basis(&regular, order, &shift, control, None)?.matrix;
            regular = step.middle_product(&regular, order..usize::MAX)?;
            (multiplier, power) = (step.mul(&multiplier)?, power + order);
        }
        Ok(Self::Saturated { multiplier, power, regular })
    }
}
