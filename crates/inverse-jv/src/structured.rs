//! The determinant of a matrix that may fall into blocks.

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::blocks::{self, Block};
use adjugate_matrix::{PolyMatrix, ensure_square};
use adjugate_poly::Poly;

use crate::determinant::determinant_with;

/// The product of the determinants of the blocks of the triangular form, each by the method that
/// suits it: elimination if it is constant, minors if it is tiny, and else kernel bases.
#[inline(never)]
pub fn determinant_by_blocks<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<Poly<F::Elem>> {
    ensure_square(a.shape())?;
    let (kx, pattern) =
        (a.poly_ring(), blocks::pattern(a.shape(), &|i, j| !a.coeffs(i, j).is_empty()));
    blocks::determinant(&kx, &pattern, &|Block { rows, cols }| {
        control.report("determinants of blocks", 0, 1)?;
        let block = a.submatrix(rows.iter().copied(), cols.iter().copied());
        if block.degree() <= Some(0) {
            Ok(kx.constant(block.coefficient(0).determinant()?))
        } else if block.is_tiny() {
            block.tiny_determinant()
        } else {
            determinant_with(&block, control)
        }
    })
}
