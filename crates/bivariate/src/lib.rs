//! Exact inverses of dense polynomial matrices in one, two or more variables, over the integers,
//! the rationals and finite fields.
//!
//! The method is evaluation and interpolation, after "On the parallel computation of the inverse of
//! a two-variable polynomial matrix": bound the degrees, take adjugates and determinants at just
//! enough points, and interpolate. A [`Plan`] shows the bounds and the points beforehand.
//!
//! ```
//! use adjugate_bivariate::{Integers, Matrix, MultiPolyRing, Ring, inverse};
//!
//! let zxy = MultiPolyRing::new(Integers, 2);
//! let (x, y) = (zxy.variable(0)?, zxy.variable(1)?);
//! let a = Matrix::from_rows(zxy, vec![vec![x.clone(), zxy.one()], vec![zxy.int(2), y.clone()]])?;
//! let inverse = inverse(&a)?;
//! assert_eq!(inverse.determinant(), &zxy.sub(&zxy.mul(&x, &y), &zxy.int(2)));
//! assert_eq!(inverse.adjugate().get(0, 0), &y);
//! # Ok::<(), adjugate_bivariate::Error>(())
//! ```
//!
//! Items hidden from this documentation serve the other Adjugate crates and may change in any
//! release.

#![forbid(unsafe_code)]

mod axis;
mod coefficients;
mod evaluation;
mod finite;
pub mod float;
mod image;
mod interpolation;
mod inverse;
mod job;
mod multimodular;
mod node;
mod options;
mod plan;
mod rational;
mod terms;
mod univariate;

#[doc(hidden)]
pub mod samples;

pub use adjugate_field::{
    self as field, Control, Error, Field, Integer, Integers, Rational, Rationals, Result, Ring, Zp,
};
pub use adjugate_matrix::{self as matrix, Matrix};
pub use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};
pub use coefficients::{Coefficients, FiniteField};
pub use inverse::{
    Inverse, adjugate, adjugate_with, determinant, determinant_with, inverse, inverse_with,
};
pub use options::{Method, Options};
pub use plan::{Basis, Degrees, Plan, PointSet};

type Polynomials<R> = Matrix<MultiPolyRing<R>>;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
