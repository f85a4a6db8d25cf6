//! What the cells of the forms with their transforms have in common.

use adjugate::matrix::SmithTransform;
use adjugate::text::Expression;

use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::held::{Held, Table};
use crate::job::Job;
use crate::operation::Operation;
use crate::results::{self, Transformed};
use crate::scalars::Scalars;
use crate::value::AnyValue;

/// An entry of a transform takes at least this, in each of the copies that are held at once.
const MIN_ENTRY_BYTES: f64 = 3.0 * 24.0;

/// Refuses a job whose transforms surely cannot fit. It comes before the operand is imported.
pub(super) fn admit(job: &Job<'_>) -> Result<()> {
    let (rows, cols) = job.operands[0].shape();
    let size = match job.operation {
        Operation::SmithTransform => rows.max(cols),
        Operation::ReduceTransform if job.options.columns => cols,
        _ => rows,
    };
    job.admit("the transform", MIN_ENTRY_BYTES * (size as f64).powi(2))
}

pub(super) fn transformed<R: Scalars, M: Table<R>>(
    job: &Job<'_>,
    algorithm: &str,
    both: (M, M),
) -> Result<Answer> {
    let [matrix, transform] = <[M; 2]>::from(both).map(|a| job.named(Held::new(a), None));
    job.answer(algorithm, Output::Transformed(Transformed { matrix, transform }))
}

pub(super) fn smith<R: Scalars, M: Table<R>>(
    job: &Job<'_>,
    smith: SmithTransform<M, impl Expression<R::Elem>>,
) -> Result<Answer> {
    let (factors, left, right) = smith.into_parts();
    let factors = factors.iter().map(|factor| job.value::<R>(factor)).collect();
    smith_of(job, factors, [left, right].map(Held::new))
}

pub(super) fn smith_of(job: &Job<'_>, factors: Vec<AnyValue>, sides: [Held; 2]) -> Result<Answer> {
    let [left, right] = sides.map(|side| job.named(side, None));
    let smith = results::SmithTransform { invariant_factors: factors, left, right };
    job.answer("hermite", Output::SmithTransform(smith))
}
