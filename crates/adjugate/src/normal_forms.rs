//! Bases and normal forms, by the method that suits the field. Over the rationals a basis is in
//! Popov form.

use adjugate_approx::{self as approx, Options};
use adjugate_field::{Control, Field, Rationals, Result};
use adjugate_inverse_lasvegas::{self as lasvegas, SmithForm};
use adjugate_matrix::PolyMatrix;
use adjugate_symbolic::univariate;

use crate::rational::{self, specialised};

type Basis<F> = fn(&PolyMatrix<F>, &Options) -> Result<PolyMatrix<F>>;
type Approximants<F> = fn(&PolyMatrix<F>, usize, &Options) -> Result<PolyMatrix<F>>;
type Hermite<F> = fn(&PolyMatrix<F>, &Control) -> Result<PolyMatrix<F>>;
type Smith<F> = fn(&PolyMatrix<F>, &Control) -> Result<SmithForm<F>>;

/// A minimal basis of the rows `v` with `v·a = 0`, for any shape and rank.
///
/// ```
/// use adjugate::{Rationals, kernel_basis, text::read, to_poly_matrix};
///
/// let a = to_poly_matrix(Rationals, &read("[[2*x], [6]]")?)?;
/// assert_eq!(kernel_basis(&a)?, to_poly_matrix(Rationals, &read("[[-3, x]]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn kernel_basis<F: Field>(a: &PolyMatrix<F>) -> Result<PolyMatrix<F>> {
    kernel_basis_with(a, &Options::new())
}

/// [`kernel_basis`] with a shift, in a stricter form, or by columns.
pub fn kernel_basis_with<F: Field>(a: &PolyMatrix<F>, options: &Options) -> Result<PolyMatrix<F>> {
    let modular = specialised::<Basis<Rationals>, Basis<F>>(univariate::kernel_basis_with);
    modular.unwrap_or(approx::kernel_basis_with)(a, options)
}

/// A minimal basis of the rows `v` with `v·a = 0` modulo `x^order`.
///
/// ```
/// use adjugate::{Zp, approximant_basis, text::read, to_poly_matrix};
///
/// let a = to_poly_matrix(Zp::new(97)?, &read("[[1 + x + x^2], [-1]]")?)?;
/// assert!(approximant_basis(&a, 3)?.mul(&a)?.slice(0..3).is_zero());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn approximant_basis<F: Field>(a: &PolyMatrix<F>, order: usize) -> Result<PolyMatrix<F>> {
    approximant_basis_with(a, order, &Options::new())
}

/// [`approximant_basis`] with a shift, in a stricter form, or by columns.
pub fn approximant_basis_with<F: Field>(
    a: &PolyMatrix<F>,
    order: usize,
    options: &Options,
) -> Result<PolyMatrix<F>> {
    let modular =
        specialised::<Approximants<Rationals>, Approximants<F>>(univariate::approximant_basis_with);
    modular.unwrap_or(approx::approximant_basis_with)(a, order, options)
}

/// A row reduced form `U·a` with `U` unimodular. It has the shape of `a`, zero rows last.
///
/// ```
/// use adjugate::{Rationals, reduce, text::read, to_poly_matrix};
///
/// let unimodular = to_poly_matrix(Rationals, &read("[[1, x], [x, x^2 + 3]]")?)?;
/// assert_eq!(reduce(&unimodular)?.degree(), Some(0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce<F: Field>(a: &PolyMatrix<F>) -> Result<PolyMatrix<F>> {
    reduce_with(a, &Options::new())
}

/// [`reduce`] with a shift, to a stricter form, or by columns.
pub fn reduce_with<F: Field>(a: &PolyMatrix<F>, options: &Options) -> Result<PolyMatrix<F>> {
    let modular = specialised::<Basis<Rationals>, Basis<F>>(univariate::reduce_with);
    modular.unwrap_or(approx::reduce_with)(a, options)
}

/// The row Hermite form `U·a` with `U` unimodular, for any shape and rank.
///
/// ```
/// use adjugate::{Rationals, hermite_form, text::read, to_poly_matrix};
///
/// let a = to_poly_matrix(Rationals, &read("[[x, 2], [2, x]]")?)?;
/// assert_eq!(hermite_form(&a)?, to_poly_matrix(Rationals, &read("[[1, x/2], [0, x^2 - 4]]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn hermite_form<F: Field>(a: &PolyMatrix<F>) -> Result<PolyMatrix<F>> {
    hermite_form_with(a, &Control::new())
}

/// [`hermite_form`] under a [`Control`].
pub fn hermite_form_with<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<PolyMatrix<F>> {
    let modular = specialised::<Hermite<Rationals>, Hermite<F>>(univariate::hermite_form_with);
    modular.unwrap_or(approx::hermite_form_with)(a, control)
}

/// The Smith form of `a`, which may have any shape and rank.
///
/// ```
/// use adjugate::{Rationals, smith_form, text::read, to_poly_matrix};
///
/// let a = to_poly_matrix(Rationals, &read("[[2*x, 1], [0, 2*x]]")?)?;
/// assert_eq!(smith_form(&a)?.invariant_factors()[1], a.poly_ring().ints(&[0, 0, 1]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn smith_form<F: Field>(a: &PolyMatrix<F>) -> Result<SmithForm<F>> {
    smith_form_with(a, &Control::new())
}

/// [`smith_form`] under a [`Control`].
pub fn smith_form_with<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<SmithForm<F>> {
    let modular = specialised::<Smith<Rationals>, Smith<F>>(rational::smith_form);
    modular.unwrap_or(lasvegas::smith_form_with)(a, control)
}
