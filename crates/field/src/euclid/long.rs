//! Modulo a prime of a few words, on residues of a fixed width.

use super::Row;
use super::residues::{self, Arithmetic};
use crate::long::{Fixed, Montgomery, sub_modulo};

pub(super) fn rows(
    modulus: &[u64],
    pair: [&[u64]; 2],
    floor: usize,
    has_cofactors: bool,
) -> [Row; 2] {
    let montgomery = Montgomery::new(modulus).expect("the modulus suits it");
    let widen = |words: &[u64]| std::array::from_fn(|k| words.get(k).copied().unwrap_or(0));
    let [a, b] = pair.map(|words| Vec::from_iter(words.chunks(modulus.len()).map(widen)));
    let narrow =
        |part: Vec<Fixed>| part.iter().flat_map(|c| &c[..modulus.len()]).copied().collect();
    residues::rows(&montgomery, [&a, &b], floor, has_cofactors).map(|row| row.map(narrow))
}

impl Arithmetic for Montgomery {
    type Residue = Fixed;
    const ONE: Fixed = [1, 0, 0, 0, 0, 0, 0, 0];

    fn neg(&self, mut a: Fixed) -> Fixed {
        sub_modulo(&mut a[..self.modulus().len()], &[], self.modulus());
        a
    }

    fn sum(&self, [[a, b], [c, d]]: [[Fixed; 2]; 2]) -> Fixed {
        self.dot(&[a, c], &[b, d])
    }

    fn combine(&self, dst: &mut [Fixed], factors: [Fixed; 3], src: &[Fixed], len: usize) {
        for (d, pair) in dst[..len].iter_mut().zip(src.windows(2)) {
            *d = self.dot(&factors, &[*d, pair[0], pair[1]]);
        }
    }
}
