//! Polynomials in one variable, over any coefficient domain. Arithmetic is quasi-linear over the
//! domains of [`field`], and over any other ring that has a [`PowerBasis`](field::PowerBasis).
//!
//! A [`Poly`] is plain data, and a [`PolyRing`] does the arithmetic.
//!
//! ```
//! use adjugate_poly::{PolyRing, Ring, Zp};
//!
//! let kx = PolyRing::new(Zp::new(97)?);
//! let product = kx.mul(&kx.ints(&[1, 1]), &kx.ints(&[-1, 1]));
//! assert_eq!(product.coeffs(), [96, 0, 1]);
//! # Ok::<(), adjugate_poly::Error>(())
//! ```
//!
//! Items hidden from this documentation serve the other Adjugate crates and may change in any
//! release.

#![forbid(unsafe_code)]

mod ark;
mod basic;
mod display;
mod division;
mod formula;
mod gcd;
mod modulus;
mod points;
mod poly;
mod ring;
mod series;
mod taylor;

#[doc(hidden)]
pub mod product;

pub mod multivariate;

pub use adjugate_field::{self as field, Error, EuclideanDomain, Field, Result, Ring, Zp};
pub use ark_poly;
pub use formula::Formula;
pub use modulus::PolyModulus;
pub use points::Points;
pub use poly::Poly;
#[doc(hidden)]
pub use poly::trim;
pub use ring::PolyRing;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
