//! The Hermite form, and the transforms of the Hermite and Smith forms.

use adjugate_field::{Control, EuclideanDomain, Integer, Integers, Random, Result};
use adjugate_matrix::hermite::{self, Quotient, Square};
use adjugate_matrix::{Matrix, SmithTransform, structure};

use crate::determinant::cofactor;
use crate::echelon::{eliminate, solve};
use crate::solver::probes;
use crate::{Ints, Options, inverse_with};

/// The row Hermite form `U·a`, for any shape and rank: in echelon form with its zero rows last, its
/// pivots positive, and each entry above a pivot at least 0 and less than that.
///
/// For most square matrices it costs little more than the determinant.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, hermite_form};
///
/// let a = Matrix::from_ints(Integers, &[&[12, 19, 28, 34], &[19, 30, 44, 53]])?;
/// assert_eq!(hermite_form(&a)?, Matrix::from_ints(Integers, &[&[1, 0, -4, -13], &[0, 1, 4, 10]])?);
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn hermite_form(a: &Matrix<Integers>) -> Result<Matrix<Integers>> {
    hermite_form_with(a, &Control::new())
}

/// [`hermite_form`] under a [`Control`].
pub fn hermite_form_with(a: &Matrix<Integers>, control: &Control) -> Result<Matrix<Integers>> {
    structure::hermite_form(a, &|a| {
        let (profile, weights) = eliminate(a, control)?;
        let [matrix, _] = profile.system(a);
        let mut minor = Minor { matrix, determinant: None, random: control.random(), control };
        hermite::form(
            a,
            &profile,
            (weights.numerators(), weights.denominator()),
            &mut minor,
            control,
        )
    })
}

/// The Hermite form `H` of `a`, and a unimodular `U` with `U·a = H`. Side by side they are the
/// Hermite form of `[a | I]`, which makes `U` unique and its entries about as long as minors.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, hermite_transform};
///
/// let a = Matrix::from_ints(Integers, &[&[6], &[10], &[15]])?;
/// let (form, transform) = hermite_transform(&a)?;
/// assert_eq!((transform.mul(&a)?, form.get(0, 0)), (form.clone(), &1.into()));
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn hermite_transform(a: &Matrix<Integers>) -> Result<(Matrix<Integers>, Matrix<Integers>)> {
    hermite_transform_with(a, &Control::new())
}

/// [`hermite_transform`] under a [`Control`].
pub fn hermite_transform_with(
    a: &Matrix<Integers>,
    control: &Control,
) -> Result<(Matrix<Integers>, Matrix<Integers>)> {
    hermite::with_transform(a, &|a| hermite_form_with(a, control)).map(Into::into)
}

/// The Smith form of `a` with its transforms, for any shape and rank.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, smith_transform};
///
/// let a = Matrix::from_ints(Integers, &[&[2, 0], &[0, 3]])?;
/// let smith = smith_transform(&a)?;
/// let diagonal = smith.left().mul(&a)?.mul(smith.right())?;
/// assert_eq!(diagonal, Matrix::from_ints(Integers, &[&[1, 0], &[0, 6]])?);
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn smith_transform(a: &Matrix<Integers>) -> Result<SmithTransform<Matrix<Integers>, Integer>> {
    smith_transform_with(a, &Control::new())
}

/// [`smith_transform`] under a [`Control`].
pub fn smith_transform_with(
    a: &Matrix<Integers>,
    control: &Control,
) -> Result<SmithTransform<Matrix<Integers>, Integer>> {
    hermite::smith_transform(a, &|a| hermite_form_with(a, control))
}

struct Minor<'a> {
    matrix: Ints,
    /// Its magnitude, once that is known.
    determinant: Option<Integer>,
    random: Random,
    control: &'a Control,
}

impl Square<Integers> for Minor<'_> {
    fn random_solution(&mut self, columns: usize) -> Result<Quotient<Integers>> {
        let sides = probes(self.matrix.rows(), columns, &mut self.random);
        Ok(solve([&self.matrix, &sides], self.control)?.into_parts())
    }

    fn inverse(&mut self) -> Result<Quotient<Integers>> {
        let options = Options::new().with_control(self.control.clone());
        Ok(inverse_with(&self.matrix, &options)?.into_parts())
    }

    fn has_determinant(&mut self, divisor: &Integer) -> Result<bool> {
        if self.determinant.is_none() {
            let cofactor = cofactor(&self.matrix, divisor, self.control)?;
            self.determinant = Some(Integers.normalize(&cofactor) * divisor);
        }
        Ok(self.determinant.as_ref() == Some(divisor))
    }
}
