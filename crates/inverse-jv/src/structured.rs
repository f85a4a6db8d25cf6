//! The determinant of a matrix that may fall into blocks.

use adjugate_approx::{is_evidently_singular, solve_with};
use adjugate_field::{Control, Field, Result};
use adjugate_matrix::blocks::Block;
use adjugate_matrix::{PolyMatrix, ensure_square, structure};
use adjugate_poly::Poly;

use crate::determinant::determinant_with;

/// The product of the determinants of the blocks of the triangular form, each by the method that
/// suits it: elimination if it is constant, minors if it is tiny or narrow, a Schur complement if its
/// long entries are in a few lines, a short relation if it is singular, and else kernel bases.
#[inline(never)]
pub fn determinant_by_blocks<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<Poly<F::Elem>> {
    ensure_square(a.shape())?;
    let of_whole = |block: &PolyMatrix<F>| {
        control.report("determinants of blocks", 0, 1)?;
        if block.degree() <= Some(0) {
            Ok(a.poly_ring().constant(block.coefficient(0).determinant()?))
        } else if block.is_tiny() {
            Ok(block.tiny_determinant())
        } else if is_evidently_singular(block, control)? {
            Ok(Poly::zero())
        } else {
            by_border(block, control)?.map_or_else(|| determinant_with(block, control), Ok)
        }
    };
    let of_block = |Block { rows, cols }: &Block| {
        of_whole(&a.submatrix(rows.iter().copied(), cols.iter().copied()))
    };
    structure::determinant(a, &of_block, control)?.map_or_else(|| of_whole(a), Ok)
}

fn by_border<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<Option<Poly<F::Elem>>> {
    let Some(border) = a.border() else { return Ok(None) };
    let determinant = |part: &_| determinant_by_blocks(&PolyMatrix::from_matrix(part), control);
    let solve = |core: &_, sides: &_| {
        let [core, sides] = [core, sides].map(PolyMatrix::from_matrix);
        Ok(solve_with(&core, &sides, control)?.to_quotient())
    };
    border.determinant(a, &determinant, &solve)
}
