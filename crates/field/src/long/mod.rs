//! Arithmetic on many long integers, or on very long ones, by the kernels.

mod determinant;
mod division;
mod euclid;
mod fractions;
mod integer_product;
mod lehmer;
mod modular;
mod montgomery;
mod plan;
mod short_product;
mod tables;
mod transform;
mod words;

pub use crate::kernel::long::{Format, Residues, sum_bits};
pub use determinant::ManyPrimes;
pub(crate) use division::div_rem;
pub use division::div_rem_all;
pub(crate) use euclid::{Euclid, gcd, xgcd};
pub use fractions::quotient;
pub(crate) use fractions::{product, sum};
pub(crate) use integer_product::{matmul, mul};
pub use integer_product::{matmul_cost, scale_all};
pub use modular::LongCoordinates;
pub(crate) use modular::{ScalarCosts, add_modulo, flatten, modular_plan, sub_modulo};
pub(crate) use montgomery::{Fixed, Montgomery, fixed};
pub use tables::for_transforms;
use words::from_word;
pub use words::{bits, natural, read_signed, words, write_natural, write_signed};

#[cfg(test)]
mod tests;
