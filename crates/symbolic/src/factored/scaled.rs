//! Arithmetic on rational functions that keeps their denominators factored, and takes no gcds.

use std::sync::Arc;

use adjugate_field::{Result, Ring};

use super::{Atoms, Factors};
use crate::algebra::terms;
use crate::{Domain, FunctionMatrix, Poly};

/// A polynomial times powers of atoms. Zero has no factors.
#[derive(Clone)]
pub(crate) struct Scaled<R: Ring> {
    pub(crate) poly: Arc<Poly<R>>,
    pub(crate) factors: Factors,
}

/// The rows of a matrix.
pub(crate) type Rows<R> = Vec<Vec<Scaled<R>>>;

impl<R: Ring> Scaled<R> {
    pub(crate) fn new(poly: Poly<R>) -> Self {
        Self { poly: Arc::new(poly), factors: Factors::default() }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.poly.is_zero()
    }

    #[must_use]
    pub(crate) fn times(self, factors: &Factors) -> Self {
        if self.is_zero() || factors.is_one() {
            return self;
        }
        Self { factors: self.factors.times(factors), ..self }
    }
}

impl<R: Domain> Atoms<R> {
    pub(crate) fn import(&mut self, a: &FunctionMatrix<R>) -> Result<Rows<R>> {
        let (rows, cols) = a.shape();
        let mut reciprocals = vec![None; a.denominators.len()];
        let mut entry = |k: usize| {
            let (numerator, place) = (&a.numerators.entries()[k], a.places[k]);
            if numerator.is_zero() {
                return Ok(self.zero.clone());
            }
            let reciprocal = reciprocals[place]
                .get_or_insert_with(|| self.reciprocal(a.denominators[place].clone()));
            let poly = self.algebra.times(numerator.clone(), &reciprocal.poly)?;
            Ok(Scaled::new(poly).times(&reciprocal.factors))
        };
        (0..rows).map(|i| (i * cols..(i + 1) * cols).map(&mut entry).collect()).collect()
    }

    /// Of a nonzero polynomial.
    pub(crate) fn reciprocal(&mut self, a: Poly<R>) -> Scaled<R> {
        let factored = self.factor(a);
        self.invert(factored)
    }

    /// The reciprocal of a unit times atoms.
    pub(crate) fn invert(&self, Scaled { poly, factors }: Scaled<R>) -> Scaled<R> {
        let ring = &self.algebra.ring;
        let poly = if ring.is_one(&poly) {
            poly
        } else {
            Arc::new(ring.inv(&poly).expect("it is a unit"))
        };
        Scaled { poly, factors: factors.pow(-1) }
    }

    pub(crate) fn neg(&self, a: &Scaled<R>) -> Scaled<R> {
        Scaled::new(self.algebra.ring.neg(&a.poly)).times(&a.factors)
    }

    /// `a·b`, in place if it can be.
    pub(crate) fn mul(&self, a: Scaled<R>, b: &Scaled<R>) -> Result<Scaled<R>> {
        if a.is_zero() || b.is_zero() {
            return Ok(self.zero.clone());
        }
        let poly = if self.algebra.ring.is_one(&b.poly) {
            a.poly
        } else {
            Arc::new(self.algebra.times(Arc::unwrap_or_clone(a.poly), &b.poly)?)
        };
        Ok(Scaled { poly, factors: a.factors.times(&b.factors) })
    }

    /// `Σ a·b`
    pub(crate) fn dot<'a>(
        &self,
        pairs: impl Iterator<Item = [&'a Scaled<R>; 2]>,
    ) -> Result<Scaled<R>> {
        self.sum(pairs.filter(|[a, b]| !a.is_zero() && !b.is_zero()).collect())
    }

    fn sum(&self, mut pairs: Vec<[&Scaled<R>; 2]>) -> Result<Scaled<R>> {
        let is_one = |a: &Scaled<R>| self.algebra.ring.is_one(&a.poly);
        let size = |a: &Scaled<R>| (terms(&a.poly), !is_one(a));
        pairs.iter_mut().filter(|[a, b]| size(a) > size(b)).for_each(|pair| pair.reverse());
        match pairs[..] {
            [] => return Ok(self.zero.clone()),
            [[short, long]] => return self.mul(long.clone(), short),
            _ => {}
        }
        let mut factors: Vec<_> = pairs.iter().map(|[a, b]| a.factors.times(&b.factors)).collect();
        factors.iter_mut().for_each(|factors| self.resolve(factors));
        let common = Factors::least(&factors);
        let mut multipliers = Vec::with_capacity(pairs.len());
        for ([short, _], factors) in pairs.iter().zip(&factors) {
            multipliers.push(self.multiply(Poly::<R>::clone(&short.poly), &factors.over(&common))?);
        }
        let products: Vec<_> =
            multipliers.iter().zip(&pairs).map(|(a, [_, b])| [a, &*b.poly]).collect();
        Ok(Scaled::new(self.algebra.reduced(self.algebra.dot(&products)?)?).times(&common))
    }
}
