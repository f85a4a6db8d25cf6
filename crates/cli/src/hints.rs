//! The commands to try next, where one has no result or an empty one.

use adjugate_dynamic::{Answer, Error, ErrorKind, Output};

use crate::args::{Args, Command};
use crate::failure::{Failure, warn};

pub(crate) fn after_failure(args: &Args, is_square: bool, error: Error) -> Failure {
    let is_plain_solve = matches!(args.command, Command::Solve { .. }) && !args.general;
    let hint = match error.kind() {
        ErrorKind::Singular if args.chain.is_some() && error.rank().is_some() => {
            "try `nullspace`, `rref` or `solve --general`; `inv --split` shows where it is singular"
        }
        ErrorKind::Singular if args.chain.is_some() => "`inv --split` shows where it is singular",
        ErrorKind::Singular if error.rank().is_some() => {
            "try `nullspace`, `rref` or `solve --general`"
        }
        ErrorKind::ZeroDivisor => "`inv --split` of a matrix with that one entry splits the chain",
        ErrorKind::Invalid if is_plain_solve && !is_square => "`solve --general` takes any shape",
        _ => return error.into(),
    };
    Failure::from(error).with_hint(hint)
}

pub(crate) fn after_answer(args: &Args, answer: &Answer) {
    if let (Command::Kernel { .. }, Output::Matrix(basis)) = (&args.command, answer.output())
        && basis.rows() == 0
        && !args.columns
    {
        warn("no nonzero row v has v·A = 0; for the columns v with A·v = 0, add --columns");
    }
}
