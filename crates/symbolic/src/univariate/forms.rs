//! The Hermite form over `Q[x]`, and the transforms of the normal forms. Each transform is part of a
//! normal form of `[A | I]`, so it is unique, and is reconstructed and proved with that.

use adjugate_approx::{self as approx, Form, Options};
use adjugate_field::{Control, Rational, Rationals, Result};
use adjugate_matrix::{PolyMatrix, SmithTransform};
use adjugate_poly::Poly;

use super::bases::{normal_form, reduce_with};

type Polynomials = PolyMatrix<Rationals>;

/// The row Hermite form `U·a`, for any shape and rank: in echelon form with its zero rows last, its
/// pivots monic, and each entry above a pivot of lower degree than that.
///
/// ```
/// use adjugate_symbolic::Rationals;
/// use adjugate_symbolic::univariate::{PolyMatrix, hermite_form};
///
/// // [[2x² − 2], [3x + 3]]
/// let a = PolyMatrix::from_ints(Rationals, &[&[&[-2, 0, 2]], &[&[3, 3]]])?;
/// assert_eq!(hermite_form(&a)?, PolyMatrix::from_ints(Rationals, &[&[&[1, 1]], &[&[]]])?);
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn hermite_form(a: &Polynomials) -> Result<Polynomials> {
    hermite_form_with(a, &Control::new())
}

/// [`hermite_form`] under a [`Control`].
pub fn hermite_form_with(a: &Polynomials, control: &Control) -> Result<Polynomials> {
    // It is the Popov form for a shift that falls by more than any degree from column to column.
    let shift = |form: &Polynomials| {
        let step = form.degree().unwrap_or(0) as i64 + 1;
        (0..form.cols() as i64).map(|j| -j * step).collect()
    };
    normal_form(a, &approx::hermite_form_with, &shift, control)
}

/// The Hermite form `H` of `a`, and a unimodular `U` with `U·a = H`, as
/// [`approx::hermite_transform`] has them.
pub fn hermite_transform(a: &Polynomials) -> Result<(Polynomials, Polynomials)> {
    hermite_transform_with(a, &Control::new())
}

/// [`hermite_transform`] under a [`Control`].
pub fn hermite_transform_with(
    a: &Polynomials,
    control: &Control,
) -> Result<(Polynomials, Polynomials)> {
    approx::hermite_transform_by(a, hermite_form_with, control)
}

/// The Smith form of `a` with its transforms, as [`approx::smith_transform`] has them.
pub fn smith_transform(a: &Polynomials) -> Result<SmithTransform<Polynomials, Poly<Rational>>> {
    smith_transform_with(a, &Control::new())
}

/// [`smith_transform`] under a [`Control`].
pub fn smith_transform_with(
    a: &Polynomials,
    control: &Control,
) -> Result<SmithTransform<Polynomials, Poly<Rational>>> {
    approx::smith_transform_by(a, hermite_form_with, control)
}

/// The result `R` of [`reduce`](super::reduce), and a unimodular `U` with `U·a = R`.
///
/// ```
/// use adjugate_symbolic::Rationals;
/// use adjugate_symbolic::univariate::{PolyMatrix, reduce_transform};
///
/// let a = PolyMatrix::from_ints(Rationals, &[&[&[1], &[0, 1]], &[&[0, 1], &[3, 0, 1]]])?;
/// let (reduced, transform) = reduce_transform(&a)?;
/// assert_eq!((transform.mul(&a)?, reduced.degree()), (reduced, Some(0)));
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn reduce_transform(a: &Polynomials) -> Result<(Polynomials, Polynomials)> {
    reduce_transform_with(a, &Options::new())
}

/// [`reduce_transform`] with [`Options`]. For columns, `a·U = R`.
pub fn reduce_transform_with(
    a: &Polynomials,
    options: &Options,
) -> Result<(Polynomials, Polynomials)> {
    let rows = options.oriented(a);
    let ((m, n), identity) = (rows.shape(), PolyMatrix::identity(Rationals, rows.rows()));
    if options.are_met_by(a)? {
        return Ok((a.clone(), identity));
    }
    let (both, shift) = (rows.augment(&identity)?, options.least_shift_for(&rows)?);
    let popov = options.clone().with_form(Form::Popov);
    // Once `U` lags by more than its degree, the left half alone has the pivots.
    let mut lag = a.degree().unwrap_or(0) as i64 + 1;
    loop {
        let shift = [&shift[..], &vec![-lag; m]].concat();
        let both = reduce_with(&both, &popov.clone().with_columns(false).with_shift(shift))?;
        let [form, transform] = [0..n, n..n + m].map(|j| options.oriented(&both.select_columns(j)));
        if popov.are_met_by(&form)? {
            return Ok((form, transform));
        }
        lag *= 2;
    }
}
