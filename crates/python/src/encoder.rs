//! Entries as quotients of polynomials with integer coefficients, in flat lists.
//!
//! Equal denominators and equal monomials are written once, so that Python makes one object of each.

use std::collections::HashMap;

use adjugate_dynamic::adjugate::Integers;
use adjugate_dynamic::adjugate::field::EuclideanDomain;
use adjugate_dynamic::text::bands::Terms;
use adjugate_dynamic::{AnyTerms, Integer, Natural, Rational};

use crate::packed::Packed;

#[derive(Default)]
pub(crate) struct Encoder {
    monomials: Monomials,
    entries: usize,
    numerators: Packed,
    /// For each entry 0, or its place among the denominators from 1. Empty while all would be 0.
    places: Packed,
    denominators: Packed,
    known: HashMap<Packed, usize>,
    /// The last denominator and its place. Most are the same, and comparing is faster than hashing.
    last: (Packed, usize),
    next: Packed,
}

impl Encoder {
    pub(crate) fn new(variables: usize) -> Self {
        Self { monomials: Monomials { variables, ..Monomials::default() }, ..Self::default() }
    }

    pub(crate) fn entry(&mut self, above: AnyTerms<'_>, below: Option<AnyTerms<'_>>) {
        let below = below.filter(|below| !is_one(*below));
        let scale = below.into_iter().fold(clearing(Integer::ONE, above), clearing);
        self.monomials.write(&mut self.numerators, above, &scale);
        self.entries += 1;
        if below.is_none() && scale.is_one() {
            return;
        }
        let one = [Rational::ONE];
        let below = below.unwrap_or(AnyTerms::Rationals(Terms::Dense(&one)));
        self.next.clear();
        self.monomials.write(&mut self.next, below, &scale);
        if self.next != self.last.0 {
            let place = self.known.get(&self.next).copied().unwrap_or_else(|| {
                self.denominators.extend(&self.next);
                self.known.insert(self.next.clone(), self.known.len() + 1);
                self.known.len()
            });
            std::mem::swap(&mut self.last.0, &mut self.next);
            self.last.1 = place;
        }
        self.places.words.resize(self.entries - 1, 0);
        self.places.push_count(self.last.1);
    }

    /// Appends zeros until there are this many entries. Zero is the same in any variables.
    pub(crate) fn fill(&mut self, entries: usize) {
        self.numerators.words.resize(self.numerators.len() + (entries - self.entries), 0);
        self.entries = entries;
    }

    /// The numerators, the denominators, their places, and the exponents of the monomials.
    pub(crate) fn finish(mut self) -> [Packed; 4] {
        if !self.known.is_empty() {
            self.places.words.resize(self.entries, 0);
        }
        [self.numerators, self.denominators, self.places, self.monomials.exponents]
    }
}

/// The least multiple of `scale` that makes the coefficients of `a` integers.
fn clearing(scale: Integer, a: AnyTerms<'_>) -> Integer {
    let AnyTerms::Rationals(a) = a else { return scale };
    let fractions = coefficients(a).iter().filter(|c| !c.is_int());
    fractions.fold(scale, |scale, c| Integers.lcm(&scale, &c.denominator().clone().into()))
}

fn is_one(a: AnyTerms<'_>) -> bool {
    fn is<E: PartialEq>(a: Terms<'_, E>, one: E) -> bool {
        coefficients(a) == [one] && !matches!(a, Terms::Sparse(a) if !a.is_constant())
    }
    match a {
        AnyTerms::Words(a) => is(a, 1),
        AnyTerms::Naturals(a) => is(a, Natural::ONE),
        AnyTerms::Integers(a) => is(a, Integer::ONE),
        AnyTerms::Rationals(a) => is(a, Rational::ONE),
    }
}

fn coefficients<E>(a: Terms<'_, E>) -> &[E] {
    match a {
        Terms::Dense(coeffs) => coeffs,
        Terms::Sparse(a) => a.coeffs(),
    }
}

/// Numbers the monomials as they come.
#[derive(Default)]
struct Monomials {
    variables: usize,
    exponents: Packed,
    known: HashMap<Vec<u32>, usize>,
    /// The index of each power of the first variable, as far as dense polynomials have come.
    powers: Vec<usize>,
}

impl Monomials {
    /// Appends `scale·a`. The coefficients of an entry and its denominator are of one type, so
    /// `scale` is 1 unless they are rational.
    fn write(&mut self, out: &mut Packed, a: AnyTerms<'_>, scale: &Integer) {
        match a {
            AnyTerms::Words(a) => self.terms(out, a, |out, c| out.push_residue(*c)),
            AnyTerms::Naturals(a) => self.terms(out, a, |out, c| out.push(c.as_ibig())),
            AnyTerms::Integers(a) => self.terms(out, a, Packed::push),
            AnyTerms::Rationals(a) if scale.is_one() => {
                self.terms(out, a, |out, c| out.push(c.numerator()));
            }
            AnyTerms::Rationals(a) => {
                self.terms(out, a, |out, c| out.push(&(scale / c.denominator() * c.numerator())));
            }
        }
    }

    fn terms<E>(&mut self, out: &mut Packed, a: Terms<'_, E>, push: impl Fn(&mut Packed, &E)) {
        let coeffs = coefficients(a);
        if self.variables == 0 {
            return match coeffs.first() {
                Some(number) => push(out, number),
                None => out.push_count(0),
            };
        }
        out.push_count(coeffs.len());
        let mut exponents = vec![0; self.variables];
        match a {
            Terms::Dense(_) => {
                for power in self.powers.len()..coeffs.len() {
                    exponents[0] = power as u32;
                    let index = self.index(&exponents);
                    self.powers.push(index);
                }
                self.powers[..coeffs.len()].iter().for_each(|&index| out.push_count(index));
            }
            Terms::Sparse(a) => {
                for (monomial, _) in a.terms() {
                    exponents.fill(0);
                    monomial.powers().for_each(|(variable, power)| exponents[variable] = power);
                    out.push_count(self.index(&exponents));
                }
            }
        }
        coeffs.iter().for_each(|c| push(out, c));
    }

    fn index(&mut self, exponents: &[u32]) -> usize {
        self.known.get(exponents).copied().unwrap_or_else(|| {
            self.exponents.words.extend(exponents.iter().copied().map(u64::from));
            self.known.insert(exponents.to_vec(), self.known.len());
            self.known.len() - 1
        })
    }
}
