//! What the cells of the characteristic polynomial have in common: its variable.

use std::io;

use adjugate::poly::multivariate::MultiPolyRing;
use adjugate::text::{Expression, Format, Writer};
use adjugate::{Integers, Rationals};

use crate::answer::{Answer, Output};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::names::Names;
use crate::scalars::{Polynomial, Scalars, polynomial};
use crate::value::AnyValue;

/// The first of these that is free, and after them `x1`, `x2` and so on.
const USUAL_NAMES: [&str; 4] = ["x", "t", "s", "z"];

/// The name that was asked for, or else a free one.
pub(crate) fn variable(job: &Job<'_>) -> Result<String> {
    let Some(name) = &job.options.variable else {
        let names = USUAL_NAMES.map(String::from).into_iter().chain((1..).map(|k| format!("x{k}")));
        return Ok(names
            .into_iter()
            .find(|name| !job.variables.contains(name))
            .unwrap_or_default());
    };
    if job.variables.contains(name) {
        return Err(Error::invalid(format!(
            "`{name}` is taken: the polynomial needs a new variable"
        )));
    }
    let writer = Writer::new(Format::Text).with_variables([name]);
    let fault = |_| Error::invalid(format!("{name:?} cannot be the name of a variable"));
    writer.count(io::sink(), &Integers, 0).map_err(fault)?;
    Ok(name.clone())
}

/// Adds that name to the variables of the job, and gives its index.
pub(crate) fn add_variable(job: &mut Job<'_>) -> Result<usize> {
    let name = [variable(job)?];
    job.variables = Names::union([job.variables.spelled(), (&name, &name)].into_iter()).into();
    Ok(job.variables.partition_point(|other| *other < name[0]))
}

/// The polynomial with these coefficients, from the constant up.
pub(super) fn of_polynomials<R: Scalars>(
    job: &mut Job<'_>,
    algorithm: &str,
    coeffs: &[impl Expression<R::Elem>],
) -> Result<Answer> {
    let coeffs = coeffs.iter().map(|c| polynomial::<R>(c.terms(), job.variables.len())).collect();
    of_coefficients(job, algorithm, coeffs)
}

/// The same for coefficients that are numbers.
pub(super) fn of_constants<R: Scalars>(
    job: &mut Job<'_>,
    algorithm: &str,
    coeffs: &[R::Elem],
) -> Result<Answer> {
    let ring = MultiPolyRing::new(Rationals, job.variables.len());
    of_coefficients(job, algorithm, coeffs.iter().map(|c| ring.constant(R::rational(c))).collect())
}

fn of_coefficients(job: &mut Job<'_>, algorithm: &str, coeffs: Vec<Polynomial>) -> Result<Answer> {
    let (index, mut terms) = (add_variable(job)?, Vec::new());
    for (power, coeff) in coeffs.iter().enumerate().rev() {
        for (monomial, c) in coeff.terms() {
            let mut exponents = Vec::from_iter(monomial.exponents());
            exponents.insert(index, power as u32);
            terms.push((exponents, c.clone()));
        }
    }
    let value = MultiPolyRing::new(Rationals, job.variables.len()).poly(terms)?;
    let value = AnyValue::new(value, None, job.variables.clone(), job.modulus.clone());
    job.answer(algorithm, Output::Value(value))
}
