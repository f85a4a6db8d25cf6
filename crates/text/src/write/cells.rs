//! Entries over a ring as a [`Grid`], behind which the rest of the writer is compiled once.

use std::io;

use super::bands::{Bands, Reach};
use super::entries::{Entries, Terms};
use super::format::Format;
use super::grid::{Grid, GridVisitor, Grids, Kind, Position};
use super::notation::Notation;
use super::polynomial::{is_one, number, parts, spell_quotient};
use super::ratio::Ratio;
use super::style::Style;

/// Entries or bands of them, each over `common` if there is one.
pub(super) struct Cells<'a, T: ?Sized, E> {
    pub(super) of: &'a T,
    pub(super) common: Option<Terms<'a, E>>,
}

impl<'a, R: Notation> Cells<'a, dyn Entries<R> + 'a, R::Elem> {
    pub(super) fn of_entries(of: &'a dyn Entries<R>) -> Self {
        Self { of, common: None }
    }
}

impl<R: Notation> Cells<'_, dyn Entries<R> + '_, R::Elem> {
    #[inline(always)]
    fn quotient(&self, (i, j): Position) -> (Terms<'_, R::Elem>, Option<Terms<'_, R::Elem>>) {
        (self.of.above(i, j), self.of.below(i, j).or(self.common))
    }
}

impl<R: Notation> Grid for Cells<'_, dyn Entries<R> + '_, R::Elem> {
    fn extent(&self) -> (usize, usize) {
        self.of.extent()
    }

    fn spell(&self, at: Position, style: &Style, bytes: &mut Vec<u8>) {
        let (ring, (above, below)) = (self.of.coefficient_ring(), self.quotient(at));
        if let Some([real, imaginary]) = complex_parts(above, style) {
            spell_quotient(ring, real, below, style, bytes);
            bytes.push(b' ');
            return spell_quotient(ring, imaginary, below, style, bytes);
        }
        spell_quotient(ring, above, below, style, bytes);
    }

    fn words(&self, at: Position) -> usize {
        let words = |a: Terms<'_, R::Elem>| match a {
            Terms::Dense(coeffs) => coeffs.first().map_or(0, R::words).max(1) * coeffs.len(),
            Terms::Sparse(a) => {
                a.terms().next().map_or(0, |(_, c)| (R::words(c) + 1) * a.terms().len())
            }
        };
        let (above, below) = self.quotient(at);
        1 + words(above) + below.map_or(0, words)
    }

    fn fewest_terms(&self, (i, j): Position) -> usize {
        match self.of.above(i, j) {
            Terms::Dense(coeffs) => coeffs.len().min(1),
            sparse => sparse.stored(),
        }
    }

    fn next_stored(&self, cell: usize) -> usize {
        self.of.next_stored(cell)
    }

    fn kind(&self, at: Position, style: &Style) -> Kind {
        let (ring, (above, below)) = (self.of.coefficient_ring(), self.quotient(at));
        let below = below.filter(|d| !is_one(ring, *d));
        let rational = |a| number(ring, a).and_then(parts::<R>);
        let kind = |above: Terms<'_, R::Elem>| match (
            number(ring, above).and_then(parts::<R>),
            below.map(rational),
        ) {
            _ if above.stored() == 0 => Kind::Zero,
            _ if above.variables() + below.map_or(0, Terms::variables) > 0 => Kind::Symbolic,
            _ if style.digits.is_some() => Kind::Decimal,
            (None | Some((_, None)), None) => Kind::Integer,
            (None, _) | (_, Some(None)) => Kind::Fraction,
            (Some(a), b) => match Ratio::new(a, b.flatten()).places() {
                Some(0) => Kind::Integer,
                Some(_) => Kind::Decimal,
                None => Kind::Fraction,
            },
        };
        complex_parts(above, style).map_or_else(|| kind(above), |[a, b]| kind(a).max(kind(b)))
    }
}

impl<R: Notation> Grids for Cells<'_, dyn Bands<R> + '_, R::Elem> {
    fn shape(&self) -> (usize, usize) {
        self.of.shape()
    }

    fn visit(&self, reach: Reach, visitor: &mut GridVisitor<'_>) -> io::Result<()> {
        self.of.visit(reach, &mut |band| visitor(&Cells { of: band, common: self.common }))
    }
}

/// The real and the imaginary part of a number, if the result is a complex Matrix Market file.
#[inline]
fn complex_parts<'a, E>(a: Terms<'a, E>, style: &Style) -> Option<[Terms<'a, E>; 2]> {
    let unit = style.variables.unit.filter(|_| style.format == Format::MatrixMarket)?;
    let (Terms::Sparse(a), mut parts) = (a, [Terms::Dense(&[]); 2]) else { return None };
    for (monomial, c) in a.terms() {
        let degree = monomial.exponent(unit);
        (monomial.total_degree() == degree.into()).then_some(())?;
        *parts.get_mut(degree as usize)? = Terms::Dense(std::slice::from_ref(c));
    }
    Some(parts)
}
