//! The echelon form over `K(x)`. Kernel bases find the pivots (Zhou and Labahn, "Computing column
//! bases of polynomial matrices"), so no lucky point is needed, and one system gives the weights.

use adjugate_field::{Control, Field, Result, Ring};
use adjugate_matrix::echelon::Profile;
use adjugate_matrix::{Echelon, Fraction, PolyMatrix};

use crate::expansion::trial_points;
use crate::rank::dependencies;
use crate::solve::solve_with;

/// The [`Echelon`] form of `a` over `K(x)`, for any shape and rank. Its nullspace is a basis over
/// that field; [`kernel_basis`](crate::kernel_basis) gives one over `K[x]`, of the least degrees.
///
/// ```
/// use adjugate_approx::{PolyMatrix, Zp, echelon};
///
/// // [[x, x + 1]]
/// let f = Zp::new(97)?;
/// let echelon = echelon(&PolyMatrix::from_ints(f, &[&[&[0, 1], &[1, 1]]])?)?;
/// assert_eq!(echelon.nullspace()?, PolyMatrix::from_ints(f, &[&[&[-1, -1]], &[&[0, 1]]])?);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn echelon<F: Field>(a: &PolyMatrix<F>) -> Result<Echelon<Fraction<F>>> {
    echelon_with(a, &Control::new())
}

/// [`echelon`](fn@echelon) under a [`Control`].
pub fn echelon_with<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<Echelon<Fraction<F>>> {
    echelon_by(a, solve_with, control)
}

/// A function that solves square systems.
type Solve<F> = fn(&PolyMatrix<F>, &PolyMatrix<F>, &Control) -> Result<Fraction<F>>;

/// [`echelon_with`], with the weights by `solve`.
#[inline(never)]
pub fn echelon_by<F: Field>(
    a: &PolyMatrix<F>,
    solve: Solve<F>,
    control: &Control,
) -> Result<Echelon<Fraction<F>>> {
    let pivots = independent_columns(a, control)?;
    let rows = independent_columns(&a.select_columns(pivots.clone()).transpose(), control)?;
    let profile = Profile::new(a.shape(), rows, pivots);
    let part = |cols: &[usize]| a.submatrix(profile.rows.clone(), cols.to_vec());
    let weights = match part(&profile.free) {
        free if free.is_zero() => Fraction::from_reduced(free, a.poly_ring().one()),
        free => solve(&part(&profile.pivots), &free, control)?,
    };
    Ok(Echelon::new(profile, weights))
}

/// The columns that do not depend on those to their left.
fn independent_columns<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<Vec<usize>> {
    let (m, n) = a.shape();
    if a.is_zero() {
        return Ok(Vec::new());
    }
    let first = a.select_columns(0..m.min(n));
    if n == 1 || trial_points(a.ring()).any(|point| first.evaluate(&point).rank() == first.cols()) {
        return Ok((0..first.cols()).collect());
    }
    // The relations between the rows of the left half cancel just the span of its columns.
    let left = a.select_columns(0..n / 2);
    let right = dependencies(&left, control)?.mul(&a.select_columns(n / 2..n))?;
    let mut columns = independent_columns(&left, control)?;
    columns.extend(independent_columns(&right, control)?.into_iter().map(|j| n / 2 + j));
    Ok(columns)
}
