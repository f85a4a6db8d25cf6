//! Splitting a chain that has free parameters.

use adjugate::symbolic::Group;
use adjugate::symbolic::tower::split_inverse;
use adjugate::text::Formula;
use adjugate::{Integers, Ring};

use super::presented::Results;
use super::{funcs, towers};
use crate::answer::{Answer, Component, Output};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::matrix::AnyMatrix;

pub(super) fn run(job: &mut Job<'_>) -> Result<Answer> {
    let (a, variables) = (towers::operands(job)?.remove(0), job.variables.clone());
    let (job, chain) = (&*job, job.chain.as_ref().expect("only a job with a chain comes here"));
    let equations = chain.equations(&variables, job.modulus.as_ref())?;
    let (rows, cols) = (job.rows(a.entries.rows())?, a.entries.cols());
    if a.variables.iter().any(|variable| !matches!(variable, Formula::Symbol(_))) {
        return Err(Error::invalid(
            "--split needs entries in symbols alone; give each root or constant a name, and its equation in the chain",
        ));
    }
    let (prime, options) = (towers::prime(job), funcs::options(job)?);
    let results = Results::in_symbols(job, "tower");
    let mut components = Vec::new();
    for part in split_inverse(&a, rows.clone(), &equations, (prime.as_ref(), &options))? {
        let whole = |a| Group { numerators: vec![a], denominator: results.ring(Integers).one() };
        let len = part.chain.len();
        let row =
            results.in_own_field(part.chain.into_iter().map(whole).collect(), (1, len), false)?;
        let chain = (0..len).map(|k| row.get(0, k)).collect::<Result<_>>()?;
        let inverse = |entries| -> Result<_> {
            let named =
                results.in_own_field(entries, (rows.len(), cols), false)?.in_ring()?.clone();
            Ok(AnyMatrix::of_held(named, job.modulus.clone(), Some(row.to_chain()?)))
        };
        components.push(Component { chain, inverse: part.inverse.map(inverse).transpose()? });
    }
    results.answer(Output::Components(components))
}
