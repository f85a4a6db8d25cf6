//! A place in a text, for reading the punctuation around entries.

use std::ops::Range;

use crate::name;
use crate::{Error, ErrorKind, Result};

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub(crate) text: &'a str,
    pub(crate) at: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// At the start of `part`, which is a slice of `text`.
    pub(crate) fn on(text: &'a str, part: &str) -> Self {
        Self { text, at: span(text, part).start }
    }

    /// Skips blanks, and returns what follows them.
    pub(crate) fn rest(&mut self) -> &'a str {
        self.at +=
            self.text.as_bytes()[self.at..].iter().take_while(|&&byte| is_blank(byte)).count();
        &self.text[self.at..]
    }

    pub(crate) fn peek(&mut self) -> Option<u8> {
        self.rest().bytes().next()
    }

    pub(crate) fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    pub(crate) fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(&format!("`{token}`"))) }
    }

    /// Moves past a count, or reports that `expected` is missing.
    pub(crate) fn count(&mut self, expected: &str) -> Result<usize> {
        let start = *self;
        count(self.word()).ok_or_else(|| start.unexpected(expected))
    }

    /// Moves past letters and digits, which may be none.
    pub(crate) fn word(&mut self) -> &'a str {
        let word = name::word(self.rest());
        self.at += word.len();
        word
    }

    /// Moves to the first of `ends` that is outside brackets and quotes, to a bracket that closes
    /// nothing, or to the end, and returns what it passed.
    pub(crate) fn until(&mut self, ends: &[u8]) -> &'a str {
        let (rest, mut depth, mut in_quotes) = (self.rest(), 0usize, false);
        let mut previous = 0;
        let len = rest.bytes().position(|byte| {
            in_quotes ^= byte == b'"' && previous != b'\\';
            previous = byte;
            match byte {
                _ if in_quotes => false,
                _ if depth == 0 && ends.contains(&byte) => true,
                b'(' | b'[' | b'{' => {
                    depth += 1;
                    false
                }
                b')' | b']' | b'}' => depth.checked_sub(1).map(|less| depth = less).is_none(),
                _ => false,
            }
        });
        let passed = &rest[..len.unwrap_or(rest.len())];
        self.at += passed.len();
        passed.trim_ascii_end()
    }

    /// After `A =`, `A :=` or `A:`, if that starts here.
    pub(crate) fn after_assignment(self) -> Self {
        let mut after = self;
        let is_assigned =
            !after.word().is_empty() && (after.eat(":=") || after.eat("=") || after.eat(":"));
        if is_assigned { after } else { self }
    }

    /// Checks that only blanks are left.
    pub(crate) fn finish(mut self) -> Result<()> {
        self.peek().map_or(Ok(()), |_| Err(self.unexpected("nothing after the matrix")))
    }

    pub(crate) fn unexpected(mut self, expected: &str) -> Error {
        self.rest();
        Error::unexpected(self.text, self.at, expected)
    }

    pub(crate) fn error(self, kind: ErrorKind, message: impl Into<String>) -> Error {
        Error::at(self.text, self.at, kind, message)
    }
}

/// A count, which is as large as can be if it has too many digits.
pub(crate) fn count(word: &str) -> Option<usize> {
    let more = |n: usize, digit: u8| {
        digit.is_ascii_digit().then(|| n.saturating_mul(10).saturating_add((digit - b'0').into()))
    };
    word.bytes().try_fold(0, more).filter(|_| !word.is_empty())
}

/// `text` without blanks and quotation marks around it.
pub(crate) fn unquoted(text: &str) -> &str {
    let text = text.trim_ascii();
    match text.as_bytes() {
        [b'"', .., b'"'] | [b'\'', .., b'\''] => text[1..text.len() - 1].trim_ascii(),
        _ => text,
    }
}

/// Where `part`, which is a slice of `text`, lies in it.
pub(crate) fn span(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// The lines that are not blank, as slices of `text`.
pub(crate) fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split('\n').filter(|line| !line.trim_ascii_start().is_empty())
}

/// A space, a tab, a line end, or the vertical tab that stands for a continued line.
pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Whether `word` is one of `words`, which spaces part.
pub(crate) fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}
