//! Minimal kernel bases.
//!
//! For generic input they are the low rows of one approximant basis (Jeannerod and Villard,
//! "Straight-line computation of the polynomial matrix inverse", section 3.2). The rest follows
//! Zhou, Labahn and Storjohann, "Computing minimal nullspace bases": with a shift that bounds the
//! row degrees, the shifted degrees of a kernel basis add up to no more than the shift does, so an
//! order of twice the mean finds half the rows, and the others come from smaller problems.

use adjugate_field::{Control, EuclideanDomain, Field, Result, Ring};
use adjugate_matrix::{Pivot, PolyMatrix, order_by};

use crate::basis::Basis;
use crate::expansion::trial_points;
use crate::sigma::block_sigma_basis;
use crate::solve::solve_with;
use crate::uneven::Cuts;

/// From this size on, a row with this many times the degree of all others is taken as the right-hand
/// side of a system.
const MIN_SOLVED_SIZE: usize = 3;
const LONG_ROW: usize = 3;

/// No minor has a larger degree, so neither has a pivot of a kernel basis.
pub(crate) fn minor_degree_bound<F: Field>(a: &PolyMatrix<F>) -> usize {
    let sum = |degrees: Vec<Option<usize>>| degrees.into_iter().flatten().sum::<usize>();
    sum(a.row_degrees()).min(sum(a.column_degrees()))
}

/// The kernel basis of `a` for a shift of the right length and of moderate size.
pub fn minimal_kernel<F: Field>(
    a: &PolyMatrix<F>,
    shift: &[i64],
    control: &Control,
) -> Result<Basis<F>> {
    let Some(cuts) = Cuts::new(a, shift) else { return kernel(a, shift, 1, control) };
    // With the least shift the carries hold no pivot, and so can be dropped.
    let (linear, mut longer_shift) = (cuts.linearize(a), shift.to_vec());
    longer_shift.resize(linear.rows(), shift.iter().copied().min().unwrap_or(0));
    let basis = kernel(&linear, &longer_shift, 1, control)?;
    Ok(Basis { matrix: basis.matrix.select_columns(0..a.rows()), ..basis })
}

/// `stretch` multiplies the order that suffices for generic input.
#[inline(never)]
fn kernel<F: Field>(
    a: &PolyMatrix<F>,
    shift: &[i64],
    stretch: usize,
    control: &Control,
) -> Result<Basis<F>> {
    let (m, n) = a.shape();
    let row_degrees = a.row_degrees();
    let (zero, nonzero): (Vec<_>, Vec<_>) = (0..m).partition(|&i| row_degrees[i].is_none());
    if nonzero.len() <= 1 || !zero.is_empty() {
        let units = Basis::identity(a.ring(), shift);
        if nonzero.len() <= 1 {
            return Ok(units.select(&zero));
        }
        let rest = a.select_rows(nonzero.iter().copied());
        return units.select(&zero).merge(&kernel_within(
            &units.select(&nonzero),
            &rest,
            stretch,
            control,
        )?);
    }
    if let Some(basis) = kernel_with_long_row(a, shift, control)? {
        return Ok(basis);
    }
    if 2 * n > m + 1 {
        let first = kernel(&a.select_columns(0..n / 2), shift, 1, control)?;
        return kernel_within(&first, &first.matrix.mul(&a.select_columns(n / 2..n))?, 1, control);
    }
    if m == 2 {
        return kernel_of_pair(a, shift);
    }

    // With `offset` added, the shift bounds the row degrees.
    let excess = row_degrees.iter().flatten().zip(shift).map(|(&degree, s)| degree as i64 - s);
    let offset = excess.max().unwrap_or(0);
    let total: i64 = shift.iter().map(|s| s + offset).sum();
    let order = (stretch * total as usize).div_ceil(m - n) + 1;
    // The product of such a row with `a` has degree below the order, so it is zero.
    let is_in_kernel = |degree: i64| degree + offset < order as i64;
    let whole_kernel = |degrees: &[i64]| {
        let found: Vec<usize> = (0..m).filter(|&i| is_in_kernel(degrees[i])).collect();
        // Each order adds at most the rank to the sum of the degrees.
        let growth = degrees.iter().zip(shift).map(|(degree, s)| degree - s).sum::<i64>();
        (found.len() + (growth as usize).div_ceil(order) == m).then_some(found)
    };
    let approximants = block_sigma_basis(a, order, shift, control, Some(&whole_kernel))?;

    let (found, open): (Vec<_>, Vec<_>) =
        (0..approximants.degrees.len()).partition(|&i| is_in_kernel(approximants.degrees[i]));
    if open.is_empty() {
        return Ok(approximants);
    }
    let open = approximants.select(&open);
    let residual = open.matrix.middle_product(a, order..usize::MAX)?;
    approximants.select(&found).merge(&kernel_within(&open, &residual, 2, control)?)
}

/// The combinations of the rows of `basis` that vanish, given the image of each.
fn kernel_within<F: Field>(
    basis: &Basis<F>,
    images: &PolyMatrix<F>,
    stretch: usize,
    control: &Control,
) -> Result<Basis<F>> {
    kernel(images, &basis.degrees, stretch, control)?.after(basis)
}

/// The kernel of a column of two nonzero entries is one gcd away.
fn kernel_of_pair<F: Field>(a: &PolyMatrix<F>, shift: &[i64]) -> Result<Basis<F>> {
    let (kx, top, bottom) = (a.poly_ring(), a.get(0, 0), a.get(1, 0));
    let gcd = kx.gcd(&top, &bottom);
    let row =
        [bottom, kx.neg(&top)].map(|entry| kx.div_exact(&entry, &gcd).expect("a gcd divides"));
    of_row(PolyMatrix::from_rows(a.ring().clone(), vec![row.into()])?, shift)
}

/// The kernel of a nonsingular matrix and one far longer row is one system. `None` for any other.
fn kernel_with_long_row<F: Field>(
    a: &PolyMatrix<F>,
    shift: &[i64],
    control: &Control,
) -> Result<Option<Basis<F>>> {
    let (m, n) = a.shape();
    if m != n + 1 || n < MIN_SOLVED_SIZE {
        return Ok(None);
    }
    let degrees = a.row_degrees();
    let order = order_by(m, &|i| degrees[i].unwrap_or(0) as i128);
    let square = a.select_rows(order[..n].iter().copied()).transpose();
    let is_long = degrees[order[n]] > square.degree().map(|degree| LONG_ROW * degree);
    if !is_long || !trial_points(a.ring()).any(|point| square.evaluate(&point).rank() == n) {
        return Ok(None);
    }
    let side = a.select_rows([order[n]]).transpose().neg();
    let (numerators, denominator) = solve_with(&square, &side, control)?.into_parts();
    let column = numerators.stack(&PolyMatrix::diagonal(a.ring().clone(), &[denominator]))?;
    of_row(column.place_rows(&order).transpose(), shift).map(Some)
}

fn of_row<F: Field>(matrix: PolyMatrix<F>, shift: &[i64]) -> Result<Basis<F>> {
    let Pivot { column, degree } = matrix.pivots(shift)?[0].expect("the row is not zero");
    Ok(Basis { matrix, pivots: vec![column], degrees: vec![degree as i64 + shift[column]] })
}
