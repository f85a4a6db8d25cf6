//! The line that `--stats` prints.

use std::io::{self, Write};
use std::time::Duration;

use adjugate_dynamic::Answer;
use adjugate_dynamic::adjugate::field::Kernel;

/// Prints how `answer` was found, with the times of reading, computing and writing.
pub(crate) fn print(answer: &Answer, times: [Duration; 3]) {
    let (algorithm, attempts) = (answer.algorithm(), answer.attempts());
    let kernel = Kernel::current();
    let [read, compute, write] = times.map(|time| time.as_secs_f64());
    let seconds = format!(r#"{{"read": {read:.6}, "compute": {compute:.6}, "write": {write:.6}}}"#);
    // The result is already out, so a closed standard error is no failure.
    let _ = writeln!(
        io::stderr(),
        r#"{{"algorithm": "{algorithm}", "attempts": {attempts}, "kernel": "{kernel}", "seconds": {seconds}}}"#
    );
}
