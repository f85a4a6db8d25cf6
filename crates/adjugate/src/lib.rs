//! Exact matrix inverses, and the linear algebra beneath them.
//!
//! This crate picks the algorithm, and re-exports each layer as a module. The layers are also
//! crates of their own, for those who need only one.
//!
//! ```
//! use adjugate::text::{Format, Writer, read};
//! use adjugate::{Zp, inverse, to_poly_matrix};
//!
//! let a = to_poly_matrix(Zp::new(97)?, &read("[[x, 1], [0, x]]")?)?;
//! let mut bytes = Vec::new();
//! Writer::new(Format::Text).fraction(&mut bytes, inverse(&a)?.fraction())?;
//! assert_eq!(bytes, b"[[x, 96],\n [0,  x]]\n/ (x^2)\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The functions at the top level take polynomial matrices over any field, and work modulo primes
//! if that is the rationals. Those for integer and rational matrices are in [`intinv`], for several
//! variables and rational functions in [`symbolic`], and for algebraic numbers and other quotient
//! rings in [`regchains`]. If the ring is known only at run time, use the crate `adjugate-dynamic`.
//!
//! Items hidden from this documentation serve the other Adjugate crates and may change in any
//! release.

#![forbid(unsafe_code)]

mod adjugate;
mod coefficients;
mod compiled;
mod convert;
mod determinant;
mod functions;
mod integral;
mod inverse;
mod normal_forms;
mod options;
mod rational;
mod structured;
mod systems;

#[doc(hidden)]
pub mod footprint;
#[doc(hidden)]
pub mod residues;
#[doc(hidden)]
pub mod verification;

pub use adjugate::{adjugate, adjugate_with};
pub use adjugate_approx as approx;
pub use adjugate_bivariate as bivariate;
pub use adjugate_field::{
    self as field, BigZp, Control, Error, Field, Gf, Integer, Integers, Natural, Rational,
    Rationals, Result, Ring, Zp,
};
pub use adjugate_intinv as intinv;
pub use adjugate_inverse_jv as inverse_jv;
pub use adjugate_inverse_lasvegas::{self as inverse_lasvegas, CompactInverse, compact_inverse};
pub use adjugate_matrix::{
    self as matrix, Fraction, LowestTerms, Matrix, PolyMatrix, SparseMatrix,
};
pub use adjugate_poly::{self as poly, Poly, PolyRing};
pub use adjugate_regchains as regchains;
pub use adjugate_symbolic as symbolic;
pub use adjugate_text as text;
#[doc(hidden)]
pub use compiled::compiled;
#[doc(hidden)]
pub use convert::ensure_univariate;
pub use convert::{
    to_integer_matrix, to_matrix, to_poly_matrix, to_rational_matrix, to_sparse_matrix,
};
pub use determinant::{determinant, determinant_with};
pub use functions::{
    RationalFunctions, common_variables, to_multi_poly_matrix, to_rational_functions,
};
#[doc(hidden)]
pub use integral::{is_dense_over_integers, is_integral};
#[doc(hidden)]
pub use inverse::algorithm_for_rows;
pub use inverse::{Inverse, inverse, inverse_with};
pub use normal_forms::{
    approximant_basis, approximant_basis_with, hermite_form, hermite_form_with, kernel_basis,
    kernel_basis_with, reduce, reduce_with, smith_form, smith_form_with,
};
pub use options::{Algorithm, Options};
#[doc(hidden)]
pub use structured::echelon_of_system;
pub use systems::{rank, rank_with, solve, solve_with};
pub use verification::{Verdict, verify};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
