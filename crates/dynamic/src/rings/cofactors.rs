//! The adjugate and the determinant over `Z[x]` of a matrix whose blocks all have direct formulas. At
//! high degree their few products beat evaluation and interpolation.

use adjugate::matrix::blocks::Block;
use adjugate::matrix::structure::{self, Structure};
use adjugate::{Algorithm, Control, Integer, Integers, Poly, PolyMatrix, Rational, Rationals};

use super::polys;
use crate::error::Result;
use crate::job::Job;

/// A lower degree is left to the symbolic methods. `bench-sweep` checks it.
const MIN_DEGREE: usize = 16;
/// The result is held entry by entry, and then packed.
const COPIES: f64 = 2.0;

/// A matrix for which the formulas pay.
pub(super) struct Direct(PolyMatrix<Integers>);

impl Direct {
    /// The operand, if it suits and there is room for this many minors. The job keeps it in any case.
    pub(super) fn import(job: &mut Job<'_>, minors: usize) -> Result<Option<Self>> {
        let operands = job.operands.clone();
        let is_dense = operands[0].parsed().is_some_and(adjugate::is_dense_over_integers);
        if job.algorithm() != Algorithm::Auto || !is_dense {
            return Ok(None);
        }
        let imported = polys::import(job, Rationals);
        job.operands = operands;
        // Whatever is too large for the formulas may still suit the symbolic methods.
        let Ok([a]) = imported else { return Ok(None) };
        let fits = job.admit("the minors", minors as f64 * minor_bytes(&a)).is_ok();
        if a.degree() < Some(MIN_DEGREE) || !fits {
            return Ok(None);
        }
        let integers = |entry: &[Rational]| entry.iter().map(|c| c.numerator().clone()).collect();
        let entry = |i, j| Poly::trimmed(&Integers, integers(a.coeffs(i, j)));
        let a = Self(PolyMatrix::from_fn(Integers, a.rows(), a.cols(), entry)?);
        let suits = match Structure::of(&a.0) {
            Some(structure) => structure.blocks().all(|block| a.part(block).has_direct_adjugate()),
            None => a.0.has_direct_adjugate(),
        };
        Ok(suits.then_some(a))
    }

    pub(super) fn adjugate(&self, control: &Control) -> Result<PolyMatrix<Integers>> {
        let Some(structure) = Structure::of(&self.0) else {
            return Ok(self.0.direct_adjugate(control)?);
        };
        let of_block = |block: &Block| Ok(self.part(block).direct_adjugate(control)?.to_matrix());
        Ok(PolyMatrix::from_matrix(
            &structure.adjugate(&of_block, control)?.into_dense()?.numerators,
        ))
    }

    pub(super) fn determinant(&self, control: &Control) -> Result<Poly<Integer>> {
        let whole = |a: &PolyMatrix<Integers>| match a.is_tiny() {
            true => Ok(a.tiny_determinant()),
            false => Ok(structure::tridiagonal_determinant(a)),
        };
        let by_blocks =
            structure::determinant(&self.0, &|block| whole(&self.part(block)), control)?;
        Ok(by_blocks.map_or_else(|| whole(&self.0), Ok)?)
    }

    fn part(&self, Block { rows, cols }: &Block) -> PolyMatrix<Integers> {
        self.0.submatrix(rows.clone(), cols.clone())
    }
}

/// A bound on the bytes that one minor takes, for a matrix with integer coefficients.
fn minor_bytes(a: &PolyMatrix<Rationals>) -> f64 {
    let words = |c: &Rational| c.numerator().as_sign_words().1.len();
    let (n, longest) = (a.rows() as f64, a.entries().flatten().map(words).max().unwrap_or(0));
    let coefficient = size_of::<Integer>() as f64 + 8.0 * n * (longest + 1) as f64;
    COPIES * n * a.degree().unwrap_or(0) as f64 * coefficient
}
