//! A prime as one more relation.
//!
//! Coefficients stay integers, between −p/2 and p/2 once they are reduced. A factor over the integers
//! is one modulo the prime too, so only the search for all common factors needs the field itself.

use std::fmt;
use std::sync::Arc;

use adjugate_field::{EuclideanDomain, Integer, Integers, Result, Ring};
use adjugate_poly::multivariate::MultiPolyRing;

use super::Poly;
use crate::algebra::Algebra;
use crate::{Domain, FiniteField};

type Cancel = dyn Fn(&Algebra<Integers>, Vec<Poly>) -> Result<Vec<Poly>> + Send + Sync;

/// The characteristic of a tower.
#[derive(Clone)]
pub struct Prime {
    pub(super) number: Integer,
    pub(super) cancel: Arc<Cancel>,
}

impl Prime {
    /// That of a prime `field`, in which `lift` gives the integer of an element.
    pub fn new<F: FiniteField>(field: F, lift: fn(&F::Elem) -> Integer) -> Self {
        let number = field.characteristic().into();
        let cancel = move |whole: &Algebra<Integers>, polys: Vec<Poly>| {
            let ring = MultiPolyRing::new(field.clone(), whole.ring.variables());
            let mut images = Vec::with_capacity(polys.len());
            for a in &polys {
                images
                    .push(ring.with_coeffs(a, a.coeffs().iter().map(|c| field.embed(c)).collect()));
            }
            let images = coprime(&Algebra::new(&ring, &whole.options), images)?;
            let lifted = |a: &crate::Poly<F>| {
                whole.ring.with_coeffs(a, a.coeffs().iter().map(lift).collect())
            };
            Ok(images.iter().map(lifted).collect())
        };
        Self { number, cancel: Arc::new(cancel) }
    }

    /// The least that is not negative.
    pub(super) fn residue(&self, c: &Integer) -> Integer {
        (c % &self.number + &self.number) % &self.number
    }

    pub(super) fn centered(&self, c: &Integer) -> Integer {
        let residue = self.residue(c);
        if &residue << 1 > self.number { residue - &self.number } else { residue }
    }

    /// Of a number that it does not divide.
    pub(super) fn reciprocal(&self, c: &Integer) -> Integer {
        Integers.xgcd(&self.residue(c), &self.number).1
    }
}

/// Polynomials that are not all zero, divided by their gcd.
pub(super) fn coprime<R: Domain>(
    algebra: &Algebra<R>,
    mut polys: Vec<crate::Poly<R>>,
) -> Result<Vec<crate::Poly<R>>> {
    let common = algebra.gcd(polys.iter().collect())?;
    if !algebra.ring.is_one(&common) {
        polys.iter_mut().for_each(|a| *a = algebra.quotient(a, &common));
    }
    Ok(polys)
}

impl fmt::Debug for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number.fmt(f)
    }
}
