//! The adjugate, of singular matrices too.

use adjugate_field::{Control, Error, Integer, Integers, Result};
use adjugate_matrix::{Matrix, ensure_square};

use crate::determinant::{cofactor, factored_determinant};
use crate::numbers::{Cleared, quotient};
use crate::rank::Minor;
use crate::{Ints, Numbers, Options, inverse_with, leverrier, structured};

/// The adjugate of a square matrix: the transpose of its matrix of cofactors.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, adjugate};
///
/// let singular = Matrix::from_ints(Integers, &[&[1, 2], &[3, 6]])?;
/// assert_eq!(adjugate(&singular)?, Matrix::from_ints(Integers, &[&[6, -2], &[-3, 1]])?);
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn adjugate<R: Numbers>(a: &Matrix<R>) -> Result<Matrix<R>> {
    adjugate_with(a, &Options::new())
}

/// [`adjugate`] with the method of inversion and other [`Options`].
pub fn adjugate_with<R: Numbers>(a: &Matrix<R>, options: &Options) -> Result<Matrix<R>> {
    let n = ensure_square(a.shape())?;
    let cleared = Cleared::new(a);
    let adjugate = of_integers(&cleared.matrix, options)?;
    let scale = cleared.scale_product();
    let restore = |(index, mut entry): (usize, Integer)| {
        cleared.restore(index / n, index % n, &mut entry);
        quotient::<R>(entry, &scale)
    };
    Ok(Matrix::from_entries(
        a.ring().clone(),
        n,
        n,
        adjugate.into_entries().into_iter().enumerate().map(restore).collect(),
    ))
}

fn of_integers(a: &Ints, options: &Options) -> Result<Ints> {
    let control = &options.control;
    if let Some(adjugate) = structured::adjugate(a, options)? {
        return Ok(adjugate);
    }
    if leverrier::is_chosen(a, options.method)? {
        return Ok(leverrier::adjugate(a, control)?.0);
    }
    match inverse_with(a, options) {
        Ok(inverse) => {
            Ok(inverse.numerators().scale(&cofactor(a, inverse.denominator(), control)?))
        }
        Err(Error::Singular) => of_singular(a, control),
        Err(other) => Err(other),
    }
}

/// Zero below rank `n − 1`; there, the outer product of the two kernel vectors, scaled to agree
/// with one cofactor (formula (2) of the paper).
fn of_singular(a: &Ints, control: &Control) -> Result<Ints> {
    let (n, minor) = (a.rows(), Minor::largest(a, control)?);
    if minor.size() + 1 < n {
        return Ok(Matrix::zero(Integers, n, n));
    }
    let (j, right) = kernel_vector(a, &minor, control)?;
    let (i, left) = kernel_vector(&a.transpose(), &minor.transpose(), control)?;
    let (divisor, rest) = factored_determinant(&minor.of(a), control)?;
    let cofactor = if (i + j) % 2 == 0 { divisor * rest } else { -divisor * rest };
    // Both vectors are primitive, so this division is exact.
    right.scale(&(cofactor / (right.get(j, 0) * left.get(i, 0)))).mul(&left.transpose())
}

/// The one column outside the minor, and a primitive kernel vector.
fn kernel_vector(a: &Ints, minor: &Minor, control: &Control) -> Result<(usize, Ints)> {
    let outside = minor.other_columns(a);
    let (numerators, denominator) = minor.express(a, &outside, control)?.into_parts();
    let mut entries = numerators.into_entries();
    entries.insert(outside[0], -denominator);
    Ok((outside[0], Matrix::from_entries(Integers, a.cols(), 1, entries)))
}
