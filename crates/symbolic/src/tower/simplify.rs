//! Cancelling factors that only the relations show.
//!
//! These rings have no unique factorisation, so there are no lowest terms. A denominator is freed
//! of a root when it is a number, or when that leaves the result no longer.

use std::cmp::Ordering;

use adjugate_field::{Error, Integer, Rational, Rationals, Result, Ring};
use adjugate_poly::Formula;
use adjugate_poly::multivariate::MultiPolyRing;

use super::quotient::Quotient;
use super::relations::Relation;
use super::{Poly, Tower};
use crate::Group;
use crate::algebra::terms;
use crate::cramer::Modulo;

/// A number stays in a denominator if its field has a higher degree: its reciprocal has that many terms.
const MAX_RATIONALISED_DIMENSION: f64 = 256.0;
/// Any other denominator is left alone if its terms, to the degree of a root, are more than this.
const MAX_NORM_TERMS: f64 = 1e5;

impl Tower {
    /// The same quotients, shortened, and in the meanings of the generators without their scales.
    pub(super) fn simplified(&self, group: Group<Poly>) -> Result<Group<Poly>> {
        if group.denominator.is_zero() {
            let message = "the denominators of the entries have the product zero, whichever \
                branch of their roots is meant";
            return Err(Error::InvalidArgument(message.into()));
        }
        let mut group = self.cancelled(group)?;
        for relation in self.relations.list.iter().rev() {
            if let Some(shorter) = self.rationalised(&group, relation)? {
                group = shorter;
            } else if matches!(&group.numerators[..], [above] if (2..=terms(&group.denominator)).contains(&terms(above)))
                && let Some(other) = self.rationalised(&reciprocal(&group), relation)?
                && length(&other) < length(&group)
                && !self.has_other_parameters(&other.numerators[0], &group.denominator)
            {
                group = reciprocal(&other);
            }
        }
        let mut best = self.unscaled_group(&group)?;
        for relation in self.relations.list.iter().rev() {
            while let Some(divided) = self.divided(&group, relation)? {
                let candidate = self.unscaled_group(&divided)?;
                if weight(&candidate) >= weight(&best) {
                    break;
                }
                (group, best) = (divided, candidate);
            }
        }
        Ok(best)
    }

    /// Whether `a` depends on a parameter that `b` does not. A polynomial in that must stay one.
    fn has_other_parameters(&self, a: &Poly, b: &Poly) -> bool {
        let [own, known] = [a, b].map(|a| self.relations.closure([a]));
        self.relations.has_parameters(&Vec::from_iter(own.iter().zip(known).map(|(a, b)| *a && !b)))
    }

    /// A value in the meanings of the generators.
    pub(super) fn formula(&self, a: &Quotient) -> Result<Formula> {
        let group = Group { numerators: vec![a.above.clone()], denominator: a.below.clone() };
        let Group { numerators, denominator } = self.simplified(group)?;
        let ring = MultiPolyRing::new(Rationals, self.relations.ring().variables());
        let meanings = Vec::from_iter(self.generators.iter().map(|g| g.meaning.clone()));
        let [above, below] = [&numerators[0], &denominator].map(|a| {
            let coeffs = a.coeffs().iter().cloned().map(Rational::from).collect();
            Formula::of_polynomial(&ring.with_coeffs(a, coeffs), &meanings)
        });
        let inverted = |factor| match factor {
            Formula::Number(c) => Formula::Number(Rational::ONE / c),
            other => other.pow(Rational::NEG_ONE),
        };
        let divisors = if let Formula::Product(factors) = below { factors } else { vec![below] };
        Ok(Formula::product(
            [above].into_iter().chain(divisors.into_iter().map(inverted)).collect(),
        ))
    }

    /// Without a common polynomial factor.
    fn cancelled(&self, group: Group<Poly>) -> Result<Group<Poly>> {
        let Group { mut numerators, denominator } = group;
        if self.relations.ring().is_one(&denominator) {
            return Ok(Group { numerators, denominator });
        }
        numerators.push(denominator);
        let mut numerators = self.relations.coprime(numerators)?;
        Ok(Group { denominator: numerators.pop().expect("it was put there"), numerators })
    }

    /// A short multiple of a vector by a unit. Its last entry, which is not zero, is freed of its
    /// roots if it is a number or if that leaves the vector no longer, so that no factor hides in them.
    pub(super) fn primitive(&self, vector: Vec<Poly>) -> Result<Vec<Poly>> {
        let math = &self.relations;
        let vector = math.coprime(vector)?;
        let last = &vector[vector.len() - 1];
        let mut pair = vec![math.ring().one(), last.clone()];
        for relation in math.list.iter().rev() {
            if let Some([multiplier, norm]) = self.affordable_conjugate(&pair[1], relation)? {
                pair = math.coprime(vec![math.times(&pair[0], &multiplier)?, norm])?;
            }
        }
        if pair[0].is_constant() {
            return Ok(vector);
        }
        let other = vector.iter().map(|a| math.times(a, &pair[0])).collect::<Result<_>>()?;
        let other = math.coprime(other)?;
        let length = |vector: &[Poly]| vector.iter().map(terms).sum::<usize>();
        let is_number = !math.has_parameters(&math.closure([last]));
        Ok(if is_number || length(&other) <= length(&vector) { other } else { vector })
    }

