//! The cells of the table. Each module brings the operands into one kind of ring, admits the size
//! of the result, and calls the layer that owns the mathematics.

pub(crate) mod chains;
pub(crate) mod characteristic;
pub(crate) mod consts;
pub(crate) mod funcs;
pub(crate) mod ints;
pub(crate) mod numbers;
pub(crate) mod polys;
pub(crate) mod q_polys;
pub(crate) mod residues;
pub(crate) mod sparse;
pub(crate) mod towers;
pub(crate) mod transfer;

mod assumptions;
mod blockwise;
mod claim;
mod cofactors;
mod compact;
mod echelon;
mod parts;
mod presented;
mod tower_forms;
mod tower_split;
mod transforms;
mod variable;

use adjugate::residues::not_prime;

use crate::error::Error;
use crate::job::Job;
use crate::operation::Operation;

/// Why the table has no cell for this job.
pub(crate) fn refusal(job: &Job<'_>) -> Error {
    if matches!(job.operation, Operation::SplitInverse) {
        return Error::invalid("there is no chain to split");
    }
    if job.chain.is_some() {
        return Error::invalid(
            "modulo a chain, this operation needs the rationals or a prime field",
        );
    }
    if let Some(modulus) = job.modulus.as_ref().filter(|modulus| modulus.field().is_none()) {
        return not_prime(modulus.number(), "this operation").into();
    }
    let a = &job.operands[0];
    if let [first, second, ..] = a.variables()
        && job.modulus.iter().all(|m| m.gf().is_none())
    {
        return a.blame(Error::invalid(format!(
            "expected a matrix in one variable; this one has `{first}` and `{second}`; to take the others for parameters, name it with --variable"
        )));
    }
    let fault = a.to_parsed().and_then(|parsed| Ok(adjugate::ensure_univariate(&parsed)?));
    a.blame(fault.err().unwrap_or_else(|| Error::invalid("expected polynomials in one variable")))
}
