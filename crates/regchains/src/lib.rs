//! Arithmetic and matrix inversion modulo zero-dimensional regular chains.
//!
//! A [`QuotientRing`] is `k[X₁, …, Xₙ]/⟨T₁, …, Tₙ⟩`, which may have zero divisors and nilpotents.
//! Inversion follows Moreno Maza, Schost and Vrbik, "Inversion modulo zero-dimensional regular
//! chains", and never splits the chain; [`split_inverse`] does. Over [`Rationals`] both work modulo
//! primes, and prove their results.
//!
//! ```
//! use adjugate_regchains::{Matrix, MultiPolyRing, QuotientRing, Ring, Zp, inverse};
//!
//! // Modulo x² − x, neither x nor 1 − x has an inverse, but this matrix does.
//! let kx = MultiPolyRing::new(Zp::new(97)?, 1);
//! let ring = QuotientRing::new(&kx, &[kx.poly([([2], 1), ([1], 96)])?])?;
//! let x = ring.normal_form(&kx.variable(0)?)?;
//! let y = ring.sub(&ring.one(), &x);
//! assert_eq!((ring.inv(&x), ring.inv(&y)), (None, None));
//! let a = Matrix::from_rows(ring.clone(), vec![vec![x.clone(), y.clone()], vec![y, x]])?;
//! assert_eq!(a.mul(&inverse(&a)?)?, Matrix::identity(ring, 2));
//! # Ok::<(), adjugate_regchains::Error>(())
//! ```
//!
//! Costs are in terms of the degrees `d₁, …, dₙ` of the chain, their product `δ`, and
//! `M = O~(4ⁿδ)`, the operations in `k` of one product in the ring.
//!
//! Items hidden from this documentation serve the other Adjugate crates and may change in any
//! release.

#![forbid(unsafe_code)]

mod berkowitz;
mod chain;
mod echelon;
mod element;
mod elimination;
mod integral;
mod leverrier;
mod matrices;
mod minors;
mod normal_form;
mod options;
mod rational;
mod representatives;
mod ring;
mod solve;
mod split;

#[doc(hidden)]
pub mod paper;
#[doc(hidden)]
pub mod samples;

pub use adjugate_field::{self as field, Control, Error, Field, Rationals, Result, Ring, Zp};
pub use adjugate_matrix::{self as matrix, Matrix};
pub use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};
pub use adjugate_poly::{self as poly, Poly};
pub use chain::{ChainError, Defect};
pub use echelon::{echelon, echelon_with};
#[doc(hidden)]
pub use echelon::{echelon_or_zero_divisor, without_denominators};
#[doc(hidden)]
pub use integral::integral_minors;
pub use matrices::{
    adjugate, adjugate_with, characteristic_polynomial, characteristic_polynomial_with,
    determinant, determinant_with, inverse, inverse_with,
};
pub use options::{Method, Options};
#[doc(hidden)]
pub use representatives::{over_common_denominator, polynomials};
pub use ring::{QuotientRing, Residue};
pub use solve::{solve, solve_with};
pub use split::{Component, split_inverse, split_inverse_with};

/// Elements of a quotient ring end to end: one element, a polynomial, or the rows of a matrix.
type Flat<F> = Vec<<F as Ring>::Elem>;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
