//! The choice between working modulo primes and the two methods that multiply whole entries.

use adjugate_field::{Control, Integer, Result};

use crate::bounds::minor_bits;
use crate::{Ints, bareiss, leverrier, multimodular_cost};

/// With a shorter determinant every method is over at once.
const MIN_BITS: usize = 1000;
/// The cost model gives no larger matrix to these methods.
const MAX_SIZE: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direct {
    Leverrier,
    Bareiss,
}

impl Direct {
    /// Whether the adjugate of a square matrix is found sooner by [`leverrier`] than modulo primes.
    pub(crate) fn inverts(a: &Ints) -> bool {
        may_pay(a) && leverrier::cost(a) < multimodular_cost::cost(a, a.entries().len())
    }

    /// The fastest for a square matrix with this many right-hand sides, unless primes are faster.
    pub(crate) fn for_system(a: &Ints, sides: usize) -> Option<Self> {
        if !may_pay(a) {
            return None;
        }
        let both =
            [(Self::Leverrier, leverrier::cost(a)), (Self::Bareiss, bareiss::cost(a, sides))];
        let (method, cost) = both.into_iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
        (cost < multimodular_cost::cost(a, (a.rows() * sides).max(1))).then_some(method)
    }

    /// `det a` and `adj(a)·b`, unless `a` is singular.
    pub(crate) fn run(
        self,
        a: &Ints,
        b: &Ints,
        control: &Control,
    ) -> Result<Option<(Integer, Ints)>> {
        if self == Self::Bareiss {
            return bareiss::eliminate(a, b, control);
        }
        let (adjugate, determinant) = leverrier::adjugate(a, control)?;
        let numerators = adjugate.mul(b)?;
        Ok((!determinant.is_zero()).then_some((determinant, numerators)))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Leverrier => "leverrier",
            Self::Bareiss => "bareiss",
        }
    }
}

/// Whether `a` is small, and its determinant long.
pub(crate) fn may_pay(a: &Ints) -> bool {
    a.rows() <= MAX_SIZE && minor_bits(a) >= MIN_BITS
}
