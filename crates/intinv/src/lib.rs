//! Exact linear algebra over the integers and the rationals.
//!
//! The inverse is IntInverse of Storjohann, "On the complexity of inverting integer and polynomial
//! matrices", or another [`Method`] where that is faster. Every result is certified: random
//! choices affect only the running time.
//!
//! ```
//! use adjugate_intinv::{Integers, Matrix, determinant, inverse};
//!
//! let a = Matrix::from_ints(Integers, &[&[2, 4], &[6, 8]])?;
//! assert_eq!(determinant(&a)?, (-8).into());
//! let inverse = inverse(&a)?;
//! assert_eq!(inverse.denominator(), &4.into());
//! assert_eq!(inverse.numerators(), &Matrix::from_ints(Integers, &[&[-4, 2], &[3, -1]])?);
//! # Ok::<(), adjugate_intinv::Error>(())
//! ```

#![forbid(unsafe_code)]

mod adjugate;
mod bareiss;
mod bounded;
mod bounds;
mod characteristic;
mod compact;
mod determinant;
mod direct;
mod echelon;
mod fraction;
mod hermite;
mod images;
mod int_inverse;
mod inverse;
mod leverrier;
mod lifting;
mod modular;
mod multimodular;
mod multimodular_cost;
mod numbers;
mod options;
mod primes;
mod radix;
mod rank;
mod residues;
mod smith;
mod solution;
mod solve;
mod solver;
pub mod sparse;
mod structured;

#[doc(hidden)]
pub mod samples;

pub use adjugate::{adjugate, adjugate_with};
pub use adjugate_field::{
    self as field, Control, Error, Integer, Integers, Natural, Rational, Rationals, Result, Ring,
};
pub use adjugate_matrix::{self as matrix, Matrix};
pub use characteristic::{characteristic_polynomial, characteristic_polynomial_with};
pub use compact::CompactInverse;
#[doc(hidden)]
pub use determinant::determinant_by;
pub use determinant::{determinant, determinant_with};
#[doc(hidden)]
pub use echelon::echelon_of_system;
pub use echelon::{echelon, echelon_with};
pub use fraction::{Fraction, LowestTerms};
pub use hermite::{
    hermite_form, hermite_form_with, hermite_transform, hermite_transform_with, smith_transform,
    smith_transform_with,
};
#[doc(hidden)]
pub use inverse::whole_inverse_with;
pub use inverse::{attempt, compact_inverse, compact_inverse_with, inverse, inverse_with};
#[doc(hidden)]
pub use modular::eliminates_modulo;
pub use modular::{
    adjugate_modulo, adjugate_modulo_with, determinant_modulo, determinant_modulo_with,
    inverse_modulo, inverse_modulo_with, product_modulo,
};
pub use numbers::Numbers;
pub use options::{Method, Options};
pub use rank::{rank, rank_with};
pub use smith::{SmithForm, smith_form, smith_form_with};
#[doc(hidden)]
pub use solution::Solution;
#[doc(hidden)]
pub use solve::solution;
pub use solve::{solve, solve_with};

type Ints = Matrix<Integers>;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
