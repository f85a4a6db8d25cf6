//! The Hermite form, and the transforms of the Hermite and Smith forms.

use adjugate_field::{Control, Field, Random, Result};
use adjugate_matrix::hermite::{self, Quotient, Square};
use adjugate_matrix::{Matrix, PolyMatrix, SmithTransform, structure};
use adjugate_poly::{Poly, PolyRing};

use crate::Form;
use crate::echelon::echelon_with;
use crate::reduction::reduced_basis;
use crate::solve::solve_with;

type Entries<F> = Matrix<PolyRing<F>>;

/// The row Hermite form `U·a`, for any shape and rank: in echelon form with its zero rows last, its
/// pivots monic, and each entry above a pivot of lower degree than that.
///
/// For most square matrices it costs a reduction and a system with four columns.
///
/// ```
/// use adjugate_approx::{PolyMatrix, Zp, hermite_form};
///
/// // [[x, 1], [1, x]] and [[1, x], [0, x² − 1]]
/// let f = Zp::new(97)?;
/// let a = PolyMatrix::from_ints(f, &[&[&[0, 1], &[1]], &[&[1], &[0, 1]]])?;
/// assert_eq!(hermite_form(&a)?, PolyMatrix::from_ints(f, &[&[&[1], &[0, 1]], &[&[], &[-1, 0, 1]]])?);
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn hermite_form<F: Field>(a: &PolyMatrix<F>) -> Result<PolyMatrix<F>> {
    hermite_form_with(a, &Control::new())
}

/// [`hermite_form`] under a [`Control`].
#[inline(never)]
pub fn hermite_form_with<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<PolyMatrix<F>> {
    if a.degree() <= Some(0) {
        return Ok(PolyMatrix::from(&a.coefficient(0).echelon().rref()?));
    }
    let form = structure::hermite_form(a, &|part| of_part(part, control))?;
    Ok(PolyMatrix::from_matrix(&form))
}

/// The Hermite form `H` of `a`, and a unimodular `U` with `U·a = H`. Side by side they are the
/// Hermite form of `[a | I]`, which makes `U` unique and bounds its degree by that of the minors.
///
/// ```
/// use adjugate_approx::{PolyMatrix, Zp, hermite_transform};
///
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[-1, 0, 1]], &[&[1, 2, 1]]])?;
/// let (form, transform) = hermite_transform(&a)?;
/// assert_eq!((transform.mul(&a)?, form.coeffs(0, 0)), (form.clone(), &[1, 1][..]));
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn hermite_transform<F: Field>(a: &PolyMatrix<F>) -> Result<(PolyMatrix<F>, PolyMatrix<F>)> {
    hermite_transform_with(a, &Control::new())
}

/// [`hermite_transform`] under a [`Control`].
pub fn hermite_transform_with<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<(PolyMatrix<F>, PolyMatrix<F>)> {
    hermite_transform_by(a, hermite_form_with, control)
}

/// The Smith form of `a` with its transforms, for any shape and rank.
///
/// ```
/// use adjugate_approx::{PolyMatrix, Zp, smith_transform};
///
/// // [[x, 0], [0, x + 1]]
/// let f = Zp::new(97)?;
/// let a = PolyMatrix::from_ints(f, &[&[&[0, 1], &[]], &[&[], &[1, 1]]])?;
/// let smith = smith_transform(&a)?;
/// let diagonal = smith.left().mul(&a)?.mul(smith.right())?;
/// assert_eq!(diagonal, PolyMatrix::diagonal(f, smith.invariant_factors()));
/// # Ok::<(), adjugate_approx::Error>(())
/// ```
pub fn smith_transform<F: Field>(
    a: &PolyMatrix<F>,
) -> Result<SmithTransform<PolyMatrix<F>, Poly<F::Elem>>> {
    smith_transform_with(a, &Control::new())
}

/// [`smith_transform`] under a [`Control`].
pub fn smith_transform_with<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<SmithTransform<PolyMatrix<F>, Poly<F::Elem>>> {
    smith_transform_by(a, hermite_form_with, control)
}

/// A function that gives Hermite forms.
type Method<F> = fn(&PolyMatrix<F>, &Control) -> Result<PolyMatrix<F>>;

/// [`hermite_transform`], with the Hermite form by `method`.
#[inline(never)]
pub fn hermite_transform_by<F: Field>(
    a: &PolyMatrix<F>,
    method: Method<F>,
    control: &Control,
) -> Result<(PolyMatrix<F>, PolyMatrix<F>)> {
    let form = |a: &_| Ok(method(&PolyMatrix::from_matrix(a), control)?.to_matrix());
    let both = hermite::with_transform(&a.to_matrix(), &form)?;
    Ok(both.each_ref().map(PolyMatrix::from_matrix).into())
}

/// [`smith_transform`], with the Hermite forms by `method`.
#[inline(never)]
pub fn smith_transform_by<F: Field>(
    a: &PolyMatrix<F>,
    method: Method<F>,
    control: &Control,
) -> Result<SmithTransform<PolyMatrix<F>, Poly<F::Elem>>> {
    let form = |a: &_| Ok(method(&PolyMatrix::from_matrix(a), control)?.to_matrix());
    Ok(hermite::smith_transform(&a.to_matrix(), &form)?.map(PolyMatrix::from_matrix))
}

/// Of a matrix that has no independent parts.
fn of_part<F: Field>(entries: &Entries<F>, control: &Control) -> Result<Entries<F>> {
    let a = PolyMatrix::from_matrix(entries);
    let echelon = echelon_with(&a, control)?;
    let (profile, weights) = echelon.parts();
    let matrix = a.submatrix(profile.rows.clone(), profile.pivots.clone());
    let mut minor = Minor { matrix, degree: None, random: control.random(), control };
    let weights = (&weights.numerators().to_matrix(), weights.denominator());
    hermite::form(entries, profile, weights, &mut minor, control)
}

struct Minor<'a, F: Field> {
    matrix: PolyMatrix<F>,
    /// That of its determinant, once it is known.
    degree: Option<usize>,
    random: Random,
    control: &'a Control,
}

impl<F: Field> Minor<'_, F> {
    fn solve(&self, sides: &PolyMatrix<F>) -> Result<Quotient<PolyRing<F>>> {
        let (numerators, denominator) = solve_with(&self.matrix, sides, self.control)?.into_parts();
        Ok((numerators.to_matrix(), denominator))
    }
}

impl<F: Field> Square<PolyRing<F>> for Minor<'_, F> {
    fn random_solution(&mut self, columns: usize) -> Result<Quotient<PolyRing<F>>> {
        let (field, n) = (self.matrix.ring().clone(), self.matrix.rows());
        let sides = PolyMatrix::random(field, n, columns, 0, &mut self.random);
        self.solve(&sides)
    }

    fn inverse(&mut self) -> Result<Quotient<PolyRing<F>>> {
        self.solve(&PolyMatrix::identity(self.matrix.ring().clone(), self.matrix.rows()))
    }

    fn has_determinant(&mut self, divisor: &Poly<F::Elem>) -> Result<bool> {
        if self.degree.is_none() {
            let shift = vec![0; self.matrix.cols()];
            let reduced = reduced_basis(&self.matrix, &shift, Form::Reduced, self.control)?;
            self.degree = reduced.row_degrees().into_iter().sum();
        }
        Ok(self.degree == divisor.degree())
    }
}
