//! Matrices against their definitions.

mod constant;
mod echelon;
mod lifting;
mod polynomial;
mod sparse;
mod structure;

use adjugate_matrix::Zp;

fn word_fields() -> [Zp; 6] {
    [2, 3, 97, 962_592_769, (1 << 60) - 93, u64::MAX - 58].map(|p| Zp::new(p).unwrap())
}
