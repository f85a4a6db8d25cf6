//! Term by term operations, for the crates that compute with matrices of these polynomials.

use std::collections::BTreeMap;

use adjugate_field::Ring;

use super::packing::Packing;
use super::{MultiPoly, MultiPolyRing};

impl<E> MultiPoly<E> {
    /// The least exponent of each variable; all 0 for zero.
    #[doc(hidden)]
    pub fn valuations(&self) -> Vec<u32> {
        self.packing.unpack(&self.packing.gcd(&self.monomials))
    }

    /// The quotient by the monomial of the [`valuations`](Self::valuations), in place.
    #[doc(hidden)]
    pub fn remove_valuations(&mut self) {
        let gcd = self.packing.gcd(&self.monomials);
        self.monomials.iter_mut().zip(gcd.iter().cycle()).for_each(|(word, gcd)| *word -= gcd);
    }

    /// The coefficients, to be replaced by nonzero ones.
    #[doc(hidden)]
    pub fn coeffs_mut(&mut self) -> &mut [E] {
        &mut self.coeffs
    }

    /// The bytes of a term, without what a coefficient points to.
    #[doc(hidden)]
    pub fn term_bytes(&self) -> usize {
        8 * self.packing.words() + size_of::<E>()
    }

    pub(super) fn take_monomials(&mut self, packing: &Packing) -> Vec<u64> {
        if self.packing == *packing {
            std::mem::take(&mut self.monomials)
        } else {
            self.packed(packing).into_owned()
        }
    }
}

impl<R: Ring> MultiPolyRing<R> {
    /// One term, with an exponent for every variable.
    #[doc(hidden)]
    pub fn term(&self, exponents: &[u32], c: R::Elem) -> MultiPoly<R::Elem> {
        assert_eq!(exponents.len(), self.variables());
        let mut term = MultiPoly::with_capacity(self.packing, 1);
        self.push(&mut term, exponents, c);
        term
    }

    /// The polynomial with the monomials of `a`, which has as many variables, and these
    /// coefficients.
    #[doc(hidden)]
    pub fn with_coeffs<E>(&self, a: &MultiPoly<E>, coeffs: Vec<R::Elem>) -> MultiPoly<R::Elem> {
        assert_eq!((a.packing.variables, a.len()), (self.variables(), coeffs.len()));
        self.without_zeros(MultiPoly { packing: a.packing, monomials: a.monomials.clone(), coeffs })
    }

    /// The nonzero coefficients of `a` as a polynomial in `variables`, by increasing exponents.
    #[doc(hidden)]
    #[inline(never)]
    pub fn coefficients_in(
        &self,
        a: &MultiPoly<R::Elem>,
        variables: &[usize],
    ) -> Vec<(Vec<u32>, MultiPoly<R::Elem>)> {
        let mut parts = Vec::new();
        for (exponents, Group { terms, monomials }) in group(&a.packing, &a.monomials, variables) {
            let coeffs = terms.iter().map(|&k| a.coeffs[k].clone()).collect();
            parts.push((exponents, MultiPoly { packing: a.packing, monomials, coeffs }));
        }
        parts
    }

    pub(super) fn without_zeros(&self, mut a: MultiPoly<R::Elem>) -> MultiPoly<R::Elem> {
        self.drop_zeros(a.packing.words(), &mut a.monomials, &mut a.coeffs);
        a
    }

    pub(super) fn drop_zeros(
        &self,
        words: usize,
        monomials: &mut Vec<u64>,
        coeffs: &mut Vec<R::Elem>,
    ) {
        if coeffs.iter().any(|c| self.base().is_zero(c)) {
            let mut owners = (0..).map(|index| &coeffs[index / words]);
            monomials.retain(|_| owners.next().is_some_and(|c| !self.base().is_zero(c)));
            coeffs.retain(|c| !self.base().is_zero(c));
        }
    }
}

/// The terms that agree in some variables, and their monomials in the others.
#[derive(Default)]
struct Group {
    terms: Vec<usize>,
    monomials: Vec<u64>,
}

fn group(packing: &Packing, monomials: &[u64], variables: &[usize]) -> Vec<(Vec<u32>, Group)> {
    let mut selected = vec![0; packing.variables];
    variables.iter().for_each(|&variable| selected[variable] = packing.capacity());
    let (mut mask, mut key) = (Vec::new(), Vec::new());
    packing.pack(&selected, &mut mask);
    let mut groups = BTreeMap::<_, Group>::new();
    for (term, words) in monomials.chunks(packing.words()).enumerate() {
        key.clear();
        key.extend(variables.iter().map(|&variable| packing.exponent(words, variable)));
        let group = match groups.get_mut(&key) {
            Some(group) => group,
            None => groups.entry(key.clone()).or_default(),
        };
        group.terms.push(term);
        group.monomials.extend(words.iter().zip(&mask).map(|(word, mask)| word & !mask));
    }
    groups.into_iter().collect()
}
