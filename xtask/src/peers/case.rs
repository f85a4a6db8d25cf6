//! One line of the table: some work, and what our time for it is judged by.

use adjugate::Algorithm;

use super::entries::{self, Sample};
use super::forms::{self, FormWork};
use super::integer::{DETERMINANT, Entries, FAMILIES, INVERSES, IntegerWork};
use super::large::{self, Large};
use super::multivariate::{self, Multivariate};
use super::rows::{PRIMES, ROWS, Work};
use super::small::{self, SmallWork};

/// What a peer is asked to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Modulo(Work, u64),
    Small(SmallWork),
    Large(Large),
    Integer(IntegerWork),
    Form(FormWork),
    Multivariate(Multivariate),
    Entries(Sample),
}

pub(super) struct Case {
    pub(super) label: String,
    pub(super) task: Task,
    pub(super) algorithm: Algorithm,
    /// The fastest system known for this work, and its time on another machine.
    pub(super) quoted: Option<(&'static str, f64)>,
    /// Work of our own that stands in for a peer, and its name.
    pub(super) versus: Option<(&'static str, Task)>,
    /// How many times faster than the fastest peer we mean to be.
    pub(super) target: Option<f64>,
}

pub(super) fn all() -> Vec<Case> {
    let mut cases = Vec::new();
    for row in ROWS {
        for (k, (name, prime)) in PRIMES.into_iter().enumerate() {
            cases.push(Case {
                label: format!("{} {name}", row.label()),
                task: Task::Modulo(row.work, prime),
                algorithm: row.algorithm,
                quoted: Some((row.quoted_peer, row.quoted_seconds[k])),
                versus: None,
                target: row.targets.map(|targets| targets[k]),
            });
        }
    }
    cases.extend(small::cases());
    cases.extend(large::cases());
    let random = |is_inverse, peer, (n, bits, seconds, target)| {
        let work = IntegerWork { is_inverse, n, entries: Entries::Random { bits } };
        integer(work, Some((peer, seconds)), target)
    };
    cases.extend(INVERSES.map(|row| random(true, "NTL", row)));
    cases.push(random(false, "FLINT-dev", DETERMINANT));
    cases.extend(FAMILIES.map(|(name, n)| {
        integer(IntegerWork { is_inverse: true, n, entries: Entries::Family(name) }, None, 1.0)
    }));
    cases.extend(forms::cases());
    cases.extend(multivariate::ROWS.iter().map(|&(work, algorithm, quoted, target)| Case {
        label: work.label(algorithm),
        task: Task::Multivariate(work),
        algorithm,
        quoted,
        versus: None,
        target,
    }));
    cases.extend(entries::cases());
    cases
}

fn integer(work: IntegerWork, quoted: Option<(&'static str, f64)>, target: f64) -> Case {
    let (label, task) = (work.label(), Task::Integer(work));
    Case { label, task, algorithm: Algorithm::Auto, quoted, versus: None, target: Some(target) }
}
