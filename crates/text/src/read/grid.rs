//! What a layout finds: the shape of a matrix, and where its entries are in the text.

use std::ops::Range;

use adjugate_field::{BigZp, Natural, Rational, Rationals, Ring};
use adjugate_poly::multivariate::MultiPolyRing;

use super::expand::{self, Polynomial, Polynomials};
use super::expression::Parser;
use super::parsed::{ParsedMatrix, Value};
use super::variables;
use crate::limits::{MAX_DIMENSION, MAX_ENTRIES};
use crate::{Error, ErrorKind, Limit, Result, Warning};

/// The test of a longer prime would take over a second.
const MAX_FIELD_WORDS: usize = 128;

/// A small integer or, with its lowest bit set, an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cell(i64);

impl Cell {
    pub(super) const ZERO: Self = Self(0);
    pub(super) const ONE: Self = Self(2);
    /// An integer with this many digits fits.
    const DIGITS: usize = 18;

    /// The small integer that starts `text`, and its length.
    #[inline]
    pub(super) fn scan(text: &[u8]) -> Option<(Self, usize)> {
        let start = usize::from(text.first() == Some(&b'-'));
        let (mut n, mut len) = (0i64, start);
        while let Some(digit @ b'0'..=b'9') = text.get(len) {
            (n, len) = (n.wrapping_mul(10).wrapping_add((digit - b'0').into()), len + 1);
        }
        let fits = (1..=Self::DIGITS).contains(&(len - start));
        fits.then(|| (Self(n * (2 - 4 * start as i64)), len))
    }

    pub(super) fn small(n: i64) -> Option<Self> {
        n.checked_mul(2).map(Self)
    }

    pub(super) fn index(index: usize) -> Self {
        Self(2 * index as i64 + 1)
    }

    /// The integer, or else the index.
    #[inline]
    pub(super) fn get(self) -> Result<i64, usize> {
        if self.0 & 1 == 0 { Ok(self.0 >> 1) } else { Err((self.0 >> 1) as usize) }
    }
}

pub(super) struct Grid<'a> {
    text: &'a str,
    pub(super) rows: usize,
    pub(super) cols: usize,
    pub(super) cells: Vec<Cell>,
    /// The entries that are not small integers, and whether each is negated.
    parts: Vec<(Range<usize>, bool)>,
    /// What divides the whole matrix.
    pub(super) divisor: Option<Range<usize>>,
    pub(super) modulus: Option<Range<usize>>,
    pub(super) warnings: Vec<Warning>,
}

