//! Parentheses that keep a long sum shallow.
//!
//! The parsers of Python and PARI recurse once for each `+`, and give up after some thousands.

/// A sum of up to this many terms is left flat. Python fails near 3000.
pub(super) const MAX_FLAT_TERMS: usize = 1000;
/// The terms of a group, the groups of a group of groups, and so on.
pub(super) const GROUP: usize = 32;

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
    #[inline(always)]
    pub(super) fn start_term(&mut self, is_negative: bool, bytes: &mut Vec<u8>) {
        match (self.written, is_negative) {
            (written, _) if self.depth > 0 && written.is_multiple_of(GROUP) => {
                start_groups(self.depth, written, bytes);
                bytes.extend(is_negative.then_some(b'-'));
            }
            (0, false) => {}
            (0, true) => bytes.push(b'-'),
            (_, false) => bytes.extend_from_slice(b" + "),
            (_, true) => bytes.extend_from_slice(b" - "),
        }
        self.written += 1;
    }

    /// The same for `count` positive terms of one group, which the caller parts itself.
    pub(super) fn start_terms(&mut self, count: usize, bytes: &mut Vec<u8>) {
        self.start_term(false, bytes);
        self.written += count - 1;
    }

    /// Ends the sum, which is 0 if it has no terms.
    #[inline(always)]
    pub(super) fn finish(self, bytes: &mut Vec<u8>) {
        if self.written == 0 {
            bytes.push(b'0');
        }
        (0..self.depth).for_each(|_| bytes.push(b')'));
    }
}

/// Closes the groups that are full after `written` terms, and opens as many.
#[cold]
fn start_groups(depth: u32, written: usize, bytes: &mut Vec<u8>) {
    let count = (written.trailing_zeros() / GROUP.ilog2()).min(depth) as usize;
    if written > 0 {
        bytes.resize(bytes.len() + count, b')');
        bytes.extend_from_slice(b" + ");
    }
    bytes.resize(bytes.len() + count, b'(');
}
