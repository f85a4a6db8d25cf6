//! Parentheses that keep a long sum shallow.
//!
//! The parsers of Python and PARI recurse once for each `+`, and give up after some thousands.

/// A sum of up to this many terms is left flat. Python fails near 3000.
pub(super) const MAX_FLAT_TERMS: usize = 1000;
/// The terms of a group, the groups of a group of groups, and so on.
const GROUP: usize = 32;

/// The punctuation between the terms of one sum.
pub(super) struct Groups {
    /// How many parentheses surround each term.
    depth: u32,
    written: usize,
}

impl Groups {
    pub(super) fn flat() -> Self {
        Self { depth: 0, written: 0 }
    }

    pub(super) fn of(terms: usize) -> Self {
        let depth = if terms > MAX_FLAT_TERMS { (terms - 1).ilog(GROUP) } else { 0 };
        Self { depth, written: 0 }
    }

    /// Appends all that comes before the magnitude of the next term.
    #[inline]
    pub(super) fn start_term(&mut self, is_negative: bool, bytes: &mut Vec<u8>) {
        let starting = (self.written.trailing_zeros() / GROUP.ilog2()).min(self.depth) as usize;
        if self.written > 0 && starting == 0 {
            bytes.extend_from_slice(if is_negative { b" - " } else { b" + " });
        } else {
            if self.written > 0 {
                bytes.resize(bytes.len() + starting, b')');
                bytes.extend_from_slice(b" + ");
            }
            bytes.resize(bytes.len() + starting, b'(');
            bytes.extend(is_negative.then_some(b'-'));
        }
        self.written += 1;
    }

    /// Ends the sum, which is 0 if it has no terms.
    #[inline]
    pub(super) fn finish(self, bytes: &mut Vec<u8>) {
        match self.written {
            0 => bytes.push(b'0'),
            _ => bytes.resize(bytes.len() + self.depth as usize, b')'),
        }
    }
}
