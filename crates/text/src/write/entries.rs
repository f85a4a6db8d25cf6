//! The matrices and polynomials that a writer takes.

use adjugate_field::{Field, Integer, Rational, Ring};
use adjugate_matrix::{LowestTerms, Matrix, PolyMatrix};
use adjugate_poly::Poly;
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

use super::notation::Notation;

/// A polynomial or a number, with coefficients of type `E`.
#[derive(Debug)]
pub enum Terms<'a, E> {
    /// From the constant up, without leading zeros. A number is a list of at most one.
    Dense(&'a [E]),
    /// In any number of variables.
    Sparse(&'a MultiPoly<E>),
}

impl<E> Clone for Terms<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Terms<'_, E> {}

impl<E> Terms<'_, E> {
    /// How many variables its ring has; 0 if it is a constant.
    pub(super) fn variables(self) -> usize {
        match self {
            Self::Dense(coeffs) => (coeffs.len() > 1).into(),
            Self::Sparse(a) => {
                let leading = a.terms().next().filter(|(monomial, _)| monomial.total_degree() > 0);
                leading.map_or(0, |(monomial, _)| monomial.exponents().len())
            }
        }
    }

    /// The number of terms, with those that a dense polynomial leaves out. Zero has none.
    pub(super) fn stored(self) -> usize {
        match self {
            Self::Dense(coeffs) => coeffs.len(),
            Self::Sparse(a) => a.terms().len(),
        }
    }
}

/// A value that a [`Writer`](crate::Writer) can spell, with coefficients of type `E`: a [`Poly`], a
/// [`MultiPoly`], an [`Integer`] or a [`Rational`]. It is not for other crates to implement.
pub trait Expression<E> {
    #[doc(hidden)]
    fn terms(&self) -> Terms<'_, E>;
}

impl<E> Expression<E> for Poly<E> {
    fn terms(&self) -> Terms<'_, E> {
        Terms::Dense(self.coeffs())
    }
}

impl<E> Expression<E> for MultiPoly<E> {
    fn terms(&self) -> Terms<'_, E> {
        Terms::Sparse(self)
    }
}

impl Expression<Self> for Integer {
    fn terms(&self) -> Terms<'_, Self> {
        number(self, self.is_zero())
    }
}

impl Expression<Self> for Rational {
    fn terms(&self) -> Terms<'_, Self> {
        number(self, self.is_zero())
    }
}

fn number<E>(value: &E, is_zero: bool) -> Terms<'_, E> {
    Terms::Dense(if is_zero { &[] } else { std::slice::from_ref(value) })
}

/// A matrix that a [`Writer`](crate::Writer) can spell, with coefficients in `R`: a [`Matrix`] over
/// `R` or over a [`MultiPolyRing`], a [`PolyMatrix`], or [`LowestTerms`]. It is not for other
/// crates to implement.
pub trait Entries<R: Ring>: Sync {
    #[doc(hidden)]
    fn coefficient_ring(&self) -> &R;

    /// The numbers of rows and columns.
    #[doc(hidden)]
    fn extent(&self) -> (usize, usize);

    /// An entry, or its numerator.
    #[doc(hidden)]
    fn above(&self, i: usize, j: usize) -> Terms<'_, R::Elem>;

    /// The denominator of an entry, if entries have their own.
    #[doc(hidden)]
    fn below(&self, _i: usize, _j: usize) -> Option<Terms<'_, R::Elem>> {
        None
    }

    /// Counting row by row, the first entry from `cell` on that may not be zero, or else their number.
    #[doc(hidden)]
    fn next_stored(&self, cell: usize) -> usize {
        cell
    }

    /// How many variables an entry has.
    #[doc(hidden)]
    fn variables_used(&self) -> usize {
        0
    }
}

impl<R: Notation> Entries<R> for Matrix<R> {
    fn coefficient_ring(&self) -> &R {
        self.ring()
    }

