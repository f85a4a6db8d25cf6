//! Algorithm Determinant of Giorgi, Jeannerod and Villard, "On the complexity of polynomial matrix
//! computations" (section 4.2.2): the branch of the diagonalisation that leads to `b₁,₁`.
//!
//! For other than generic input that entry is only a factor of the determinant. The degrees of each
//! kernel basis show whether a factor was left behind, and a row basis then recovers it (Labahn,
//! Neiger and Zhou, "Fast, deterministic computation of the Hermite normal form and determinant of
//! a polynomial matrix").

use adjugate_approx::split_off_row_basis;
use adjugate_field::{Control, Error, Field, Result, Ring, parallel};
use adjugate_matrix::{Matrix, PolyMatrix, ensure_square};
use adjugate_poly::Poly;

use crate::block::Block;

const STAGE: &str = "eliminating";

/// Up to this size, expansion by minors beats kernel bases. Set by the `determinant` benchmark.
const MAX_EXPANDED_SIZE: usize = 4;

/// The determinant of a square matrix, over any field.
///
/// It is deterministic, and costs `O~(n³d)` operations for size `n` and degree `d`: that of a few
/// products of such matrices.
///
/// ```
/// use adjugate_inverse_jv::{PolyMatrix, Zp, determinant};
///
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1], &[0, 1]], &[&[0, 1], &[1]]])?;
/// assert_eq!(determinant(&a)?.coeffs(), [1, 0, 96]);
/// # Ok::<(), adjugate_inverse_jv::Error>(())
/// ```
pub fn determinant<F: Field>(a: &PolyMatrix<F>) -> Result<Poly<F::Elem>> {
    determinant_with(a, &Control::new())
}

/// [`determinant`] under a [`Control`].
#[inline(never)]
pub fn determinant_with<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<Poly<F::Elem>> {
    let n = ensure_square(a.shape())?;
    match by_elimination(a, &|size| control.pinned(STAGE, n - size, n)) {
        Err(Error::Singular) => Ok(Poly::zero()),
        other => other,
    }
}

/// `control` gives the control for the work on a block of some size.
fn by_elimination<F: Field>(
    a: &PolyMatrix<F>,
    control: &(dyn Fn(usize) -> Control + Sync),
) -> Result<Poly<F::Elem>> {
    let (n, kx) = (a.rows(), a.poly_ring());
    if n <= MAX_EXPANDED_SIZE {
        return by_minors(a);
    }
    let (by_rows, by_columns) = (Block::whole(a)?, Block::whole(&a.transpose())?);
    let block = if by_rows.degree_sum() <= by_columns.degree_sum() { by_rows } else { by_columns };
    let (kept, cleared) = (0..n / 2, n / 2..n);
    let (upper, kernel) = block.eliminate(cleared.clone(), kept, &control(n))?;

    // The cleared columns are `G·T`, and a unimodular `U` with `U·G = [0; I]` extends the kernel
    // basis, so that `U·A = [[upper, 0], [∗, T]]`. If the kernel has all the degree, `T` can be `I`.
    let cleared = block.matrix.select_columns(cleared);
    let (g, t) = if upper.degree_sum() == block.degree_sum() {
        (cleared, PolyMatrix::identity(a.ring().clone(), 0))
    } else {
        split_off_row_basis(&cleared, &kernel, &control(n))?
    };
    let unit = inverse_determinant_of_extension(&kernel, &g.coefficient(0))?;
    let work = t.rows() * t.coefficient_count();
    let (upper, lower) = parallel::join(
        work,
        || by_elimination(&upper.matrix, control),
        || by_elimination(&t, control),
    );
    Ok(kx.scale(&kx.mul(&upper?, &lower?), &unit))
}

/// `1 / det U`. It is a constant, so its value at 0 will do, and there the lower half of `U` can be
/// the inverse of some independent rows of `g`.
fn inverse_determinant_of_extension<F: Field>(
    kernel: &PolyMatrix<F>,
    g: &Matrix<F>,
) -> Result<F::Elem> {
    let (field, rows) = (g.ring(), g.pluq().row_rank_profile().to_vec());
    let selection = PolyMatrix::identity(field.clone(), g.rows()).select_rows(rows.iter().copied());
    let extension = kernel.slice(0..1).stack(&selection)?.coefficient(0).determinant()?;
    let inverse = field.inv(&extension).expect("a kernel basis has full rank at every point");
    Ok(field.mul(&g.select_rows(rows).determinant()?, &inverse))
}

/// Expansion by minors, one row after another, with each minor computed once.
fn by_minors<F: Field>(a: &PolyMatrix<F>) -> Result<Poly<F::Elem>> {
    let (n, kx) = (a.rows(), a.poly_ring());
    // Sets of columns as bit masks, and the minors of the rows so far on each.
    let (mut sets, mut minors) = (vec![0usize], PolyMatrix::identity(a.ring().clone(), 1));
    for i in 0..n {
        let larger: Vec<usize> =
            (0..1usize << n).filter(|set| set.count_ones() as usize == i + 1).collect();
        let cofactors = PolyMatrix::from_fn(a.ring().clone(), n, larger.len(), |j, index| {
            let Ok(rest) = sets.binary_search(&(larger[index] ^ 1 << j)) else {
                return Poly::zero();
            };
            let minor = minors.get(0, rest);
            if (sets[rest] >> j).count_ones() % 2 == 1 { kx.neg(&minor) } else { minor }
        })?;
        (sets, minors) = (larger, a.select_rows([i]).mul(&cofactors)?);
    }
    Ok(minors.get(0, 0))
}
