//! The inverse of a polynomial matrix, in a number of operations that is quasi-linear in the
//! size of a generic inverse.
//!
//! This is the algorithm of Jeannerod and Villard, "Straight-line computation of the polynomial
//! matrix inverse". It is deterministic, and works for any nonsingular matrix over any field.
//!
//! ```
//! use adjugate_inverse_jv::{PolyMatrix, Zp, inverse};
//!
//! // [[1, x], [x, 1]]⁻¹ = [[−1, x], [x, −1]] / (x² − 1)
//! let f = Zp::new(97)?;
//! let a = PolyMatrix::from_ints(f, &[&[&[1], &[0, 1]], &[&[0, 1], &[1]]])?;
//! let inverse = inverse(&a)?;
//! assert_eq!(inverse.denominator().coeffs(), [96, 0, 1]);
//! assert_eq!(inverse.numerators().coeffs(0, 1), [0, 1]);
//! # Ok::<(), adjugate_inverse_jv::Error>(())
//! ```

#![forbid(unsafe_code)]

mod adjugate;
mod block;
mod determinant;
mod inverse;

#[doc(hidden)]
pub mod samples;
pub mod slp;
mod structured;

#[doc(hidden)]
pub use adjugate::adjugate_from;
pub use adjugate_field::{self as field, Control, Error, Field, Result, Ring, Zp};
pub use adjugate_matrix::{self as matrix, Fraction, PolyMatrix};
pub use adjugate_poly::{self as poly, Poly, PolyRing};
pub use determinant::{determinant, determinant_with};
pub use inverse::{Diagonalization, diagonalize, diagonalize_with, inverse, inverse_with};
#[doc(hidden)]
pub use structured::determinant_by_blocks;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
