//! Sections 2 to 4 of the paper, written once for the integers and for polynomials.
//!
//! A ring brings its residues and bulk arithmetic as a [`Domain`]. An algorithm over it brings its
//! random [`Choices`] and its [`Lift`], calls [`outer_product_adjoint`], and then certifies and
//! expands the [`Formula`] in whatever way is fastest there.
//!
//! Vectors are columns throughout. A product from the left is one with the transposed matrix, which
//! [`Side`] selects.

mod adjoint;
mod decomposition;
mod domain;
pub mod exact;
mod formula;
mod remainders;

pub use adjoint::{Lift, outer_product_adjoint};
pub use decomposition::{Choices, smith_decomposition};
pub use domain::Domain;
pub(crate) use domain::{pack, unpack};
pub use formula::{Formula, Group, Side};
