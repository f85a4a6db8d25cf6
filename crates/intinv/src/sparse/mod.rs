//! Determinant, rank and solving for sparse matrices of numbers.
//!
//! The matrix is factored modulo one prime with little fill, and solutions are lifted from that until
//! they prove themselves. So time and memory follow the fill and the size of the answer.
//!
//! ```
//! use adjugate_intinv::matrix::SparseMatrix;
//! use adjugate_intinv::{Integers, sparse};
//!
//! // 2 on the diagonal, and −1 beside it
//! let n = 100;
//! let beside = (1..n).flat_map(|i| [(i, i - 1, (-1).into()), (i - 1, i, (-1).into())]);
//! let entries = (0..n).map(|i| (i, i, 2.into())).chain(beside).collect();
//! let a = SparseMatrix::from_triplets(Integers, n, n, entries)?;
//! assert_eq!(sparse::determinant(&a)?, 101.into());
//! # Ok::<(), adjugate_intinv::Error>(())
//! ```

mod determinant;
mod lifting;
mod rank;
mod solution;

use adjugate_field::{Control, EuclideanDomain, Integer, Integers, Result};
use adjugate_matrix::{Matrix, SparseMatrix, ensure_square};

use crate::fraction::Fraction;
use crate::numbers::{Numbers, common_denominator, quotient};

/// The determinant of a square matrix: the product of those of the blocks of its triangular form.
pub fn determinant<R: Numbers>(a: &SparseMatrix<R>) -> Result<R::Elem> {
    determinant_with(a, &Control::new())
}

/// [`determinant`](fn@determinant) under a [`Control`].
pub fn determinant_with<R: Numbers>(a: &SparseMatrix<R>, control: &Control) -> Result<R::Elem> {
    ensure_square(a.shape())?;
    let (cleared, scales) = clear_rows(a);
    let scale = scales.iter().filter(|scale| !scale.is_one()).product();
    Ok(quotient::<R>(determinant::by_blocks(&cleared, control)?, &scale))
}

/// The rank, exactly. It costs a system for each unit by which it is below that of the pattern.
pub fn rank<R: Numbers>(a: &SparseMatrix<R>) -> Result<usize> {
    rank_with(a, &Control::new())
}

/// [`rank`](fn@rank) under a [`Control`].
pub fn rank_with<R: Numbers>(a: &SparseMatrix<R>, control: &Control) -> Result<usize> {
    rank::rank(&clear_rows(a).0, control)
}

/// The solution `X` of `a·X = b`, or [`Error::Singular`](crate::Error::Singular).
pub fn solve<R: Numbers>(a: &SparseMatrix<R>, b: &Matrix<R>) -> Result<Fraction> {
    solve_with(a, b, &Control::new())
}

/// [`solve`] under a [`Control`].
pub fn solve_with<R: Numbers>(
    a: &SparseMatrix<R>,
    b: &Matrix<R>,
    control: &Control,
) -> Result<Fraction> {
    a.ensure_compatible("solve with", b, ensure_square(a.shape())? == b.rows())?;
    let ((a, scales), (b, denominator)) = (clear_rows(a), common_denominator(b));
    let b = Matrix::from_fn(Integers, b.rows(), b.cols(), |i, j| b.get(i, j) * &scales[i])?;
    let (numerators, below) = solve_cleared(&a, &b, control)?.into_parts();
    Fraction::new(numerators, below * denominator)
}

fn solve_cleared(
    a: &SparseMatrix<Integers>,
    b: &Matrix<Integers>,
    control: &Control,
) -> Result<Fraction> {
    let lifting = rank::ensure_nonsingular(a, control)?;
    if lifting.loses_to_dense(b.cols()) {
        return crate::solve::solve_with(&a.to_dense()?, b, control);
    }
    solution::solve(&lifting, b, control)
}

/// Each row times its least common denominator, and those.
fn clear_rows<R: Numbers>(a: &SparseMatrix<R>) -> (SparseMatrix<Integers>, Vec<Integer>) {
    let scale = |i| {
        let denominators = a.row(i).iter().filter_map(|(_, entry)| R::denominator(entry));
        denominators.fold(Integer::ONE, |common, own| Integers.lcm(&common, own))
    };
    let scales = Vec::from_iter((0..a.rows()).map(scale));
    let cleared = a.map_unchecked(Integers, &|i, entry| match R::denominator(entry) {
        Some(denominator) => R::numerator(entry) * (&scales[i] / denominator),
        None => R::numerator(entry) * &scales[i],
    });
    (cleared, scales)
}
