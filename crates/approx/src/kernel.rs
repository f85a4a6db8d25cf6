//! Kernel bases for any shift and in any form.

use adjugate_field::{Field, Result};
use adjugate_matrix::{PolyMatrix, ensure_fits};

use crate::form::has_form;
use crate::minimal::{minimal_kernel, minor_degree_bound};
use crate::popov::{popov, weak_popov};
use crate::uneven::{with_lowest_raised, with_room_for_long_rows};
use crate::{Form, Options, shift};

/// A minimal basis of the rows `v` with `v·a = 0`, in weak Popov form by increasing pivot.
///
/// `a` may have any shape `m × n` and any rank `r`; the basis is `(m − r) × m`. The algorithm is
/// deterministic, and costs `O~(m²(m + n)·d)` operations for degree `d`. Where a few rows or columns are
/// far longer than the rest, `d` is the mean. A shift adds its mean excess over its
/// least entry, and for most matrices only that over the least but `n`.
///
/// ```
/// use adjugate_approx::{PolyMatrix, Zp, kernel_basis};
///
/// // [[x, x], [1 + x, 1 + x]] has rank 1.
/// let a = PolyMatrix::from_ints(Zp::new(2)?, &[&[&[0, 1], &[0, 1]], &[&[1, 1], &[1, 1]]])?;
/// assert_eq!(kernel_basis(&a)?, PolyMatrix::from_ints(Zp::new(2)?, &[&[&[1, 1], &[0, 1]]])?);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn kernel_basis<F: Field>(a: &PolyMatrix<F>) -> Result<PolyMatrix<F>> {
    kernel_basis_with(a, &Options::new())
}

/// [`kernel_basis`] with a shift and other [`Options`].
#[inline(never)]
pub fn kernel_basis_with<F: Field>(a: &PolyMatrix<F>, options: &Options) -> Result<PolyMatrix<F>> {
    let a = options.oriented(a);
    ensure_fits::<[usize; 2]>("the basis", &[a.rows(), a.rows()])?;
    let shift = shift::compress(&options.shift_for(a.rows())?, minor_degree_bound(&a));
    let roomy =
        with_room_for_long_rows(&a, &with_lowest_raised(&a.row_degrees(), a.cols(), &shift));
    let mut basis = minimal_kernel(&a, &roomy, &options.control)?.matrix;
    if roomy != shift {
        // The rows that were raised seldom hold a pivot, so this basis is nearly always minimal.
        basis = match has_form(&basis, Form::Reduced, &shift)? {
            true if has_form(&basis, Form::WeakPopov, &shift)? => basis,
            true => weak_popov(&basis, &shift)?,
            false => minimal_kernel(&a, &shift, &options.control)?.matrix,
        };
    }
    if options.form == Form::Popov {
        basis = popov(&basis, &shift, &options.control)?;
    }
    Ok(options.oriented(&basis))
}