    /// A unit that frees `a` of the variable of `relation`, and the product, if it has that variable.
    fn affordable_conjugate(&self, a: &Poly, relation: &Relation) -> Result<Option<[Poly; 2]>> {
        let math = &self.relations;
        if a.degree(relation.variable) == Some(0) {
            return Ok(None);
        }
        let used = math.closure([a]);
        let is_affordable = math.dimension(&used) <= MAX_RATIONALISED_DIMENSION
            && (!math.has_parameters(&used)
                || (terms(a) as f64).powi(relation.degree as i32) <= MAX_NORM_TERMS);
        let conjugate = if is_affordable { math.conjugate(a, relation)? } else { None };
        let Some([multiplier, norm]) = conjugate else { return Ok(None) };
        // The multiplier must not vanish on the branch that is meant.
        Ok((self.is_unit(&norm)? == Some(true)).then_some([multiplier, norm]))
    }

    /// With a denominator that is free of the variable of `relation`, if that is better.
    fn rationalised(
        &self,
        group: &Group<Poly>,
        relation: &Relation,
    ) -> Result<Option<Group<Poly>>> {
        let (math, below) = (&self.relations, &group.denominator);
        if below.degree(relation.variable) == Some(0) {
            return Ok(None);
        }
        // A factor that is the root itself is cancelled more cheaply by `divided`.
        if terms(below) > 1
            && below.valuations()[relation.variable] > 0
            && math.has_parameters(&math.closure([&relation.tail]))
        {
            return Ok(None);
        }
        let Some([multiplier, norm]) = self.affordable_conjugate(below, relation)? else {
            return Ok(None);
        };
        let is_number = !math.has_parameters(&math.closure([below]));
        let shortest = group.numerators.iter().filter(|a| !a.is_zero()).min_by_key(|a| terms(a));
        if let Some(a) = shortest.filter(|_| !is_number && terms(below) > 1)
            && math.prime.is_none()
            && terms(&math.free.gcd(vec![&norm, &math.times(a, &multiplier)?])?) == 1
            && terms(&norm) >= terms(below)
        {
            return Ok(None);
        }
        let numerators = group.numerators.iter().map(|a| math.times(a, &multiplier));
        let numerators = numerators.collect::<Result<_>>()?;
        let candidate = self.cancelled(Group { numerators, denominator: norm })?;
        let is_better = match length(&candidate).cmp(&length(group)) {
            _ if is_number => true,
            Ordering::Equal => {
                relation.tail.is_constant()
                    || weight(&self.unscaled_group(&candidate)?)
                        <= weight(&self.unscaled_group(group)?)
            }
            order => order.is_lt(),
        };
        Ok(is_better.then_some(candidate))
    }

    /// With a root divided out above and below, as in `sin x/(1 − cos² x)`.
    fn divided(&self, group: &Group<Poly>, relation: &Relation) -> Result<Option<Group<Poly>>> {
        let (math, ring, variable) = (&self.relations, self.relations.ring(), relation.variable);
        if !relation.is_binomial() || relation.tail.is_constant() || group.denominator.is_constant()
        {
            return Ok(None);
        }
        let divide = |a: &Poly| {
            let mut quotient = ring.zero();
            for (exponents, c) in ring.coefficients_in(a, &[variable]) {
                let (c, e) = match exponents[0] {
                    0 => (ring.div_exact(&c, &relation.tail)?, relation.degree),
                    e => (c, e),
                };
                quotient =
                    ring.add(&quotient, &ring.mul_term(c, &math.monomial(variable, e - 1)).ok()?);
            }
            Some(quotient)
        };
        let Some(denominator) = divide(&group.denominator) else { return Ok(None) };
        let numerators = group.numerators.iter().map(divide).collect::<Option<_>>();
        numerators.map(|numerators| self.cancelled(Group { numerators, denominator })).transpose()
    }

    fn unscaled_group(&self, group: &Group<Poly>) -> Result<Group<Poly>> {
        let mut unscaled = group.try_map(&mut |a| self.unscaled(a.clone()))?;
        if self.generators.iter().any(|generator| generator.scale.is_some()) {
            unscaled = self.cancelled(unscaled)?;
        }
        if unscaled.denominator.coeffs().first() < Some(&Integer::ZERO) {
            unscaled = unscaled.try_map(&mut |a| Ok(self.relations.ring().neg(a)))?;
        }
        Ok(unscaled)
    }

    /// `a` with each variable standing for its meaning.
    pub(super) fn unscaled(&self, mut a: Poly) -> Result<Poly> {
        let math = &self.relations;
        for (variable, generator) in self.generators.iter().enumerate().rev() {
            let Some(scale) = generator.scale.as_ref().filter(|_| a.degree(variable) > Some(0))
            else {
                continue;
            };
            let mut pairs = Vec::new();
            for (exponents, c) in math.ring().coefficients_in(&a, &[variable]) {
                let power = math.power(scale, exponents[0])?;
                pairs.push([c, math.free.times(power, &math.monomial(variable, exponents[0]))?]);
            }
            a = math.reduce(math.free.dot(&Vec::from_iter(pairs.iter().map(|[c, m]| [c, m])))?)?;
        }
        Ok(a)
    }
}

/// Of a group that is one quotient.
fn reciprocal(group: &Group<Poly>) -> Group<Poly> {
    Group { numerators: vec![group.denominator.clone()], denominator: group.numerators[0].clone() }
}

fn length(group: &Group<Poly>) -> usize {
    group.all().map(terms).sum()
}

/// Roughly the length of a group when it is written.
fn weight(group: &Group<Poly>) -> u64 {
    group.all().flat_map(Poly::terms).map(|(monomial, _)| 2 + monomial.total_degree()).sum()
}
