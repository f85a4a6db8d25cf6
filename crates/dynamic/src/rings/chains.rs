//! Matrices modulo a regular chain.

use adjugate::matrix::Echelon;
use adjugate::matrix::echelon::ZeroDivisor;
use adjugate::poly::multivariate::MultiPolyRing;
use adjugate::regchains::{self, Method, QuotientRing};
use adjugate::{Algorithm, Field, Matrix, footprint};

use super::funcs::functions;
use super::{blockwise, characteristic, claim, echelon};
use crate::answer::{Answer, Component, Output};
use crate::error::{Error, ErrorKind, Result};
use crate::held::Held;
use crate::job::Job;
use crate::operation::Operation;
use crate::scalars::Scalars;

type Residues<F> = Matrix<QuotientRing<F>>;

fn ring<F: Field>(job: &Job<'_>, field: F) -> Result<QuotientRing<F>> {
    let chain = job.chain.as_ref().expect("only a job with a chain comes here");
    // The components of a split chain list all its polynomials.
    let is_whole = matches!(job.operation, Operation::SplitInverse);
    let used =
        |name: &String| is_whole || job.operands.iter().any(|a| a.variables().contains(name));
    chain.ring(field, &job.variables, &used, job.options.memory_limit)
}

fn import<F: Field, const N: usize>(job: &mut Job<'_>, field: F) -> Result<[Residues<F>; N]> {
    import_into(job, &ring(job, field)?)
}

fn import_into<F: Field, const N: usize>(
    job: &mut Job<'_>,
    ring: &QuotientRing<F>,
) -> Result<[Residues<F>; N]> {
    job.import(&|job, operand| {
        admit(job, ring, operand.shape())?;
        Ok(functions(job, ring.field(), operand)?.modulo(ring)?)
    })
}

fn admit<F: Field>(job: &Job<'_>, ring: &QuotientRing<F>, shape: (usize, usize)) -> Result<()> {
    job.admit("the matrix modulo the chain", footprint::modulo_chain(ring, shape))
}

fn options(job: &Job<'_>) -> Result<regchains::Options> {
    let is_rational = job.modulus.is_none();
    let method = match job.algorithm() {
        Algorithm::Auto => Method::Auto,
        Algorithm::Multimodular if is_rational => Method::Auto,
        Algorithm::Leverrier => Method::Leverrier,
        other if is_rational => return Err(other.refusal("a chain").into()),
        other => return Err(other.refusal("a chain modulo a prime").into()),
    };
    Ok(regchains::Options::new().with_method(method).with_control(job.control().clone()))
}

fn algorithm(job: &Job<'_>) -> String {
    job.algorithm_or(if job.modulus.is_none() { "multimodular" } else { "elimination" })
}

fn polynomials<F: Field + Scalars>(a: &Residues<F>) -> Held {
    Held::new::<F>(regchains::polynomials(a))
}

/// An inverse or a solution, in the form that was asked for.
fn fraction<F: Field + Scalars>(job: &Job<'_>, a: adjugate::Result<Residues<F>>) -> Result<Answer> {
    let a = a.map_err(|error| match error {
        adjugate::Error::Singular => {
            Error::new(ErrorKind::Singular, "the matrix is not invertible modulo the chain")
        }
        other => other.into(),
    })?;
    if job.options.lowest_terms {
        return job.matrix(algorithm(job), polynomials(&a));
    }
    let (numerators, denominator) = regchains::over_common_denominator(&a);
    job.matrix(algorithm(job), Held::over::<F>(numerators, &denominator))
}

pub(crate) fn show<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    job.matrix("none", polynomials(&a))
}

pub(crate) fn inverse<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let options = options(job)?;
    let [a] = import(job, field)?;
    let rows = job.rows(a.rows())?;
    let inverse = blockwise::inverse(job, &a, &|a| regchains::inverse_with(a, &options));
    fraction(job, inverse.map(|inverse| inverse.select_rows(rows)))
}

