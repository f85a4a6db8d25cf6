//! A list of integers of any size, in three flat buffers.

use adjugate_dynamic::adjugate::field::long;
use adjugate_dynamic::{Integer, Natural};

use crate::error::{Failure, Result};
use crate::exhaustion::grow;

const WORD_BYTES: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Packed {
    /// One for each integer, which is its value unless it is long.
    pub(crate) words: Vec<u64>,
    /// Whether the words are residues, and so have no sign.
    pub(crate) is_unsigned: bool,
    /// For each long integer, its index and where it ends among the bytes.
    pub(crate) longs: Vec<(usize, usize)>,
    /// Whole words in two's complement, from the lowest byte up.
    pub(crate) bytes: Vec<u8>,
}

pub(crate) enum Item<'a> {
    Signed(i64),
    Unsigned(u64),
    Long(&'a [u8]),
}

impl Packed {
    pub(crate) fn unsigned(words: Vec<u64>) -> Self {
        Self { words, is_unsigned: true, ..Self::default() }
    }

    pub(crate) fn len(&self) -> usize {
        self.words.len()
    }

    pub(crate) fn clear(&mut self) {
        self.words.clear();
        self.longs.clear();
        self.bytes.clear();
    }

    pub(crate) fn push_count(&mut self, count: usize) {
        self.push_word(count as u64);
    }

    fn push_word(&mut self, word: u64) {
        grow(&mut self.words, 1);
        self.words.push(word);
    }

    /// No negative integer may be in the list, now or later.
    pub(crate) fn push_residue(&mut self, residue: u64) {
        self.is_unsigned = true;
        self.push_word(residue);
    }

    pub(crate) fn push(&mut self, integer: &Integer) {
        if let Ok(word) = i64::try_from(integer) {
            return self.push_word(word as u64);
        }
        // At least one more bit, for the sign.
        let (start, len) = (self.bytes.len(), WORD_BYTES * (long::bits(integer) / 64 + 1));
        grow(&mut self.bytes, len);
        self.bytes.resize(start + len, 0);
        let room = self.bytes[start..].as_chunks_mut().0.iter_mut();
        room.zip(long::words(integer).iter()).for_each(|(room, word)| *room = word.to_le_bytes());
        if *integer < Integer::ZERO {
            negate(&mut self.bytes[start..]);
        }
        self.end_long();
    }

    /// Appends the integer whose bytes have just been appended.
    pub(crate) fn end_long(&mut self) {
        grow(&mut self.longs, 1);
        self.longs.push((self.words.len(), self.bytes.len()));
        self.push_word(0);
    }

    pub(crate) fn extend(&mut self, other: &Self) {
        let (words, bytes) = (self.words.len(), self.bytes.len());
        grow(&mut self.words, other.words.len());
        grow(&mut self.bytes, other.bytes.len());
        self.longs.extend(other.longs.iter().map(|(index, end)| (words + index, bytes + end)));
        self.words.extend_from_slice(&other.words);
        self.bytes.extend_from_slice(&other.bytes);
        self.is_unsigned |= other.is_unsigned;
    }

    /// The integers from this index on.
    pub(crate) fn reader(&self, index: usize) -> Reader<'_> {
        let long = self.longs.partition_point(|(own, _)| *own < index);
        Reader { packed: self, index, long }
    }
}

fn negate(bytes: &mut [u8]) {
    let mut carry = true;
    for word in bytes.as_chunks_mut::<WORD_BYTES>().0 {
        let sum;
        (sum, carry) = (!u64::from_le_bytes(*word)).overflowing_add(carry.into());
        *word = sum.to_le_bytes();
    }
}

impl From<Item<'_>> for Integer {
    fn from(item: Item<'_>) -> Self {
        match item {
            Item::Signed(word) => word.into(),
            Item::Unsigned(word) => word.into(),
            Item::Long(bytes @ [.., 0x80..=0xff]) => {
                let mut magnitude = bytes.to_vec();
                negate(&mut magnitude);
                -Self::from(Natural::from_le_bytes(&magnitude))
            }
            Item::Long(bytes) => Natural::from_le_bytes(bytes).into(),
        }
    }
}

pub(crate) struct Reader<'a> {
    packed: &'a Packed,
    index: usize,
    /// The number of long integers before `index`.
    long: usize,
}

impl Reader<'_> {
    pub(crate) fn integer(&mut self) -> Result<Integer> {
        self.next().map(Integer::from).ok_or_else(|| Failure::invalid("an entry is missing"))
    }

    pub(crate) fn index(&mut self) -> Result<usize> {
        usize::try_from(self.integer()?).map_err(|_| Failure::invalid("an index is out of range"))
    }
}

impl<'a> Iterator for Reader<'a> {
    type Item = Item<'a>;

    fn next(&mut self) -> Option<Item<'a>> {
        let Packed { words, is_unsigned, longs, bytes } = self.packed;
        let word = *words.get(self.index)?;
        let item = match longs.get(self.long) {
            Some(&(index, end)) if index == self.index => {
                let start = self.long.checked_sub(1).map_or(0, |before| longs[before].1);
                self.long += 1;
                Item::Long(&bytes[start..end])
            }
            _ if *is_unsigned => Item::Unsigned(word),
            _ => Item::Signed(word as i64),
        };
        self.index += 1;
        Some(item)
    }
}
