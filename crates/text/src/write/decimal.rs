//! Integers in decimal.
//!
//! A number is `Σ limbₖ·2²⁷ᵏ`. With those powers tabulated in base 10⁸, its digits in that base are
//! a vector times a triangular matrix, and one pass of carries. The usual method divides long numbers.

use std::io::Write;
use std::sync::OnceLock;

use adjugate_field::{Integer, Kernel, limbs, long};

const BASE: u64 = 10u64.pow(8);
/// What [`put_word`] may overwrite.
pub(super) const WORD_ROOM: usize = 24;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const LIMB_BITS: usize = 27;
/// The largest table serves numbers of `2^MAX_LOG_WORDS` words, and takes 3 MB.
const MAX_LOG_WORDS: usize = 9;
/// A block of the table is one cache line wide, with two digits in each word.
const BLOCK_WORDS: usize = 8;
const BLOCK_DIGITS: usize = 2 * BLOCK_WORDS;

// A sum of products and a carry fit a word.
const _: () = assert!(limb_count(1 << MAX_LOG_WORDS) as u64 + 1 < u64::MAX / (BASE << LIMB_BITS));

static TABLES: [OnceLock<Powers>; MAX_LOG_WORDS + 1] =
    [const { OnceLock::new() }; MAX_LOG_WORDS + 1];

/// Appends the magnitude of `n`.
pub(super) fn spell(n: &Integer, bytes: &mut Vec<u8>) {
    let words = &*long::words(n);
    let log = words.len().next_power_of_two().ilog2() as usize;
    match (words, TABLES.get(log)) {
        ([], _) => bytes.push(b'0'),
        ([word], _) => spell_word(*word, bytes),
        (_, Some(table)) => {
            table.get_or_init(|| Powers::new(limb_count(1 << log))).spell(words, bytes)
        }
        (_, None) => {
            write!(bytes, "{}", long::natural(words)).expect("a vector takes any bytes");
        }
    }
}

#[inline]
pub(super) fn spell_word(word: u64, bytes: &mut Vec<u8>) {
    bytes.extend_from_slice(itoa::Buffer::new().format(word).as_bytes());
}

/// Puts the digits of `word`, which is not zero, at the start of `text`, and gives their number.
#[inline(always)]
pub(super) fn put_word(word: u64, text: &mut [u8]) -> usize {
    let text = &mut text[..WORD_ROOM];
    let (upper, low) = (word / BASE, word % BASE);
    if upper == 0 {
        return put_leading(low, text);
    }
    let len = if upper < BASE {
        put_leading(upper, text)
    } else {
        let len = put_leading(upper / BASE, text);
        text[len..len + 8].copy_from_slice(&eight_digits(upper % BASE));
        len + 8
    };
    text[len..len + 8].copy_from_slice(&eight_digits(low));
    len + 8
}

/// The same for `n < 10⁸`.
#[inline(always)]
fn put_leading(n: u64, text: &mut [u8]) -> usize {
    if n < 10 {
        text[0] = b'0' + n as u8;
        return 1;
    }
    let digits = u64::from_le_bytes(eight_digits(n));
    let zeros = (digits ^ ZEROS).trailing_zeros() as usize / 8;
    text[..8].copy_from_slice(&(digits >> (8 * zeros)).to_le_bytes());
    8 - zeros
}

/// For each block of places in base 10⁸: the first `k` for which `2²⁷ᵏ` reaches it, and the digits
/// there of that power and the later ones.
struct Powers(Vec<(usize, Vec<u64>)>);

impl Powers {
    fn new(count: usize) -> Self {
        let (mut blocks, mut power) = (Vec::new(), vec![1]);
        for k in 0..count {
            blocks.resize_with(power.len().div_ceil(BLOCK_DIGITS), || (k, Vec::new()));
            for ((_, table), digits) in blocks.iter_mut().zip(power.chunks(BLOCK_DIGITS)) {
                let digit = |place: usize| digits.get(place).copied().unwrap_or(0);
                table.extend((0..BLOCK_WORDS).map(|w| digit(2 * w) | digit(2 * w + 1) << 32));
            }
            power.iter_mut().for_each(|digit| *digit <<= LIMB_BITS);
            carry(&mut power);
        }
        Self(blocks)
    }

