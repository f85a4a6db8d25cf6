//! Division in quasi-linear time: a product with Newton's reciprocal, and a correction.

use dashu_int::ops::DivRemEuclid;

use super::{bits, mul, scale_all};
use crate::Integer;

/// The reciprocal pays from this many bits of the quotient and of the divisor, for one division and
/// for many. Both are set by the `long` benchmark.
const MIN_BITS: usize = 80_000;
const MIN_SHARED_BITS: usize = 16_000;
/// A reciprocal of up to this many bits is one plain division.
const MAX_PLAIN_BITS: usize = 8000;
/// The bits kept beyond those that matter.
const GUARD_BITS: usize = 32;

/// The quotient and the remainder, in `0..|divisor|`. The divisor is not zero.
#[inline]
pub(crate) fn div_rem(dividend: &Integer, divisor: &Integer) -> (Integer, Integer) {
    if bits(divisor) < MIN_BITS {
        return plain(dividend, divisor);
    }
    div_rem_all(std::slice::from_ref(dividend), divisor).swap_remove(0)
}

fn plain(dividend: &Integer, divisor: &Integer) -> (Integer, Integer) {
    let (quotient, remainder) = dividend.div_rem_euclid(divisor);
    (quotient, remainder.into())
}

/// The quotient and the remainder, in `0..|divisor|`, of each dividend. The divisor is not zero.
pub fn div_rem_all(dividends: &[Integer], divisor: &Integer) -> Vec<(Integer, Integer)> {
    let (size, longest) = (bits(divisor), dividends.iter().map(bits).max().unwrap_or(0));
    let precision = longest.saturating_sub(size) + 2;
    let plain = |n: &Integer| plain(n, divisor);
    if precision.min(size) < (MIN_BITS / dividends.len().max(1).isqrt()).max(MIN_SHARED_BITS) {
        return dividends.iter().map(plain).collect();
    }
    let leading = Vec::from_iter(dividends.iter().map(|n| n >> (size - GUARD_BITS)));
    let mut quotients = scale_all(&leading, &reciprocal(divisor, precision));
    quotients.iter_mut().for_each(|quotient| *quotient >>= precision + GUARD_BITS);
    let multiples = scale_all(&quotients, divisor);
    // The quotients are off by a few units, so this last division takes linear time.
    let correct = |((n, multiple), quotient): ((&Integer, Integer), Integer)| {
        let (missing, remainder) = plain(&(n - multiple));
        (quotient + missing, remainder)
    };
    dividends.iter().zip(multiples).zip(quotients).map(correct).collect()
}

/// `2^(bits(divisor) + precision) / divisor`, to within a few units.
fn reciprocal(divisor: &Integer, precision: usize) -> Integer {
    let size = bits(divisor).min(precision + GUARD_BITS);
    let leading = divisor >> (bits(divisor) - size);
    if precision <= MAX_PLAIN_BITS {
        return (Integer::ONE << (size + precision)) / leading;
    }
    let half = precision / 2 + GUARD_BITS;
    let rough = reciprocal(divisor, half);
    let error = (Integer::ONE << (size + half)) - mul(&leading, &rough);
    let dropped = size.saturating_sub(half + GUARD_BITS);
    let step = mul(&rough, &(error >> dropped)) >> (size + 2 * half - precision - dropped);
    (rough << (precision - half)) + step
}
