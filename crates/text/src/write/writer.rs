//! The one way in to writing.

use std::io::{self, Write};

use adjugate_field::{Field, Gf, Natural};
use adjugate_matrix::Fraction;
use adjugate_poly::Formula;

use super::bands::{Bands, Whole};
use super::cells::Cells;
use super::document::{Denominator, Document};
use super::entries::{Column, Component, Entries, Expression, Quotients, Terms};
use super::format::Format;
use super::grid::{Grid, Grids};
use super::names;
use super::notation::Notation;
use super::part::Part;
use super::polynomial::{is_one, number};
use super::settings::{Settings, invalid};
use crate::name::is_name;

/// Writes results in one [`Format`]. It does its own buffering.
///
/// Unless they are named, one variable is `x`, and several are `x1`, `x2` and so on.
///
/// ```
/// use adjugate_text::matrix::{PolyMatrix, Zp};
/// use adjugate_text::{Format, Writer};
///
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1], &[0, 1]], &[&[5, 0, 3], &[]]])?;
/// let mut bytes = Vec::new();
/// Writer::new(Format::Text).with_variables(["s"]).matrix(&mut bytes, &a)?;
/// assert_eq!(bytes, b"[[        1, s],\n [3*s^2 + 5, 0]]\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Writer(Settings);

impl Writer {
    /// A writer whose variables have no names yet.
    pub fn new(format: Format) -> Self {
        Self(Settings { format, ..Settings::default() })
    }

    /// The format that it writes.
    pub fn format(&self) -> Format {
        self.0.format
    }

    /// Names the variables, in their order. Writing fails if there are too few, if two are the
    /// same, or if the reader would not take one for a name.
    #[must_use]
    pub fn with_variables(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(Settings { variables: names.into_iter().map(Into::into).collect(), ..self.0 })
    }

