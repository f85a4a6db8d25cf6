//! Reduction of matrices of any shape and rank.
//!
//! Kernel bases bring it to the square nonsingular case, which is the paper's (Neiger, Rosenkilde
//! and Solomatov, "Computing Popov and Hermite forms of rectangular polynomial matrices").

mod krylov;
mod nonsingular;
mod pieces;
mod row_basis;
mod transformation;

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::PolyMatrix;

use crate::form::has_form;
use crate::minimal::{minimal_kernel, minor_degree_bound};
use crate::popov::{popov, weak_popov};
use crate::rank::dependencies;
use crate::uneven::{Cuts, graph};
use crate::{Form, Options, shift};
use row_basis::quotient;
pub use row_basis::split_off_row_basis;
pub use transformation::{Reduction, reduce_with_transformation};

/// A shift is steep if its spread is this many times the degree.
const STEEP_SHIFT: usize = 3;

/// A row reduced form `U·a` of `a`, with `U` unimodular. It has the shape of `a`, zero rows last.
///
/// For a nonsingular matrix of size `n` and degree `d` this is Algorithm ColumnReduction of Giorgi,
/// Jeannerod and Villard, "On the complexity of polynomial matrix computations" (section 3), which
/// costs `O~(n³d)` operations. So does any shift, unless the degrees of the form are far from those of a
/// random matrix. Then it adds at most its mean excess over its least entry to `d`.
///
/// ```
/// use adjugate_approx::{PolyMatrix, Zp, reduce};
///
/// // [[1, x], [x, x² + 1]] is unimodular.
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1], &[0, 1]], &[&[0, 1], &[1, 0, 1]]])?;
/// assert_eq!(reduce(&a)?.degree(), Some(0));
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn reduce<F: Field>(a: &PolyMatrix<F>) -> Result<PolyMatrix<F>> {
    reduce_with(a, &Options::new())
}

/// [`reduce`] with a shift, to a stricter [`Form`], or by columns.
///
/// ```
/// use adjugate_approx::{Form, Options, PolyMatrix, Zp, reduce_with};
///
/// let f = Zp::new(97)?;
/// let a = PolyMatrix::from_ints(f, &[&[&[-1, 0, 1], &[2, 4, 2]]])?;
/// let popov = reduce_with(&a, &Options::new().with_columns(true).with_form(Form::Popov))?;
/// assert_eq!(popov, PolyMatrix::from_ints(f, &[&[&[1, 1], &[]]])?);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn reduce_with<F: Field>(a: &PolyMatrix<F>, options: &Options) -> Result<PolyMatrix<F>> {
    let a = options.oriented(a);
    let basis = reduced_basis(&a, &options.shift_for(a.cols())?, options.form, &options.control)?;
    Ok(options.oriented(&with_zero_rows(&basis, a.rows())?))
}

fn with_zero_rows<F: Field>(basis: &PolyMatrix<F>, rows: usize) -> Result<PolyMatrix<F>> {
    basis.stack(&PolyMatrix::zero(basis.ring().clone(), rows - basis.rows(), basis.cols()))
}

