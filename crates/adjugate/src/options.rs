//! What a caller may choose.

use std::fmt;

use adjugate_field::{Control, Error, Result};
use adjugate_intinv::{self as intinv, Method};

/// A method for the inverse or the determinant. It displays as the name that the command line
/// reports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Whichever suits the matrix. The result does not depend on the choice.
    #[default]
    Auto,
    /// Jeannerod and Villard's block diagonalisation by kernel bases: see [`crate::inverse_jv`].
    Jv,
    /// Storjohann's outer product adjoint formula, for inverses only: see
    /// [`crate::inverse_lasvegas`].
    LasVegas,
    /// Gaussian elimination, for constant matrices over a field only: see [`crate::Matrix`].
    Elimination,
    /// Working modulo many primes, for matrices of numbers only: see [`crate::intinv`].
    Multimodular,
    /// Evaluation and interpolation, in any number of variables: see [`crate::bivariate`].
    Interpolation,
    /// Leverrier's algorithm with baby steps and giant steps, modulo a regular chain only: see
    /// [`crate::regchains`]. [`Auto`](Self::Auto) also reports it for a few very long numbers.
    Leverrier,
    /// Splitting into blocks, and the cheapest method for each; for a [`crate::PolyMatrix`], over
    /// the rationals only: see [`crate::symbolic`]. Over any field, [`Auto`](Self::Auto) also reports
    /// it for an inverse that came from blocks or from cofactors.
    Symbolic,
}

/// The algorithm that a method for matrices of numbers is.
impl From<Method> for Algorithm {
    fn from(method: Method) -> Self {
        match method {
            Method::Auto => Self::Auto,
            Method::LasVegas => Self::LasVegas,
            Method::Leverrier => Self::Leverrier,
            _ => Self::Multimodular,
        }
    }
}

impl Algorithm {
    /// The error for work that this algorithm cannot do.
    #[doc(hidden)]
    pub fn refusal(self, work: &str) -> Error {
        Error::InvalidArgument(format!("the algorithm {self} does not apply to {work}"))
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Jv => "jv",
            Self::LasVegas => "lasvegas",
            Self::Elimination => "elimination",
            Self::Multimodular => "multimodular",
            Self::Interpolation => "interpolation",
            Self::Leverrier => "leverrier",
            Self::Symbolic => "symbolic",
        })
    }
}

/// The choices of [`inverse_with`](crate::inverse_with) and
/// [`determinant_with`](crate::determinant_with), which have examples.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) control: Control,
}

impl Options {
    /// [`Algorithm::Auto`], seed 0 and no observer.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the algorithm. A named one runs or is refused, and is never swapped for another.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets the seed and the observer.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The same choices for an inverse over the rationals.
    #[doc(hidden)]
    pub fn for_numbers(&self) -> Result<intinv::Options> {
        let method = match self.algorithm {
            Algorithm::Auto => Method::Auto,
            Algorithm::LasVegas => Method::LasVegas,
            Algorithm::Multimodular => Method::Multimodular,
            other => return Err(other.refusal("matrices of numbers, except modulo a prime")),
        };
        Ok(intinv::Options::new().with_method(method).with_control(self.control.clone()))
    }
}