    fn extent(&self) -> (usize, usize) {
        self.shape()
    }

    fn above(&self, i: usize, j: usize) -> Terms<'_, R::Elem> {
        number(self.get(i, j), self.ring().is_zero(self.get(i, j)))
    }
}

impl<R: Ring> Entries<R> for Matrix<MultiPolyRing<R>> {
    fn coefficient_ring(&self) -> &R {
        self.ring().base()
    }

    fn extent(&self) -> (usize, usize) {
        self.shape()
    }

    fn above(&self, i: usize, j: usize) -> Terms<'_, R::Elem> {
        Terms::Sparse(self.get(i, j))
    }

    fn variables_used(&self) -> usize {
        self.ring().variables()
    }
}

impl<R: Ring> Entries<R> for PolyMatrix<R> {
    fn coefficient_ring(&self) -> &R {
        self.ring()
    }

    fn extent(&self) -> (usize, usize) {
        self.shape()
    }

    fn above(&self, i: usize, j: usize) -> Terms<'_, R::Elem> {
        Terms::Dense(self.coeffs(i, j))
    }

    fn variables_used(&self) -> usize {
        (self.degree() > Some(0)).into()
    }
}

impl<F: Field> Entries<F> for LowestTerms<F> {
    fn coefficient_ring(&self) -> &F {
        self.numerators().ring()
    }

    fn extent(&self) -> (usize, usize) {
        self.numerators().shape()
    }

    fn above(&self, i: usize, j: usize) -> Terms<'_, F::Elem> {
        self.numerators().above(i, j)
    }

    fn below(&self, i: usize, j: usize) -> Option<Terms<'_, F::Elem>> {
        Some(self.denominator(i, j).terms())
    }

    fn variables_used(&self) -> usize {
        let (rows, cols) = self.extent();
        let divides = |k: usize| self.denominator(k / cols, k % cols).degree() > Some(0);
        self.numerators().variables_used().max((0..rows * cols).any(divides).into())
    }
}

/// One matrix divided by another of its shape, entry by entry.
pub(super) struct Quotients<'a, R>(pub(super) [&'a dyn Entries<R>; 2]);

impl<R: Ring> Entries<R> for Quotients<'_, R> {
    fn coefficient_ring(&self) -> &R {
        self.0[0].coefficient_ring()
    }

    fn extent(&self) -> (usize, usize) {
        self.0[0].extent()
    }

    fn above(&self, i: usize, j: usize) -> Terms<'_, R::Elem> {
        self.0[0].above(i, j)
    }

    fn below(&self, i: usize, j: usize) -> Option<Terms<'_, R::Elem>> {
        Some(self.0[1].above(i, j))
    }

    fn variables_used(&self) -> usize {
        self.0[0].variables_used().max(self.0[1].variables_used())
    }
}

/// Values, each perhaps with a denominator, as a column.
pub(super) struct Column<'a, R: Ring> {
    pub(super) ring: &'a R,
    pub(super) above: &'a [Terms<'a, R::Elem>],
    pub(super) below: &'a [Terms<'a, R::Elem>],
}

impl<R: Ring> Entries<R> for Column<'_, R> {
    fn coefficient_ring(&self) -> &R {
        self.ring
    }

    fn extent(&self) -> (usize, usize) {
        (self.above.len(), 1)
    }

    fn above(&self, i: usize, _j: usize) -> Terms<'_, R::Elem> {
        self.above[i]
    }

    fn below(&self, i: usize, _j: usize) -> Option<Terms<'_, R::Elem>> {
        self.below.get(i).copied()
    }

    fn variables_used(&self) -> usize {
        self.above.iter().chain(self.below).map(|a| a.variables()).max().unwrap_or(0)
    }
}

/// One part of a split chain: its polynomials, and the inverse modulo them if there is one.
pub type Component<R> = (Vec<MultiPoly<<R as Ring>::Elem>>, Option<Matrix<MultiPolyRing<R>>>);
