//! Checks of results. Each takes the [`Options`] that the result was computed with. All are exact.

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::PolyMatrix;

use crate::form::{has_form, pivots};
use crate::reduction::reduced_basis;
use crate::{Form, Options, rank_with, shift};

/// Whether `a` is [reduced](Form::Reduced). Its zero rows may be anywhere.
///
/// ```
/// use adjugate_approx::{Options, PolyMatrix, Zp, is_reduced};
///
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1], &[0, 1]], &[&[], &[1]]])?;
/// assert!(!is_reduced(&a, &Options::new())?);
/// assert!(is_reduced(&a, &Options::new().with_shift(vec![1, 0]))?);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn is_reduced<F: Field>(a: &PolyMatrix<F>, options: &Options) -> Result<bool> {
    is_in_form(a, Form::Reduced, options)
}

/// Whether `a` is in [weak Popov form](Form::WeakPopov).
pub fn is_weak_popov<F: Field>(a: &PolyMatrix<F>, options: &Options) -> Result<bool> {
    is_in_form(a, Form::WeakPopov, options)
}

/// Whether `a` is in [Popov form](Form::Popov).
pub fn is_popov<F: Field>(a: &PolyMatrix<F>, options: &Options) -> Result<bool> {
    is_in_form(a, Form::Popov, options)
}

fn is_in_form<F: Field>(a: &PolyMatrix<F>, form: Form, options: &Options) -> Result<bool> {
    let a = options.oriented(a);
    has_form(&a, form, &options.shift_for(a.cols())?)
}

fn is_basis_in_form<F: Field>(rows: &PolyMatrix<F>, options: &Options) -> Result<bool> {
    let in_form = has_form(rows, options.form, &options.shift_for(rows.cols())?)?;
    Ok(in_form && rows.row_degrees().iter().all(Option::is_some))
}

/// Whether `basis` is a minimal basis of the approximants of `a` at `order`, in the options' form.
///
/// It computes no approximant basis of its own. The test is that of Giorgi and Neiger,
/// "Certification of minimal approximant bases", made deterministic by high-order lifting.
///
/// ```
/// use adjugate_approx::*;
///
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1, 2, 3]], &[&[4, 5]]])?;
/// let basis = approximant_basis(&a, 3)?;
/// assert!(is_approximant_basis(&basis, &a, 3, &Options::new())?);
/// assert!(!is_approximant_basis(&basis, &a, 2, &Options::new())?);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn is_approximant_basis<F: Field>(
    basis: &PolyMatrix<F>,
    a: &PolyMatrix<F>,
    order: usize,
    options: &Options,
) -> Result<bool> {
    let (basis, a) = (options.oriented(basis), options.oriented(a));
    let product = basis.middle_product(&a, 0..order.saturating_add(1))?;
    if !is_basis_in_form(&basis, options)?
        || basis.rows() != a.rows()
        || !product.slice(0..order).is_zero()
    {
        return Ok(false);
    }
    // No combination of the rows is an approximant times `x`, nor times any other factor.
    let constants = basis.augment(&product.slice(order..usize::MAX))?.coefficient(0);
    Ok(constants.rank() == a.rows()
        && has_monomial_determinant(&basis, &options.shift_for(a.rows())?, &options.control)?)
}

/// A reduced matrix has such a determinant exactly when its reversal has a polynomial inverse.
fn has_monomial_determinant<F: Field>(
    reduced: &PolyMatrix<F>,
    shift: &[i64],
    control: &Control,
) -> Result<bool> {
    let (kx, n) = (reduced.poly_ring(), reduced.rows());
    let shift = shift::compress(shift, reduced.degree().unwrap_or(0));
    let pivots = pivots(reduced, &shift)?;
    let reversal = PolyMatrix::from_fn(reduced.ring().clone(), n, n, |i, j| {
        let (entry, bound) =
            (reduced.get(i, j), pivots[i].degree as i64 + shift[pivots[i].column] - shift[j]);
        if entry.is_zero() { entry } else { kx.reverse(&entry, bound as usize + 1) }
    })?;
    Ok(reversal
        .high_order_residue(crate::minimal::minor_degree_bound(&reversal), control)?
        .is_zero())
}

/// Whether `basis` is a minimal basis of the kernel of `a`, in the options' form.
///
/// ```
/// use adjugate_approx::*;
///
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1, 2, 3]], &[&[4, 5]]])?;
/// let basis = kernel_basis(&a)?;
/// assert!(is_kernel_basis(&basis, &a, &Options::new())?);
/// assert!(!is_kernel_basis(&basis.mul_x_pow(1)?, &a, &Options::new())?);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn is_kernel_basis<F: Field>(
    basis: &PolyMatrix<F>,
    a: &PolyMatrix<F>,
    options: &Options,
) -> Result<bool> {
    let (basis, a, control) = (options.oriented(basis), options.oriented(a), &options.control);
    let vanishes = basis.mul(&a)?.is_zero();
    if !is_basis_in_form(&basis, options)?
        || !vanishes
        || basis.rows() + rank_with(&a, control)? != a.rows()
    {
        return Ok(false);
    }
    // The rows generate the whole kernel exactly when they have no common left factor.
    let common_factor =
        reduced_basis(&basis.transpose(), &vec![0; basis.rows()], Form::Reduced, control)?;
    Ok(common_factor.degree() <= Some(0))
}
