//! Writing a matrix, with one denominator, one for each entry, or none.

use std::io::{self, Write};

use adjugate_field::Field;
use adjugate_matrix::Fraction;

use super::Writer;
use crate::write::bands::{Bands, Whole};
use crate::write::cells::Cells;
use crate::write::document::{Denominator, Document};
use crate::write::entries::{Column, Entries, Expression, Quotients, Terms};
use crate::write::notation::Notation;
use crate::write::polynomial::{is_one, number};
use crate::write::settings::invalid;

impl Writer {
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

    pub(super) fn whole<R: Notation>(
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
}
