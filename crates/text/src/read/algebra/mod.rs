//! The arithmetic that multiplies entries out, paid for from a budget. It knows nothing of text.

mod budget;
mod dense;
mod expand;
mod product;
mod sum;
mod terms;
mod value;

pub(super) use budget::Budget;
pub use dense::Dense;
pub(super) use expand::{Polynomial, Polynomials, degree, pay_for_terms};
pub(super) use product::{Factor, Product};
pub(super) use sum::Sum;
pub(super) use value::Value;
