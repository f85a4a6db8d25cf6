//! Exact matrices: a [`Matrix`] has entries in any ring, and a [`PolyMatrix`] has polynomials.
//!
//! A matrix holds its coefficient domain, and large products run in the caller's rayon pool.
//!
//! ```
//! use adjugate_matrix::{PolyMatrix, Zp};
//!
//! // [[1, x], [0, 1]] and its inverse
//! let f = Zp::new(97)?;
//! let a = PolyMatrix::from_ints(f, &[&[&[1], &[0, 1]], &[&[], &[1]]])?;
//! assert_eq!(a.mul(&a.series_inverse(5)?)?, PolyMatrix::identity(f, 2));
//! # Ok::<(), adjugate_matrix::Error>(())
//! ```
//!
//! Items hidden from this documentation serve the other Adjugate crates and may change in any
//! release.

#![forbid(unsafe_code)]

mod check;
mod compiled;
mod constant;
mod display;
mod fraction;
mod joining;
mod lowest_terms;
mod operators;
mod permutation;
mod polynomial;
mod sparse;

#[doc(hidden)]
pub mod blocks;
#[doc(hidden)]
pub mod characteristic;
#[doc(hidden)]
pub mod echelon;
#[doc(hidden)]
pub mod hermite;
#[doc(hidden)]
pub mod invariants;
#[doc(hidden)]
pub mod samples;
#[doc(hidden)]
pub mod structure;

pub use adjugate_field::{self as field, Control, Error, Field, Random, Result, Ring, Zp};
pub use adjugate_poly::{self as poly, Poly, PolyRing};
#[doc(hidden)]
pub use check::{ensure_fits, ensure_length, ensure_square};
#[doc(hidden)]
pub use compiled::compiled;
pub use constant::{Matrix, Pluq};
#[doc(inline)]
pub use echelon::{Echelon, Weights};
pub use fraction::Fraction;
#[doc(inline)]
pub use hermite::SmithTransform;
pub use lowest_terms::LowestTerms;
#[doc(hidden)]
pub use lowest_terms::{cancel_suspects, gcd_with_product};
#[doc(hidden)]
pub use permutation::{is_odd, order_by};
pub use polynomial::PolyMatrix;
#[doc(hidden)]
pub use polynomial::{Builder, Lifting, Pivot};
#[doc(hidden)]
pub use sparse::SparseLu;
pub use sparse::SparseMatrix;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
