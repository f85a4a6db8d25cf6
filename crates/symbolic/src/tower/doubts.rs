//! When a polynomial that does not reduce to zero is not zero.
//!
//! Algebraic generators need no independence: an element whose norm is not zero vanishes on no
//! branch. Exponentials of algebraic functions that are linearly independent over the rationals,
//! modulo constants, are algebraically independent: Ax, "On Schanuel's conjectures". For algebraic
//! constants that is the theorem of Lindemann and Weierstrass. Anything else is an assumption.

use adjugate_field::{Error, Result, Ring};
use adjugate_poly::Formula;

use super::quotient::Quotient;
use super::relations::{Relation, Relations};
use super::{Kind, Poly, Tower, support};
use crate::algebra::terms;

/// No norm is taken in an extension of higher degree.
const MAX_NORM_DIMENSION: f64 = 512.0;
/// The parameters of a norm are first given values below this.
const POINT_BOUND: u64 = 1 << 16;

/// What a test for zero has taken on trust.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assumption {
    /// This has no algebraic relation with the other generators.
    Independent(Formula),
    /// The value of this root is not one that makes a pivot vanish.
    Branch(Formula),
}

/// A result, and what it assumes.
#[derive(Debug)]
#[expect(missing_docs)]
pub struct Conditional<T> {
    pub value: T,
    pub assumptions: Vec<Assumption>,
}

pub(super) fn zero_divisor() -> Error {
    let message = "the result is not defined: a pivot is a zero divisor, so it depends on which zero \
        of the chain, or which branch of a root, is meant";
    Error::InvalidArgument(message.into())
}

impl Tower {
    /// What it takes for none of these reduced polynomials to be zero.
    pub(super) fn assumptions(&self, factors: &[Poly]) -> Result<Vec<Assumption>> {
        let mut all = Vec::new();
        for factor in factors {
            let used = self.relations.closure([factor]);
            let is_exponential = |&v: &usize| {
                matches!(self.generators[v].kind, Kind::Exponential { is_paired: false, .. })
            };
            if terms(factor) == 1 && support(factor).iter().all(is_exponential) {
                continue;
            }
            let meaning = |v: usize| {
                // A cosine may be there only for its sine, which is the next variable.
                let is_paired =
                    matches!(self.generators[v].kind, Kind::Exponential { is_paired: true, .. });
                let is_absent =
                    is_paired && factor.degree(v) == Some(0) && factor.degree(v + 1) > Some(0);
                self.generators[v + usize::from(is_absent)].meaning.clone()
            };
            all.extend(
                self.unproved_parameters(&used)
                    .into_iter()
                    .map(meaning)
                    .map(Assumption::Independent),
            );
            if self.is_unit(factor)? != Some(true) {
                let roots =
                    self.unproved_relations(&used).map(|relation| meaning(relation.variable));
                all.extend(roots.map(Assumption::Branch));
            }
        }
        all.sort();
        all.dedup();
        Ok(all)
    }

    /// Whether the `used` generators are known to have only their own relations.
    pub(super) fn is_proved(&self, used: &[bool]) -> bool {
        self.unproved_relations(used).next().is_none() && self.unproved_parameters(used).is_empty()
    }

    /// Whether `a` is shown to have no inverse, and only the caller's equations can be the cause.
    pub(super) fn is_no_unit_modulo_chain(&self, a: &Poly) -> Result<bool> {
        let used = self.relations.closure([a]);
        let is_defined = |r: &Relation| matches!(self.generators[r.variable].kind, Kind::Defined);
        Ok(self.unproved_relations(&used).all(is_defined) && self.is_unit(a)? == Some(false))
    }

    /// Whether the norm of a nonzero `a` is not zero, unless that is too much work.
    pub(super) fn is_unit(&self, a: &Poly) -> Result<Option<bool>> {
        let (math, used) = (&self.relations, self.relations.closure([a]));
        let unproved = Vec::from_iter(self.unproved_relations(&used).map(|r| r.variable));
        if unproved.is_empty() {
            return Ok(Some(true));
        }
        if math.dimension(&used) > MAX_NORM_DIMENSION {
            return Ok(None);
        }
        if math.has_parameters(&used) {
            let random = &mut math.free.random(0);
            let point = Vec::from_iter(
                (0..used.len())
                    .map(|v| math.of(v).is_none().then(|| 2 + random.below(POINT_BOUND))),
            );
            let mut special = math.clone();
            special.list.retain(|relation| used[relation.variable]);
            for relation in &mut special.list {
                relation.tail = math.at(&relation.tail, &point)?;
            }
            if special.has_norm(math.at(a, &point)?, &unproved)? {
                return Ok(Some(true));
            }
        }
        math.has_norm(a.clone(), &unproved).map(Some)
    }

