//! The echelon form modulo a chain, for as long as that behaves like a field.

use std::any::Any;

use adjugate_field::{Error, Field, Result, Ring};
use adjugate_matrix::echelon::{ZeroDivisor, by_unit_pivots};
use adjugate_matrix::{Echelon, Matrix};
use adjugate_poly::multivariate::MultiPolyRing;

use crate::{Options, QuotientRing, Residue, over_common_denominator, rational, solve_with};

type Residues<F> = Matrix<QuotientRing<F>>;
type Eliminated<F> = Result<Echelon<Residues<F>>, ZeroDivisor<Residue<<F as Ring>::Elem>>>;

/// The [`Echelon`] form of `a`, which may have any shape and rank. The chain need not be a field, and
/// a result holds at each of its zeros. If a pivot would have to be a zero divisor, the error is
/// [`Error::DivisionByZero`].
///
/// ```
/// use adjugate_regchains::{Matrix, MultiPolyRing, QuotientRing, Ring, Zp, echelon};
///
/// // [[1, i], [i, −1]] modulo i² + 1
/// let kx = MultiPolyRing::new(Zp::new(7)?, 1);
/// let ring = QuotientRing::new(&kx, &[kx.poly([([2], 1), ([0], 1)])?])?;
/// let (i, one) = (ring.residue(vec![0, 1])?, ring.one());
/// let a = Matrix::from_vec(ring.clone(), 2, 2, vec![one.clone(), i.clone(), i.clone(), ring.int(-1)])?;
/// assert_eq!(echelon(&a)?.nullspace()?.entries(), [ring.neg(&i), one]);
/// # Ok::<(), adjugate_regchains::Error>(())
/// ```
pub fn echelon<F: Field>(a: &Matrix<QuotientRing<F>>) -> Result<Echelon<Matrix<QuotientRing<F>>>> {
    echelon_with(a, &Options::new())
}

/// [`echelon`](fn@echelon) with [`Options`].
pub fn echelon_with<F: Field>(
    a: &Matrix<QuotientRing<F>>,
    options: &Options,
) -> Result<Echelon<Matrix<QuotientRing<F>>>> {
    echelon_or_zero_divisor(a, options)?.map_err(|_| Error::DivisionByZero)
}

/// The same, with the zero divisor if there is one.
#[inline(never)]
pub fn echelon_or_zero_divisor<F: Field>(
    a: &Residues<F>,
    options: &Options,
) -> Result<Eliminated<F>> {
    // Over the rationals, elimination is left for a zero divisor or an unlucky prime.
    if let Some(rational) = (a as &dyn Any).downcast_ref()
        && let Some(profile) = rational::profile(rational, options)?
    {
        let [minor, free] = profile.system(a);
        let weights = if free.is_zero() { free } else { solve_with(&minor, &free, options)? };
        if profile.is_proved_by(a, &weights, &a.ring().one())? {
            return Ok(Ok(Echelon::new(profile, weights)));
        }
    }
    by_unit_pivots(a, &options.control)
}

/// The reduced polynomials, with each row times the least common denominator of its coefficients.
#[inline(never)]
pub fn without_denominators<F: Field>(a: &Residues<F>) -> Matrix<MultiPolyRing<F>> {
    let row = |i| over_common_denominator(&a.select_rows([i])).0.into_entries();
    let entries = (0..a.rows()).flat_map(row).collect();
    Matrix::from_entries(a.ring().polynomial_ring().clone(), a.rows(), a.cols(), entries)
}
