//! The pivots of a matrix over the rationals, as one prime shows them.

use adjugate_field::{Rationals, Result};
use adjugate_matrix::Matrix;
use adjugate_matrix::echelon::{Profile, by_unit_pivots};

use super::problem::{Problem, Reduction};
use crate::ring::flatten;
use crate::{Options, QuotientRing};

/// Its minor is surely invertible. `None` if the prime shows a zero divisor.
pub(crate) fn profile(
    a: &Matrix<QuotientRing<Rationals>>,
    options: &Options,
) -> Result<Option<Profile>> {
    let ((rows, cols), problem) =
        (a.shape(), Problem::new(a.ring(), &flatten(a.entries()), options));
    let mut images = problem.images();
    problem.extend(&mut images, 1, &|Reduction { ring, a, options }| {
        let image = Matrix::from_entries(ring.clone(), rows, cols, ring.residues(&a));
        let echelon = by_unit_pivots(&image, &options.control)?;
        Ok(Some(echelon.ok().map(|echelon| echelon.parts().0.clone())))
    })?;
    Ok(images.as_slice()[0].clone())
}