/// A basis of the rows of `a`, in `form`.
#[inline(never)]
pub(crate) fn reduced_basis<F: Field>(
    a: &PolyMatrix<F>,
    shift: &[i64],
    form: Form,
    control: &Control,
) -> Result<PolyMatrix<F>> {
    let degrees = a.row_degrees();
    let mut basis = a.select_rows((0..a.rows()).filter(|&i| degrees[i].is_some()));
    let is_reduced = |basis: &PolyMatrix<F>| has_form(basis, Form::Reduced, shift);
    if !is_reduced(&basis)? {
        basis = split_off_row_basis(&basis, &dependencies(&basis, control)?, control)?.1;
    }
    if !is_reduced(&basis)? {
        basis = without_long_columns(basis, control)?;
    }
    let bound = minor_degree_bound(&basis);
    let exact = shift::compress(shift, bound);
    // The cost follows the spread of the shift, and beyond the bound it rarely changes the result.
    let capped: Vec<i64> = exact.iter().map(|&s| s.min(bound as i64 + 1)).collect();
    let (n, spread) = (basis.cols(), capped.iter().copied().max().unwrap_or(0) as usize);
    if basis.rows() == n && !is_reduced(&basis)? {
        let suits_krylov = |spread| krylov::suits(n, basis.degree().unwrap_or(0), bound, spread);
        let (excess, even) =
            (capped.iter().sum::<i64>() as usize / n, pieces::equivalent_excess(n, bound));
        let by_pieces = excess > even && !suits_krylov(2 * even);
        let by_krylov = suits_krylov(spread);
        if by_pieces || by_krylov {
            basis = reduced_basis(&basis, &vec![0; n], Form::Popov, control)?;
        }
        if by_pieces && let Some(found) = pieces::change_shift(&basis, &exact, form, control)? {
            return Ok(found);
        }
        if by_krylov {
            return krylov::change_shift(&basis, shift, control);
        }
    }
    if capped != exact && !is_reduced(&basis)? {
        basis = popov(&reduce_independent(&basis, &capped, control)?, &capped, control)?;
    }
    if !is_reduced(&basis)? {
        basis = reduce_independent(&basis, &exact, control)?;
    }
    if form >= Form::WeakPopov && !has_form(&basis, Form::WeakPopov, shift)? {
        basis = weak_popov(&basis, shift)?;
    }
    if form == Form::Popov { popov(&basis, shift, control) } else { Ok(basis) }
}

/// Another basis of the same rows. If a few columns are far longer than the rest, it has their
/// degree spread over all, as far as a transformation of low degree can.
fn without_long_columns<F: Field>(a: PolyMatrix<F>, control: &Control) -> Result<PolyMatrix<F>> {
    let (system, shift) = graph(&a, &vec![0; a.cols()])?;
    if Cuts::new(&system, &shift).is_none() {
        return Ok(a);
    }
    Ok(minimal_kernel(&system, &shift, control)?.matrix.select_columns(a.rows()..system.rows()))
}

/// A weak Popov form of a nonsingular matrix, at a cost that follows the mean of the shift and not
/// its spread. The Popov form is column reduced, so no `u` has a higher degree than `u` times it,
/// and that product holds the pivots of a minimal basis of the pairs.
fn reduce_for_steep_shift<F: Field>(
    a: &PolyMatrix<F>,
    shift: &[i64],
    control: &Control,
) -> Result<PolyMatrix<F>> {
    let n = a.rows();
    let popov = reduced_basis(a, &vec![0; n], Form::Popov, control)?;
    let least = vec![shift.iter().copied().min().unwrap_or(0); n];
    let pairs = minimal_kernel(&graph(&popov, shift)?.0, &[&least, shift].concat(), control)?;
    Ok(pairs.matrix.select_columns(n..2 * n))
}

/// A weak Popov form of a matrix with independent rows.
fn reduce_independent<F: Field>(
    a: &PolyMatrix<F>,
    shift: &[i64],
    control: &Control,
) -> Result<PolyMatrix<F>> {
    if a.rows() == a.cols() {
        let spread = shift.iter().max().zip(shift.iter().min()).map_or(0, |(high, low)| high - low);
        if spread as usize > STEEP_SHIFT * a.degree().unwrap_or(0).max(1) {
            return reduce_for_steep_shift(a, shift, control);
        }
        return nonsingular::reduce(a, shift, control);
    }
    // The kernel of the kernel spans all polynomial rows in the space of `a`, and comes reduced.
    let relations = dependencies(&a.transpose(), control)?.transpose();
    let saturation = minimal_kernel(&relations, shift, control)?;
    let square = quotient(&a.transpose(), &saturation.matrix.transpose())?.transpose();
    nonsingular::reduce(&square, &saturation.degrees, control)?.mul(&saturation.matrix)
}
