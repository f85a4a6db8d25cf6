//! Rank and linear systems, by the method that suits the field and the degree.

use adjugate_approx as approx;
use adjugate_field::{Control, Field, Rationals, Result, Ring};
use adjugate_matrix::{Fraction, PolyMatrix};

use crate::rational::{self, specialised};
use crate::structured;

type Rank<F> = fn(&PolyMatrix<F>, &Control) -> Result<usize>;
type Solve<F> = fn(&PolyMatrix<F>, &PolyMatrix<F>, &Control) -> Result<Fraction<F>>;

/// The rank of `a` over `K(x)`, exactly.
///
/// ```
/// use adjugate::{Rationals, rank, text::read, to_poly_matrix};
///
/// assert_eq!(rank(&to_poly_matrix(Rationals, &read("[[1, x/2], [2*x, x^2]]")?)?)?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rank<F: Field>(a: &PolyMatrix<F>) -> Result<usize> {
    rank_with(a, &Control::new())
}

/// [`rank`] under a [`Control`].
pub fn rank_with<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<usize> {
    match specialised::<Rank<Rationals>, Rank<F>>(rational::rank) {
        Some(rank) => rank(a, control),
        None if a.degree() <= Some(0) => Ok(a.coefficient(0).rank()),
        None => structured::rank(a, control).unwrap_or_else(|| approx::rank_with(a, control)),
    }
}

/// The solution `X` of `a·X = b`, or [`Error::Singular`](crate::Error::Singular).
///
/// ```
/// use adjugate::{Zp, solve, text::read, to_poly_matrix};
///
/// let field = Zp::new(97)?;
/// let a = to_poly_matrix(field, &read("[[x, 1], [0, 1]]")?)?;
/// let solution = solve(&a, &to_poly_matrix(field, &read("[[0], [1]]")?)?)?;
/// assert_eq!(solution.denominator().coeffs(), [0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve<F: Field>(a: &PolyMatrix<F>, b: &PolyMatrix<F>) -> Result<Fraction<F>> {
    solve_with(a, b, &Control::new())
}

/// [`solve`] under a [`Control`].
pub fn solve_with<F: Field>(
    a: &PolyMatrix<F>,
    b: &PolyMatrix<F>,
    control: &Control,
) -> Result<Fraction<F>> {
    match specialised::<Solve<Rationals>, Solve<F>>(rational::solve) {
        Some(solve) => solve(a, b, control),
        None if a.degree().max(b.degree()) <= Some(0) => {
            let solution = a.coefficient(0).solve(&b.coefficient(0))?;
            Ok(Fraction::from_reduced((&solution).into(), a.poly_ring().one()))
        }
        None => {
            structured::solve(a, b, control)?.map_or_else(|| approx::solve_with(a, b, control), Ok)
        }
    }
}
