//! The inverse, by the algorithm that was asked for or the one that suits.

use adjugate_field::{Field, Rationals, Result, Ring};
use adjugate_matrix::{Fraction, PolyMatrix};

use crate::options::{Algorithm, Options};
use crate::rational::{self, specialised};
use crate::{footprint, structured};

type Route<F> = fn(&PolyMatrix<F>, &Options) -> Result<(Fraction<F>, Algorithm, usize)>;

/// An inverse, and how it was found.
#[derive(Clone, Debug)]
pub struct Inverse<F: Field> {
    fraction: Fraction<F>,
    algorithm: Algorithm,
    attempts: usize,
}

impl<F: Field> Inverse<F> {
    /// The inverse, as numerators over their least common denominator.
    pub fn fraction(&self) -> &Fraction<F> {
        &self.fraction
    }

    /// The inverse alone.
    pub fn into_fraction(self) -> Fraction<F> {
        self.fraction
    }

    /// The algorithm that ran; never [`Algorithm::Auto`].
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// How many times it ran: 1, unless random choices were unlucky.
    pub fn attempts(&self) -> usize {
        self.attempts
    }
}

/// The inverse of a square polynomial matrix, or [`Error::Singular`](crate::Error::Singular).
///
/// ```
/// use adjugate::{PolyMatrix, Zp, inverse};
///
/// // [[1, x], [x, 1]] has determinant 1 − x²
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1], &[0, 1]], &[&[0, 1], &[1]]])?;
/// assert_eq!(inverse(&a)?.fraction().denominator().coeffs(), [96, 0, 1]);
/// # Ok::<(), adjugate::Error>(())
/// ```
pub fn inverse<F: Field>(a: &PolyMatrix<F>) -> Result<Inverse<F>> {
    inverse_with(a, &Options::new())
}

/// [`inverse`], with a choice of algorithm, seed and observer.
///
/// ```
/// use adjugate::{Algorithm, Options, PolyMatrix, Zp, inverse_with};
///
/// let a = PolyMatrix::identity(Zp::new(2)?, 3);
/// let inverse = inverse_with(&a, &Options::new().with_algorithm(Algorithm::Jv))?;
/// assert_eq!((inverse.algorithm(), inverse.fraction().numerators()), (Algorithm::Jv, &a));
/// # Ok::<(), adjugate::Error>(())
/// ```
pub fn inverse_with<F: Field>(a: &PolyMatrix<F>, options: &Options) -> Result<Inverse<F>> {
    if let Some(invert) = specialised::<Route<Rationals>, Route<F>>(rational::inverse)
        && rational::serves(options.algorithm, a.degree())
    {
        let (fraction, algorithm, attempts) = invert(a, options)?;
        return Ok(Inverse { fraction, algorithm, attempts });
    }
    let control = &options.control;
    ensure_applies(a, options.algorithm)?;
    let is_auto = options.algorithm == Algorithm::Auto;
    if is_auto
        && a.degree() > Some(0)
        && let Some(fraction) = structured::inverse(a, options)?
    {
        return Ok(Inverse { fraction, algorithm: Algorithm::Symbolic, attempts: 1 });
    }
    let algorithm = if is_auto { fastest(a) } else { options.algorithm };
    let (fraction, attempts) = match algorithm {
        Algorithm::LasVegas => {
            let compact = adjugate_inverse_lasvegas::compact_inverse_with(a, control)?;
            (compact.expand_with(control)?, compact.attempts())
        }
        Algorithm::Elimination => {
            control.report("eliminating", 0, 1)?;
            let numerators = (&a.coefficient(0).inverse()?).into();
            (Fraction::from_reduced(numerators, a.poly_ring().one()), 1)
        }
        _ => (adjugate_inverse_jv::inverse_with(a, control)?, 1),
    };
    Ok(Inverse { fraction, algorithm, attempts })
}

pub(crate) fn ensure_applies<F: Field>(a: &PolyMatrix<F>, algorithm: Algorithm) -> Result<()> {
    match algorithm {
        Algorithm::Multimodular => Err(algorithm.refusal("polynomials, or modulo a prime")),
        Algorithm::Interpolation | Algorithm::Leverrier => Err(algorithm.refusal("a `PolyMatrix`")),
        Algorithm::Symbolic => Err(algorithm.refusal("a `PolyMatrix` that is not rational")),
        Algorithm::Elimination if a.degree() > Some(0) => Err(algorithm.refusal("polynomials")),
        _ => Ok(()),
    }
}

/// What [`Algorithm::Auto`] means when `rows` of the inverse are wanted within `memory` bytes.
pub fn algorithm_for_rows<F: Field>(a: &PolyMatrix<F>, rows: usize, memory: f64) -> Algorithm {
    let must_stream =
        || footprint::must_stream(footprint::inverse(a), footprint::compact_inverse(a), memory);
    let is_partial = || rows < a.rows() && adjugate_inverse_lasvegas::suits(a);
    match fastest(a) {
        Algorithm::Elimination => Algorithm::Elimination,
        _ if must_stream() || is_partial() => Algorithm::LasVegas,
        _ if structured::inverts(a) => Algorithm::Symbolic,
        fastest => fastest,
    }
}

/// The algorithm that finds every entry soonest, if it takes the matrix as a whole.
fn fastest<F: Field>(a: &PolyMatrix<F>) -> Algorithm {
    match a.degree().unwrap_or(0) {
        0 => Algorithm::Elimination,
        _ if adjugate_inverse_lasvegas::is_fastest(a) => Algorithm::LasVegas,
        _ => Algorithm::Jv,
    }
}

#[cfg(test)]
mod tests {
    use adjugate_field::{Random, Zp};
    use adjugate_matrix::samples::Family::{Diagonal, Generic, Triangular, Unbalanced};

    use super::*;

    #[test]
    fn auto_follows_size_structure_and_field_and_never_changes_the_answer() {
        for (p, family, n, d, expected) in [
            (65537, Generic, 16, 4, Algorithm::LasVegas),
            (65537, Triangular, 16, 4, Algorithm::Symbolic),
            (2, Triangular, 9, 0, Algorithm::Elimination),
            (65537, Generic, 5, 2, Algorithm::Jv),
            (65537, Generic, 2, 300, Algorithm::Symbolic),
            (65537, Diagonal, 16, 8, Algorithm::Symbolic),
            (65537, Unbalanced, 16, 1, Algorithm::Jv),
            (47, Generic, 16, 4, Algorithm::Jv),
            (53, Generic, 16, 4, Algorithm::LasVegas),
        ] {
            let a = family.sample(&Zp::new(p).unwrap(), (n, n), d, &mut Random::new(1));
            let chosen = inverse(&a).unwrap();
            assert_eq!(chosen.algorithm(), expected, "{family:?} {n} {d} {p}");
            for algorithm in [Algorithm::Jv, Algorithm::LasVegas] {
                let named = inverse_with(&a, &Options::new().with_algorithm(algorithm)).unwrap();
                assert_eq!((named.algorithm(), named.fraction()), (algorithm, chosen.fraction()));
            }
        }
    }
}
