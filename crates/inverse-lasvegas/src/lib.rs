//! The inverse of a polynomial matrix from a formula that is about as small as the matrix.
//!
//! This is the algorithm of Storjohann, "On the complexity of inverting integer and polynomial
//! matrices". It makes random choices and certifies its result, so only its running time is left to
//! chance. It works for any matrix over any field, and finds the invariant factors on its way.
//!
//! ```
//! use adjugate_inverse_lasvegas::{PolyMatrix, Zp, compact_inverse};
//!
//! // [[1, x], [x, 1]]⁻¹ = [[−1, x], [x, −1]] / (x² − 1)
//! let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1], &[0, 1]], &[&[0, 1], &[1]]])?;
//! let inverse = compact_inverse(&a)?;
//! assert_eq!(inverse.denominator().coeffs(), [96, 0, 1]);
//! assert_eq!(inverse.entry(0, 1)?.coeffs(), [0, 1]);
//! # Ok::<(), adjugate_inverse_lasvegas::Error>(())
//! ```
//!
//! Items hidden from this documentation serve the other Adjugate crates and may change in any
//! release.

#![forbid(unsafe_code)]

mod attempts;
mod bulk;
mod certificate;
mod choice;
mod compact;
mod inverse;
mod minors;
mod poly_inverse;
mod smith;
mod substitution;

#[doc(hidden)]
pub mod outer;
#[doc(hidden)]
pub mod samples;

pub use adjugate_field::{self as field, Control, Error, Field, Result, Ring, Zp};
pub use adjugate_matrix::{self as matrix, Fraction, LowestTerms, PolyMatrix};
pub use adjugate_poly::{self as poly, Poly, PolyRing};
#[doc(hidden)]
pub use choice::{is_fastest, suits};
pub use compact::CompactInverse;
pub use inverse::{attempt, compact_inverse, compact_inverse_with, inverse, inverse_with};
pub use smith::{SmithForm, smith_form, smith_form_with};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
