//! Files with a few words to a line.

use crate::read::cells::Cell;
use crate::read::entry::number::is_number;
use crate::read::grid::Grid;
use crate::read::source::{count, span};
use crate::{Error, Result};

/// The words of one line.
pub(super) struct Line<'a> {
    text: &'a str,
    pub(super) start: usize,
    pub(super) rest: &'a str,
}

impl<'a> Line<'a> {
    pub(super) fn new(text: &'a str, line: &'a str) -> Self {
        let rest = line.trim_ascii();
        Self { text, start: span(text, rest).start, rest }
    }

    pub(super) fn offset(&self) -> usize {
        span(self.text, self.rest).start
    }

    fn word<T>(&mut self, expected: &str, value: impl FnOnce(&'a str) -> Option<T>) -> Result<T> {
        let len = self.rest.bytes().take_while(|byte| !byte.is_ascii_whitespace()).count();
        let (word, rest) = self.rest.split_at(len);
        let value =
            value(word).ok_or_else(|| Error::unexpected(self.text, self.offset(), expected))?;
        self.rest = rest.trim_ascii_start();
        Ok(value)
    }

    pub(super) fn count(&mut self, expected: &str) -> Result<usize> {
        self.word(expected, count)
    }

    /// The cell for a number.
    #[inline]
    pub(super) fn number(&mut self, grid: &mut Grid<'a>) -> Result<Cell> {
        let marks = grid.rules.exponent_marks;
        let number = self.word("a number", |word| is_number(word, marks).then_some(word))?;
        Ok(grid.cell(span(self.text, number)))
    }

    /// The cell for a real and an imaginary part.
    pub(super) fn complex(&mut self, grid: &mut Grid<'a>) -> Result<Cell> {
        let (start, marks) = (self.offset(), grid.rules.exponent_marks);
        let mut part =
            |expected| self.word(expected, |word| is_number(word, marks).then_some(word));
        let (real, imaginary) = (part("a number")?, part("an imaginary part")?);
        if imaginary.split(char::is_alphabetic).next().is_some_and(is_zero)
            && !imaginary.contains(['x', 'X'])
        {
            return Ok(grid.cell(span(self.text, real)));
        }
        Ok(grid.transcribed(start, format!("{real} + {imaginary}*%i")))
    }

    /// One of `len` rows or columns, which the file counts from 1.
    #[inline]
    pub(super) fn index(&mut self, expected: &str, len: usize) -> Result<usize> {
        // Nearly every index is in range, and followed by one space.
        if let Some((cell, digits)) = Cell::scan(self.rest.as_bytes())
            && let [b' ', b'!'..=b'~', ..] = self.rest.as_bytes()[digits..]
            && let Some(k) = cell.get().ok().filter(|k| (1..=len as i64).contains(k))
        {
            self.rest = &self.rest[digits + 1..];
            return Ok(k as usize - 1);
        }
        self.word(expected, |word| count(word)?.checked_sub(1).filter(|&k| k < len))
    }

    pub(super) fn place(&mut self, grid: &Grid<'_>) -> Result<(usize, usize)> {
        let row = self.index("a row of the matrix, counted from 1", grid.rows)?;
        Ok((row, self.index("a column of the matrix, counted from 1", grid.cols)?))
    }

    pub(super) fn end(&self) -> Result<()> {
        if self.rest.is_empty() {
            Ok(())
        } else {
            Err(Error::unexpected(self.text, self.offset(), "nothing more"))
        }
    }
}

fn is_zero(mantissa: &str) -> bool {
    mantissa.chars().all(|c| matches!(c, '0' | '.' | '+' | '-'))
}
