//! Arithmetic modulo a number that fits in a machine word.

mod modulus;
mod packed;
mod primality;
mod primes;
mod zp;

pub(crate) use modulus::{Modulus, wrapping_inverse};
pub use packed::Packed;
pub(crate) use primality::is_prime;
pub use primes::{fields_of, word_fields};
pub use zp::Zp;
