//! Seeded randomness.

use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Natural;

/// A random generator whose stream depends on the seed alone, on every platform.
///
/// It is a generator of `rand` 0.8, the version that arkworks uses, and
/// [`from_rng`](SeedableRng::from_rng) seeds it from any other.
///
/// ```
/// use adjugate_field::Random;
/// use adjugate_field::rand::{Rng, SeedableRng};
///
/// assert_eq!(Random::new(1).below(100), Random::new(1).below(100));
///
/// let mut yours = Random::seed_from_u64(7); // or any other generator
/// let mut random = Random::from_rng(&mut yours)?;
/// assert!((1..=6).contains(&random.gen_range(1..=6)));
/// # Ok::<(), adjugate_field::rand::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Random(ChaCha8Rng);

impl Random {
    /// The generator of this seed.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// 64 uniform bits.
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform integer in `0..bound`, or 0 if that range is empty.
    pub fn below(&mut self, bound: u64) -> u64 {
        if bound <= 1 {
            return 0;
        }
        let mask = u64::MAX >> (bound - 1).leading_zeros();
        loop {
            let candidate = self.word() & mask;
            if candidate < bound {
                return candidate;
            }
        }
    }

    /// A uniform integer in `0..bound`, or 0 if that range is empty.
    pub fn natural_below(&mut self, bound: &Natural) -> Natural {
        let mut bytes = bound.to_le_bytes();
        let Some(last) = bytes.len().checked_sub(1) else { return Natural::ZERO };
        let top = bytes[last];
        loop {
            self.0.fill_bytes(&mut bytes);
            bytes[last] &= u8::MAX >> top.leading_zeros();
            let candidate = Natural::from_le_bytes(&bytes);
            if candidate < *bound {
                return candidate;
            }
        }
    }
}

impl RngCore for Random {
    fn next_u32(&mut self) -> u32 {
        self.0.next_u32()
    }

    fn next_u64(&mut self) -> u64 {
        self.0.next_u64()
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        self.0.fill_bytes(bytes);
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), rand::Error> {
        self.0.try_fill_bytes(bytes)
    }
}

impl SeedableRng for Random {
    type Seed = [u8; 32];

    fn from_seed(seed: Self::Seed) -> Self {
        Self(ChaCha8Rng::from_seed(seed))
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self::new(seed)
    }
}
