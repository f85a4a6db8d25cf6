//! Approximant bases, or σ-bases: section 2 of Giorgi, Jeannerod and Villard, "On the complexity of
//! polynomial matrix computations".

mod block;
mod iterative;
mod lsp;
mod orders;
mod panel;

use adjugate_field::{Field, Result};
use adjugate_matrix::{PolyMatrix, ensure_fits};

use crate::basis::Basis;
use crate::{Form, Options, form, shift};
pub(crate) use block::block_sigma_basis;
pub use orders::{approximant_basis_for_orders, approximant_basis_for_orders_with, with_one_order};

/// A minimal basis of the rows `v` with `v·a = 0 mod x^order`.
///
/// For `a` of any shape `m × n`, the basis is `m × m`, in weak Popov form with its pivots on the
/// diagonal. This is the paper's divide-and-conquer algorithm, BlockSigmaBasis (section 2.2), which
/// costs `O~(m²(m + n)·order)` operations.
///
/// ```
/// use adjugate_approx::{PolyMatrix, Zp, approximant_basis};
///
/// // A Padé approximant: a row (q, p) with q·(1 + x + 2x² + 3x³) − p = 0 mod x⁴
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1, 1, 2, 3]], &[&[-1]]])?;
/// let basis = approximant_basis(&a, 4)?;
/// assert!(basis.middle_product(&a, 0..4)?.is_zero());
/// assert_eq!(basis.row_degrees(), [Some(2), Some(2)]);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn approximant_basis<F: Field>(a: &PolyMatrix<F>, order: usize) -> Result<PolyMatrix<F>> {
    approximant_basis_with(a, order, &Options::new())
}

/// [`approximant_basis`] with a shift and other [`Options`].
#[inline(never)]
pub fn approximant_basis_with<F: Field>(
    a: &PolyMatrix<F>,
    order: usize,
    options: &Options,
) -> Result<PolyMatrix<F>> {
    run(a, order, options, |a, shift| block_sigma_basis(a, order, shift, &options.control, None))
}

/// The same basis as [`approximant_basis_with`], by the paper's iterative algorithm, SigmaBasis
/// (section 2.1): one LSP factorisation for each order, and `O(m²(m + n)·order²)` operations.
pub fn iterative_approximant_basis<F: Field>(
    a: &PolyMatrix<F>,
    order: usize,
    options: &Options,
) -> Result<PolyMatrix<F>> {
    run(a, order, options, |a, shift| {
        iterative::sigma_basis(a, order, shift, &|done| {
            options.control.report(block::STAGE, done, order)
        })
    })
}

fn run<F: Field>(
    a: &PolyMatrix<F>,
    order: usize,
    options: &Options,
    algorithm: impl Fn(&PolyMatrix<F>, &[i64]) -> Result<Basis<F>>,
) -> Result<PolyMatrix<F>> {
    let a = &options.oriented(a);
    let shift = options.shift_for(a.rows())?;
    ensure_fits::<[usize; 2]>("the basis", &[a.rows(), a.rows()])?;
    if a.is_zero() {
        return Ok(PolyMatrix::identity(a.ring().clone(), a.rows()));
    }
    ensure_fits::<F::Elem>("the basis", &[a.rows(), a.rows().min(a.cols()), order])?;
    let shift = shift::compress(&shift, order);
    let mut basis = algorithm(a, &shift)?.matrix;
    if options.form == Form::Popov {
        // As in `popov::popov`, but a second run is the cheapest way to the basis for `−δ`.
        let pivots = form::pivots(&basis, &shift)?;
        if !form::pivots_dominate_columns(&basis, &pivots) {
            basis = algorithm(a, &form::negated_degrees(&pivots).collect::<Vec<_>>())?.matrix;
        }
        basis = form::normalize(&basis, &pivots)?;
    }
    Ok(options.oriented(&basis))
}
