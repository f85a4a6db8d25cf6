//! What a result in a tower takes on trust, in words.

use adjugate::symbolic::tower::Assumption;
use adjugate::text::{Formula, plain};

use crate::answer::Answer;

/// A message names at most this many generators.
const MAX_NAMED: usize = 12;

pub(super) fn assuming(answer: Answer, assumptions: &[Assumption]) -> Answer {
    Answer { warnings: warnings(assumptions), is_conditional: !assumptions.is_empty(), ..answer }
}

/// One sentence for each kind.
pub(super) fn warnings(assumptions: &[Assumption]) -> Vec<String> {
    let (mut independent, mut branches) = (Vec::new(), Vec::new());
    for assumption in assumptions {
        match assumption {
            Assumption::Independent(formula) => independent.push(formula),
            Assumption::Branch(formula) => branches.push(formula),
        }
    }
    let list = |all: &[&Formula]| {
        (!all.is_empty()).then(|| list(&Vec::from_iter(all.iter().map(|f| plain(f)))))
    };
    let independent = list(&independent).map(|names| {
        format!("the answer assumes that no unknown algebraic relation ties {names} to the rest; if one does, an expression taken for nonzero may be zero")
    });
    let branches = list(&branches).map(|names| {
        format!("the answer assumes that the branch of {names} is not one on which an expression taken for nonzero is zero")
    });
    independent.into_iter().chain(branches).collect()
}

/// Names, for a message.
pub(super) fn list(all: &[String]) -> String {
    let mut names = Vec::from_iter(all.iter().take(MAX_NAMED).map(|name| format!("`{name:.80}`")));
    names.extend((all.len() > MAX_NAMED).then(|| format!("{} more", all.len() - MAX_NAMED)));
    names.join(", ")
}