    /// Gives each named variable the spelling that it was read with. An indexed one, such as
    /// `g[0, 1]` or `Subscript[g, 0, 1]`, is written so wherever that means the same.
    ///
    /// ```
    /// use adjugate_text::matrix::{PolyRing, Zp};
    /// use adjugate_text::{Format, Writer};
    ///
    /// let (field, mut bytes) = (Zp::new(97)?, Vec::new());
    /// let writer = Writer::new(Format::Mathematica).with_variables(["g_0_1"]);
    /// writer.with_spellings(["g[0, 1]"]).value(&mut bytes, &field, &PolyRing::new(field).x())?;
    /// assert_eq!(bytes, b"g[0, 1]\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_spellings(self, spellings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(Settings { spellings: spellings.into_iter().map(Into::into).collect(), ..self.0 })
    }

    /// Says what each named variable stands for, unless it is a symbol. It is written as that.
    #[doc(hidden)]
    #[must_use]
    pub fn with_meanings(self, meanings: Vec<Option<Formula>>) -> Self {
        Self(Settings { meanings, ..self.0 })
    }

    /// Names √−1 in the plain form and in CSV, where it is otherwise `sqrt(-1)`.
    #[must_use]
    pub fn with_imaginary(self, name: impl Into<String>) -> Self {
        Self(Settings { imaginary: Some(name.into()).filter(|name| is_name(name)), ..self.0 })
    }

    /// Writes numbers as decimals, rounded to this many significant digits with ties to even. A
    /// denominator that is a number is divided in first. Writing fails for residues, and unless
    /// there are 1 to 100,000 digits.
    ///
    /// ```
    /// use adjugate_text::field::{Integer, Integers};
    /// use adjugate_text::{Format, Writer, matrix::Matrix};
    ///
    /// let (a, mut bytes) = (Matrix::from_ints(Integers, &[&[2, -3, 100_000]])?, Vec::new());
    /// Writer::new(Format::Csv).with_digits(3).matrix_over(&mut bytes, &a, &Integer::from(3))?;
    /// assert_eq!(bytes, b"0.667,-1,3.33e4\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_digits(self, digits: usize) -> Self {
        Self(Settings { digits: Some(digits), ..self.0 })
    }

    /// Says that integers stand for their residues, in the formats that state a ring.
    #[must_use]
    pub fn with_modulus(self, modulus: Natural) -> Self {
        Self(Settings { modulus: Some(modulus), ..self.0 })
    }

    /// Says that integers stand for the elements of `field`. Only JSON states such a ring.
    #[must_use]
    pub fn with_field(self, field: Gf) -> Self {
        Self(Settings { field: Some(field), ..self.0 })
    }

    /// Makes the next call write one part of a result. Only the first may have a common denominator.
    #[doc(hidden)]
    #[must_use]
    pub fn for_part(&self, part: Part) -> Self {
        Self(Settings { part: Some(part), ..self.0.clone() })
    }

    /// The variables that this format cannot keep, each with the name that it has instead.
    ///
    /// ```
    /// use adjugate_text::{Format, Writer};
    ///
    /// let writer = Writer::new(Format::Maple).with_variables(["I", "x"]);
    /// assert_eq!(writer.renamed(), [("I", "I_".to_string())]);
    /// ```
    pub fn renamed(&self) -> Vec<(&str, String)> {
        let Settings { format, variables, .. } = &self.0;
        let symbols = Vec::from_iter(variables.iter().filter(|name| is_name(name)));
        let renamed = names::renamed(*format, &Vec::from_iter(symbols.iter().copied().cloned()));
        let pairs = symbols.into_iter().zip(renamed);
        pairs.filter(|(old, new)| *old != new).map(|(old, new)| (old.as_str(), new)).collect()
    }

    /// Writes a matrix.
    pub fn matrix<R: Notation>(&self, mut out: impl Write, a: &impl Entries<R>) -> io::Result<()> {
        self.whole(&mut out, a, None)
    }

    /// Writes a matrix in one variable over its common denominator.
    pub fn fraction<F: Notation + Field>(
        &self,
        out: impl Write,
        a: &Fraction<F>,
    ) -> io::Result<()> {
        self.matrix_over(out, a.numerators(), a.denominator())
    }

    /// Writes any matrix over a common denominator.
    ///
    /// ```
    /// use adjugate_text::field::{Integer, Integers};
    /// use adjugate_text::{Format, Writer, matrix::Matrix};
    ///
    /// let (a, mut bytes) = (Matrix::from_ints(Integers, &[&[1, 2], &[3, -4]])?, Vec::new());
    /// Writer::new(Format::Pari).matrix_over(&mut bytes, &a, &Integer::from(5))?;
    /// assert_eq!(bytes, b"[1, 2; 3, -4]/(5)\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn matrix_over<R: Notation>(
        &self,
        mut out: impl Write,
        numerators: &impl Entries<R>,
        denominator: &impl Expression<R::Elem>,
    ) -> io::Result<()> {
        self.whole(&mut out, numerators, Some(denominator.terms()))
    }

    /// Writes a matrix whose entries each have their own denominator.
    ///
    /// ```
    /// use adjugate_text::matrix::{PolyMatrix, Zp};
    /// use adjugate_text::{Format, Writer};
    ///
    /// let above = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[1, 1], &[2]]])?;
    /// let below = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[0, 0, 1], &[0, 3]]])?;
    /// let mut bytes = Vec::new();
    /// Writer::new(Format::Text).quotients(&mut bytes, &above, &below)?;
    /// assert_eq!(bytes, b"[[(x + 1)/x^2, 2/(3*x)]]\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn quotients<R: Notation, M: Entries<R>>(
        &self,
        mut out: impl Write,
        numerators: &M,
        denominators: &M,
    ) -> io::Result<()> {
        if numerators.extent() != denominators.extent() {
            return Err(invalid("the numerators and the denominators differ in shape"));
        }
        self.whole(&mut out, &Quotients([numerators, denominators]), None)
    }

    /// Writes a matrix that comes in bands, in at most the one variable that was named.
    #[doc(hidden)]
    pub fn bands<R: Notation>(
        &self,
        out: &mut dyn Write,
        ring: &R,
        bands: &dyn Bands<R>,
        denominator: Option<Terms<'_, R::Elem>>,
    ) -> io::Result<()> {
        self.in_bands(out, ring, bands, 0, denominator)
    }

    /// Writes one value with coefficients in `ring`, such as a determinant.
    ///
    /// ```
    /// use adjugate_text::matrix::{PolyRing, Zp};
    /// use adjugate_text::{Format, Writer};
    ///
    /// let (field, mut bytes) = (Zp::new(97)?, Vec::new());
    /// let a = PolyRing::new(field).ints(&[-1, 0, 1]);
    /// Writer::new(Format::Latex).value(&mut bytes, &field, &a)?;
    /// assert_eq!(bytes, b"x^{2} + 96\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn value<R: Notation>(
        &self,
        mut out: impl Write,
        ring: &R,
        a: &impl Expression<R::Elem>,
    ) -> io::Result<()> {
        let column = Column { ring, above: &[a.terms()], below: &[] };
        self.column(&mut out, &column, |document, value| document.value(value))
    }

    /// Writes one quotient, as [`quotients`](Self::quotients) writes an entry.
    pub fn value_over<R: Notation, A: Expression<R::Elem>>(
        &self,
        mut out: impl Write,
        ring: &R,
        numerator: &A,
        denominator: &A,
    ) -> io::Result<()> {
        let column = Column { ring, above: &[numerator.terms()], below: &[denominator.terms()] };
        self.column(&mut out, &column, |document, value| document.value(value))
    }

    /// Writes a count, such as the rank of a matrix over `ring`. It is not reduced into the ring.
    ///
    /// ```
    /// use adjugate_text::{Format, Writer, matrix::Zp};
    ///
    /// let mut bytes = Vec::new();
    /// Writer::new(Format::Text).count(&mut bytes, &Zp::new(2)?, 3)?;
    /// assert_eq!(bytes, b"3\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count<R: Notation>(&self, mut out: impl Write, ring: &R, n: usize) -> io::Result<()> {
        Document::new(&mut out, self.0.style(ring.characteristic(), ring.as_gf(), 0)?).count(n)
    }

    /// Writes the diagonal of a Smith form, as a list.
    ///
    /// ```
    /// use adjugate_text::matrix::{Poly, PolyRing, Zp};
    /// use adjugate_text::{Format, Writer};
    ///
    /// let (field, mut bytes) = (Zp::new(97)?, Vec::new());
    /// let factors = [PolyRing::new(field).x(), Poly::zero()];
    /// Writer::new(Format::Text).invariant_factors(&mut bytes, &field, &factors)?;
    /// assert_eq!(bytes, b"[x,\n 0]\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn invariant_factors<R: Notation>(
        &self,
        mut out: impl Write,
        ring: &R,
        factors: &[impl Expression<R::Elem>],
    ) -> io::Result<()> {
        let factors: Vec<_> = factors.iter().map(Expression::terms).collect();
        self.invariant_fractions(&mut out, ring, [&factors, &[]])
    }

    /// The same from numerators and denominators, of which there may be none.
    #[doc(hidden)]
    pub fn invariant_fractions<R: Notation>(
        &self,
        out: &mut dyn Write,
        ring: &R,
        [above, below]: [&[Terms<'_, R::Elem>]; 2],
    ) -> io::Result<()> {
        let column = Column { ring, above, below };
        self.column(out, &column, |document, factors| document.invariant_factors(factors))
    }

    /// Writes a list of numbers that are not in the ring, as a part of a result.
    #[doc(hidden)]
    pub fn indices(&self, out: &mut dyn Write, indices: &[usize]) -> io::Result<()> {
        Document::new(out, self.0.style(Natural::ZERO, None, 0)?).indices(indices)
    }

    /// Writes the components of a chain that was split.
    ///
    /// ```
    /// use adjugate_text::poly::{Zp, multivariate::MultiPolyRing};
    /// use adjugate_text::{Format, Writer};
    ///
    /// let (field, mut bytes) = (Zp::new(97)?, Vec::new());
    /// let x = MultiPolyRing::new(field, 1).variable(0)?;
    /// Writer::new(Format::Text).components(&mut bytes, &field, &[(vec![x], None)])?;
    /// assert_eq!(bytes, b"modulo [x]:\nnot invertible\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn components<R: Notation>(
        &self,
        mut out: impl Write,
        ring: &R,
        components: &[Component<R>],
    ) -> io::Result<()> {
        let chains = Vec::from_iter(
            components.iter().map(|(chain, _)| Vec::from_iter(chain.iter().map(Terms::Sparse))),
        );
        let chains = Vec::from_iter(chains.iter().map(|above| Column { ring, above, below: &[] }));
        let inverses = Vec::from_iter(components.iter().map(|(_, a)| a.as_ref().map(|a| Whole(a))));
        let in_inverses = inverses.iter().flatten().map(|a| a.0.variables_used());
        let used = chains.iter().map(Column::variables_used).chain(in_inverses).max().unwrap_or(0);

        let cells = Vec::from_iter(chains.iter().zip(&inverses).map(|(chain, inverse)| {
            let inverse = inverse.as_ref().map(|a| Cells { of: a as &dyn Bands<R>, common: None });
            (Cells::of_entries(chain), inverse)
        }));
        let parts = Vec::from_iter(cells.iter().map(|(chain, inverse)| {
            (chain as &dyn Grid, inverse.as_ref().map(|a| a as &dyn Grids))
        }));
        Document::new(&mut out, self.0.style(ring.characteristic(), ring.as_gf(), used)?)
            .components(&parts)
    }

    fn whole<R: Notation>(
        &self,
        out: &mut dyn Write,
        a: &dyn Entries<R>,
        denominator: Option<Terms<'_, R::Elem>>,
    ) -> io::Result<()> {
        self.in_bands(out, a.coefficient_ring(), &Whole(a), a.variables_used(), denominator)
    }

    #[inline(never)]
    fn in_bands<R: Notation>(
        &self,
        out: &mut dyn Write,
        ring: &R,
        bands: &dyn Bands<R>,
        used: usize,
        denominator: Option<Terms<'_, R::Elem>>,
    ) -> io::Result<()> {
        let column = Column { ring, above: denominator.as_slice(), below: &[] };
        let style =
            self.0.style(ring.characteristic(), ring.as_gf(), used.max(column.variables_used()))?;
        let is_shared_out = |d: &Terms<'_, R::Elem>| {
            style.format.is_table() || style.divides_by_numbers() && number(ring, *d).is_some()
        };
        let (common, grid) = (denominator.filter(is_shared_out), Cells::of_entries(&column));
        let below = match denominator {
            None => Denominator::Absent,
            Some(d) if common.is_some() || is_one(ring, d) => Denominator::One,
            Some(_) => Denominator::Other(&grid),
        };
        Document::new(out, style).matrix(&Cells { of: bands, common }, below)
    }

    /// Writes `column` as a matrix if the format is a table, and else by `write`.
    #[inline(never)]
    fn column<R: Notation>(
        &self,
        out: &mut dyn Write,
        column: &Column<'_, R>,
        write: fn(Document<'_>, &dyn Grid) -> io::Result<()>,
    ) -> io::Result<()> {
        if self.0.format.is_table() {
            return self.whole(out, column, None);
        }
        let style = self.0.style(
            column.ring.characteristic(),
            column.ring.as_gf(),
            column.variables_used(),
        )?;
        write(Document::new(out, style), &Cells::of_entries(column))
    }
}
