//! The routes over the rationals. The algorithms for any field would swell every number there, so
//! the generic entry points hand such a matrix to `intinv` or `symbolic`, which work modulo primes.

use std::any::Any;

use adjugate_field::{Control, Rational, Rationals, Result, Ring};
use adjugate_intinv as intinv;
use adjugate_inverse_lasvegas::SmithForm;
use adjugate_matrix::{Fraction, Matrix, PolyMatrix};
use adjugate_poly::Poly;
use adjugate_symbolic::univariate::{self, linear};

use crate::options::{Algorithm, Options};

type Polynomials = PolyMatrix<Rationals>;

/// `route` as a function for the caller's field, if that field is the rationals. Both `Q` and `K`
/// are function pointers, of the same signature but for the field.
pub(crate) fn specialised<Q: Any, K: Any + Copy>(route: Q) -> Option<K> {
    (&route as &dyn Any).downcast_ref().copied()
}

/// Whether `algorithm` is one of those here for a matrix of this degree.
pub(crate) fn serves(algorithm: Algorithm, degree: Option<usize>) -> bool {
    match algorithm {
        Algorithm::Auto | Algorithm::Symbolic => true,
        Algorithm::Multimodular => degree <= Some(0),
        _ => false,
    }
}

fn numbers(a: &Polynomials, algorithm: Algorithm) -> Option<Matrix<Rationals>> {
    (a.degree() <= Some(0) && algorithm != Algorithm::Symbolic).then(|| a.coefficient(0))
}

fn constant_fraction(a: &intinv::Fraction) -> Result<Fraction<Rationals>> {
    let (rows, cols) = a.numerators().shape();
    let entries = PolyMatrix::from(&Matrix::from_fn(Rationals, rows, cols, |i, j| a.get(i, j))?);
    let one = entries.poly_ring().one();
    Ok(Fraction::from_reduced(entries, one))
}

/// The inverse, the algorithm that ran, and its attempts.
pub(crate) fn inverse(
    a: &Polynomials,
    options: &Options,
) -> Result<(Fraction<Rationals>, Algorithm, usize)> {
    let Some(numbers) = numbers(a, options.algorithm) else {
        return Ok((linear::inverse(a, &options.control)?, Algorithm::Symbolic, 1));
    };
    let compact = intinv::compact_inverse_with(&numbers, &options.for_numbers()?)?;
    let fraction = constant_fraction(&compact.expand_with(&options.control)?)?;
    Ok((fraction, compact.method().into(), compact.attempts()))
}

pub(crate) fn adjugate(a: &Polynomials, options: &Options) -> Result<Polynomials> {
    match numbers(a, options.algorithm) {
        Some(numbers) => Ok((&intinv::adjugate_with(&numbers, &options.for_numbers()?)?).into()),
        None => linear::adjugate(a, &options.control),
    }
}

pub(crate) fn determinant(a: &Polynomials, options: &Options) -> Result<Poly<Rational>> {
    match numbers(a, options.algorithm) {
        Some(numbers) => {
            Ok(a.poly_ring().constant(intinv::determinant_by(&numbers, &options.for_numbers()?)?.0))
        }
        None => linear::determinant(a, &options.control),
    }
}

pub(crate) fn rank(a: &Polynomials, control: &Control) -> Result<usize> {
    match numbers(a, Algorithm::Auto) {
        Some(numbers) => intinv::rank_with(&numbers, control),
        None => linear::rank(a, control),
    }
}

pub(crate) fn solve(
    a: &Polynomials,
    b: &Polynomials,
    control: &Control,
) -> Result<Fraction<Rationals>> {
    match numbers(a, Algorithm::Auto).zip(numbers(b, Algorithm::Auto)) {
        Some((a, b)) => constant_fraction(&intinv::solve_with(&a, &b, control)?),
        None => linear::solve(a, b, control),
    }
}

pub(crate) fn smith_form(a: &Polynomials, control: &Control) -> Result<SmithForm<Rationals>> {
    let form = univariate::smith_form_with(a, control)?;
    Ok(SmithForm::from_factors(form.invariant_factors().to_vec()))
}

#[cfg(test)]
mod tests {
    use adjugate_approx::{self as approx, Form};
    use adjugate_field::{Error, Random, Zp};

    use super::*;
    use crate::Algorithm::{Jv, Symbolic};

    fn sample(rows: usize, cols: usize, degree: usize, random: &mut Random) -> Polynomials {
        let mut fraction =
            || Rational::from(random.below(9) as i64 - 4) / Rational::from(1 + random.below(3));
        let mut entry = || Poly::trimmed(&Rationals, (0..=degree).map(|_| fraction()).collect());
        PolyMatrix::from_fn(Rationals, rows, cols, |_, _| entry()).unwrap()
    }

    #[test]
    fn the_modular_routes_agree_with_the_algorithms_for_any_field() {
        let (random, jv) = (&mut Random::new(1), Options::new().with_algorithm(Jv));
        let popov = approx::Options::new().with_form(Form::Popov);
        for (n, rank, degree) in [(0, 0, 0), (2, 0, 1), (3, 3, 0), (3, 2, 0), (3, 3, 1), (3, 2, 1)]
        {
            let a = sample(n, rank, degree, random).mul(&sample(rank, n, 0, random)).unwrap();
            let b = sample(n, 2, degree, random);
            let inverse = |options| crate::inverse_with(&a, options).map(|a| a.into_fraction());
            assert_eq!(inverse(&Options::new()), inverse(&jv));
            assert_eq!(crate::adjugate(&a), crate::adjugate_with(&a, &jv));
            assert_eq!(crate::determinant(&a), crate::determinant_with(&a, &jv));
            assert_eq!(crate::rank(&a), approx::rank(&a));
            assert_eq!(crate::solve(&a, &b), approx::solve(&a, &b));
            assert_eq!(crate::kernel_basis(&a), approx::kernel_basis_with(&a, &popov));
            assert_eq!(crate::reduce_with(&a, &popov), approx::reduce_with(&a, &popov));
            let oracle = approx::approximant_basis_with(&b, 2, &popov);
            assert_eq!(crate::approximant_basis(&b, 2), oracle);
            let factors = crate::smith_form(&a).unwrap().invariant_factors().to_vec();
            assert_eq!(factors, univariate::smith_form(&a).unwrap().invariant_factors());
        }
    }

    #[test]
    fn the_rationals_alone_take_them() {
        let algorithm = |degree| {
            crate::inverse(&sample(3, 3, degree, &mut Random::new(2))).unwrap().algorithm()
        };
        assert!(matches!(algorithm(0), Algorithm::Multimodular | Algorithm::LasVegas));
        assert_eq!(algorithm(1), Symbolic);
        let finite = PolyMatrix::identity(Zp::new(7).unwrap(), 2);
        let refusal = crate::inverse_with(&finite, &Options::new().with_algorithm(Symbolic));
        assert!(matches!(refusal, Err(Error::InvalidArgument(_))));
    }
}
