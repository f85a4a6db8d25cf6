//! Normal forms and bases of matrices over `Q[x]`.
//!
//! Each is unique, so it is computed modulo primes and reconstructed, and no number is ever much
//! larger than those of the result and of the minors of the input. Each result is then proved.

mod bases;
mod forms;
mod images;
mod mcmillan;
mod remainder;
mod smith;

#[doc(hidden)]
pub mod characteristic;
#[doc(hidden)]
pub mod linear;

pub use adjugate_approx::{Form, Options};
pub use adjugate_matrix::PolyMatrix;
pub use adjugate_poly::{Poly, PolyRing};
pub use bases::{
    approximant_basis, approximant_basis_with, kernel_basis, kernel_basis_with, reduce, reduce_with,
};
pub use forms::{
    hermite_form, hermite_form_with, hermite_transform, hermite_transform_with, reduce_transform,
    reduce_transform_with, smith_transform, smith_transform_with,
};
#[doc(hidden)]
pub use mcmillan::{cancelled, over_one_denominator};
pub use mcmillan::{smith_mcmillan_form, smith_mcmillan_form_with};
pub use smith::{SmithForm, smith_form, smith_form_with};
