//! Results in the caller's terms: cancelled, multiplied out or left as products, and then rewritten.

use std::collections::BTreeMap;

use adjugate_field::{Integers, Result, Ring};
use adjugate_poly::Formula;
use adjugate_poly::multivariate::MultiPolyRing;

use super::presenter::{Presenter, ensure_nonzero};
use super::{Poly, Tower};
use crate::algebra::{Algebra, terms};
use crate::cramer::Modulo;
use crate::factored::{Atoms, Factors, Scaled};
use crate::{Factored, Group};

/// Which entries of a matrix share a denominator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs)]
pub enum Layout {
    Common,
    Rows,
    Entries,
}

/// A result, and what each of its variables stands for.
#[derive(Debug)]
#[expect(missing_docs)]
pub struct Presented<T> {
    pub variables: Vec<Formula>,
    pub value: T,
}

impl Tower {
    /// The entries of each matrix multiplied out, row by row.
    pub fn present(
        &self,
        matrices: Vec<(Factored<Integers>, Layout)>,
    ) -> Result<Presented<Vec<Vec<Group<Poly>>>>> {
        let (mut presenter, mut all) = (Presenter::new(self), Vec::new());
        for (mut matrix, layout) in matrices {
            let groups = self.groups(&mut matrix, layout, &|_| false)?;
            all.push(Vec::from_iter(groups.iter().map(|group| presenter.group(group))));
        }
        let (variables, finish) = presenter.finish();
        let value =
            all.iter().map(|groups| groups.iter().map(&finish).collect()).collect::<Result<_>>()?;
        Ok(Presented { variables, value })
    }

    /// A matrix that keeps its known factors, apart from those that are numbers.
    pub fn present_factors(
        &self,
        mut matrix: Factored<Integers>,
        layout: Layout,
    ) -> Result<Presented<Factored<Integers>>> {
        let math = &self.relations;
        // The adjugate of a singular matrix may have a factor that reduces to zero.
        let is_kept = |a: &Poly| {
            math.reduce(a.clone())
                .is_ok_and(|a| terms(&a) > 1 && math.has_parameters(&math.closure([&a])))
        };
        matrix.atoms.separate_all()?;
        let groups = self.groups(&mut matrix, layout, &is_kept)?;
        let (mut presenter, mut kept) = (Presenter::new(self), BTreeMap::new());
        let groups = Vec::from_iter(groups.iter().map(|group| presenter.group(group)));
        for (atom, _) in matrix.entries.iter().flat_map(|entry| entry.factors.iter()) {
            if let Some(sum) =
                matrix.atoms.get(atom).filter(|a| !kept.contains_key(&atom) && is_kept(a))
            {
                let numerators = vec![self.unscaled(math.reduce(sum.clone())?)?];
                kept.insert(
                    atom,
                    presenter.group(&Group { numerators, denominator: math.ring().one() }),
                );
            }
        }

        let (variables, finish) = presenter.finish();
        let ring = MultiPolyRing::new(Integers, variables.len());
        let mut atoms = Atoms::new(Algebra::new(&ring, &math.free.options));
        let mut entries = Vec::new();
        for group in &groups {
            let Group { numerators, denominator } = finish(group)?;
            let reciprocal = atoms.reciprocal(denominator);
            for numerator in numerators {
                entries.push(atoms.mul(Scaled::new(numerator), &reciprocal)?);
            }
        }
        let mut images = BTreeMap::new();
        for (atom, group) in &kept {
            let Group { mut numerators, denominator } = finish(group)?;
            ensure_nonzero(&numerators[0])?;
            let (above, below) =
                (atoms.factor(numerators.remove(0)), atoms.reciprocal(denominator));
            images.insert(atom, atoms.mul(above, &below)?);
        }
        for (entry, original) in entries.iter_mut().zip(&matrix.entries) {
            for (image, e) in
                original.factors.iter().filter_map(|(atom, e)| Some((images.get(&atom)?, e)))
            {
                let signed = if e % 2 == 0 || ring.is_one(&image.poly) {
                    entry.clone()
                } else {
                    atoms.neg(entry)
                };
                *entry = signed.times(&image.factors.pow(e));
            }
        }
        Ok(Presented { variables, value: Factored { atoms, shape: matrix.shape, entries } })
    }

    /// Cancels the entries, and multiplies out all their factors but those that are kept.
    pub(super) fn groups(
        &self,
        Factored { atoms, shape: (rows, cols), entries }: &mut Factored<Integers>,
        layout: Layout,
        is_kept: &dyn Fn(&Poly) -> bool,
    ) -> Result<Vec<Group<Poly>>> {
        let (count, len) = match layout {
            Layout::Common => (1, entries.len()),
            Layout::Rows => (*rows, *cols),
            Layout::Entries => (entries.len(), 1),
        };
        atoms.algebra = self.relations.free.clone();
        let mut groups = Vec::with_capacity(count);
        for k in 0..count {
            atoms.algebra.report("simplifying", k, count)?;
            let group = &mut entries[k * len..][..len];
            let common = atoms.cancel(group)?;
            let expanded = |a: &Poly, factors: &Factors| {
                let rest = factors
                    .map(&|atom, e| if atoms.get(atom).is_some_and(is_kept) { 0 } else { e });
                if a.is_zero() { Ok(a.clone()) } else { self.expanded(atoms, a, &rest) }
            };
            let denominator = expanded(&atoms.one.poly, &common)?;
            let numerators = group.iter().map(|a| expanded(&a.poly, &a.factors.times(&common)));
            groups.push(self.simplified(Group {
                numerators: numerators.collect::<Result<_>>()?,
                denominator,
            })?);
        }
        Ok(groups)
    }
}
