//! Linear systems over `K(x)`, by lifting (Dixon, "Exact solution of linear equations using p-adic
//! expansions"; Moenck and Carter for polynomials).

use adjugate_field::{Control, Field, Result, Ring};
use adjugate_matrix::{Fraction, Lifting, PolyMatrix, ensure_square};
use adjugate_poly::Poly;

use crate::expansion::Expansion;
use crate::minimal::minor_degree_bound;

/// The solution `X` of `a·X = b`, or [`Error::Singular`](crate::Error::Singular).
///
/// The inverse is never formed. For `a` of size `n` and degree `d`, a column of `b` costs
/// `O~(n²·(nd + deg b))` operations.
///
/// ```
/// use adjugate_approx::{PolyMatrix, Zp, solve};
///
/// // [[x, 1], [0, 1]]·[−1, x]ᵀ/x = [0, 1]ᵀ
/// let f = Zp::new(97)?;
/// let a = PolyMatrix::from_ints(f, &[&[&[0, 1], &[1]], &[&[], &[1]]])?;
/// let x = solve(&a, &PolyMatrix::from_ints(f, &[&[&[]], &[&[1]]])?)?;
/// assert_eq!(x.denominator().coeffs(), [0, 1]);
/// assert_eq!(x.numerators(), &PolyMatrix::from_ints(f, &[&[&[-1]], &[&[0, 1]]])?);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn solve<F: Field>(a: &PolyMatrix<F>, b: &PolyMatrix<F>) -> Result<Fraction<F>> {
    solve_with(a, b, &Control::new())
}

/// [`solve`] under a [`Control`].
#[inline(never)]
pub fn solve_with<F: Field>(
    a: &PolyMatrix<F>,
    b: &PolyMatrix<F>,
    control: &Control,
) -> Result<Fraction<F>> {
    a.ensure_compatible("solve with", b, ensure_square(a.shape())? == b.rows())?;
    let kx = a.poly_ring();
    match Expansion::new(a, control)? {
        Expansion::At { point, regular } => {
            let (numerators, denominator) =
                solve_regular(&regular, &b.taylor_shift(&point), control)?;
            let back = a.ring().neg(&point);
            Ok(Fraction::from_reduced(
                numerators.taylor_shift(&back),
                kx.taylor_shift(&denominator, &back),
            ))
        }
        Expansion::Saturated { multiplier, power, regular } => {
            let (numerators, denominator) = solve_regular(&regular, &multiplier.mul(b)?, control)?;
            let valuation = |entry: &[F::Elem]| entry.iter().position(|c| !a.ring().is_zero(c));
            let common = numerators.entries().filter_map(valuation).fold(power, usize::min);
            Ok(Fraction::from_reduced(
                numerators.slice(common..usize::MAX),
                kx.mul_x_pow(&denominator, power - common),
            ))
        }
    }
}

/// The numerators and their least denominator, when `a(0)` is invertible.
fn solve_regular<F: Field>(
    a: &PolyMatrix<F>,
    b: &PolyMatrix<F>,
    control: &Control,
) -> Result<(PolyMatrix<F>, Poly<F::Elem>)> {
    // By Cramer's rule, these bounds leave just one fraction with a given series.
    let (kx, denominator_degree) = (a.poly_ring(), minor_degree_bound(a));
    let numerator_len = denominator_degree + b.degree().unwrap_or(0) + 1;
    let order = numerator_len + denominator_degree;
    let series = Lifting::new(a)?.solve(b, order, control)?;

    let (modulus, mut denominator) = (kx.monomial(a.ring().one(), order), kx.one());
    for (done, entry) in series.entries().enumerate() {
        control.report("reconstructing", done, b.rows() * b.cols())?;
        let cleared =
            kx.middle_product(&Poly::trimmed(a.ring(), entry.to_vec()), &denominator, 0..order);
        if cleared.coeffs().len() > numerator_len {
            let fraction = kx.rational_reconstruction(&cleared, &modulus, numerator_len);
            denominator = kx.mul(&denominator, &fraction.expect("the bounds hold").1);
        }
    }
    Ok((series.slice(0..numerator_len).scale(&denominator).slice(0..numerator_len), denominator))
}
