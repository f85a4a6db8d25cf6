//! Bases against their definitions.

mod applications;
mod forms;
mod kernel;
mod oracle;
mod predicates;
mod reduction;
mod sigma;
mod solve;
mod uneven;

use adjugate_approx::Zp;
use adjugate_approx::field::Random;

fn word_fields() -> [Zp; 6] {
    [2, 3, 97, 962_592_769, (1 << 60) - 93, u64::MAX - 58].map(|p| Zp::new(p).unwrap())
}

/// A zero, a small, a very uneven or an extreme shift.
fn random_shift(len: usize, random: &mut Random) -> Vec<i64> {
    let kind = random.below(5);
    let mut entry = || match kind {
        0 | 1 => 0,
        2 => random.below(9) as i64 - 4,
        3 => (random.below(5) as i64 - 2) * 1000 + random.below(3) as i64,
        _ => [i64::MIN, -1, 0, i64::MAX - 1, i64::MAX][random.below(5) as usize],
    };
    (0..len).map(|_| entry()).collect()
}
