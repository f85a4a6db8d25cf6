//! Writing the results that are not one matrix: values, counts and lists.

use std::io::{self, Write};

use adjugate_field::Natural;
use adjugate_poly::multivariate::MultiPoly;

use super::Writer;
use crate::write::bands::{Bands, Whole};
use crate::write::cells::Cells;
use crate::write::document::Document;
use crate::write::entries::{Column, Component, Entries, Expression, Terms};
use crate::write::grid::{Grid, Grids};
use crate::write::notation::Notation;

impl Writer {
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
        let lent = components.iter().map(|(chain, a)| (&chain[..], a.as_ref().map(|a| a as _)));
        self.components_of(&mut out, ring, &Vec::from_iter(lent))
    }

    /// The same for inverses whose entries may be quotients.
    #[doc(hidden)]
    #[expect(clippy::type_complexity, reason = "it is a `Component`, lent")]
    pub fn components_of<R: Notation>(
        &self,
        out: &mut dyn Write,
        ring: &R,
        components: &[(&[MultiPoly<R::Elem>], Option<&dyn Entries<R>>)],
    ) -> io::Result<()> {
        let chains = Vec::from_iter(
            components.iter().map(|(chain, _)| Vec::from_iter(chain.iter().map(Terms::Sparse))),
        );
        let chains = Vec::from_iter(chains.iter().map(|above| Column { ring, above, below: &[] }));
        let inverses = Vec::from_iter(components.iter().map(|(_, a)| a.map(Whole)));
        let in_inverses = inverses.iter().flatten().map(|a| a.0.variables_used());
        let used = chains.iter().map(Column::variables_used).chain(in_inverses).max().unwrap_or(0);

        let cells = Vec::from_iter(chains.iter().zip(&inverses).map(|(chain, inverse)| {
            let inverse = inverse.as_ref().map(|a| Cells { of: a as &dyn Bands<R>, common: None });
            (Cells::of_entries(chain), inverse)
        }));
        let parts = Vec::from_iter(cells.iter().map(|(chain, inverse)| {
            (chain as &dyn Grid, inverse.as_ref().map(|a| a as &dyn Grids))
        }));
        Document::new(out, self.0.style(ring.characteristic(), ring.as_gf(), used)?)
            .components(&parts)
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
