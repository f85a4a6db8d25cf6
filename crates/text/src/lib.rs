//! Reading and writing exact matrices as text.
//!
//! The plain form is a list of rows, `[[1, x], [2/3, x^2 + 1]]`. Entries are rational functions
//! over the rationals, in the variables that appear. [`read`](fn@read) takes that in, or any other
//! [`Layout`], and a [`Writer`] puts results out in any [`Format`].
//!
//! ```
//! let a = adjugate_text::read("[[1, s], [0.5, (s + 1)^2]]")?;
//! assert_eq!((a.rows(), a.cols()), (2, 2));
//! assert_eq!(a.variables(), ["s"]);
//! assert_eq!(a.numerator(1, 1).terms().len(), 3);
//! # Ok::<(), adjugate_text::Error>(())
//! ```
//!
//! Items hidden from this documentation serve the other Adjugate crates and may change in any
//! release.

#![forbid(unsafe_code)]

mod error;
mod functions;
mod greek;
mod limits;
mod name;
mod read;
mod restore;
mod write;

pub use adjugate_field as field;
pub use adjugate_matrix as matrix;
pub use adjugate_poly as poly;
pub use adjugate_poly::Formula;
pub use error::{Error, ErrorKind, Result, Warning};
pub use limits::Limit;
#[doc(hidden)]
pub use name::field_name;
#[doc(hidden)]
pub use read::{Assembler, Dense, Entry};
pub use read::{
    Dialect, Layout, Options, ParsedChain, ParsedMatrix, read, read_chain, read_chain_with,
    read_field, read_number, read_with,
};
pub use write::{Component, Entries, Expression, Format, Notation, Writer};
#[doc(hidden)]
pub use write::{bands, plain};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