    /// Those that may be reducible.
    pub(super) fn unproved_relations(&self, used: &[bool]) -> impl Iterator<Item = &Relation> {
        self.relations.list.iter().filter(move |relation| {
            let kind = &self.generators[relation.variable].kind;
            used[relation.variable]
                && matches!(
                    kind,
                    Kind::Root { proved: false, .. } | Kind::Cyclotomic | Kind::Defined
                )
        })
    }

    /// The `used` parameters that may not be algebraically independent.
    fn unproved_parameters(&self, used: &[bool]) -> Vec<usize> {
        let kind = |v: usize| &self.generators[v].kind;
        let parameters = (0..used.len()).filter(|&v| used[v] && self.relations.of(v).is_none());
        let mut summands = Vec::new();
        for v in parameters.clone() {
            if let Kind::Exponential { angle, .. } = kind(v) {
                summands.extend(angle.iter().map(|(term, _)| *term));
            }
        }
        summands.sort_unstable();
        summands.dedup();
        // Two quotients by sums may add up to anything.
        let poles =
            summands.iter().filter(|&&term| terms(&self.terms[term].value.below) > 1).count();
        let has_pi = parameters.clone().any(|v| matches!(kind(v), Kind::Pi));
        let is_unproved = |&v: &usize| match kind(v) {
            Kind::Exponential { angle, is_forced, .. } => {
                *is_forced
                    || !angle
                        .iter()
                        .all(|(term, _)| self.is_plain(&self.terms[*term].value, poles, has_pi))
            }
            kind => matches!(kind, Kind::Unknown),
        };
        parameters.filter(is_unproved).collect()
    }

    /// Whether one of the two theorems covers the exponential of `term`, beside others that have
    /// this many `poles` in all, and perhaps beside π.
    fn is_plain(&self, term: &Quotient, poles: usize, has_pi: bool) -> bool {
        let kinds = |a| Vec::from_iter(support(a).into_iter().map(|v| &self.generators[v].kind));
        let (above, below) = (kinds(&term.above), kinds(&term.below));
        let is_number = |kind: &&Kind| matches!(kind, Kind::Imaginary | Kind::Radical { .. });
        let varies = |kind: &&Kind| matches!(kind, Kind::Symbol | Kind::Root { proved: true, .. });
        if !above.iter().chain(&below).any(varies) {
            return above.iter().all(is_number) && below.is_empty() && !has_pi;
        }
        above.iter().all(|kind| is_number(kind) || varies(kind) || matches!(kind, Kind::Pi))
            && below.iter().all(|kind| matches!(kind, Kind::Symbol | Kind::Pi))
            && (terms(&term.below) == 1 || poles == 1)
    }
}

impl Relations {
    /// Whether `a` stays nonzero as its norm is taken in each of these `variables`.
    fn has_norm(&self, mut a: Poly, variables: &[usize]) -> Result<bool> {
        for relation in self.list.iter().rev().filter(|r| variables.contains(&r.variable)) {
            if a.degree(relation.variable) > Some(0) {
                let Some([_, norm]) = self.conjugate(&a, relation)? else { return Ok(false) };
                a = norm;
            }
        }
        Ok(!a.is_zero())
    }

    /// `a` with the values that `point` has in place of their variables.
    fn at(&self, a: &Poly, point: &[Option<u64>]) -> Result<Poly> {
        let mut image = Vec::with_capacity(terms(a));
        for (monomial, c) in a.terms() {
            let (mut exponents, mut c) = (Vec::from_iter(monomial.exponents()), c.clone());
            for (v, e) in monomial.powers() {
                if let Some(value) = point[v] {
                    let power = self.power(&self.ring().embed(&value.into()), e)?;
                    c *= power.coeffs().first().cloned().unwrap_or_default();
                    exponents[v] = 0;
                }
            }
            image.push((exponents, c));
        }
        Ok(self.residues(self.ring().poly(image)?))
    }
}
