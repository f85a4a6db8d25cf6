//! Multiplying atoms out.

use std::sync::Arc;

use adjugate_field::{Error, Result, Ring, parallel};

use super::{Atoms, Factors, Scaled};
use crate::algebra::{shortest_first, terms};
use crate::{Domain, Poly};

/// About how many products of words a product of two terms is worth.
pub(crate) const TERM_WORK: usize = 16;

/// Distinct products, and which of them each request wanted.
pub(super) type Products<R> = (Vec<Poly<R>>, Vec<usize>);

impl<R: Domain> Atoms<R> {
    /// `a` times `factors`, which have no denominator.
    pub(crate) fn multiply(&self, mut a: Poly<R>, factors: &Factors) -> Result<Poly<R>> {
        if factors.is_one() {
            return Ok(a);
        }
        let (ring, base) = (&self.algebra.ring, self.algebra.ring.base());
        let (mut exponents, mut c, mut sums) = (vec![0; ring.variables()], base.one(), Vec::new());
        for (atom, exponent) in factors.iter() {
            let exponent = u32::try_from(exponent)
                .map_err(|_| Error::TooLarge("an exponent of the result reaches 2^32".into()))?;
            match self.get(atom) {
                None => exponents[atom] = exponent,
                Some(d) if d.is_constant() => {
                    c = base.mul(&c, &base.pow(&d.coeffs()[0], &exponent.into()))
                }
                Some(sum) => sums.extend(std::iter::repeat_n(sum, exponent as usize)),
            }
        }
        let sums = shortest_first(&sums);
        self.admit_product("a product", sums.iter().copied().chain([&a]), 1)?;
        if !base.is_one(&c) || exponents.iter().any(|&exponent| exponent > 0) {
            a = ring.mul_term(a, &ring.term(&exponents, c))?;
        }
        sums.iter().try_fold(a, |product, sum| self.algebra.times(product, sum))
    }

    /// Refuses `count` products of these polynomials if they surely cannot fit: each multiplies the
    /// terms by its number of monomials in the variables that it is the first to bring.
    pub(crate) fn admit_product<'a>(
        &self,
        what: &str,
        polys: impl DoubleEndedIterator<Item = &'a Poly<R>> + Clone,
        count: usize,
    ) -> Result<()> {
        let most: f64 = polys.clone().map(|a| terms(a) as f64).product();
        if self.algebra.fits(most * (count * self.algebra.term_bytes) as f64) {
            return Ok(());
        }
        let (mut seen, mut least) = (vec![false; self.algebra.ring.variables()], count as f64);
        for a in polys.rev() {
            let occurring = a.degrees().into_iter().enumerate().filter(|&(_, degree)| degree > 0);
            let (known, new): (Vec<_>, Vec<_>) = occurring.map(|(v, _)| v).partition(|&v| seen[v]);
            new.iter().for_each(|&v| seen[v] = true);
            if known.is_empty() {
                least *= terms(a) as f64;
            } else if !new.is_empty() {
                least *= self.algebra.ring.coefficients_in(a, &new).len() as f64;
            }
        }
        self.algebra.admit(what, least)
    }

    /// The product of each of `wanted`. What several have in common is multiplied out once, so that
    /// leaving out each of `n` atoms in turn takes `O(n log n)` products.
    pub(super) fn expand(&self, wanted: &[Factors]) -> Result<Products<R>> {
        let (distinct, places) = Factors::distinct(wanted);
        let mut products = Vec::with_capacity(distinct.len());
        self.expand_from(self.algebra.ring.one(), &Factors::default(), &distinct, &mut products)?;
        Ok((products, places))
    }

    /// `start` is the product of `done`, which divides each of `wanted`.
    fn expand_from(
        &self,
        start: Poly<R>,
        done: &Factors,
        wanted: &[&Factors],
        products: &mut Vec<Poly<R>>,
    ) -> Result<()> {
        let common = Factors::least(wanted.iter().copied());
        let product = self.multiply(start, &common.over(done))?;
        if wanted.len() <= 1 {
            products.push(product);
            return Ok(());
        }
        self.algebra.report("expanding", products.len(), products.capacity())?;
        let (first, second) = wanted.split_at(wanted.len() / 2);
        self.expand_from(product.clone(), &common, first, products)?;
        self.expand_from(product, &common, second, products)
    }

    /// The polynomial of each of `entries`, times its product.
    pub(super) fn scale_all(
        &self,
        entries: &mut [Poly<R>],
        (products, places): &Products<R>,
    ) -> Result<()> {
        let lens = || entries.iter().zip(places).map(|(a, &k)| (terms(a), terms(&products[k])));
        let least = lens().filter(|&(s, _)| s > 0).map(|(s, t)| s.max(t) as f64).sum();
        self.algebra.admit("the result", least)?;
        let work = lens().fold(0usize, |work, (s, t)| work.saturating_add(s * t * TERM_WORK));
        let failure = std::sync::OnceLock::new();
        parallel::for_chunks(work, entries, 1, |k, entry| {
            if !entry[0].is_zero() {
                let a = std::mem::replace(&mut entry[0], self.algebra.ring.zero());
                match self.algebra.times(a, &products[places[k]]) {
                    Ok(product) => entry[0] = product,
                    Err(error) => drop(failure.set(error)),
                }
            }
        });
        failure.into_inner().map_or(Ok(()), Err)
    }
}

/// The polynomials, moved out where they are not shared, and the factors.
pub(super) fn unzip<R: Ring>(entries: Vec<Scaled<R>>) -> (Vec<Poly<R>>, Vec<Factors>) {
    entries.into_iter().map(|entry| (Arc::unwrap_or_clone(entry.poly), entry.factors)).unzip()
}
