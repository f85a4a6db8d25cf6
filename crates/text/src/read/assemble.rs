//! A matrix made of its entries, with no text.

use adjugate_field::{Gf, Rational, Rationals};
use adjugate_poly::multivariate::MultiPolyRing;

use super::algebra::{Polynomial, Value};
use super::cells::{Cell, Pattern};
use super::elements::Elements;
use super::parsed::ParsedMatrix;

/// Takes the entries of a matrix row by row. The polynomials are trusted to be in its variables,
/// and no denominator to be zero.
#[derive(Debug)]
pub struct Assembler(ParsedMatrix);

impl Assembler {
    /// For a matrix of this shape in these distinct `variables`. If there is a `divisor` of the
    /// whole matrix, no entry may be a quotient.
    pub fn new(
        (rows, cols): (usize, usize),
        variables: Vec<String>,
        divisor: Option<Polynomial>,
    ) -> Self {
        let (cells, values, warnings, format, skipped) = Default::default();
        Self(ParsedMatrix {
            rows,
            cols,
            spellings: variables.clone(),
            variables,
            meanings: Vec::new(),
            cells,
            values,
            divisor,
            modulus: None,
            field: None,
            warnings,
            format,
            skipped,
        })
    }

    /// Says that every number is an element of `field`.
    pub fn set_field(&mut self, field: Option<&Gf>) {
        self.0.field = field.cloned();
    }

    /// Appends a number.
    pub fn number(&mut self, c: Rational) {
        let small = i64::try_from(c.numerator()).ok().filter(|_| c.is_int()).and_then(Cell::small);
        match small {
            Some(cell) => self.0.cells.list.push(cell),
            None => self.value(Value::Number(c)),
        }
    }

    /// Appends a polynomial.
    pub fn polynomial(&mut self, a: Polynomial) {
        if a.is_constant() {
            self.number(a.coeffs().first().cloned().unwrap_or_default());
        } else {
            self.value(Value::Polynomial(a));
        }
    }

    /// Appends a quotient.
    pub fn quotient(&mut self, numerator: Polynomial, denominator: Polynomial) {
        if !denominator.is_constant() {
            return self.value(Value::Quotient([numerator, denominator].into()));
        }
        if let Some(field) = &self.0.field {
            let elements = Elements::new(field, self.0.variables.len());
            let quotient = elements.divided(&Value::Polynomial(numerator), &denominator);
            return self.value(quotient.expect("the denominator is a unit"));
        }
        let coeffs = numerator.coeffs().iter().map(|c| c / &denominator.coeffs()[0]).collect();
        let ring = MultiPolyRing::new(Rationals, self.0.variables.len());
        self.polynomial(ring.with_coeffs(&numerator, coeffs));
    }

    /// The matrix, once it has all its entries.
    pub fn finish(self) -> ParsedMatrix {
        assert_eq!(self.0.cells.list.len(), self.0.rows * self.0.cols);
        self.0
    }

    /// The matrix that has only the entries that were given, in these `columns`, which increase
    /// within a row. `row_starts` tells where each row starts among them, and where the last ends.
    pub fn finish_sparse(mut self, row_starts: Vec<usize>, columns: Vec<u32>) -> ParsedMatrix {
        assert_eq!((row_starts.len(), columns.len()), (self.0.rows + 1, self.0.cells.list.len()));
        self.0.cells.pattern = Some(Pattern { row_starts, columns });
        self.0
    }

    pub(super) fn value(&mut self, value: Value) {
        self.0.cells.list.push(Cell::index(self.0.values.len()));
        self.0.values.push(value);
    }
}
