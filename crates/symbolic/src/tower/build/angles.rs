//! The exponential, circular and hyperbolic functions, each as a rational function of `exp u`.
//!
//! The `u` are integer combinations of a few angles. One that only `exp` uses gets its exponential
//! as a parameter, and any other a cosine and a sine, so that real entries stay real.

use adjugate_field::{Integer, Rational, Ring};
use adjugate_poly::Formula;

use super::function::{Function, Side};
use super::lattice::{Lattice, clusters, combination};
use super::{Builder, Step, Stop};
use crate::algebra::terms;
use crate::tower::quotient::Quotient;
use crate::tower::{Angle, Cluster, Kind, Term, fraction, support};

/// Angles are expanded in a common one up to these multiples of it, and else taken as unrelated.
const MAX_PAIRED_MULTIPLE: u32 = 64;
const MAX_EXPONENTIAL_MULTIPLE: u32 = 1 << 14;

/// `exp u` and `exp −u`
type Both = [Quotient; 2];

impl Builder<'_> {
    /// Finds the values of these calls, whose arguments nest others of their kind to this `depth`.
    pub(super) fn exponentials(&mut self, calls: &[Formula], depth: usize) -> Step<()> {
        let (functions, arguments): (Vec<_>, Vec<_>) =
            calls.iter().filter_map(Function::of).unzip();
        let (mut angles, earlier, mut is_simpler) = (Vec::new(), self.tower.terms.len(), false);
        for ((call, function), written) in calls.iter().zip(&functions).zip(arguments) {
            let argument = self.plan.arguments.get(call).unwrap_or(written).clone();
            angles.push(self.angle(&argument, function.is_circular)?);
            if depth > 0 {
                let value = self.value(&argument)?;
                let simpler = self.tower.formula(&value)?;
                if self.plan.survey(&simpler, &mut Vec::new()) < depth {
                    self.plan.arguments.insert(call.clone(), simpler);
                    is_simpler = true;
                }
            }
        }
        if is_simpler {
            return Err(Stop::Again);
        }
        let mut values = self.take_turns(&functions, &mut angles)?;
        for cluster in clusters(&angles) {
            let own = Vec::from_iter(cluster.iter().map(|&k| angles[k].clone()));
            let is_paired = Vec::from_iter(cluster.iter().map(|&k| functions[k].is_paired()));
            for (&k, factor) in cluster.iter().zip(self.cluster(&own, &is_paired, earlier)?) {
                values[k] = self.both_times(&values[k], &factor)?;
            }
        }
        for ((call, function), both) in calls.iter().zip(functions).zip(values) {
            let above = self.side(function.sides[0], function.is_circular, &both)?;
            let below = self.side(function.sides[1], function.is_circular, &both)?;
            self.values.insert(call.clone(), self.math().ratio(&above, &below)?);
        }
        Ok(())
    }

    /// An argument, times `i` if it is that of a circular function, as a combination of terms.
    fn angle(&mut self, argument: &Formula, is_circular: bool) -> Step<Angle> {
        let mut angle = Angle::new();
        if let Formula::Sum(summands) = argument {
            for summand in summands {
                angle = combination(&angle, &Rational::ONE, &self.angle(summand, is_circular)?);
            }
            return Ok(angle);
        }
        let mut value = self.value(argument)?;
        if is_circular {
            let i = self.value(&Formula::Imaginary)?;
            value = self.math().product(&value, &i)?;
        }
        let Quotient { above, below } = self.without_roots_below(value)?;
        let ring = *self.math().ring();
        let monomials =
            above.terms().map(|(m, c)| ring.term(&Vec::from_iter(m.exponents()), c.clone()));
        let summands = if terms(&below) == 1 { monomials.collect() } else { vec![above.clone()] };
        for summand in summands {
            let (c, term) =
                self.math().split_content(&self.math().quotient(summand, below.clone())?);
            angle = combination(&angle, &c, &vec![(self.term(term)?, Rational::ONE)]);
        }
        Ok(angle)
    }

    /// The same value, with no root in a denominator of one term.
    fn without_roots_below(&self, mut a: Quotient) -> Step<Quotient> {
        let math = self.math();
        for relation in math.list.iter().rev().filter(|relation| relation.is_binomial()) {
            if let (1, Some(e @ 1..)) = (terms(&a.below), a.below.degree(relation.variable)) {
                let rest = math.monomial(relation.variable, relation.degree - e);
                a = math.quotient(math.times(&a.above, &rest)?, math.times(&a.below, &rest)?)?;
            }
        }
        Ok(a)
    }

    /// The index of a term, which may be new.
    fn term(&mut self, value: Quotient) -> Step<usize> {
        if let Some(k) = self.tower.terms.iter().position(|known| known.value == value) {
            return Ok(k);
        }
        let (i, math) = (self.value(&Formula::Imaginary)?, self.math());
        let turned = math.scaled(&math.product(&value, &i)?, &(-1).into())?;
        let (formula, turned) = (self.tower.formula(&value)?, self.tower.formula(&turned)?);
        self.tower.terms.push(Term { value, formula, turned });
        Ok(self.tower.terms.len() - 1)
    }

    /// Takes out of each angle a multiple of `iπ` whose exponential is known, and returns those.
    fn take_turns(&mut self, functions: &[Function], angles: &mut [Angle]) -> Step<Vec<Both>> {
        let half_turn = self.tower.terms.iter().position(|term| term.turned == Formula::Pi);
        let place = |angle: &Angle| angle.iter().position(|(term, _)| Some(*term) == half_turn);
        let fractions = angles.iter().map(|angle| place(angle).map(|k| angle[k].1.clone()));
        let fractions = Vec::from_iter(fractions.map(Option::unwrap_or_default));
        let is_paired =
            functions.iter().zip(&fractions).any(|(f, r)| f.is_paired() && !r.is_zero());
        let base = self.base_turn(&fractions, is_paired)?;
        let mut turns = vec![[(); 2].map(|()| self.math().number(&Rational::ONE)); angles.len()];
        for ((angle, r), both) in angles.iter_mut().zip(fractions).zip(&mut turns) {
            if let Some(k) = place(angle)
                && let Some(forward) = self.turn(&r, base.as_ref())?
                && let Some(backward) = self.turn(&-r, base.as_ref())?
            {
                angle.remove(k);
                *both = [forward, backward];
            }
        }
        Ok(turns)
    }

    /// Makes the generators for angles that share terms, and returns the exponential of each. Those
    /// that share one of the `earlier` terms too are related to generators that are already made.
    fn cluster(&mut self, angles: &[Angle], is_paired: &[bool], earlier: usize) -> Step<Vec<Both>> {
        let (own, echelon) = (Lattice::of_own(angles), Lattice::echelon(angles));
        let most =
            if is_paired.contains(&true) { MAX_PAIRED_MULTIPLE } else { MAX_EXPONENTIAL_MULTIPLE };
        let is_forced = echelon.basis.len() < own.basis.len()
            && echelon.coordinates.iter().flatten().any(|k| k * k.signum() > Integer::from(most));
        let has_waves = own.basis.len() > 1 && !is_forced;
        let Lattice { basis, coordinates } =
            if is_forced || echelon.basis.len() == own.basis.len() { own } else { echelon };
        let is_forced = is_forced || angles.iter().any(|angle| angle[0].0 < earlier);

        let mut values = vec![[(); 2].map(|()| self.math().number(&Rational::ONE)); angles.len()];
        let mut clusters =
            [false, true].map(|is_circular| Cluster { pairs: Vec::new(), is_circular, has_waves });
        for (j, angle) in basis.into_iter().enumerate() {
            let multiples = Vec::from_iter(coordinates.iter().map(|all| &all[j]));
            let generator = if multiples
                .iter()
                .zip(is_paired)
                .any(|(k, &paired)| paired && !k.is_zero())
            {
                let cosine = self.tower.generators.len();
                let first = &self.tower.terms[angle[0].0].value.above;
                let is_circular = support(first)
                    .iter()
                    .any(|&v| matches!(self.tower.generators[v].kind, Kind::Imaginary));
                clusters[usize::from(is_circular)].pairs.push([cosine, cosine + 1]);
                self.pair(angle, is_circular, is_forced)?
            } else {
                self.exponential(angle, multiples.iter().all(|&k| *k <= Integer::ZERO), is_forced)?
            };
            for (value, k) in values.iter_mut().zip(multiples).filter(|(_, k)| !k.is_zero()) {
                let (size, back) = (k * k.signum(), usize::from(*k < Integer::ZERO));
                let power = |side: usize| self.math().raised(&generator[side ^ back], &size);
                *value = self.both_times(value, &[power(0)?, power(1)?])?;
            }
        }
        self.tower
            .clusters
            .extend(clusters.into_iter().filter(|cluster| !cluster.pairs.is_empty()));
        Ok(values)
    }

    /// If the entries have only its negative powers, the generator is the reciprocal.
    fn exponential(&mut self, angle: Angle, is_reversed: bool, is_forced: bool) -> Step<Both> {
        let angle = combination(&Angle::new(), &(if is_reversed { -1 } else { 1 }).into(), &angle);
        let meaning = Formula::call("exp", self.tower.angle_formula(&angle, false));
        let value =
            self.parameter(meaning, Kind::Exponential { angle, is_paired: false, is_forced })?;
        let reciprocal = self.math().raised(&value, &Integer::NEG_ONE)?;
        Ok(if is_reversed { [reciprocal, value] } else { [value, reciprocal] })
    }

    fn pair(&mut self, angle: Angle, is_circular: bool, is_forced: bool) -> Step<Both> {
        let argument = self.tower.angle_formula(&angle, is_circular);
        let [cosine, sine] = if is_circular { ["cos", "sin"] } else { ["cosh", "sinh"] }
            .map(|name| Formula::call(name, argument.clone()));
        let kind = || Kind::Exponential { angle: angle.clone(), is_paired: true, is_forced };
        let cosine = self.parameter(cosine, kind())?;
        let sign = Rational::from(if is_circular { 1 } else { -1 });
        let square = self.math().scaled(&self.one_minus_square(&cosine)?, &sign)?;
        let mut odd = self.algebraic(sine, kind(), 2, &[square])?;
        if is_circular {
            let i = self.value(&Formula::Imaginary)?;
            odd = self.math().product(&odd, &i)?;
        }
        let (math, negated) = (self.math(), self.math().scaled(&odd, &(-1).into())?);
        Ok([math.sum(&[cosine.clone(), odd])?, math.sum(&[cosine, negated])?])
    }

    fn both_times(&self, a: &Both, b: &Both) -> Step<Both> {
        Ok([self.math().product(&a[0], &b[0])?, self.math().product(&a[1], &b[1])?])
    }

    fn side(
        &mut self,
        side: Side,
        is_circular: bool,
        [forward, backward]: &Both,
    ) -> Step<Quotient> {
        let (i, math) = (self.value(&Formula::Imaginary)?, self.math());
        let mean = |sign| {
            math.sum(&[
                math.scaled(forward, &fraction(1, 2))?,
                math.scaled(backward, &fraction(sign, 2))?,
            ])
        };
        Ok(match side {
            Side::One => math.whole(math.ring().one()),
            Side::Exponential => forward.clone(),
            Side::Cosine => mean(1)?,
            Side::Sine if is_circular => {
                math.scaled(&math.product(&mean(-1)?, &i)?, &(-1).into())?
            }
            Side::Sine => mean(-1)?,
        })
    }
}
