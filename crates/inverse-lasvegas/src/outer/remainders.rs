//! `Rem(Rem(a·b, t), n)` over the integers, where `n` is far shorter than `t`.
//!
//! Each entry of `a` is cut into pieces of `w` bits, and the piece at `2ᵏʷ` meets `T = b·2ᵏʷ mod t`.
//! The leading bits of `T/t` give the short quotient of that sum by `t`, and then only `T mod n` is
//! needed. So an entry of the result costs `O(log t · log n)`, where a whole product and a division
//! would cost `O(log² t)`.

use adjugate_field::long::{bits, div_rem_all};
use adjugate_field::{Integer, Integers, MatRef, Result, Ring};
use adjugate_matrix::Matrix;

use super::Domain;

/// The least `w`, and the least number of pieces, at which this takes clearly fewer products of words.
const MIN_WIDTH: usize = 192;
const MIN_PIECES: usize = 6;
/// The bits of a quotient after its point. The first half of them hold, but for a carry.
const GUARD_BITS: usize = 64;

/// `None` if `t` is too short. `a` is reduced modulo `t`.
pub(super) fn reduced_product(
    a: MatRef<'_, Integer>,
    b: &Matrix<Integers>,
    t: &Integer,
    n: &Integer,
) -> Option<Result<Matrix<Integers>>> {
    let width = bits(n).max(MIN_WIDTH).next_multiple_of(64);
    let count = bits(t).div_ceil(width);
    (count >= MIN_PIECES).then(|| Pieces { width, count }.product(a, b, [t, n]))
}

struct Pieces {
    width: usize,
    count: usize,
}

impl Pieces {
    fn product(
        &self,
        a: MatRef<'_, Integer>,
        b: &Matrix<Integers>,
        [t, n]: [&Integer; 2],
    ) -> Result<Matrix<Integers>> {
        let (depth, point) = (a.cols() * self.count, self.width + GUARD_BITS);
        let pieces = Vec::from_iter(a.to_vec().iter().flat_map(|entry| self.cut(entry)));
        let pieces = MatRef::new(&pieces, a.rows(), depth);
        let [fractions, residues] = self.tables(&b.transpose(), [t, n]).map(|table| {
            Integers
                .product(pieces, MatRef::new(&table, b.cols(), depth).transpose())
                .into_entries()
        });
        let (half, short_t) = (Integer::ONE << (point - 1), t % n);
        let doubt = Integer::ONE << (point - GUARD_BITS / 2);
        let mut entries = Vec::with_capacity(residues.len());
        for (at, (fraction, residue)) in fractions.iter().zip(residues).enumerate() {
            let [least, most] =
                [fraction - &doubt, fraction + &doubt].map(|x| (x + &half) >> point);
            entries.push(if least == most {
                residue - most * &short_t
            } else {
                let (i, j) = (at / b.cols(), at % b.cols());
                let terms = (0..a.cols()).map(|k| Integers.mul(a.get(i, k), b.get(k, j)));
                Integers.rem(&terms.sum(), t)?
            });
        }
        Integers.rem_all(Matrix::from_entries(Integers, a.rows(), b.cols(), entries), n)
    }

    /// From the lowest up, each with the sign of the whole.
    fn cut(&self, entry: &Integer) -> Vec<Integer> {
        let (sign, magnitude) = entry.clone().into_parts();
        let mut pieces = magnitude.to_chunks(self.width).into_vec();
        pieces.resize(self.count, Default::default());
        pieces.into_iter().map(|piece| Integer::from_parts(sign, piece)).collect()
    }

    /// For each entry of `b` and each `k`: `T/t` to `w` bits and the guard bits, and `T` modulo `n`.
    fn tables(&self, b: &Matrix<Integers>, [t, n]: [&Integer; 2]) -> [Vec<Integer>; 2] {
        let reduced = Vec::from_iter(div_rem_all(b.entries(), t).into_iter().map(|pair| pair.1));
        let shifted = Vec::from_iter(reduced.iter().map(|b| b << ((self.count + 1) * self.width)));
        let (short_t, mut tables) = (t % n, [Vec::new(), Vec::new()]);
        let longer = Self { count: self.count + 1, ..*self };
        for (b, (expansion, _)) in reduced.iter().zip(div_rem_all(&shifted, t)) {
            let mut residue = b % n;
            for digits in longer.cut(&expansion).windows(2).rev() {
                let [next, digit] = [&digits[0], &digits[1]];
                tables[0].push((digit << GUARD_BITS) + (next >> (self.width - GUARD_BITS)));
                let following = ((&residue << self.width) - digit * &short_t) % n;
                tables[1].push(std::mem::replace(&mut residue, following));
            }
        }
        tables
    }
}

#[cfg(test)]
mod tests {
    use adjugate_field::{Natural, Random};

    use super::*;

    #[test]
    fn agrees_with_two_divisions_also_at_half_the_modulus() {
        let random = &mut Random::new(1);
        for (size, short, terms) in [(961, 1, 1), (1152, 61, 2), (1153, 192, 3), (4000, 400, 2)] {
            let mut below = |size| Integer::from(random.natural_below(&(Natural::ONE << size)));
            let half = below(size - 2) + (Integer::ONE << (size - 2));
            let (t, n) = (&half << 1, below(short - 1) + (Integer::ONE << (short - 1)));
            let mut entry = |i: usize, j: usize| match (i + 3 * j) % 7 {
                0 => half.clone(),
                1 => Integer::ONE - &half,
                2 => Integer::from(i % 3),
                _ => below(size - 1) % &half * (1 - 2 * (i % 2) as i8),
            };
            let a = Matrix::from_fn(Integers, 9, terms, &mut entry).unwrap();
            let b = Matrix::from_fn(Integers, terms, 8, &mut entry).unwrap();
            let expected = Integers.rem_all(Integers.rem_all(a.mul(&b).unwrap(), &t).unwrap(), &n);
            assert_eq!(reduced_product(a.view(), &b, &t, &n), Some(expected), "{size} bits");
        }
    }
}