pub(crate) fn split_inverse<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let options = options(job)?;
    let [a] = import(job, field)?;
    let rows = job.rows(a.rows())?;
    let mut components = Vec::new();
    for part in regchains::split_inverse_with(&a, &options)? {
        let polys: &MultiPolyRing<F> = part.ring().polynomial_ring();
        let chain = part.ring().chain();
        let values = chain.iter().map(|polynomial| job.value::<F>(polynomial)).collect();
        let row = Held::new::<F>(Matrix::from_vec(polys.clone(), 1, chain.len(), chain)?);
        let chain = job.named(row, None).to_chain()?;
        let inverse = part.inverse().map(|inverse| polynomials(&inverse.select_rows(rows.clone())));
        let inverse = inverse.map(|entries| job.named(entries, Some(chain)));
        components.push(Component { chain: values, inverse });
    }
    job.answer(algorithm(job), Output::Components(components))
}

pub(crate) fn adjugate<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let options = options(job)?;
    let [a] = import(job, field)?;
    let adjugate = blockwise::adjugate(job, &a, &|a| regchains::adjugate_with(a, &options))?;
    job.matrix(algorithm(job), polynomials(&adjugate))
}

pub(crate) fn determinant<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let options = options(job)?;
    let [a] = import(job, field)?;
    let value = blockwise::determinant(job, &a, &|a| regchains::determinant_with(a, &options))?;
    let value = a.ring().polynomial(&value);
    job.answer(algorithm(job), Output::Value(job.value::<F>(&value)))
}

pub(crate) fn solve<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let options = options(job)?;
    let [a, b] = import(job, field)?;
    fraction(job, blockwise::solve(job, [&a, &b], &|a, b| regchains::solve_with(a, b, &options)))
}

pub(crate) fn mul<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a, b] = import(job, field)?;
    admit(job, a.ring(), (a.rows(), b.cols()))?;
    job.matrix("product", polynomials(&blockwise::mul(job, [&a, &b])?))
}

pub(crate) fn verify<F: Field>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let ring = ring(job, field)?;
    claim::verify(job, &|job, claim| Ok(claim.modulo_chain(&ring, &job.variables)?))
}

fn eliminate<F: Field + Scalars>(
    job: &Job<'_>,
    a: &Residues<F>,
    unknowns: usize,
) -> Result<Echelon<Residues<F>>> {
    blockwise::echelon(job, (a, unknowns), &|part| eliminate_whole(job, part))
}

fn eliminate_whole<F: Field + Scalars>(
    job: &Job<'_>,
    a: &Residues<F>,
) -> Result<Echelon<Residues<F>>> {
    regchains::echelon_or_zero_divisor(a, &options(job)?)?.map_err(|ZeroDivisor(divisor)| {
        let divisor = job.value::<F>(&a.ring().polynomial(&divisor));
        let message = format!("the chain is not a field: {divisor} is a zero divisor modulo it");
        Error::new(ErrorKind::ZeroDivisor, message)
    })
}

pub(crate) fn rank<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    // With fewer columns there are fewer relations to prove.
    let a = if a.cols() > a.rows() { a.transpose() } else { a };
    job.answer("rank", Output::Count(eliminate(job, &a, a.cols())?.pivots().len()))
}

pub(crate) fn echelon<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let ring = ring(job, field)?;
    let import = |job: &mut Job<'_>| import_into(job, &ring);
    let (a, unknowns) = echelon::import(job, &import, Matrix::transpose, Matrix::augment)?;
    let eliminated = (eliminate(job, &a, unknowns)?, unknowns);
    echelon::answer(job, &algorithm(job), eliminated, &|a| fraction(job, Ok(a)), &|a, is_left| {
        let rows = regchains::without_denominators(&a.transpose());
        Held::new::<F>(if is_left { rows } else { rows.transpose() })
    })
}

pub(crate) fn characteristic<F: Field + Scalars>(job: &mut Job<'_>, field: F) -> Result<Answer> {
    let [a] = import(job, field)?;
    let options = options(job)?;
    let whole = |a: &_| Ok(regchains::characteristic_polynomial_with(a, &options)?.into_coeffs());
    let coeffs = blockwise::characteristic(job, &a, &whole)?;
    let coeffs = Vec::from_iter(coeffs.iter().map(|c| a.ring().polynomial(c)));
    characteristic::of_polynomials::<F>(job, "traces", &coeffs)
}
