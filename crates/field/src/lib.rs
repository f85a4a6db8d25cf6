//! Coefficient domains for exact linear algebra.
//!
//! A domain is a value and its elements are plain data. Algorithms are written once over the
//! [`Ring`] and [`Field`] traits; a domain makes them fast by overriding the bulk operations.
//!
//! ```
//! use adjugate_field::{Ring, Zp};
//!
//! let f = Zp::new(97)?;
//! let third = f.inv(&3).expect("3 is a unit");
//! assert_eq!(f.mul(&third, &6), 2);
//! # Ok::<(), adjugate_field::Error>(())
//! ```
//!
//! Items hidden from this documentation serve the other Adjugate crates and may change in any
//! release.

mod ark;
mod batch;
mod big;
mod control;
mod error;
mod extension;
mod gf;
mod kernel;
mod power_basis;
mod random;
mod ring;
mod update;
mod view;
mod word;

#[doc(hidden)]
pub mod encoding;
#[doc(hidden)]
pub mod euclid;
#[doc(hidden)]
pub mod long;
#[doc(hidden)]
pub mod multimodular;
#[doc(hidden)]
pub mod overfield;
#[doc(hidden)]
pub mod parallel;
#[doc(hidden)]
pub mod small;

pub use ark::Ark;
pub use ark_ff;
#[doc(hidden)]
pub use batch::invert_all;
#[doc(hidden)]
pub use big::CrtBatch;
pub use big::{BigZp, Crt, Integers, Rationals};
pub use control::{Control, Observer, Progress};
pub use error::{Error, Result};
pub use extension::{Extension, ExtensionElem};
pub use gf::Gf;
pub use kernel::{Kernel, WatchfulAllocator};
#[doc(hidden)]
pub use kernel::{limbs, memory, ntt};
pub use power_basis::PowerBasis;
pub use rand;
pub use random::Random;
#[doc(hidden)]
pub use ring::assert_product_shapes;
pub use ring::{EuclideanDomain, Field, Ring};
pub use view::{MatMut, MatRef, Update};
pub use word::Zp;
#[doc(hidden)]
pub use word::{Packed, fields_of, word_fields};

/// An integer of any size.
pub type Integer = dashu_int::IBig;
/// A non-negative integer of any size.
pub type Natural = dashu_int::UBig;
/// A fraction in lowest terms.
pub type Rational = dashu_ratio::RBig;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