    fn spell(&self, words: &[u64], bytes: &mut Vec<u8>) {
        let (kernel, limbs) = (Kernel::current(), split(words));
        let mut digits = Vec::with_capacity(limbs.len() * 33 / 32 + 2 * BLOCK_DIGITS);
        for (first, table) in self.0.iter().take_while(|(first, _)| *first < limbs.len()) {
            let (limbs, mut sums) = (&limbs[*first..], [0; BLOCK_DIGITS]);
            let table = &table[..limbs.len() * BLOCK_WORDS];
            limbs::combine(kernel, limbs, table, BLOCK_WORDS, &mut sums);
            digits.extend((0..BLOCK_DIGITS).map(|place| sums[place % 2 * BLOCK_WORDS + place / 2]));
        }
        carry(&mut digits);
        spell_word(std::iter::from_fn(|| digits.pop()).find(|&top| top != 0).unwrap_or(0), bytes);
        let start = bytes.len();
        bytes.resize(start + 8 * digits.len(), 0);
        for (text, &digit) in bytes[start..].as_chunks_mut().0.iter_mut().zip(digits.iter().rev()) {
            *text = eight_digits(digit);
        }
    }
}

const fn limb_count(words: usize) -> usize {
    (64 * words).div_ceil(LIMB_BITS)
}

fn split(words: &[u64]) -> Vec<u32> {
    let limb = |k: usize| {
        let (index, shift) = (k * LIMB_BITS / 64, k * LIMB_BITS % 64);
        let next = words.get(index + 1).copied().unwrap_or(0);
        let pair = u128::from(next) << 64 | u128::from(words[index]);
        (pair >> shift) as u32 & ((1 << LIMB_BITS) - 1)
    };
    (0..limb_count(words.len())).map(limb).collect()
}

/// Brings every digit below the base.
fn carry(digits: &mut Vec<u64>) {
    let mut carry = 0;
    for digit in digits.iter_mut() {
        (carry, *digit) = ((*digit + carry) / BASE, (*digit + carry) % BASE);
    }
    while carry > 0 {
        digits.push(carry % BASE);
        carry /= BASE;
    }
}

/// `n < 10⁸` with leading zeros. Each step divides all the lanes of one word, and halves them.
#[inline(always)]
fn eight_digits(n: u64) -> [u8; 8] {
    let fours = (n / 10_000) | (n % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x7F_0000_007F;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000F_000F_000F_000F;
    (tens | (twos - 10 * tens) << 8 | ZEROS).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use adjugate_field::{Natural, Random};

    use super::*;

    #[test]
    fn digits_agree_with_division_across_every_table() {
        let random = &mut Random::new(1);
        for words in (0..40).chain([63, 64, 65, 128, 129, 256, 257, 511, 512, 513]) {
            let (two, ten) = (Natural::ONE << (64 * words), Natural::from(10u8).pow(19 * words));
            for n in [random.natural_below(&two), &two - 1u8, &ten - 1u8, two, ten] {
                let mut bytes = Vec::new();
                spell(n.as_ibig(), &mut bytes);
                assert_eq!(String::from_utf8(bytes).unwrap(), n.to_string());
            }
        }
        for word in (0..20).map(|k| 10u64.pow(k)).flat_map(|ten| [ten, ten + 1, u64::MAX / ten]) {
            let mut text = [0; WORD_ROOM];
            let len = put_word(word, &mut text);
            assert_eq!(&text[..len], word.to_string().as_bytes());
        }
        for n in (0..10_000).map(|half| half * 10_000 + (9_999 - half)) {
            assert_eq!(eight_digits(n), format!("{n:08}").as_bytes());
        }
    }
}
