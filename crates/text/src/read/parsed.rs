//! A matrix as it was read.

use std::borrow::Cow;

use adjugate_field::{Gf, Natural, Rational, Rationals, Ring};
use adjugate_poly::Formula;
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

use super::algebra::{Dense, Polynomial, Value};
use super::cells::{Cell, Cells};
use super::elements::Elements;
use crate::Warning;

/// A matrix as it was read: quotients of polynomials over the rationals, and the names of their
/// variables. Quotients are not reduced, and `==` compares them by numerator and denominator.
///
/// ```
/// let a = adjugate_text::read("[[y^3, 1/x + 1]]")?;
/// assert_eq!(a.variables(), ["x", "y"]);
/// assert_eq!(a.numerator(0, 0).degree(1), Some(3));
/// assert_eq!(a.denominator(0, 1).degree(0), Some(1));
/// # Ok::<(), adjugate_text::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ParsedMatrix {
    pub(super) rows: usize,
    pub(super) cols: usize,
    pub(crate) variables: Vec<String>,
    pub(super) spellings: Vec<String>,
    /// Empty if all the variables are symbols.
    pub(crate) meanings: Vec<Option<Formula>>,
    /// A small integer, or the place of a value.
    pub(super) cells: Cells,
    pub(super) values: Vec<Value>,
    /// Divides every entry. If there is one, no value is a quotient.
    pub(super) divisor: Option<Polynomial>,
    pub(super) modulus: Option<Natural>,
    pub(super) field: Option<Gf>,
    pub(super) warnings: Vec<Warning>,
    pub(super) format: String,
    pub(super) skipped: Vec<(usize, String)>,
}

