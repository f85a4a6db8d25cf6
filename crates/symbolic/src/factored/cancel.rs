//! Cancelling. The gcds are taken with single atoms, and most end at the first numerator.

use std::collections::BTreeSet;
use std::sync::Arc;

use adjugate_field::{Result, Ring};

use super::{Atoms, Factors, Scaled};
use crate::Domain;

impl<R: Domain> Atoms<R> {
    /// Returns the least common denominator of `entries`, none of which then has a larger one.
    pub(crate) fn cancel(&mut self, entries: &mut [Scaled<R>]) -> Result<Factors> {
        for entry in entries.iter_mut().filter(|entry| !entry.poly.is_constant()) {
            let monomial = Factors::monomial(&entry.poly.valuations());
            if !monomial.is_one() {
                Arc::make_mut(&mut entry.poly).remove_valuations();
                entry.factors = entry.factors.times(&monomial);
            }
        }
        let mut needed = BTreeSet::new();
        loop {
            // The atoms of one entry are all needed once each is coprime to its numerator.
            let common = match entries.len() {
                1 => self.denominator_of(entries),
                _ => self.separate_denominators(entries)?,
            };
            if self.separate_from_numerators(entries, &common)? {
                continue;
            }
            let mut changed = false;
            for (atom, exponent) in common.iter() {
                if needed.contains(&atom) {
                    continue;
                }
                if self.extract(entries, atom, exponent)? {
                    changed = true;
                } else {
                    needed.insert(atom);
                }
            }
            if !changed {
                return Ok(common);
            }
        }
    }

    /// Where an entry needs an atom of `common` in full, separates it from the atoms above the bar.
    fn separate_from_numerators(
        &mut self,
        entries: &[Scaled<R>],
        common: &Factors,
    ) -> Result<bool> {
        let mut changed = false;
        for Scaled { factors, .. } in entries {
            for (above, _) in factors.iter().filter(|&(_, e)| e > 0) {
                for (below, _) in
                    factors.iter().filter(|&(atom, e)| e < 0 && e == -common.exponent(atom))
                {
                    changed |= self.separate(above, below)?;
                }
            }
        }
        Ok(changed)
    }

    /// Moves what `atom` shares with all the entries that it divides this often from their
    /// polynomials to their factors. Tells whether there was anything.
    fn extract(&mut self, entries: &mut [Scaled<R>], atom: usize, exponent: i64) -> Result<bool> {
        let Some(divisor) = self.get(atom) else { return Ok(false) };
        let needs = |entry: &Scaled<R>| entry.factors.exponent(atom) == -exponent;
        let polys = entries.iter().filter(|entry| needs(entry)).map(|entry| &*entry.poly);
        if !divisor.is_constant() && polys.clone().any(|a| a.is_constant()) {
            return Ok(false);
        }
        let gcd = self.algebra.gcd([divisor].into_iter().chain(polys).collect())?;
        if self.algebra.ring.is_one(&gcd) {
            return Ok(false);
        }
        let factors = self.factor(gcd.clone()).factors;
        for entry in entries.iter_mut().filter(|entry| needs(entry)) {
            entry.poly = Arc::new(self.algebra.quotient(&entry.poly, &gcd));
            entry.factors = entry.factors.times(&factors);
        }
        Ok(true)
    }
}
