//! Approximant bases, kernel bases and reduced forms of polynomial matrices, and what they give:
//! rank, linear systems, echelon and Hermite forms, division, Padé approximants, generators of
//! sequences and gcds.
//!
//! Results are bases of modules of row vectors. A *shift* weights the degrees: the shifted degree
//! of a row is the largest of `degree + shift[j]` over its entries, and the last entry that reaches
//! it is the row's *pivot*. A basis is *minimal*, or *reduced*, when these degrees are least.
//!
//! ```
//! use adjugate_approx::{PolyMatrix, Zp, kernel_basis};
//!
//! // [x + 1, −x] · [x, x + 1]ᵀ = 0
//! let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[0, 1]], &[&[1, 1]]])?;
//! let kernel = kernel_basis(&a)?;
//! assert_eq!(kernel.row_degrees(), [Some(1)]);
//! assert!(kernel.mul(&a)?.is_zero());
//! # Ok::<(), adjugate_approx::Error>(())
//! ```
//!
//! Items hidden from this documentation serve the other Adjugate crates and may change in any
//! release.

#![forbid(unsafe_code)]

mod basis;
mod division;
mod echelon;
mod expansion;
mod form;
mod gcd;
mod hermite;
mod kernel;
mod minimal;
mod options;
mod pade;
mod popov;
mod predicates;
mod rank;
mod reduction;
mod remainder;
mod shift;
mod sigma;
mod solve;
mod uneven;

pub use adjugate_field::{self as field, Control, Error, Field, Result, Ring, Zp};
pub use adjugate_matrix::{self as matrix, Fraction, Matrix, PolyMatrix};
pub use adjugate_poly::{self as poly, Poly, PolyRing};
pub use division::{left_div_rem, right_div_rem};
#[doc(hidden)]
pub use echelon::echelon_by;
pub use echelon::{echelon, echelon_with};
pub use form::Form;
pub use gcd::{left_gcd, right_gcd};
pub use hermite::{
    hermite_form, hermite_form_with, hermite_transform, hermite_transform_with, smith_transform,
    smith_transform_with,
};
#[doc(hidden)]
pub use hermite::{hermite_transform_by, smith_transform_by};
pub use kernel::{kernel_basis, kernel_basis_with};
pub use options::Options;
pub use pade::{Pade, minimal_generator, pade_approximant};
pub use predicates::{is_approximant_basis, is_kernel_basis, is_popov, is_reduced, is_weak_popov};
#[doc(hidden)]
pub use rank::is_evidently_singular;
pub use rank::{rank, rank_with};
pub use reduction::{Reduction, reduce, reduce_with, reduce_with_transformation};
pub use sigma::{
    approximant_basis, approximant_basis_for_orders, approximant_basis_for_orders_with,
    approximant_basis_with, iterative_approximant_basis,
};
pub use solve::{solve, solve_with};
#[doc(hidden)]
pub use {
    basis::Basis, minimal::minimal_kernel, reduction::split_off_row_basis, sigma::with_one_order,
};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
