//! Every domain against one set of laws, and the algorithms on integers.

mod ark;
mod crt;
mod extensions;
mod gf;
mod helpers;
mod integers;
mod laws;
mod multimodular;
mod primes;
mod random;
mod sizes;

use adjugate_field::{Integer, Natural, Random};

const WORD_PRIMES: [u64; 6] = [2, 3, 97, 962_592_769, (1 << 60) - 93, u64::MAX - 58];

fn big_primes() -> [Natural; 3] {
    [(Natural::ONE << 64) + 13u8, (Natural::ONE << 127) - 1u8, (Natural::ONE << 255) - 19u8]
}

/// Up to `bits` bits, of either sign, and often all ones or a power of two, to provoke carries.
fn integer(bits: u64, random: &mut Random) -> Integer {
    let power = Natural::ONE << random.below(bits + 1) as usize;
    let magnitude = Integer::from(match random.below(4) {
        0 => power,
        1 => power - 1u8,
        _ => random.natural_below(&power),
    });
    if random.below(2) == 0 { magnitude } else { -magnitude }
}
