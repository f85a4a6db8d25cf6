//! Over GF(2), with 64 coefficients in a word.

use super::Row;

pub(super) fn rows(pair: [&[u64]; 2], floor: usize, has_cofactors: bool) -> [Row; 2] {
    let unit = |is_one: bool| vec![1; usize::from(is_one && has_cofactors)];
    let [mut a, mut b] = [0, 1].map(|k| [pack(pair[k]), unit(k == 0), unit(k == 1)]);
    while len(&b[0]) > floor {
        while let Some(shift) = len(&a[0]).checked_sub(len(&b[0])) {
            a.iter_mut().zip(&b).for_each(|(dst, src)| add_shifted(dst, src, shift));
        }
        std::mem::swap(&mut a, &mut b);
    }
    [a, b].map(|row| row.map(|words| unpack(&words)))
}

/// The number of coefficients. The last word is never zero.
fn len(words: &[u64]) -> usize {
    words.last().map_or(0, |top| 64 * words.len() - top.leading_zeros() as usize)
}

/// `dst += src·xˢʰⁱᶠᵗ`
fn add_shifted(dst: &mut Vec<u64>, src: &[u64], shift: usize) {
    let (Some(first), Some(last)) = (src.first(), src.last()) else { return };
    let (offset, up) = (shift / 64, shift % 64);
    let carry = |word: &u64| word >> 1 >> (63 - up);
    dst.resize(dst.len().max(offset + src.len() + 1), 0);
    dst[offset] ^= first << up;
    for ((dst, high), low) in dst[offset + 1..].iter_mut().zip(&src[1..]).zip(src) {
        *dst ^= high << up | carry(low);
    }
    dst[offset + src.len()] ^= carry(last);
    while dst.last() == Some(&0) {
        dst.pop();
    }
}

fn pack(coeffs: &[u64]) -> Vec<u64> {
    let word = |chunk: &[u64]| chunk.iter().rev().fold(0, |word, bit| word << 1 | bit);
    coeffs.chunks(64).map(word).collect()
}

fn unpack(words: &[u64]) -> Vec<u64> {
    (0..len(words)).map(|k| words[k / 64] >> (k % 64) & 1).collect()
}
