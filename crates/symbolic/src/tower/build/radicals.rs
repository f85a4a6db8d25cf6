//! Roots of positive rational numbers.
//!
//! Real roots of coprime integers, none of which is a power, generate a field whose degree is the
//! product of theirs: Mordell, "On the linear independence of algebraic numbers". Such integers come
//! from gcds, so no number has to be factored.

use std::collections::BTreeSet;

use adjugate_field::{Integer, Natural, Rational};
use adjugate_poly::Formula;
use dashu_int::ops::Gcd;

use super::{Builder, Plan, Step, Stop, admit_degree};
use crate::tower::quotient::Quotient;
use crate::tower::{Kind, fraction};

/// Primes below this are divided out, so that √12 is 2√3.
const TRIAL_BOUND: u32 = 1 << 10;

/// Coprime integers that always occur to the same fractional power, and the root of their product.
pub(super) struct Radical {
    factors: Vec<Natural>,
    degree: Natural,
    value: Option<Quotient>,
}

impl Plan {
    /// Notes a root of `|c|`.
    pub(super) fn add_radical(&mut self, c: &Rational, degree: u32) {
        let (above, below) = c.clone().into_parts();
        for radical in [above.into_parts().1, below].map(|n| (n, degree)) {
            if radical.0 > Natural::ONE && !self.radicals.contains(&radical) {
                self.radicals.push(radical);
            }
        }
    }
}

/// Radicals of which each of these roots is a product.
pub(super) fn basis(roots: &[(Natural, u32)]) -> Vec<Radical> {
    let degrees = BTreeSet::from_iter(roots.iter().map(|(_, degree)| *degree));
    let mut groups: Vec<(Vec<Rational>, Vec<Natural>)> = Vec::new();
    for mut factor in coprime_factors(roots.iter().map(|(n, _)| n.clone()).collect()) {
        for &degree in &degrees {
            for k in (2..=degree as usize).filter(|&k| (degree as usize).is_multiple_of(k)) {
                while let Some(root) = Some(factor.nth_root(k)).filter(|root| root.pow(k) == factor)
                {
                    factor = root;
                }
            }
        }
        let exponents = roots.iter().map(|(n, degree)| exponent(&mut n.clone(), &factor, *degree));
        let exponents = Vec::from_iter(exponents.map(|e| e.fract()));
        match groups.iter_mut().find(|(known, _)| *known == exponents) {
            Some((_, factors)) => factors.push(factor),
            None => groups.push((exponents, vec![factor])),
        }
    }
    let radical = |(exponents, factors): (Vec<Rational>, _)| {
        let degree = exponents.iter().fold(Natural::ONE, |all, e| lcm(&all, e.denominator()));
        Radical { factors, degree, value: None }
    };
    groups.into_iter().map(radical).collect()
}

pub(super) fn lcm(a: &Natural, b: &Natural) -> Natural {
    a / a.gcd(b) * b
}

/// Removes `factor` from `n`, and returns its exponent in the root of this degree.
fn exponent(n: &mut Natural, factor: &Natural, degree: u32) -> Rational {
    fraction(n.remove(factor).unwrap_or(0) as i64, degree)
}

/// Coprime integers above 1, of which each of `numbers` is a product.
fn coprime_factors(mut numbers: Vec<Natural>) -> Vec<Natural> {
    let mut small = Vec::new();
    for p in 2..TRIAL_BOUND {
        numbers.retain(|n| !n.is_one());
        let mut divides = false;
        for n in numbers.iter_mut().filter(|n| &**n % p == 0) {
            divides |= n.remove(&p.into()).is_some();
        }
        small.extend(divides.then(|| Natural::from(p)));
    }
    let mut large: Vec<Natural> = Vec::new();
    while let Some(n) = numbers.pop() {
        match large.iter().position(|known| !known.gcd(&n).is_one()) {
            None => large.extend((!n.is_one()).then_some(n)),
            Some(k) => {
                let (known, common) = (large[k].clone(), (&large.swap_remove(k)).gcd(&n));
                numbers.extend([n / &common, known / &common, common]);
            }
        }
    }
    [small, large].concat()
}

impl Builder<'_> {
    /// The positive root of a positive number.
    pub(super) fn radical(&mut self, c: &Rational, degree: u32) -> Step<Quotient> {
        let (above, below) = c.clone().into_parts();
        let above = self.integer_root(above.into_parts().1, degree)?;
        match above.zip(self.integer_root(below, degree)?) {
            Some((above, below)) => Ok(self.math().ratio(&above, &below)?),
            None => {
                self.plan.add_radical(c, degree);
                Err(Stop::Again)
            }
        }
    }

    /// `None` if the radicals so far do not give it.
    fn integer_root(&mut self, mut n: Natural, degree: u32) -> Step<Option<Quotient>> {
        let (mut whole, mut root) = (Natural::ONE, self.math().number(&Rational::ONE));
        for k in 0..self.radicals.len() {
            let Radical { factors, degree: own, .. } = &self.radicals[k];
            let mut fractions = Vec::new();
            for factor in factors {
                let e = exponent(&mut n, factor, degree);
                whole *= factor.pow(usize::try_from(e.floor()).expect("it counts factors"));
                fractions.push(e.fract() * own);
            }
            if !fractions.iter().all(|e| e.is_int() && *e == fractions[0]) {
                return Ok(None);
            }
            if !fractions[0].is_zero() {
                let (generator, math) = (self.generator_of_radical(k)?, self.math());
                root = math.product(&root, &math.raised(&generator, fractions[0].numerator())?)?;
            }
        }
        let root = self.math().scaled(&root, &Integer::from(whole).into())?;
        Ok(n.is_one().then_some(root))
    }

    fn generator_of_radical(&mut self, index: usize) -> Step<Quotient> {
        let Radical { factors, degree, value } = &self.radicals[index];
        if let Some(value) = value {
            return Ok(value.clone());
        }
        let (base, degree) = (factors.iter().product::<Natural>(), admit_degree(degree)?);
        let number = Rational::from(base.clone());
        let tail = [self.math().number(&number)];
        let meaning = Formula::Number(number).pow(fraction(1, degree));
        let value = self.algebraic(meaning, Kind::Radical { base, degree }, degree, &tail)?;
        Ok(self.radicals[index].value.insert(value).clone())
    }
}
