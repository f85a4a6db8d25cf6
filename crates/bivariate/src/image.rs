//! Steps 3 to 5 in one field that has enough elements.

use adjugate_field::{Control, Field, Result};

use crate::axis::Axis;
use crate::evaluation::values_at_points;
use crate::job::{ADJUGATE, DETERMINANT, Job, Parts};
use crate::terms::Terms;

/// The coefficients of each polynomial of the result, in the order of its part's points.
#[inline(never)]
pub(crate) fn by_interpolation<F: Field>(
    field: &F,
    a: &Terms<F::Elem>,
    job: &Job<'_>,
    control: &Control,
) -> Result<Parts<Vec<F::Elem>>> {
    let axes = Vec::from_iter(job.axis_lens().into_iter().map(|len| Axis::new(field, len)));
    let values = values_at_points(field, a, &axes, job, control)?;
    let interpolate = |part: usize| match &job.grids[part] {
        Some(grid) => grid.interpolate(&axes, &values[part], job.width(part), control),
        None => Ok(Vec::new()),
    };
    Ok([interpolate(ADJUGATE)?, interpolate(DETERMINANT)?])
}
