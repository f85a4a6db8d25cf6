//! The determinant, by the algorithm that was asked for or the one that suits.

use adjugate_field::{Error, Field, Rationals, Result, Ring};
use adjugate_matrix::PolyMatrix;
use adjugate_poly::Poly;

use crate::inverse::ensure_applies;
use crate::options::{Algorithm, Options};
use crate::rational::{self, specialised};

type Route<F> = fn(&PolyMatrix<F>, &Options) -> Result<Poly<<F as Ring>::Elem>>;

/// The determinant of a square polynomial matrix. That of a singular one is zero.
///
/// ```
/// use adjugate::{PolyMatrix, Zp, determinant};
///
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1], &[0, 1]], &[&[0, 1], &[1]]])?;
/// assert_eq!(determinant(&a)?.coeffs(), [1, 0, 96]);
/// # Ok::<(), adjugate::Error>(())
/// ```
pub fn determinant<F: Field>(a: &PolyMatrix<F>) -> Result<Poly<F::Elem>> {
    determinant_with(a, &Options::new())
}

/// [`determinant`], with a choice of algorithm, seed and observer.
///
/// ```
/// use adjugate::{Algorithm, Options, PolyMatrix, Zp, determinant_with};
///
/// let a = PolyMatrix::identity(Zp::new(2)?, 3);
/// let options = Options::new().with_algorithm(Algorithm::Jv);
/// assert_eq!(determinant_with(&a, &options)?.coeffs(), [1]);
/// # Ok::<(), adjugate::Error>(())
/// ```
pub fn determinant_with<F: Field>(a: &PolyMatrix<F>, options: &Options) -> Result<Poly<F::Elem>> {
    if let Some(determinant) = specialised::<Route<Rationals>, Route<F>>(rational::determinant)
        && rational::serves(options.algorithm, a.degree())
    {
        return determinant(a, options);
    }
    ensure_applies(a, options.algorithm)?;
    match options.algorithm {
        Algorithm::Auto | Algorithm::Elimination if a.degree() <= Some(0) => {
            options.control.report("eliminating", 0, 1)?;
            Ok(a.poly_ring().constant(a.coefficient(0).determinant()?))
        }
        Algorithm::Auto => adjugate_inverse_jv::determinant_by_blocks(a, &options.control),
        Algorithm::LasVegas => Err(Error::InvalidArgument(
            "the algorithm lasvegas finds inverses and Smith forms, not determinants".into(),
        )),
        _ => adjugate_inverse_jv::determinant_with(a, &options.control),
    }
}
