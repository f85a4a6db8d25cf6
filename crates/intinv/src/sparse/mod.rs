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
mod inverse;
mod lifting;
mod rank;
mod solution;

use adjugate_field::{Control, EuclideanDomain, Integer, Integers, Result};
use adjugate_matrix::blocks::Block;
use adjugate_matrix::structure::Structure;
use adjugate_matrix::{Matrix, SparseMatrix, ensure_square};

#[doc(hidden)]
pub use inverse::InverseOfParts;

use crate::fraction::Fraction;
use crate::numbers::{Numbers, common_denominator, quotient};
use crate::structured::substitute;

/// A block is held dense if it has fewer rows, or more than one entry in this many. `bench-sweep`
/// checks these.
const MIN_SIZE: usize = 24;
const MIN_SPARSITY: usize = 8;
/// Substitution through the blocks of a part reads its zeros too, so a larger one is lifted whole.
const MAX_SUBSTITUTED_SIZE: usize = 256;

type Sparse = SparseMatrix<Integers>;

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
    let with_block =
        |Block { rows, cols }: &Block, b: &_| solve_block(&a.submatrix(rows, cols), b, control);
    let x = match Structure::of(&a).and_then(|s| s.with_whole_parts_above(MAX_SUBSTITUTED_SIZE)) {
        Some(structure) => substitute(&structure, &b, &with_block, control)?,
        None => solve_block(&a, &b, control)?,
    };
    if denominator.is_one() {
        return Ok(x);
    }
    let (numerators, below) = x.into_parts();
    Fraction::new(numerators, below * denominator)
}

fn solve_block(a: &Sparse, b: &Matrix<Integers>, control: &Control) -> Result<Fraction> {
    let lifting = if is_dense(a) { None } else { Some(rank::ensure_nonsingular(a, control)?) };
    match lifting.filter(|lifting| !lifting.loses_to_dense(b.cols())) {
        Some(lifting) => solution::solve(&lifting, b, control),
        None => crate::solve::solve_with(&a.to_dense()?, b, control),
    }
}

fn is_dense(a: &Sparse) -> bool {
    a.rows() < MIN_SIZE || a.nonzero_count() * MIN_SPARSITY > a.rows().saturating_pow(2)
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
