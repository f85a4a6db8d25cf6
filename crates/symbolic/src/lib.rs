//! Exact linear algebra on matrices of rational functions in any number of variables, over the
//! rationals and finite fields.
//!
//! A matrix is split into the blocks of its triangular form, each block loses its denominators and
//! contents, and the cheapest [`Method`] solves it. Every result is certified: random choices affect
//! only the running time.
//!
//! ```
//! use adjugate_symbolic::{Integers, Matrix, MultiPolyRing, FunctionMatrix, Ring, inverse};
//!
//! // [[x, 1], [1, y]]
//! let zxy = MultiPolyRing::new(Integers, 2);
//! let (x, y, one) = (zxy.variable(0)?, zxy.variable(1)?, zxy.one());
//! let a = Matrix::from_rows(zxy, vec![vec![x.clone(), one.clone()], vec![one, y.clone()]])?;
//! let inverse = inverse(&FunctionMatrix::from_polynomials(&a))?.common_denominator()?;
//! assert_eq!(inverse.denominator(), &zxy.sub(&zxy.mul(&x, &y), &zxy.one()));
//! assert_eq!(inverse.numerators().get(0, 0), &y);
//! # Ok::<(), adjugate_symbolic::Error>(())
//! ```
//!
//! A rational function over the rationals is held as a quotient of polynomials over the
//! [`Integers`]. The module [`univariate`] has the normal forms over `Q[x]`.
//!
//! Items hidden from this documentation serve the other Adjugate crates and may change in any
//! release.

#![forbid(unsafe_code)]

mod adjugate;
mod algebra;
mod coefficients;
mod contents;
mod cramer;
mod derived;
mod domain;
mod echelon;
mod entrywise;
mod factored;
mod gcd;
mod operations;
mod options;
mod profile;
mod quotients;
mod rank;
mod solve;
pub mod univariate;
mod zippel;

#[doc(hidden)]
pub mod samples;
#[doc(hidden)]
pub mod tower;

pub use adjugate_field::{
    self as field, Control, Error, Field, Integer, Integers, Rational, Rationals, Result, Ring, Zp,
};
pub use adjugate_matrix::{self as matrix, Matrix};
pub use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};
pub use coefficients::Coefficients;
pub use domain::{Domain, FiniteField};
pub use echelon::{Combinations, echelon, echelon_with};
pub use factored::Factored;
#[doc(hidden)]
pub use factored::{Group, Products};
pub use gcd::{gcd, gcd_with};
#[doc(hidden)]
pub use operations::factored_determinant;
pub use operations::{
    adjugate, adjugate_with, determinant, determinant_with, inverse, inverse_rows,
    inverse_rows_with, inverse_with, product, product_with, rank, rank_with, solve, solve_with,
};
pub use options::{Method, Options};
pub use quotients::{Fraction, FunctionMatrix, RationalFunction};

type Poly<R> = MultiPoly<<R as Ring>::Elem>;
type Polynomials<R> = Matrix<MultiPolyRing<R>>;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
