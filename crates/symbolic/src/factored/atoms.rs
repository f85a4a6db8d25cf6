//! The polynomials that denominators and contents are products of.
//!
//! An atom is a variable, a normal constant, or a normal primitive polynomial. It need not be
//! irreducible: when a gcd shows a factor, the atom is replaced by its parts.

use std::collections::BTreeSet;
use std::sync::Arc;

use adjugate_field::{Result, Ring};

use super::{Factors, Scaled};
use crate::algebra::Algebra;
use crate::{Domain, Poly};

/// The gcds of all pairs are taken for at most this many atoms.
const MAX_SEPARATED: usize = 48;

#[derive(Clone)]
pub(crate) struct Atoms<R: Domain> {
    pub(crate) algebra: Algebra<R>,
    /// Those after the variables, each with its parts once it is split.
    atoms: Vec<(Poly<R>, Option<Factors>)>,
    coprime: BTreeSet<(usize, usize)>,
    pub(crate) zero: Scaled<R>,
    pub(crate) one: Scaled<R>,
}

impl<R: Domain> Atoms<R> {
    pub(crate) fn new(algebra: Algebra<R>) -> Self {
        let [zero, one] = [algebra.ring.zero(), algebra.ring.one()].map(Scaled::new);
        Self { algebra, atoms: Vec::new(), coprime: BTreeSet::new(), zero, one }
    }

    /// `None` for a variable.
    pub(crate) fn get(&self, atom: usize) -> Option<&Poly<R>> {
        Some(&self.atoms[atom.checked_sub(self.algebra.ring.variables())?].0)
    }

    /// A nonzero polynomial as a unit times atoms.
    pub(crate) fn factor(&mut self, mut a: Poly<R>) -> Scaled<R> {
        let ring = self.algebra.ring.clone();
        if ring.is_one(&a) {
            return self.one.clone();
        }
        let mut factors = Factors::monomial(&a.valuations());
        if !factors.is_one() {
            a.remove_valuations();
        }
        let base = ring.base();
        let (unit, content) =
            (base.unit_part(&a.coeffs()[0]), base.content(a.coeffs().iter().rev()));
        if !base.is_one(&content) {
            let content = ring.constant(content);
            a = self.algebra.quotient(&a, &content);
            factors = factors.times(&self.intern(content));
        }
        if !a.is_constant() {
            if !base.is_one(&unit) {
                base.scale_slice(a.coeffs_mut(), &base.inv(&unit).expect("it is a unit"));
            }
            factors = factors.times(&self.intern(a));
        }
        let poly =
            if base.is_one(&unit) { self.one.poly.clone() } else { Arc::new(ring.constant(unit)) };
        Scaled { poly, factors }
    }

    fn intern(&mut self, a: Poly<R>) -> Factors {
        let index = self.atoms.iter().position(|(known, _)| *known == a).unwrap_or_else(|| {
            self.atoms.push((a, None));
            self.atoms.len() - 1
        });
        Factors::single(self.algebra.ring.variables() + index)
    }

    /// Replaces the atoms that were split by their parts.
    pub(crate) fn resolve(&self, factors: &mut Factors) {
        let parts = |(atom, exponent): (usize, i64)| {
            let parts = self.atoms[atom.checked_sub(self.algebra.ring.variables())?].1.as_ref()?;
            Some(parts.over(&Factors::single(atom)).pow(exponent))
        };
        loop {
            let Some(change) = factors.iter().find_map(parts) else { return };
            *factors = factors.times(&change);
        }
    }

    /// Splits two different atoms at their gcd. Tells whether either is now split.
    pub(super) fn separate(&mut self, a: usize, b: usize) -> Result<bool> {
        let (pair, offset) = ((a.min(b), a.max(b)), self.algebra.ring.variables());
        let (Some(f), Some(g)) = (self.get(a), self.get(b)) else { return Ok(false) };
        if self.atoms[a - offset].1.is_some() || self.atoms[b - offset].1.is_some() {
            return Ok(true);
        }
        // Linear atoms are irreducible.
        let is_linear = |a: &Poly<R>| a.total_degree() == Some(1);
        if f.is_constant() != g.is_constant()
            || is_linear(f) && is_linear(g)
            || self.coprime.contains(&pair)
        {
            return Ok(false);
        }
        let gcd = self.algebra.gcd(vec![f, g])?;
        if self.algebra.ring.is_one(&gcd) {
            self.coprime.insert(pair);
            return Ok(false);
        }
        for index in [a - offset, b - offset] {
            let rest = self.algebra.quotient(&self.atoms[index].0, &gcd);
            if !self.algebra.ring.is_one(&rest) {
                self.atoms[index].1 = Some(self.intern(gcd.clone()).times(&self.intern(rest)));
            }
        }
        Ok(true)
    }

    /// Splits the first atoms by each other, which shows more factors than cancelling needs.
    pub(crate) fn separate_all(&mut self) -> Result<()> {
        let offset = self.algebra.ring.variables();
        let mut a = 0;
        while a < self.atoms.len().min(MAX_SEPARATED) {
            for b in 0..a {
                self.separate(offset + a, offset + b)?;
            }
            a += 1;
        }
        Ok(())
    }

    /// Makes the atoms in the denominators of `entries` coprime, and returns their least common
    /// denominator.
    pub(crate) fn separate_denominators(&mut self, entries: &mut [Scaled<R>]) -> Result<Factors> {
        loop {
            let common = self.denominator_of(entries);
            let atoms: Vec<_> =
                common.iter().filter(|&(atom, _)| self.get(atom).is_some()).collect();
            let mut changed = false;
            for (k, &(a, _)) in atoms.iter().enumerate() {
                for &(b, _) in &atoms[..k] {
                    changed |= self.separate(a, b)?;
                }
            }
            if !changed {
                return Ok(common);
            }
        }
    }

    /// A common denominator of `entries`, which are resolved on the way.
    pub(super) fn denominator_of(&self, entries: &mut [Scaled<R>]) -> Factors {
        entries.iter_mut().for_each(|entry| self.resolve(&mut entry.factors));
        Factors::least(entries.iter().filter(|a| !a.is_zero()).map(|a| &a.factors)).denominator()
    }
}
