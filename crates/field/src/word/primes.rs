//! The primes that multimodular algorithms work with.

use std::sync::{Mutex, PoisonError};

use super::Zp;

/// The largest size at which matrix products and transforms run at their best rate for a bit.
const BITS: u32 = 60;

/// The fields of the primes below 2⁶⁰, from the largest down. Each holds more than 59 bits.
pub fn word_fields() -> impl Iterator<Item = Zp> {
    fields_of(BITS)
}

/// The fields of the primes of this many bits, from the largest down. Each is searched for once.
pub fn fields_of(bits: u32) -> impl Iterator<Item = Zp> {
    static FOUND: Mutex<[Vec<Zp>; 64]> = Mutex::new([const { Vec::new() }; 64]);
    (0..).map_while(move |index| {
        let found = &mut FOUND.lock().unwrap_or_else(PoisonError::into_inner)[bits as usize];
        if index == found.len() {
            let above = found.last().map_or(1 << bits, Zp::modulus);
            found.push((1 << (bits - 1)..above).rev().find_map(|n| Zp::new(n).ok())?);
        }
        Some(found[index])
    })
}