impl<'a> Grid<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let (cells, parts, warnings) = Default::default();
        Self { text, rows: 0, cols: 0, cells, parts, divisor: None, modulus: None, warnings }
    }

    /// The cell for a part of the text.
    #[inline]
    pub(super) fn cell(&mut self, part: Range<usize>) -> Cell {
        match Cell::scan(&self.text.as_bytes()[part.clone()]) {
            Some((cell, len)) if len == part.len() => cell,
            _ => {
                self.parts.push((part, false));
                Cell::index(self.parts.len() - 1)
            }
        }
    }

    pub(super) fn negated(&mut self, cell: Cell) -> Cell {
        let Err(index) = cell.get() else { return Cell(-cell.0) };
        let (part, negated) = self.parts[index].clone();
        self.parts.push((part, !negated));
        Cell::index(self.parts.len() - 1)
    }

    #[inline]
    pub(super) fn push(&mut self, part: Range<usize>) {
        let cell = self.cell(part);
        self.cells.push(cell);
    }

    /// Makes a row, which starts at `offset`, of the cells since the last one.
    pub(super) fn end_row(&mut self, offset: usize) -> Result<()> {
        let len = self.cells.len() - self.rows * self.cols;
        self.rows += 1;
        if self.rows > 1 && len != self.cols {
            let Self { rows, cols, .. } = self;
            let message =
                format!("the matrix is ragged: row {rows} has length {len}, row 1 has {cols}");
            return Err(Error::at(self.text, offset, ErrorKind::Ragged, message));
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

    pub(super) fn transpose(&mut self) {
        let Self { rows, cols, ref cells, .. } = *self;
        self.cells = (0..cells.len()).map(|k| cells[k % rows * cols + k / rows]).collect();
        (self.rows, self.cols) = (cols, rows);
    }

    /// Whether any entry is more than a small integer.
    pub(super) fn has_expressions(&self) -> bool {
        !self.parts.is_empty()
    }

    /// Gives each entry its value.
    pub(super) fn evaluate(mut self) -> Result<ParsedMatrix> {
        let parts = self.parts.iter().map(|(part, _)| part.clone()).chain(self.divisor.clone());
        let variables = variables::find(self.text, parts, &mut self.warnings)?;
        let mut parser = Parser::new(self.text, &variables);
        let mut values = Vec::with_capacity(self.parts.len());
        for (index, (part, negated)) in self.parts.iter().enumerate() {
            let value =
                parser.value(part.clone()).map_err(|error| self.name_entry(error, index))?;
            values.push(if *negated { negative(&parser.ring, value) } else { value });
        }
        if let Some(modulus) = self.modulus.take() {
            parser.state_modulus(modulus.clone())?;
            self.ensure_no_extension(modulus.start, parser.modulus.as_ref())?;
        }
        let divisor = self.divisor(&mut parser, &mut values)?;
        let (modulus, Self { rows, cols, cells, warnings, .. }) = (parser.modulus, self);
        Ok(ParsedMatrix { rows, cols, variables, cells, values, divisor, modulus, warnings })
    }

    /// The common denominator, unless it is 1 or has been moved into entries that have their own.
    fn divisor(
        &mut self,
        parser: &mut Parser<'_>,
        values: &mut Vec<Value>,
    ) -> Result<Option<Polynomial>> {
        let Some(part) = self.divisor.take() else { return Ok(None) };
        let divisor = match parser.value(part.clone())? {
            Value::Number(c) if c.is_zero() => Err("the denominator of the matrix is zero"),
            Value::Number(c) if c.is_one() => return Ok(None),
            Value::Number(c) => Ok(parser.ring.constant(c)),
            Value::Polynomial(a) => Ok(a),
            Value::Quotient(_) => Err("the denominator of a whole matrix must be a polynomial"),
        };
        let divisor = divisor.map_err(|message| parser.no_value(part.start, message))?;
        if !values.iter().any(|value| matches!(value, Value::Quotient(_))) {
            return Ok(Some(divisor));
        }
        for cell in &mut self.cells {
            if let Ok(n) = cell.get() {
                parser.within(part.start, expand::pay_for_terms(&parser.ring, 4))?;
                values.push(Value::Number(n.into()));
                *cell = Cell::index(values.len() - 1);
            }
        }
        parser.within(part.start, divide(&parser.ring, values, &divisor)).map(|()| None)
    }

    /// `GF(8)` is not the integers modulo 8.
    fn ensure_no_extension(&self, offset: usize, modulus: Option<&Natural>) -> Result<()> {
        let is_field =
            ["GF(", "Field("].iter().any(|name| self.text[..offset].trim_end().ends_with(name));
        let is_prime =
            |m: &Natural| m.as_words().len() <= MAX_FIELD_WORDS && BigZp::new(m.clone()).is_ok();
        if is_field && !modulus.is_some_and(is_prime) {
            let message = "expected the size of a prime field; for any other, leave out the ring, \
                and give the prime with --mod and the field's polynomial with --chain";
            return Err(Error::at(self.text, offset, ErrorKind::Value, message));
        }
        Ok(())
    }

    fn name_entry(&self, error: Error, index: usize) -> Error {
        match self.cells.iter().position(|&cell| cell == Cell::index(index)) {
            Some(k) if error.kind() == ErrorKind::Value && self.cells.len() > 1 => {
                error.with(&format!(
                    ", in the entry in row {}, column {}",
                    k / self.cols + 1,
                    k % self.cols + 1
                ))
            }
            _ => error,
        }
    }
}

fn negative(ring: &Polynomials, value: Value) -> Value {
    let ring = MultiPolyRing::new(Rationals, ring.variables());
    match value {
        Value::Number(c) => Value::Number(-c),
        Value::Polynomial(a) => Value::Polynomial(ring.neg(&a)),
        Value::Quotient(parts) => Value::Quotient([ring.neg(&parts[0]), parts[1].clone()].into()),
    }
}

fn divide(ring: &Polynomials, values: &mut [Value], divisor: &Polynomial) -> Result<(), Limit> {
    let (content, primitive) = expand::split_content(ring, divisor)?;
    let scale = ring.constant(Rational::ONE / content);
    for value in values {
        let (numerator, denominator) = match &*value {
            Value::Number(c) => (&ring.constant(c.clone()), &ring.one()),
            Value::Polynomial(a) => (a, &ring.one()),
            Value::Quotient(parts) => (&parts[0], &parts[1]),
        };
        let parts =
            [expand::mul(ring, numerator, &scale)?, expand::mul(ring, denominator, &primitive)?];
        *value = match parts {
            [numerator, denominator] if ring.is_one(&denominator) => Value::Polynomial(numerator),
            parts => Value::Quotient(parts.into()),
        };
    }
    Ok(())
}
