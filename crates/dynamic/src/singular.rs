//! The rank of a matrix that turned out to be singular, for the message.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use adjugate::field::Progress;

use crate::answer::Answer;
use crate::error::{ErrorKind, Result};
use crate::job::Job;
use crate::matrix::AnyMatrix;
use crate::operation::Operation;
use crate::table;

/// One null vector proves a matrix singular, and the rank needs them all. It gets this long, and this
/// many times what the proof took.
const MIN_PATIENCE: Duration = Duration::from_secs(5);
const PATIENCE_FACTOR: u32 = 10;

/// Runs the job, and adds the rank to the error of an inverse or a solution.
pub(crate) fn run(job: Job<'_>) -> Result<Answer> {
    if !matches!(job.operation, Operation::Inverse | Operation::Solve(_)) {
        return table::run(job);
    }
    let (a, options, start) = (job.operands[0].clone(), job.options, Instant::now());
    let (modulus, chain) = (job.modulus.clone(), job.chain.clone());
    let error = match table::run(job) {
        Err(error) if error.kind() == ErrorKind::Singular && error.rank().is_none() => error,
        other => return other,
    };
    let deadline = Instant::now() + MIN_PATIENCE + PATIENCE_FACTOR * start.elapsed();
    let outer = options.control.clone();
    let control = outer.clone().with_observer(move |Progress { stage, done, total, .. }| {
        let goes_on = outer.report(stage, done, total).is_ok() && Instant::now() < deadline;
        if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let size = a.rows();
    let a = chain.into_iter().fold(a, AnyMatrix::with_chain);
    let a = modulus.into_iter().try_fold(a, AnyMatrix::with_modulus);
    Err(match a.and_then(|a| a.rank_with(&options.clone().with_control(control))) {
        Ok(rank) => error.with_rank(rank, size),
        Err(_) => error,
    })
}
