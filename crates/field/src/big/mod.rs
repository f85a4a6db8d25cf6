//! Domains and algorithms on integers of any size.

mod accumulator;
mod crt;
mod crt_batch;
mod crt_tree;
mod integers;
mod primality;
mod prime_field;
mod rationals;
mod reconstruction;

pub use crt::Crt;
pub use crt_batch::CrtBatch;
pub use integers::Integers;
pub(crate) use primality::is_probable_prime;
pub use prime_field::BigZp;
pub use rationals::Rationals;
