//! The result of an operation that was given as a value.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use adjugate::Verdict;

use crate::matrix::AnyMatrix;
use crate::modulus::Modulus;
use crate::names::Names;
use crate::results::{GeneralSolution, Rref, SmithTransform, Transformed};
use crate::value::AnyValue;

/// A result, and how it was found. [`AnyMatrix::compute`] has an example.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) output: Output,
    pub(crate) variables: Arc<Names>,
    pub(crate) modulus: Option<Modulus>,
    pub(crate) algorithm: String,
    pub(crate) attempts: usize,
    pub(crate) warnings: Vec<String>,
    /// Whether the first warning is an assumption, without which the result may be wrong.
    pub(crate) is_conditional: bool,
    /// The rows that a verdict is about, unless they are all.
    pub(crate) verified_rows: Option<Range<usize>>,
    pub(crate) conversion_time: Duration,
    pub(crate) computation_time: Duration,
}

/// The kinds of result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Output {
    /// A matrix, perhaps over a common denominator.
    Matrix(AnyMatrix),
    /// A determinant or a characteristic polynomial.
    Value(AnyValue),
    /// A rank.
    Count(usize),
    /// The diagonal of a Smith form.
    InvariantFactors(Vec<AnyValue>),
    /// The parts of a chain that was split.
    Components(Vec<Component>),
    /// Whether a stored inverse is right.
    Verdict(Verdict),
    /// A reduced row echelon form and its pivots.
    Rref(Rref),
    /// A solution and a nullspace.
    GeneralSolution(GeneralSolution),
    /// A Hermite form or a reduced form, and its transform.
    Transformed(Transformed),
    /// The diagonal of a Smith form, and its transforms.
    SmithTransform(SmithTransform),
}

/// One part of a split chain. [`AnyMatrix::split_inverse`] has an example.
#[derive(Clone, Debug)]
pub struct Component {
    pub(crate) chain: Vec<AnyValue>,
    pub(crate) inverse: Option<AnyMatrix>,
}

impl Component {
    /// Its polynomials.
    pub fn chain(&self) -> &[AnyValue] {
        &self.chain
    }

    /// The inverse modulo them, or `None` if the matrix is singular at each of their zeros.
    pub fn inverse(&self) -> Option<&AnyMatrix> {
        self.inverse.as_ref()
    }
}

impl Answer {
    /// The result.
    pub fn output(&self) -> &Output {
        &self.output
    }

    /// The result alone.
    pub fn into_output(self) -> Output {
        self.output
    }

    /// The names of the variables of the operands and the chain, sorted.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// A short name for the method that ran.
    pub fn algorithm(&self) -> &str {
        &self.algorithm
    }

    /// How many times it ran: 1, unless random choices were unlucky.
    pub fn attempts(&self) -> usize {
        self.attempts
    }

    /// What the result assumes without proof, and where it may not be what was meant.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The time that it took to bring the operands into their ring.
    pub fn conversion_time(&self) -> Duration {
        self.conversion_time
    }

    /// The time of the computation so far. It grows while a compact inverse is written or read.
    pub fn computation_time(&self) -> Duration {
        let later = match &self.output {
            Output::Matrix(a) => a.reduced.get().map(|named| named.entries.later_time()),
            _ => None,
        };
        self.computation_time + later.unwrap_or_default()
    }

    pub(crate) fn after(self, attempts: usize) -> Self {
        Self { attempts, ..self }
    }
}
