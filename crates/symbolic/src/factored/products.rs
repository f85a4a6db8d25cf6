//! A result whose known factors are not multiplied out.

use std::collections::BTreeMap;
use std::sync::Arc;

use adjugate_field::{Result, Ring};
use adjugate_poly::multivariate::MultiPolyRing;

use super::{Factored, Factors};
use crate::{Domain, Poly};

/// Consecutive entries of a matrix over one denominator.
#[derive(Clone, Debug)]
#[expect(missing_docs)]
pub struct Group<P> {
    pub numerators: Vec<P>,
    pub denominator: P,
}

impl<P> Group<P> {
    pub(crate) fn all(&self) -> impl Iterator<Item = &P> {
        self.numerators.iter().chain([&self.denominator])
    }

    /// The images of its polynomials.
    pub fn try_map<Q>(&self, image: &mut dyn FnMut(&P) -> Result<Q>) -> Result<Group<Q>> {
        let denominator = image(&self.denominator)?;
        Ok(Group {
            numerators: self.numerators.iter().map(image).collect::<Result<_>>()?,
            denominator,
        })
    }
}

/// Entries in the variables of their ring, and then one for each factor. Each is one term, unless
/// it has no other factor than itself.
#[derive(Clone, Debug)]
pub struct Products<R: Ring> {
    /// Each has several terms.
    pub factors: Vec<Poly<R>>,
    /// The entries, row by row.
    pub groups: Vec<Group<Poly<R>>>,
}

impl<R: Domain> Factored<R> {
    /// The numbers of rows and of columns.
    #[doc(hidden)]
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// The ring of the coefficients.
    #[doc(hidden)]
    pub fn base(&self) -> &R {
        self.atoms.algebra.ring.base()
    }

    /// The entries as products, over one denominator or each in lowest terms.
    #[doc(hidden)]
    #[inline(never)]
    pub fn products(self, is_common: bool) -> Result<Products<R>> {
        let Self { mut atoms, mut entries, .. } = self;
        atoms.separate_all()?;
        let (len, count) = if is_common { (entries.len(), 1) } else { (1, entries.len()) };
        let mut denominators = Vec::with_capacity(count);
        for k in 0..count {
            let group = &mut entries[k * len..][..len];
            denominators.push(atoms.cancel(group)?);
            for entry in group.iter_mut().filter(|entry| !entry.is_zero()) {
                let own = atoms.factor(Arc::unwrap_or_clone(entry.poly.clone()));
                *entry = own.times(&entry.factors).times(&denominators[k]);
            }
        }

        let (ring, mut places) = (&atoms.algebra.ring, BTreeMap::new());
        let mut factors = Vec::new();
        let only_sum = |product: &Factors| match Vec::from_iter(product.iter())[..] {
            [(atom, 1)] => atoms.get(atom).filter(|a| !a.is_constant()),
            _ => None,
        };
        for product in denominators.iter_mut().chain(entries.iter_mut().map(|a| &mut a.factors)) {
            atoms.resolve(product);
            for (atom, _) in product.iter().filter(|_| only_sum(product).is_none()) {
                if let Some(sum) = atoms.get(atom).filter(|a| !a.is_constant()) {
                    places.entry(atom).or_insert_with(|| {
                        factors.push(sum.clone());
                        ring.variables() + factors.len() - 1
                    });
                }
            }
        }
        let wider = MultiPolyRing::new(ring.base().clone(), ring.variables() + factors.len());
        let share = wider.zero().term_bytes() as f64 / atoms.algebra.term_bytes as f64;
        atoms.algebra.admit("the factored result", share * entries.len() as f64)?;
        let term = |unit: &Poly<R>, product: &Factors| {
            let Some(mut c) = unit.coeffs().first().cloned() else { return wider.zero() };
            let mut exponents = vec![0; wider.variables()];
            if let Some(sum) = only_sum(product) {
                let terms = sum.terms().map(|(monomial, d)| {
                    exponents.iter_mut().zip(monomial.exponents()).for_each(|(e, own)| *e = own);
                    (exponents.clone(), ring.base().mul(&c, d))
                });
                return wider.poly(terms).expect("one exponent for each variable");
            }
            for (atom, e) in product.iter().map(|(atom, e)| (atom, e as u32)) {
                match (atoms.get(atom), places.get(&atom)) {
                    (None, _) => exponents[atom] = e,
                    (_, Some(&place)) => exponents[place] = e,
                    (Some(d), None) => {
                        c = ring.base().mul(&c, &ring.base().pow(&d.coeffs()[0], &e.into()));
                    }
                }
            }
            wider.term(&exponents, c)
        };
        let groups = denominators.iter().enumerate().map(|(k, denominator)| Group {
            numerators: entries[k * len..][..len]
                .iter()
                .map(|a| term(&a.poly, &a.factors))
                .collect(),
            denominator: term(&ring.one(), denominator),
        });
        Ok(Products { groups: groups.collect(), factors })
    }
}
