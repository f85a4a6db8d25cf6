//! Matrices in which each entry has its own denominator, as the writer takes them.

use adjugate::poly::multivariate::MultiPolyRing;
use adjugate::symbolic::{Domain, FunctionMatrix};
use adjugate::text::bands::Terms;
use adjugate::text::{Entries, Expression};
use adjugate::{Integer, Integers, Matrix, Ring, intinv};

pub(crate) struct Quotients<M>(pub(crate) M);

impl Entries<Integers> for Quotients<intinv::LowestTerms> {
    fn coefficient_ring(&self) -> &Integers {
        &Integers
    }

    fn extent(&self) -> (usize, usize) {
        self.0.numerators().shape()
    }

    fn above(&self, i: usize, j: usize) -> Terms<'_, Integer> {
        self.0.numerators().above(i, j)
    }

    fn below(&self, i: usize, j: usize) -> Option<Terms<'_, Integer>> {
        Some(self.0.denominator(i, j).terms())
    }
}

impl<R: Domain> Entries<R> for Quotients<FunctionMatrix<R>> {
    fn coefficient_ring(&self) -> &R {
        self.0.ring().base()
    }

    fn extent(&self) -> (usize, usize) {
        self.0.shape()
    }

    fn above(&self, i: usize, j: usize) -> Terms<'_, R::Elem> {
        Terms::Sparse(self.0.numerators().get(i, j))
    }

    fn below(&self, i: usize, j: usize) -> Option<Terms<'_, R::Elem>> {
        Some(Terms::Sparse(self.0.denominator(i, j)))
    }
}

/// The numerators and the denominators, which have one shape.
impl<R: Ring> Entries<R> for Quotients<[Matrix<MultiPolyRing<R>>; 2]> {
    fn coefficient_ring(&self) -> &R {
        self.0[0].ring().base()
    }

    fn extent(&self) -> (usize, usize) {
        self.0[0].shape()
    }

    fn above(&self, i: usize, j: usize) -> Terms<'_, R::Elem> {
        Terms::Sparse(self.0[0].get(i, j))
    }

    fn below(&self, i: usize, j: usize) -> Option<Terms<'_, R::Elem>> {
        Some(Terms::Sparse(self.0[1].get(i, j)))
    }
}
