//! Linear systems over the integers and the rationals.

use adjugate_field::{Control, Error, Integer, Result};
use adjugate_matrix::{Matrix, ensure_square};

use crate::direct::Direct;
use crate::numbers::{Cleared, common_denominator};
use crate::rank::ensure_nonsingular;
use crate::{Fraction, Ints, Numbers, Solution, solver, structured};

/// The solution `X` of `a·X = b`, or [`Error::Singular`].
///
/// A column costs `O~(n²)` times the size of an entry of the solution.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, solve};
///
/// let a = Matrix::from_ints(Integers, &[&[2, 1], &[1, 3]])?;
/// let x = solve(&a, &Matrix::from_ints(Integers, &[&[1], &[0]])?)?;
/// assert_eq!(x.get(1, 0).to_string(), "-1/5");
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn solve<R: Numbers>(a: &Matrix<R>, b: &Matrix<R>) -> Result<Fraction> {
    solve_with(a, b, &Control::new())
}

/// [`solve`] under a [`Control`].
pub fn solve_with<R: Numbers>(a: &Matrix<R>, b: &Matrix<R>, control: &Control) -> Result<Fraction> {
    solution(a, b, control)?.into_fraction()
}

/// The same before its form is chosen.
pub fn solution<R: Numbers>(a: &Matrix<R>, b: &Matrix<R>, control: &Control) -> Result<Solution> {
    a.ensure_compatible("solve with", b, ensure_square(a.shape())? == b.rows())?;
    let (b, scale) = common_denominator(b);
    solve_cleared(&Cleared::new(a), &b, &scale, control)
}

/// The solution for the right-hand side `b/scale`.
pub(crate) fn solve_cleared(
    a: &Cleared,
    b: &Ints,
    scale: &Integer,
    control: &Control,
) -> Result<Solution> {
    let b = a.scale_like_rows(b);
    let x = match structured::solve(&a.matrix, &b, control)? {
        Some(x) => x,
        None => with_one_block(&a.matrix, &b, control)?,
    };
    if scale.is_one() && a.column_scales.iter().all(Integer::is_one) {
        return Ok(x);
    }
    let (numerators, denominator) = x.into_parts();
    Ok(Solution::Unreduced(a.scale_like_columns(&numerators), denominator * scale))
}

fn with_one_block(a: &Ints, b: &Ints, control: &Control) -> Result<Solution> {
    let Some(direct) = Direct::for_system(a, b.cols()) else {
        return solver::solve(&mut ensure_nonsingular(a, control)?, b).map(Solution::Least);
    };
    let (determinant, numerators) = direct.run(a, b, control)?.ok_or(Error::Singular)?;
    Ok(Solution::Unreduced(numerators, determinant))
}
