//! Exact linear algebra on any matrix, with its ring chosen at run time.
//!
//! An [`AnyMatrix`] holds numbers, polynomials or rational functions in named variables, perhaps
//! modulo a number or a regular chain. Each operation looks at its operands, picks their ring and
//! its fastest algorithm, and keeps the names in the result.
//!
//! ```
//! use adjugate_dynamic::{AnyMatrix, Modulus};
//!
//! let a: AnyMatrix = "[[gain, 1], [1, 1/load]]".parse()?;
//! assert_eq!(a.determinant()?.to_string(), "(gain - load)/load");
//! assert_eq!(a.mul(&a.inverse()?)?.to_string(), "[[1, 0],\n [0, 1]]");
//!
//! let key = AnyMatrix::from_ints(&[&[3, 3], &[2, 5]])?.with_modulus(Modulus::new(26u8)?)?;
//! assert_eq!(key.inverse()?.to_string(), "[[15, 17],\n [20,  9]]");
//! # Ok::<(), adjugate_dynamic::Error>(())
//! ```
//!
//! [`AnyMatrix::compute`] takes the [`Operation`] as a value, and also tells how it was done.
//!
//! Every algorithm is compiled here once, so a caller compiles none. For a field of your own, or to
//! compile only what you call, use the generic functions of [`adjugate`].

#![forbid(unsafe_code)]

mod answer;
mod chain;
mod error;
mod held;
mod job;
mod matrix;
mod memory;
mod methods;
mod modulus;
mod names;
mod operation;
mod options;
mod reading_back;
mod results;
mod rings;
mod scalars;
mod singular;
mod table;
mod value;
mod writing;

pub use adjugate::approx::Form;
pub use adjugate::text::{self, Format, Formula};
pub use adjugate::{self, Algorithm, Control, Integer, Natural, Rational, Verdict};
pub use answer::{Answer, Component, Output};
pub use chain::Chain;
pub use error::{Error, ErrorKind, Result};
#[doc(hidden)]
pub use held::{AnyTerms, Borrower, Holding};
pub use matrix::AnyMatrix;
pub use memory::ByteCount;
pub use modulus::Modulus;
pub use operation::Operation;
pub use options::Options;
pub use results::{GeneralSolution, Rref, SmithTransform, Transformed};
pub use scalars::Scalars;
pub use value::AnyValue;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
