//! What the cells of the nullspace, the echelon form and the general solution have in common. A ring
//! eliminates one matrix, and says how it holds the two kinds of result.

use adjugate::Matrix;
use adjugate::matrix::{Echelon, Weights};

use crate::answer::{Answer, Output};
use crate::error::{Error, ErrorKind, Result};
use crate::held::Held;
use crate::job::Job;
use crate::matrix::AnyMatrix;
use crate::operation::Operation;
use crate::results::{GeneralSolution, Rref};
use crate::scalars::Scalars;

/// No entry of a result takes less.
const MIN_ENTRY_BYTES: f64 = 8.0;

/// Whether the job is about the rows `v` with `v·A = 0`, so that its operand and its vectors are
/// transposed.
pub(super) fn is_left(job: &Job<'_>) -> bool {
    job.options.left && matches!(job.operation, Operation::Nullspace)
}

/// The matrix to eliminate, and how many of its columns are unknowns: `A`, its transpose, or `[A | B]`.
pub(super) fn import<M>(
    job: &mut Job<'_>,
    import: &dyn Fn(&mut Job<'_>) -> Result<[M; 1]>,
    transpose: fn(&M) -> M,
    augment: fn(&M, &M) -> adjugate::Result<M>,
) -> Result<(M, usize)> {
    let (unknowns, sides) = split(job)?;
    let [a] = import(job)?;
    if sides.is_empty() {
        return Ok((if is_left(job) { transpose(&a) } else { a }, unknowns));
    }
    job.operands = sides;
    let [b] = import(job)?;
    Ok((augment(&a, &b)?, unknowns))
}

/// The number of unknowns, and the right-hand sides, which leave the job.
fn split(job: &mut Job<'_>) -> Result<(usize, Vec<AnyMatrix>)> {
    let (left, sides) = (job.operands[0].shape(), job.operands.split_off(1));
    if let Some(right) = sides.first().map(AnyMatrix::shape).filter(|right| right.0 != left.0) {
        return Err(adjugate::Error::ShapeMismatch { operation: "solve with", left, right }.into());
    }
    Ok((if is_left(job) { left.0 } else { left.1 }, sides))
}

/// `fraction` answers as for an inverse. `vectors` also gets [`is_left`].
pub(super) fn answer<W: Weights>(
    job: &Job<'_>,
    algorithm: &str,
    (echelon, unknowns): (Echelon<W>, usize),
    fraction: &dyn Fn(W::Fraction) -> Result<Answer>,
    vectors: &dyn Fn(W::Vectors, bool) -> Held,
) -> Result<Answer> {
    let matrix = |a| fraction(a).map(into_matrix);
    if matches!(job.operation, Operation::Rref) {
        let (matrix, pivots) = (matrix(echelon.rref()?)?, echelon.pivots().to_vec());
        return job.answer(algorithm, Output::Rref(Rref { matrix, pivots }));
    }
    admit_nullspace(job, echelon.pivots(), unknowns)?;
    let (particular, nullspace) = echelon.general_solution(unknowns)?.expect("it is consistent");
    let nullspace = job.named(vectors(nullspace, is_left(job)), job.chain.clone());
    if matches!(job.operation, Operation::Nullspace) {
        return job.answer(algorithm, Output::Matrix(nullspace));
    }
    let solution = GeneralSolution { particular: matrix(particular)?, nullspace };
    job.answer(algorithm, Output::GeneralSolution(solution))
}

/// Fails if a right-hand side has a pivot, or the nullspace is over the memory limit.
pub(super) fn admit_nullspace(job: &Job<'_>, pivots: &[usize], unknowns: usize) -> Result<()> {
    let rank = pivots.partition_point(|&pivot| pivot < unknowns);
    if let Some(pivot) = pivots.get(rank) {
        let message = format!(
            "the system has no solution: column {} of the right-hand sides is not a combination of \
             the columns of the matrix, whose rank is {rank}",
            pivot - unknowns + 1
        );
        return Err(Error::new(ErrorKind::Inconsistent, message));
    }
    job.admit("the nullspace", MIN_ENTRY_BYTES * unknowns as f64 * (unknowns - rank) as f64)
}

/// The vectors of a constant matrix, for [`answer`].
pub(super) fn held<R: Scalars>(vectors: Matrix<R>, is_left: bool) -> Held {
    Held::new(if is_left { vectors.transpose() } else { vectors })
}

fn into_matrix(answer: Answer) -> AnyMatrix {
    match answer.output {
        Output::Matrix(a) => a,
        _ => unreachable!("a fraction is a matrix"),
    }
}
