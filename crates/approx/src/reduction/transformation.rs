//! The unimodular transformation of a reduction.

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::PolyMatrix;

use super::{reduced_basis, with_zero_rows};
use crate::Options;
use crate::minimal::minimal_kernel;
use crate::rank::dependencies;

/// A reduced form `R` of `A` with its unimodular `U`: `U·A = R`, or `A·U = R` for columns.
#[derive(Clone, Debug, PartialEq)]
pub struct Reduction<F: Field> {
    reduced: PolyMatrix<F>,
    transformation: PolyMatrix<F>,
}

impl<F: Field> Reduction<F> {
    /// `R`
    pub fn reduced(&self) -> &PolyMatrix<F> {
        &self.reduced
    }

    /// `U`. Its vectors that give zero are a basis of the kernel.
    pub fn transformation(&self) -> &PolyMatrix<F> {
        &self.transformation
    }
}

/// [`reduce_with`](crate::reduce_with), and the transformation that does it.
///
/// The transformation costs `O~(n³)` times its own degree, which can be `n` times that of `a`.
///
/// ```
/// use adjugate_approx::{Options, PolyMatrix, Zp, reduce_with_transformation};
///
/// let a = PolyMatrix::from_ints(Zp::new(2)?, &[&[&[1, 0, 1]], &[&[1, 1, 1]]])?;
/// let reduction = reduce_with_transformation(&a, &Options::new())?;
/// assert_eq!(&reduction.transformation().mul(&a)?, reduction.reduced());
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
#[doc(alias = "reduce_transform")]
pub fn reduce_with_transformation<F: Field>(
    a: &PolyMatrix<F>,
    options: &Options,
) -> Result<Reduction<F>> {
    let (a, control) = (options.oriented(a), &options.control);
    let basis = reduced_basis(&a, &options.shift_for(a.cols())?, options.form, control)?;
    // Any way to reach a basis of the rows, on top of a kernel basis, is unimodular.
    let transformation = combinations(&a, &basis, control)?.stack(&dependencies(&a, control)?)?;
    Ok(Reduction {
        reduced: options.oriented(&with_zero_rows(&basis, a.rows())?),
        transformation: options.oriented(&transformation),
    })
}

/// A `U` with `U·a = basis`, for a basis of the rows of `a`.
fn combinations<F: Field>(
    a: &PolyMatrix<F>,
    basis: &PolyMatrix<F>,
    control: &Control,
) -> Result<PolyMatrix<F>> {
    let (m, rank) = (a.rows(), basis.rows());
    let system = a.stack(&basis.neg())?;
    // The kernel holds the (u, w) with u·a = w·basis. Once `w` weighs more than the degree that
    // `u` needs, the last rows of a minimal basis have constant, independent `w`.
    let mut weight = a.degree().unwrap_or(0) as i64 + 1;
    loop {
        let kernel = minimal_kernel(&system, &[vec![0; m], vec![weight; rank]].concat(), control)?;
        let last = m - rank..m;
        if last.clone().all(|i| kernel.pivots[i] >= m && kernel.degrees[i] == weight) {
            let w = kernel.matrix.submatrix(last.clone(), m..m + rank).coefficient(0);
            return PolyMatrix::from(&w.inverse()?).mul(&kernel.matrix.submatrix(last, 0..m));
        }
        weight *= 2;
    }
}
