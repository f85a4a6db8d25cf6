//! A solution as a method leaves it. Its gcds can cost more than the rest, and which are needed
//! depends on the form that is wanted.

use adjugate_field::{Integer, Result};

use crate::fraction::Search;
use crate::{Fraction, Ints, LowestTerms};

/// The solution of a nonsingular system.
#[derive(Debug)]
pub enum Solution {
    /// Over its least denominator, which most entries need nearly all of.
    Least(Fraction),
    /// The same from blocks, whose early entries need only a part of it.
    Substituted(Fraction),
    /// Numerators over any denominator but zero.
    Unreduced(Ints, Integer),
}

impl Solution {
    /// Over the least denominator.
    pub fn into_fraction(self) -> Result<Fraction> {
        match self {
            Self::Least(x) | Self::Substituted(x) => Ok(x),
            Self::Unreduced(numerators, denominator) => Fraction::new(numerators, denominator),
        }
    }

    /// Each entry in lowest terms.
    pub fn into_lowest_terms(self) -> LowestTerms {
        match self {
            Self::Least(x) => x.lowest_terms(),
            Self::Substituted(x) => {
                let (numerators, denominator) = x.into_parts();
                LowestTerms::new(numerators, &denominator, &denominator, Search::OneByOne)
            }
            Self::Unreduced(numerators, denominator) if denominator < Integer::ZERO => {
                Self::Unreduced(numerators.neg(), -denominator).into_lowest_terms()
            }
            Self::Unreduced(numerators, denominator) => {
                LowestTerms::new(numerators, &denominator, &denominator, Search::ByProducts)
            }
        }
    }

    pub(crate) fn into_parts(self) -> (Ints, Integer) {
        match self {
            Self::Least(x) | Self::Substituted(x) => x.into_parts(),
            Self::Unreduced(numerators, denominator) => (numerators, denominator),
        }
    }
}
