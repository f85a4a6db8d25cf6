//! The adjugate of a polynomial matrix, singular or not.

use adjugate_field::{Field, Rationals, Result};
use adjugate_inverse_jv::adjugate_from;
use adjugate_matrix::PolyMatrix;

use crate::determinant::determinant_with;
use crate::inverse::{ensure_applies, inverse_with};
use crate::options::{Algorithm, Options};
use crate::rational::{self, specialised};
use crate::structured;

type Route<F> = fn(&PolyMatrix<F>, &Options) -> Result<PolyMatrix<F>>;

/// The adjugate of a square polynomial matrix: the transpose of its matrix of cofactors.
///
/// It costs a determinant and an inverse, or for a singular matrix two kernel bases and two
/// determinants. Up to size 4 it is made of its minors, and that of a block triangular matrix of
/// those of its blocks. For matrices of numbers, see [`intinv::adjugate`](fn@crate::intinv::adjugate).
///
/// ```
/// use adjugate::{Zp, adjugate, text::read, to_poly_matrix};
///
/// let field = Zp::new(97)?;
/// let singular = to_poly_matrix(field, &read("[[1, x], [x, x^2]]")?)?;
/// assert_eq!(adjugate(&singular)?, to_poly_matrix(field, &read("[[x^2, -x], [-x, 1]]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn adjugate<F: Field>(a: &PolyMatrix<F>) -> Result<PolyMatrix<F>> {
    adjugate_with(a, &Options::new())
}

/// [`adjugate`], with a choice of seed, observer, and algorithm for the inverse if there is one.
pub fn adjugate_with<F: Field>(a: &PolyMatrix<F>, options: &Options) -> Result<PolyMatrix<F>> {
    if let Some(adjugate) = specialised::<Route<Rationals>, Route<F>>(rational::adjugate)
        && rational::serves(options.algorithm, a.degree())
    {
        return adjugate(a, options);
    }
    if options.algorithm == Algorithm::Auto
        && let Some(adjugate) = structured::adjugate(a, options)?
    {
        return Ok(adjugate);
    }
    ensure_applies(a, options.algorithm)?;
    let determinant = determinant_with(a, &options.clone().with_algorithm(Algorithm::Auto))?;
    let invert = || Ok(inverse_with(a, options)?.into_fraction());
    adjugate_from(a, &determinant, &invert, &options.control)
}

#[cfg(test)]
mod tests {
    use adjugate_field::{Random, Ring, Zp};

    use super::*;
    use crate::Algorithm::Jv;

    #[test]
    fn every_entry_is_its_cofactor_at_every_rank() {
        let random = &mut Random::new(1);
        for (p, degree) in [(2, 0), (2, 1), (3, 2), (65537, 0), (65537, 2)] {
            let field = Zp::new(p).unwrap();
            for (n, rank) in (0..6).flat_map(|n| (0..=n).map(move |rank| (n, rank))) {
                let mut factor = |rows, cols| PolyMatrix::random(field, rows, cols, degree, random);
                let a = factor(n, rank).mul(&factor(rank, n)).unwrap();
                let without = |index| (0..n).filter(move |&k| k != index);
                let cofactors = PolyMatrix::from_fn(field, n, n, |j, i| {
                    let minor = a.select_rows(without(i)).select_columns(without(j));
                    let sign = a.poly_ring().int(if (i + j) % 2 == 0 { 1 } else { -1 });
                    a.poly_ring().mul(
                        &sign,
                        &determinant_with(&minor, &Options::new().with_algorithm(Jv)).unwrap(),
                    )
                });
                assert_eq!(adjugate(&a), cofactors, "{a:?}");
            }
        }
    }
}
