//! The adjugate over `Z[x]` of a matrix whose blocks all have direct formulas. At high degree their
//! few products beat evaluation and interpolation.

use adjugate::matrix::blocks::Block;
use adjugate::matrix::structure::{Structure, is_tridiagonal, tridiagonal_adjugate};
use adjugate::{Control, Integer, Integers, Poly, PolyMatrix, Rational, Rationals, Result};

/// A lower degree is left to the symbolic methods. `bench-sweep` checks it.
const MIN_DEGREE: usize = 16;
/// The result is held entry by entry, and then packed.
const COPIES: f64 = 2.0;

/// A bound on the bytes of the work, for a matrix with integer coefficients.
pub(super) fn bytes(a: &PolyMatrix<Rationals>) -> f64 {
    let words = |c: &Rational| c.numerator().as_sign_words().1.len();
    let (n, longest) = (a.rows() as f64, a.entries().flatten().map(words).max().unwrap_or(0));
    let coefficient = size_of::<Integer>() as f64 + 8.0 * n * (longest + 1) as f64;
    COPIES * n.powi(3) * a.degree().unwrap_or(0) as f64 * coefficient
}

/// For a matrix with integer coefficients. `None` if it does not suit.
pub(super) fn adjugate(
    a: &PolyMatrix<Rationals>,
    control: &Control,
) -> Result<Option<PolyMatrix<Integers>>> {
    if a.degree() < Some(MIN_DEGREE) {
        return Ok(None);
    }
    let integers = |entry: &[Rational]| entry.iter().map(|c| c.numerator().clone()).collect();
    let entry = |i, j| Poly::trimmed(&Integers, integers(a.coeffs(i, j)));
    let a = PolyMatrix::from_fn(Integers, a.rows(), a.cols(), entry)?;
    let has_formula = |a: &PolyMatrix<Integers>| a.is_tiny() || is_tridiagonal(a);
    let by_formula = |a: &PolyMatrix<Integers>| match a.is_tiny() {
        true => control.report("cofactors", 0, 1).map(|()| a.tiny_adjugate().to_matrix()),
        false => Ok(tridiagonal_adjugate(a, control)?.numerators),
    };
    let part = |Block { rows, cols }: &Block| a.submatrix(rows.clone(), cols.clone());
    let adjugate = match Structure::of(&a) {
        Some(structure) if structure.blocks().all(|block| has_formula(&part(block))) => {
            structure.adjugate(&|block| by_formula(&part(block)), control)?.into_dense()?.numerators
        }
        None if has_formula(&a) => by_formula(&a)?,
        _ => return Ok(None),
    };
    Ok(Some(PolyMatrix::from_matrix(&adjugate)))
}
