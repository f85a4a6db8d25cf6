//! What a layout finds: the shape of a matrix, the text of its entries, and what is around them.

use std::ops::Range;

use super::cells::{Cell, Cells};
use super::dialect::{Rules, UNKNOWN};
use super::options::Options;
use super::source::span;
use crate::limits::{MAX_DIMENSION, MAX_ENTRIES};
use crate::{Error, ErrorKind, Limit, Result, Warning};

/// An expression in the text.
#[derive(Clone)]
pub(super) struct Part {
    pub(super) span: Range<usize>,
    /// The same in plain notation, if the text has it in another.
    pub(super) transcript: Option<Box<str>>,
}

impl Part {
    pub(super) fn plain(span: Range<usize>) -> Self {
        Self { span, transcript: None }
    }

    /// What is written at `offset`, and means `transcript`.
    pub(super) fn transcribed(offset: usize, transcript: String) -> Self {
        Self { span: offset..offset, transcript: Some(transcript.into()) }
    }

    /// The text to parse, and the range to parse in it.
    pub(super) fn within<'a>(&'a self, text: &'a str) -> (&'a str, Range<usize>) {
        self.transcript.as_deref().map_or((text, self.span.clone()), |own| (own, 0..own.len()))
    }

    pub(super) fn expression<'a>(&'a self, text: &'a str) -> &'a str {
        self.transcript.as_deref().unwrap_or(&text[self.span.clone()])
    }

    /// An error of parsing it, at a place in `text`.
    pub(super) fn locate(&self, text: &str, error: Error) -> Error {
        if self.transcript.is_some() { error.moved(text, self.span.start) } else { error }
    }
}

#[derive(Clone)]
pub(super) struct Modulus {
    pub(super) span: Range<usize>,
    /// Whether it is given as the size of a field.
    pub(super) is_field: bool,
}

#[derive(Clone)]
pub(super) struct Grid<'a> {
    pub(super) text: &'a str,
    pub(super) rules: Rules,
    pub(super) options: &'a Options,
    pub(super) format: &'static str,
    pub(super) rows: usize,
    pub(super) cols: usize,
    pub(super) cells: Cells,
    /// The entries that are not small integers.
    pub(super) parts: Vec<Part>,
    /// What divides the whole matrix.
    pub(super) divisor: Option<Part>,
    pub(super) modulus: Option<Modulus>,
    /// The polynomial that makes the modulus the characteristic of a larger field.
    pub(super) polynomial: Option<Range<usize>>,
    /// The ring that the matrix itself names, as in `matrix(F, …)`.
    pub(super) ring: Option<&'a str>,
    /// The variables that its ring declares.
    pub(super) generators: Vec<&'a str>,
    /// Where the lines before the matrix end.
    pub(super) start: usize,
    /// Whether its comments are the header of its format, which says all that matters.
    pub(super) has_header: bool,
    /// Whether Singular or Macaulay2 shows a matrix in this layout.
    pub(super) may_have_short_monomials: bool,
    pub(super) warnings: Vec<Warning>,
    /// What was passed over, and where.
    pub(super) skipped: Vec<(usize, String)>,
}

impl<'a> Grid<'a> {
    /// With no entries yet.
    pub(super) fn new(text: &'a str, rules: &Rules, options: &'a Options) -> Self {
        Self {
            text,
            rules: *rules,
            options,
            format: "",
            rows: 0,
            cols: 0,
            cells: Cells::default(),
            parts: Vec::new(),
            divisor: None,
            modulus: None,
            polynomial: None,
            ring: None,
            generators: Vec::new(),
            start: 0,
            has_header: false,
            may_have_short_monomials: false,
            warnings: Vec::new(),
            skipped: Vec::new(),
        }
    }

    /// For a file of numbers whose comments, from `start` on, declare its `format`.
    pub(super) fn declare(&mut self, format: &'static str, start: usize) {
        self.rules = Rules { exponent_marks: Some(&["d", "D"]), ..UNKNOWN };
        (self.format, self.start, self.has_header) = (format, start, true);
    }

    #[inline]
    pub(super) fn is_hexadecimal(&self) -> bool {
        self.options.hexadecimal == Some(true)
    }

    /// The cell for a range of the text.
    #[inline(always)]
    pub(super) fn cell(&mut self, range: Range<usize>) -> Cell {
        match Cell::scan(&self.text.as_bytes()[range.clone()]) {
            _ if self.is_hexadecimal() => self.hexadecimal_cell(range),
            Some((cell, len)) if len == range.len() => cell,
            _ => self.cell_of(Part::plain(range)),
        }
    }

