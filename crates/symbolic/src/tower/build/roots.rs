//! Rational powers, by identities that hold for the principal values at every point.
//!
//! So a positive number comes out of a root, but √(xy) is not √x·√y, nor √(x²) x.

use adjugate_field::{Integer, Rational, Result, Ring};
use adjugate_poly::Formula;

use super::radicals::lcm;
use super::{Builder, Step, Stop, admit_degree};
use crate::algebra::terms;
use crate::tower::quotient::Quotient;
use crate::tower::{Kind, Poly, fraction, support};

impl Builder<'_> {
    /// `base^exponent`, where the base is written as `formula`.
    pub(super) fn power(
        &mut self,
        formula: &Formula,
        base: &Quotient,
        exponent: &Rational,
    ) -> Step<Quotient> {
        let root = match admit_degree(exponent.denominator())? {
            degree if degree > 1 && !base.above.is_zero() => self.root(formula, base, degree)?,
            _ => base.clone(),
        };
        Ok(self.math().raised(&root, exponent.numerator())?)
    }

    fn root(&mut self, formula: &Formula, radicand: &Quotient, degree: u32) -> Step<Quotient> {
        if let Some(root) = self.root_of_radicals(radicand, degree)? {
            return Ok(root);
        }
        if degree == 2
            && let Some(root) = self.denested(radicand)?
        {
            return Ok(root);
        }
        let (content, primitive) = self.math().split_content(radicand);
        for (known, variable, value) in self.roots.clone() {
            let (known_content, known) = self.math().split_content(&known);
            let ratio = &content / known_content;
            if known != primitive || ratio < Rational::ZERO {
                continue;
            }
            let Kind::Root { radicand, degree: own, .. } = &self.tower.generators[variable].kind
            else {
                unreachable!("it is listed as a root")
            };
            if !own.is_multiple_of(degree) {
                let finer = admit_degree(&lcm(&(*own).into(), &degree.into()))?;
                self.plan.degrees.insert(radicand.clone(), finer);
                return Err(Stop::Again);
            }
            let power = self.math().raised(&value, &(own / degree).into())?;
            let scale = self.radical(&ratio, degree)?;
            return Ok(self.math().product(&power, &scale)?);
        }
        let planned = self.plan.degrees.get(formula).copied().unwrap_or(1);
        let own = admit_degree(&lcm(&planned.into(), &degree.into()))?;
        let proved = self.has_own_prime(radicand)?;
        let kind = Kind::Root { radicand: formula.clone(), degree: own, proved };
        let (variable, meaning) =
            (self.tower.generators.len(), formula.clone().pow(fraction(1, own)));
        let value = self.algebraic(meaning, kind, own, std::slice::from_ref(radicand))?;
        self.roots.push((radicand.clone(), variable, value.clone()));
        Ok(self.math().raised(&value, &(own / degree).into())?)
    }

    /// The root of a rational number times roots of integers and perhaps √−1, if the radicand is that.
    fn root_of_radicals(&mut self, radicand: &Quotient, degree: u32) -> Step<Option<Quotient>> {
        let (content, Quotient { above, below }) = self.math().split_content(radicand);
        let is_negative = content < Rational::ZERO;
        let (mut factors, mut quarters) = (Vec::new(), 2 * i64::from(is_negative));
        for (side, sign) in [(&above, 1), (&below, -1)] {
            let Some((monomial, _)) = side.terms().next().filter(|_| terms(side) == 1) else {
                return Ok(None);
            };
            for (v, e) in monomial.powers() {
                let e = sign * i64::from(e);
                match &self.tower.generators[v].kind {
                    Kind::Radical { base, degree } => {
                        factors.push((Rational::from(base.clone()), fraction(e, *degree)))
                    }
                    Kind::Imaginary => quarters += e,
                    _ => return Ok(None),
                }
            }
        }
        // The principal argument is above −π, and at most π.
        let quarters = (quarters + 1).rem_euclid(4) - 1;
        let Some(mut root) = self.small_turn(&fraction(quarters, 2 * degree))? else {
            return Ok(None);
        };
        factors.push((if is_negative { -content } else { content }, Rational::ONE));
        for (base, exponent) in factors {
            let exponent = exponent * fraction(1, degree);
            let factor = self.radical(&base, admit_degree(exponent.denominator())?)?;
            root =
                self.math().product(&root, &self.math().raised(&factor, exponent.numerator())?)?;
        }
        Ok(Some(root))
    }

    /// `√(a ± √b) = √((a + n)/2) ± √((a − n)/2)`, if `n = √(a² − b)` is rational and `a` positive.
    fn denested(&mut self, radicand: &Quotient) -> Step<Option<Quotient>> {
        let (math, Quotient { above, below }) = (self.math(), radicand);
        let is_real = |v: usize| matches!(self.tower.generators[v].kind, Kind::Radical { .. });
        let Some((_, last)) = above.terms().next_back().filter(|(m, _)| m.total_degree() == 0)
        else {
            return Ok(None);
        };
        let surd = math.ring().sub(above, &math.ring().constant(last.clone()));
        if terms(&surd) != 1 || !support(&surd).into_iter().all(is_real) || !below.is_constant() {
            return Ok(None);
        }
        let Some(b) = math.whole(math.times(&surd, &surd)?).to_rational() else { return Ok(None) };
        let (sign, gap) = (surd.coeffs()[0].signum(), last * last - b.numerator());
        if *last <= Integer::ZERO || gap <= Integer::ZERO || gap.nth_root(2).pow(2) != gap {
            return Ok(None);
        }
        let half = |n: Integer| Rational::from_parts_signed(n, 2 * &below.coeffs()[0]);
        let first = self.radical(&half(last + gap.nth_root(2)), 2)?;
        let second = self.radical(&half(last - gap.nth_root(2)), 2)?;
        Ok(Some(self.math().sum(&[first, self.math().scaled(&second, &sign.into())?])?))
    }

    /// Whether a radicand in the symbols has a simple factor that no proved root below has. Its own
    /// root is then proved, by Eisenstein's criterion.
    fn has_own_prime(&self, radicand: &Quotient) -> Result<bool> {
        let (generators, free) = (&self.tower.generators, &self.math().free);
        let sides = [&radicand.above, &radicand.below];
        if !sides.into_iter().flat_map(support).all(|v| matches!(generators[v].kind, Kind::Symbol))
        {
            return Ok(false);
        }
        let is_proved = |v: usize| matches!(generators[v].kind, Kind::Root { proved: true, .. });
        let proved = self.roots.iter().filter(|(_, v, _)| is_proved(*v));
        let lower = Vec::from_iter(proved.flat_map(|(known, ..)| [&known.above, &known.below]));
        for (side, v) in sides.into_iter().flat_map(|a| support(a).into_iter().map(move |v| (a, v)))
        {
            let (mut rest, slope) = (side.clone(), self.derivative(side, v)?);
            for other in lower.iter().copied().chain([&slope]) {
                while rest.degree(v) > Some(0) {
                    let common = free.gcd(vec![&rest, other])?;
                    if common.is_constant() {
                        break;
                    }
                    // A repeated factor of high degree is not worth a division for each power.
                    let mut quotient = free.quotient(&rest, &common);
                    if terms(&common) == 1 && common.degree(v) > Some(0) {
                        quotient.remove_valuations();
                    }
                    rest = quotient;
                }
            }
            if rest.degree(v) > Some(0) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn derivative(&self, a: &Poly, variable: usize) -> Result<Poly> {
        let terms = a.terms().filter(|(monomial, _)| monomial.exponent(variable) > 0);
        self.math().ring().poly(terms.map(|(monomial, c)| {
            let mut exponents = Vec::from_iter(monomial.exponents());
            exponents[variable] -= 1;
            (exponents, c * monomial.exponent(variable))
        }))
    }
}
