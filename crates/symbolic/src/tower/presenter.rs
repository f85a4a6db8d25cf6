//! Polynomials in new variables, each of which stands for something that a person would write, such
//! as √6, `exp(-2*t)` or `sin(p + q)`.

use std::collections::BTreeMap;

use adjugate_field::{Error, EuclideanDomain, Integer, Integers, Natural, Rational, Result};
use adjugate_poly::Formula;
use adjugate_poly::multivariate::MultiPolyRing;

use super::build::combination;
use super::waves::Waves;
use super::{Angle, Kind, Poly, Tower, fraction};
use crate::{Domain, Group};

/// Terms whose variables are not all known yet: the powers of each, and its coefficient.
type Draft = Vec<(Vec<(usize, i64)>, Rational)>;

pub(super) struct Presenter<'a> {
    tower: &'a Tower,
    waves: Waves,
    /// The number of each variable, in the order that they were met.
    variables: BTreeMap<Formula, usize>,
    /// The variables for the part of a monomial that is written as one.
    merged: BTreeMap<Vec<(usize, i64)>, Vec<usize>>,
}

impl<'a> Presenter<'a> {
    pub(super) fn new(tower: &'a Tower) -> Self {
        let mut presenter = Self {
            tower,
            waves: Waves::default(),
            variables: BTreeMap::new(),
            merged: BTreeMap::new(),
        };
        for generator in
            tower.generators.iter().filter(|g| matches!(g.kind, Kind::Symbol | Kind::Defined))
        {
            presenter.variable(generator.meaning.clone());
        }
        presenter
    }

    fn variable(&mut self, formula: Formula) -> usize {
        let count = self.variables.len();
        *self.variables.entry(formula).or_insert(count)
    }

    /// An exponential that divides the whole denominator goes above the bar.
    pub(super) fn group(&mut self, group: &Group<Poly>) -> Group<Draft> {
        let is_unit = |v: usize| {
            let kind = self.tower.generators.get(v).map(|generator| &generator.kind);
            matches!(kind, Some(Kind::Exponential { is_paired: false, .. }))
        };
        let valuations = group.denominator.valuations().into_iter().enumerate();
        let shift = Vec::from_iter(valuations.map(|(v, e)| if is_unit(v) { e.into() } else { 0 }));
        let numerators = group.numerators.iter().map(|a| self.polynomial(a, &shift)).collect();
        Group { numerators, denominator: self.polynomial(&group.denominator, &shift) }
    }

    fn polynomial(&mut self, a: &Poly, shift: &[i64]) -> Draft {
        let terms = a.terms().map(|(monomial, c)| {
            let exponents = monomial.exponents().zip(shift).map(|(e, s)| i64::from(e) - s);
            (exponents.chain(self.tower.clusters.iter().map(|_| 0)).collect(), c.clone().into())
        });
        let terms = self.tower.shortened(terms.collect(), &mut self.waves);
        terms.into_iter().map(|(monomial, c)| (self.monomial(&monomial, shift.len()), c)).collect()
    }

    fn monomial(&mut self, monomial: &[i64], width: usize) -> Vec<(usize, i64)> {
        let (mut powers, mut radicals, mut exponentials) = (Vec::new(), Vec::new(), Vec::new());
        for (v, &e) in monomial.iter().enumerate().filter(|(_, e)| **e != 0) {
            let (part, exponent) =
                match self.tower.generators.get(v).filter(|_| v < width).map(|g| &g.kind) {
                    Some(Kind::Radical { .. }) => {
                        radicals.push((v, e));
                        continue;
                    }
                    Some(Kind::Exponential { is_paired: false, .. }) => {
                        exponentials.push((v, e));
                        continue;
                    }
                    None | Some(Kind::Root { .. }) => ((v, e), 1),
                    Some(_) => ((v, 1), e),
                };
            powers.extend(self.written(vec![part]).iter().map(|&variable| (variable, exponent)));
        }
        for part in [radicals, exponentials].into_iter().filter(|part| !part.is_empty()) {
            powers.extend(self.written(part).iter().map(|&variable| (variable, 1)));
        }
        powers
    }

    /// The variables whose product is these powers, which are of one kind.
    fn written(&mut self, part: Vec<(usize, i64)>) -> &[usize] {
        if !self.merged.contains_key(&part) {
            let variables = self.formulas(&part).into_iter().map(|f| self.variable(f)).collect();
            self.merged.insert(part.clone(), variables);
        }
        &self.merged[&part]
    }