/// An entry as it is stored, before the [common denominator](ParsedMatrix::common_denominator).
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs)]
pub enum Entry<'a> {
    Small(i64),
    Number(&'a Rational),
    Polynomial(&'a Polynomial),
    Dense(&'a Dense),
    Quotient(&'a Polynomial, &'a Polynomial),
}

impl ParsedMatrix {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.cols)
    }

    /// The names that appear, sorted. The entries number their variables in this order.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// How the text spells each of the [`variables`](Self::variables): as its name, or with
    /// indices.
    ///
    /// ```
    /// let a = adjugate_text::read("{{g[0,1], x}}")?;
    /// assert_eq!(a.variables(), ["g_0_1", "x"]);
    /// assert_eq!(a.spellings(), ["g[0, 1]", "x"]);
    /// # Ok::<(), adjugate_text::Error>(())
    /// ```
    pub fn spellings(&self) -> &[String] {
        &self.spellings
    }

    /// What each variable stands for, unless it is a symbol. It is empty if they all are, as they
    /// are unless formulas were asked for.
    #[doc(hidden)]
    pub fn meanings(&self) -> &[Option<Formula>] {
        &self.meanings
    }

    /// Takes the variables that have these names for symbols.
    #[doc(hidden)]
    pub fn forget_meanings(&mut self, names: &[String]) {
        let all = self.variables.iter().zip(&mut self.meanings);
        all.filter(|(name, _)| names.contains(name)).for_each(|(_, meaning)| *meaning = None);
    }

    /// The format that was recognised, in words for people, which may change.
    ///
    /// ```
    /// let a = adjugate_text::read("# a test\nleft,right\n1,2\n3,4")?;
    /// assert_eq!(a.format(), "CSV");
    /// assert!(a.skipped().eq([(1, "# a test"), (2, "left,right")]));
    /// # Ok::<(), adjugate_text::Error>(())
    /// ```
    pub fn format(&self) -> &str {
        &self.format
    }

    /// The comments, titles, statements and labels that were passed over, in order, each with the
    /// number of its line.
    pub fn skipped(&self) -> impl ExactSizeIterator<Item = (usize, &str)> {
        self.skipped.iter().map(|(line, text)| (*line, text.as_str()))
    }

    /// The modulus that the text states, as in `Mod(3, 7)` or `matrix(GF(7), …)`. The entries are
    /// not reduced by it.
    pub fn modulus(&self) -> Option<&Natural> {
        self.modulus.as_ref()
    }

    /// The field that it was [read in](crate::Options::with_field), or that its text states. Every
    /// number in the entries is then an element of it, and there is no modulus.
    pub fn field(&self) -> Option<&Gf> {
        self.field.as_ref()
    }

    /// Where the text may not have been read as its author meant it.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether no denominator has a variable.
    pub fn is_polynomial(&self) -> bool {
        self.divisor.as_ref().is_none_or(|divisor| divisor.total_degree() == Some(0))
            && !self.values.iter().any(|value| matches!(value, Value::Quotient(_)))
    }

    /// The numerator of the entry in row `i` and column `j`, from 0.
    ///
    /// # Panics
    /// If it is outside the matrix.
    pub fn numerator(&self, i: usize, j: usize) -> Cow<'_, MultiPoly<Rational>> {
        match self.entry(i, j) {
            Entry::Small(n) => Cow::Owned(self.ring().constant(n.into())),
            Entry::Number(c) => Cow::Owned(self.ring().constant(c.clone())),
            Entry::Dense(a) => Cow::Owned(a.to_polynomial()),
            Entry::Polynomial(a) | Entry::Quotient(a, _) => Cow::Borrowed(a),
        }
    }

    /// The denominator of that entry. It is never zero, and is 1 for `2/3` or `x/2`, whose
    /// numerators have rational coefficients.
    ///
    /// # Panics
    /// If it is outside the matrix.
    pub fn denominator(&self, i: usize, j: usize) -> Cow<'_, MultiPoly<Rational>> {
        match (self.entry(i, j), &self.divisor) {
            (Entry::Quotient(_, denominator), _) | (_, Some(denominator)) => {
                Cow::Borrowed(denominator)
            }
            _ => Cow::Owned(self.ring().one()),
        }
    }

    /// Takes the entries for elements of `field`, if they are plain integers within its range.
    /// Anything else may have been computed over the rationals, and must be read again.
    #[doc(hidden)]
    pub fn in_field(&self, field: &Gf) -> Option<Self> {
        let mut a = Self { field: Some(field.clone()), ..self.clone() };
        let is_plain = self.values.is_empty() && self.divisor.is_none() && self.field.is_none();
        (is_plain && Elements::new(field, 0).cells(&mut a.cells, &mut a.values).is_ok())
            .then_some(a)
    }

    /// The denominator of every entry, if the text has one for the whole matrix.
    #[doc(hidden)]
    pub fn common_denominator(&self) -> Option<&MultiPoly<Rational>> {
        self.divisor.as_ref()
    }

    #[doc(hidden)]
    #[inline]
    pub fn entry(&self, i: usize, j: usize) -> Entry<'_> {
        assert!(i < self.rows && j < self.cols, "entry ({i}, {j}) is outside the matrix");
        self.entry_of(self.cells.get(i, j, self.cols))
    }

    /// Row by row.
    #[doc(hidden)]
    pub fn entries(&self) -> impl ExactSizeIterator<Item = Entry<'_>> {
        self.cells.all(self.rows, self.cols).map(|cell| self.entry_of(cell))
    }

    /// The rows, columns and values of the entries that the text gives, row by row. All others
    /// are zero.
    #[doc(hidden)]
    pub fn stored_entries(&self) -> impl Iterator<Item = (usize, usize, Entry<'_>)> {
        let cells = self.cells.stored(self.rows, self.cols);
        cells.map(|(i, j, cell)| (i, j, self.entry_of(cell)))
    }

    #[inline]
    fn entry_of(&self, cell: Cell) -> Entry<'_> {
        match cell.get().map_err(|index| &self.values[index]) {
            Ok(n) => Entry::Small(n),
            Err(Value::Number(c)) => Entry::Number(c),
            Err(Value::Polynomial(a)) => Entry::Polynomial(a),
            Err(Value::Dense(a)) => Entry::Dense(a),
            Err(Value::Quotient(parts)) => Entry::Quotient(&parts[0], &parts[1]),
        }
    }

    fn ring(&self) -> MultiPolyRing<Rationals> {
        MultiPolyRing::new(Rationals, self.variables.len())
    }
}

impl PartialEq for ParsedMatrix {
    fn eq(&self, other: &Self) -> bool {
        let same = |k: usize| {
            let (i, j) = (k / self.cols, k % self.cols);
            self.numerator(i, j) == other.numerator(i, j)
                && self.denominator(i, j) == other.denominator(i, j)
        };
        (self.rows, self.cols, &self.variables, &self.modulus, &self.field)
            == (other.rows, other.cols, &other.variables, &other.modulus, &other.field)
            && self.meanings == other.meanings
            && (0..self.rows * self.cols).all(same)
    }
}

impl Eq for ParsedMatrix {}
