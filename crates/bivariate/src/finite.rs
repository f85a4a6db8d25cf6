//! Over a finite field: in the field itself, or in a larger domain if it has too few elements.

use adjugate_field::encoding::Encoding;
use adjugate_field::overfield::{Demand, InOverfield, Overfield};
use adjugate_field::{Field, Integer, Result, parallel};
use adjugate_poly::multivariate::MultiPoly;

use crate::job::{ADJUGATE, DETERMINANT, Job, Parts};
use crate::terms::Terms;
use crate::{Method, Polynomials, axis, image, multimodular, univariate};

#[inline(never)]
pub(crate) fn compute<F: Field>(
    a: &Polynomials<F>,
    job: &Job<'_>,
) -> Result<Parts<MultiPoly<F::Elem>>> {
    let (field, terms, control) = (a.ring().base(), Terms::new(a), &job.options.control);
    let needed = job.axis_lens().into_iter().map(axis::field_size).max().unwrap_or(0);
    let is_small = !field.has_at_least(needed);
    let mut coeffs = match field.encoding() {
        _ if univariate::suits(&terms, job, is_small) => {
            univariate::image(field, &terms, job, control)?
        }
        _ if !is_small => image::by_interpolation(field, &terms, job, control)?,
        // Several primes on the word kernels cost far less than one extension.
        Encoding::Words(_, words) if words.stride() == 1 && job.options.method == Method::Auto => {
            let lifted = terms.map(|_, c| Integer::from(words.encode(std::slice::from_ref(c))[0]));
            let reduce = |_, _, coeffs: Vec<_>| coeffs.iter().map(|c| field.embed(c)).collect();
            multimodular::lift(&lifted, job, reduce)?
        }
        _ => field.with_overfield(&Demand::new(needed), Interpolation { a: &terms, job })??,
    };
    Ok([ADJUGATE, DETERMINANT].map(|part| {
        let Some(grid) = &job.grids[part] else { return Vec::new() };
        let coeffs = std::mem::take(&mut coeffs[part]);
        parallel::consume(16 * grid.len() * coeffs.len(), coeffs, |_, c| {
            grid.polynomial(a.ring(), c)
        })
    }))
}

/// The result has its coefficients in the field, wherever it was interpolated.
struct Interpolation<'a, E> {
    a: &'a Terms<E>,
    job: &'a Job<'a>,
}

impl<F: Field> InOverfield<F> for Interpolation<'_, F::Elem> {
    type Output = Result<Parts<Vec<F::Elem>>>;

    fn run<L: Field>(self, over: &Overfield<'_, F, L>) -> Self::Output {
        let (lifted, control) = (self.a.map(|_, c| (over.lift)(c)), &self.job.options.control);
        let coeffs = image::by_interpolation(over.field, &lifted, self.job, control)?;
        let project = |poly: Vec<_>| poly.iter().map(|c| (over.coordinate)(c, 0)).collect();
        Ok(coeffs.map(|part| part.into_iter().map(project).collect()))
    }
}