    #[cold]
    fn hexadecimal_cell(&mut self, range: Range<usize>) -> Cell {
        let entry = &self.text[range.clone()];
        let digits = entry.strip_prefix('-').unwrap_or(entry);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return self.cell_of(Part::plain(range));
        }
        let (sign, small) = (&entry[..entry.len() - digits.len()], i64::from_str_radix(entry, 16));
        let long = || Part::transcribed(range.start, format!("{sign}0x{digits}"));
        small.ok().and_then(Cell::small).unwrap_or_else(|| self.cell_of(long()))
    }

    pub(super) fn cell_of(&mut self, part: Part) -> Cell {
        self.parts.push(part);
        Cell::index(self.parts.len() - 1)
    }

    /// The cell for what is written at `offset`, and means `transcript`.
    pub(super) fn transcribed(&mut self, offset: usize, transcript: String) -> Cell {
        match Cell::scan(transcript.as_bytes()) {
            Some((cell, len)) if len == transcript.len() => cell,
            _ => self.cell_of(Part::transcribed(offset, transcript)),
        }
    }

    /// A cell in plain notation, in parentheses.
    pub(super) fn operand(&self, cell: Cell) -> String {
        match cell.get() {
            Ok(n) => format!("({n})"),
            Err(index) => format!("({})", self.parts[index].expression(self.text)),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, range: Range<usize>) {
        let cell = self.cell(range);
        self.cells.list.push(cell);
    }

    pub(super) fn push_transcribed(&mut self, offset: usize, transcript: String) {
        let cell = self.transcribed(offset, transcript);
        self.cells.list.push(cell);
    }

    /// The number of cells so far.
    pub(super) fn len(&self) -> usize {
        self.cells.list.len()
    }

    /// Makes a row, which starts at `offset`, of the cells since the last one.
    pub(super) fn end_row(&mut self, offset: usize) -> Result<()> {
        let len = self.len() - self.rows * self.cols;
        self.rows += 1;
        if self.rows > 1 && len != self.cols {
            let Self { rows, cols, .. } = self;
            let message =
                format!("the matrix is ragged: row {rows} has length {len}, row 1 has {cols}");
            return Err(self.error(offset, ErrorKind::Ragged, message));
        }
        self.set_shape(offset, self.rows, len)
    }

    pub(super) fn set_shape(&mut self, offset: usize, rows: usize, cols: usize) -> Result<()> {
        if rows.max(cols) > MAX_DIMENSION || rows.saturating_mul(cols) > MAX_ENTRIES {
            return Err(Error::over(self.text, offset, Limit::Dimension));
        }
        (self.rows, self.cols) = (rows, cols);
        Ok(())
    }

    /// The error for entries that do not have the shape that the text states at `offset`.
    pub(super) fn misshapen(&self, offset: usize, (rows, cols): (usize, usize)) -> Error {
        let message = format!(
            "the size is given as {rows} × {cols}, and the entries are {} × {}",
            self.rows, self.cols
        );
        self.error(offset, ErrorKind::Ragged, message)
    }

    /// The error for the entry that would come next, which is at `offset`.
    pub(super) fn refuse_entry(&self, offset: usize, kind: ErrorKind, reason: &str) -> Error {
        let (row, column) = (self.rows + 1, self.len() - self.rows * self.cols + 1);
        self.error(offset, kind, format!("{reason} (the entry in row {row}, column {column})"))
    }

    /// Of a grid that has every entry.
    pub(super) fn transpose(&mut self) {
        let (rows, cols, cells) = (self.rows, self.cols, &self.cells.list);
        self.cells.list = (0..cells.len()).map(|k| cells[k % rows * cols + k / rows]).collect();
        (self.rows, self.cols) = (cols, rows);
    }

    pub(super) fn warn(&mut self, message: impl Into<String>) {
        self.warnings.push(Warning::new(message.into(), None));
    }

    /// Notes that `part`, which is a slice of the text, has no bearing on the matrix.
    pub(super) fn skip(&mut self, part: &str) {
        self.skipped.push((span(self.text, part).start, part.trim_ascii().into()));
    }

    /// The same, with a warning, for a `line` that might have.
    pub(super) fn ignore(&mut self, line: &str) {
        self.skip(line);
        self.warn(format!("the line `{line:.60}` is ignored"));
    }

    pub(super) fn error(
        &self,
        offset: usize,
        kind: ErrorKind,
        message: impl Into<String>,
    ) -> Error {
        Error::at(self.text, offset, kind, message)
    }
}
