//! Products of matrices of integers that fit in 16 bits.

use dashu_int::Sign;

use super::integer_product::apply;
use crate::kernel::long::by_shorts;
use crate::{Integer, Kernel, MatMut, MatRef, Update};

/// With longer products a lane holds too few of them. Set by the `long` benchmark, like the next.
const MAX_PRODUCT_BITS: usize = 26;
/// Thinner products would leave most of a tile empty.
const MIN_SIZE: usize = 4;

/// Updates `dst` with `a·b`, or gives `None` soon after it meets a long entry.
pub(super) fn try_product(
    kernel: Kernel,
    dst: &mut MatMut<'_, Integer>,
    [a, b]: [MatRef<'_, Integer>; 2],
    update: Update,
) -> Option<()> {
    if a.rows().min(a.cols()).min(b.cols()) < MIN_SIZE {
        return None;
    }
    let ((left, left_bits), (right, right_bits)) = (shorts(a)?, shorts(b)?);
    let bits = Some(left_bits + right_bits).filter(|&bits| bits <= MAX_PRODUCT_BITS)?;
    by_shorts(kernel, [&left, &right], (a.cols(), bits), &mut |i, sums| {
        for (entry, &sum) in dst.row(i).iter_mut().zip(sums) {
            apply(update, entry, super::from_word(sum));
        }
    });
    Some(())
}

/// The entries row after row, and the bits of the largest.
fn shorts(matrix: MatRef<'_, Integer>) -> Option<(Vec<i16>, usize)> {
    let (mut entries, mut all) = (Vec::with_capacity(matrix.rows() * matrix.cols()), 0);
    for i in 0..matrix.rows() {
        let mut short = |n: &Integer| {
            let (sign, words) = n.as_sign_words();
            let (low, mask) = (*words.first().unwrap_or(&0), -i16::from(sign == Sign::Negative));
            all |= if words.len() > 1 { !0 } else { low };
            (low as i16 ^ mask).wrapping_sub(mask)
        };
        match matrix.row(i) {
            Some(row) => entries.extend(row.iter().map(short)),
            None => entries.extend((0..matrix.cols()).map(|j| short(matrix.get(i, j)))),
        }
        if all >> 15 != 0 {
            return None;
        }
    }
    Some((entries, all.checked_ilog2().map_or(0, |top| top as usize + 1)))
}
