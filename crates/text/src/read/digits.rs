//! Numbers that fit a word, read eight digits at a time.

/// Only zeros in front could make a longer number fit, and the limit on digits holds for those.
const MAX_LEN: usize = 32;
const BYTES: u64 = u64::MAX / 255;
const POWERS: [u64; 9] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// The value and the number of the digits that start `text`. `None` if there are none, or if the
/// value is too large.
#[inline(always)]
pub(super) fn word(text: &[u8]) -> Option<(u64, usize)> {
    let Some(&first) = text.first_chunk() else { return one_by_one(text, 0, 0) };
    let (mut value, mut count) = up_to_eight(first);
    let mut len = count;
    while count == 8 {
        let Some(&next) = text[len..].first_chunk() else { return one_by_one(text, value, len) };
        let low;
        (low, count) = up_to_eight(next);
        value = value.checked_mul(POWERS[count])?.checked_add(low)?;
        len += count;
    }
    (1..=MAX_LEN).contains(&len).then_some((value, len))
}

/// The value and the number of the digits that start `bytes`, without a branch.
#[inline(always)]
fn up_to_eight(bytes: [u8; 8]) -> (u64, usize) {
    // A digit becomes its value, and any other byte at least 10.
    let digits = u64::from_le_bytes(bytes) ^ (BYTES * u64::from(b'0'));
    let others = (digits | ((digits & (BYTES * 127)) + BYTES * 118)) & (BYTES * 128);
    let count = others.trailing_zeros() as usize / 8;
    let digits = digits.unbounded_shl(64 - 8 * count as u32);
    let twos = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_FFFF_0000_FFFF;
    ((fours & 0xFFFF) * 10_000 + (fours >> 32), count)
}

/// Goes on from the first `len` digits, which have this `value`.
#[inline(always)]
pub(super) fn one_by_one(text: &[u8], mut value: u64, mut len: usize) -> Option<(u64, usize)> {
    while let Some(digit @ b'0'..=b'9') = text.get(len) {
        value = value.checked_mul(10)?.checked_add((digit - b'0').into())?;
        len += 1;
    }
    (1..=MAX_LEN).contains(&len).then_some((value, len))
}

#[cfg(test)]
mod tests {
    use super::word;

    #[test]
    fn digits_are_read_as_the_standard_library_reads_them() {
        let long = ["18446744073709551615", "18446744073709551616", &"9".repeat(26)];
        for digits in long.into_iter().chain(["0000000000000000000000012345"]) {
            for digits in (0..=digits.len()).map(|len| &digits[..len]) {
                for after in ["", "/", ":1", "*x^2 + 12345678", "°°°°"] {
                    let expected = digits.parse().ok().map(|value| (value, digits.len()));
                    assert_eq!(word(format!("{digits}{after}").as_bytes()), expected, "{digits}");
                }
            }
        }
    }
}
