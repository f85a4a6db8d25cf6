//! The Smith–McMillan form of a matrix `N/d` of rational functions in one variable: the Smith form
//! of `N`, with each invariant factor over `d` in lowest terms. The transforms are those of `N`.

use adjugate_field::{
    Control, Error, EuclideanDomain, Field, Integers, Rational, Rationals, Result, Ring,
};
use adjugate_matrix::{Builder, Fraction, Matrix, PolyMatrix};
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};
use adjugate_poly::{Poly, PolyRing};

use super::images::norm_bits;
use super::smith::{ShortFactors, smith_form_given};
use crate::algebra::Algebra;
use crate::factored::Atoms;
use crate::{Coefficients, Factored, FunctionMatrix, Options};

/// A numerator and a denominator.
type Quotient<E> = (Poly<E>, Poly<E>);

/// The diagonal of the Smith–McMillan form of `a`, which has one variable, as monic numerators and
/// denominators in lowest terms. Each numerator divides the next, and each denominator the one
/// before. Zeros come last.
///
/// ```
/// use adjugate_symbolic::univariate::{PolyRing, smith_mcmillan_form};
/// use adjugate_symbolic::{FunctionMatrix, Integers, Matrix, MultiPolyRing, Rationals};
///
/// // [[1/s, 0], [0, 1/s]]
/// let (zs, qs) = (MultiPolyRing::new(Integers, 1), PolyRing::new(Rationals));
/// let s = Matrix::from_vec(zs, 2, 2, vec![zs.variable(0)?; 4])?;
/// let a = FunctionMatrix::new(&Matrix::identity(zs, 2), &s)?;
/// assert_eq!(smith_mcmillan_form(&a)?, vec![(qs.ints(&[1]), qs.x()); 2]);
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn smith_mcmillan_form(a: &FunctionMatrix<Integers>) -> Result<Vec<Quotient<Rational>>> {
    smith_mcmillan_form_with(a, &Control::new())
}

/// [`smith_mcmillan_form`] under a [`Control`].
pub fn smith_mcmillan_form_with(
    a: &FunctionMatrix<Integers>,
    control: &Control,
) -> Result<Vec<Quotient<Rational>>> {
    let options = Options::new().with_control(control.clone());
    let bits = a.denominators.iter().map(|below| norm_bits(below.coeffs())).max().unwrap_or(0);
    let a = over_one_denominator(&Rationals, a, &options)?;
    let poles = ShortFactors { product: a.denominator(), bits };
    let form = smith_form_given(a.numerators(), Some(poles), control)?;
    cancelled(form.invariant_factors(), &a, &options)
}

/// `a` as dense polynomials over their monic least common denominator.
#[inline(never)]
pub fn over_one_denominator<F: Field + Coefficients>(
    field: &F,
    a: &FunctionMatrix<F::Domain>,
    options: &Options,
) -> Result<Fraction<F>> {
    if a.ring().variables() != 1 {
        return Err(Error::InvalidArgument("expected a matrix in one variable".into()));
    }
    let (numerators, denominator) = factored::<F>(a, options)?.common_denominator()?.into_parts();
    let (kx, denominator) = (PolyRing::new(field.clone()), dense(field, &denominator)?);
    let (unit, mut monic) = (kx.normalizer(&denominator), Builder::new(field.clone(), 0));
    for entry in numerators.entries() {
        monic.push(kx.mul(&dense(field, entry)?, &unit).coeffs());
    }
    let numerators: PolyMatrix<F> = monic.finish(a.rows(), a.cols());
    Ok(Fraction::from_reduced(numerators, kx.mul(&denominator, &unit)))
}

/// Each of the monic or zero `factors` over the denominator of `a`, in lowest terms.
#[inline(never)]
pub fn cancelled<F: Field + Coefficients>(
    factors: &[Poly<F::Elem>],
    a: &Fraction<F>,
    options: &Options,
) -> Result<Vec<Quotient<F::Elem>>> {
    let (field, kx) = (a.numerators().ring(), a.numerators().poly_ring());
    let ring = MultiPolyRing::new(field.clone(), 1);
    let row = |entries: &[Poly<F::Elem>]| {
        let sparse = |a: &Poly<F::Elem>| {
            ring.poly(a.coeffs().iter().enumerate().rev().map(|(k, c)| ([k as u32], c.clone())))
        };
        Matrix::from_rows(ring.clone(), vec![entries.iter().map(sparse).collect::<Result<_>>()?])
    };
    let denominators = vec![a.denominator().clone(); factors.len()];
    let quotients = FunctionMatrix::new(&row(factors)?, &row(&denominators)?)?;
    let quotients = factored::<F>(&quotients, options)?.lowest_terms()?;
    let monic = |a| dense(field, a).map(|a| kx.normalize(&a));
    let quotient =
        |k| Ok((monic(quotients.numerators().get(0, k))?, monic(quotients.denominator(0, k))?));
    (0..factors.len()).map(quotient).collect()
}

fn factored<F: Coefficients>(
    a: &FunctionMatrix<F::Domain>,
    options: &Options,
) -> Result<Factored<F::Domain>> {
    let mut atoms = Atoms::new(Algebra::new(a.ring(), options));
    let rows = atoms.import(a)?;
    Ok(Factored::new(atoms, rows, a.cols()))
}

fn dense<F: Field + Coefficients>(
    field: &F,
    a: &MultiPoly<<F::Domain as Ring>::Elem>,
) -> Result<Poly<F::Elem>> {
    let len = a.degree(0).map_or(0, |degree| degree as usize + 1);
    adjugate_matrix::ensure_fits::<F::Elem>("a polynomial", &[len])?;
    let (ring, one) =
        (MultiPolyRing::new(field.clone(), 1), MultiPolyRing::new(field.domain(), 1).one());
    let mut coeffs = vec![field.zero(); len];
    for (monomial, c) in F::polynomial(&ring, a.clone(), &one).expect("1 is a unit").terms() {
        coeffs[monomial.exponent(0) as usize] = c.clone();
    }
    Ok(Poly::trimmed(field, coeffs))
}