    fn formulas(&self, part: &[(usize, i64)]) -> Vec<Formula> {
        let (mut roots, mut angle) = (BTreeMap::<Rational, Natural>::new(), Angle::new());
        for &(v, e) in part {
            let Some(generator) = self.tower.generators.get(v) else {
                return vec![self.waves.formulas[e as usize - 1].clone()];
            };
            match &generator.kind {
                Kind::Radical { base, degree } => {
                    *roots.entry(fraction(e, *degree)).or_insert(Natural::ONE) *= base
                }
                Kind::Exponential { angle: own, is_paired: false, .. } => {
                    angle = combination(&angle, &e.into(), own)
                }
                Kind::Root { radicand, degree, .. } => {
                    return vec![radicand.clone().pow(fraction(e, *degree))];
                }
                _ => return vec![generator.meaning.clone()],
            }
        }
        let exponential = (!angle.is_empty())
            .then(|| Formula::call("exp", self.tower.angle_formula(&angle, false)));
        roots
            .into_iter()
            .map(|(e, base)| Formula::Number(base.into()).pow(e))
            .chain(exponential)
            .collect()
    }

    /// The variables in their order, and what gives a group in them with integer coefficients.
    pub(super) fn finish(self) -> (Vec<Formula>, impl Fn(&Group<Draft>) -> Result<Group<Poly>>) {
        let (tower, mut variables) = (self.tower, Vec::from_iter(self.variables));
        variables.sort_by_key(|(formula, _)| match formula {
            Formula::Symbol(_) => 0,
            _ if formula.any(&|part| matches!(part, Formula::Symbol(_))) => 1,
            Formula::Imaginary => 3,
            _ => 2,
        });
        let mut places = vec![0; variables.len()];
        variables.iter().enumerate().for_each(|(place, (_, number))| places[*number] = place);
        let ring = MultiPolyRing::new(Integers, places.len());
        let finish = move |group: &Group<Draft>| {
            let fractions = group.all().flatten().map(|(_, c)| c).filter(|c| !c.is_int());
            let scale = fractions
                .fold(Integer::ONE, |all, c| Integers.lcm(&all, c.denominator().as_ibig()));
            let group = group.try_map(&mut |draft| {
                let mut terms = Vec::with_capacity(draft.len());
                for (powers, c) in draft {
                    let mut exponents = vec![0; places.len()];
                    for &(variable, e) in powers {
                        let overflow =
                            |_| Error::TooLarge("an exponent of the result reaches 2^32".into());
                        exponents[places[variable]] += u32::try_from(e).map_err(overflow)?;
                    }
                    terms.push((exponents, c.numerator() * (&scale / c.denominator())));
                }
                ring.poly(terms)
            })?;
            ensure_nonzero(&group.denominator)?;
            Ok(tower.normalised(group))
        };
        (variables.into_iter().map(|(formula, _)| formula).collect(), finish)
    }
}

/// Angles that were taken as unrelated may turn out equal once they are written.
pub(super) fn ensure_nonzero(a: &Poly) -> Result<()> {
    let message = "an expression that was taken for nonzero is zero, by a relation between angles \
        that is too large or too deeply nested to use";
    if a.is_zero() { Err(Error::InvalidArgument(message.into())) } else { Ok(()) }
}

impl Tower {
    /// With no common integer factor, and a denominator that starts positive. Modulo a prime, it
    /// starts with 1, and no coefficient is negative.
    pub(super) fn normalised(&self, mut group: Group<Poly>) -> Group<Poly> {
        let first = group.denominator.coeffs()[0].clone();
        let scale = |group: &mut Group<Poly>, change: &dyn Fn(&mut Integer)| {
            let all = group.numerators.iter_mut().chain([&mut group.denominator]);
            all.flat_map(Poly::coeffs_mut).for_each(change);
        };
        if let Some(prime) = &self.relations.prime {
            let reciprocal = prime.reciprocal(&first);
            scale(&mut group, &|c| *c = prime.residue(&(&*c * &reciprocal)));
            return group;
        }
        let coeffs =
            [&group.denominator].into_iter().chain(&group.numerators).flat_map(Poly::coeffs);
        let content = Integers.content(coeffs) * first.signum();
        if !content.is_one() {
            scale(&mut group, &|c| *c /= &content);
        }
        group
    }
}
