//! Verifying, which takes its operands as they were read.

use adjugate::verification::Claim;
use adjugate::{Verdict, footprint};

use crate::answer::{Answer, Output};
use crate::error::Result;
use crate::job::Job;

pub(super) fn verify(
    job: &mut Job<'_>,
    judge: &dyn Fn(&Job<'_>, Claim<'_>) -> Result<Verdict>,
) -> Result<Answer> {
    let [a, inverse] = job.import(&|job, operand| {
        let parsed = operand.to_parsed()?;
        job.admit("the product", 2.0 * footprint::numeric::rationals(&parsed))?;
        Ok(parsed)
    })?;
    let rows = job.rows(a.rows())?;
    let verdict = judge(job, Claim::new(&a, &inverse, rows.clone())?)?;
    let verified_rows = (rows.len() < a.rows()).then_some(rows);
    Ok(Answer { verified_rows, ..job.answer("product", Output::Verdict(verdict))? })
}
