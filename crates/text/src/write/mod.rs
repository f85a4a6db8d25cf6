//! From a result to bytes.
//!
//! `notation`, `decimal` and `ratio` spell a coefficient, and `polynomial` an entry. Only they and
//! `cells` know the ring. Behind `cells`, `document` and `rows` lay entries out in a `style`, and
//! `sink` passes them on in large pieces.

pub mod bands;
mod cells;
mod decimal;
mod dense;
mod document;
mod entries;
mod format;
mod formula;
mod grid;
mod groups;
mod market;
mod meanings;
mod names;
mod notation;
mod part;
mod polynomial;
mod ratio;
mod rows;
mod settings;
mod sink;
mod style;
mod writer;

pub use entries::{Component, Entries, Expression};
pub use format::Format;
pub use formula::plain;
pub(crate) use names::originals;
pub use notation::Notation;
pub use writer::Writer;
