//! Fractions from their residues, for about one product each while they share a denominator.

use dashu_int::ops::{BitTest, RemEuclid, UnsignedAbs};

use crate::encoding::IntegerCoordinates;
use crate::{Crt, EuclideanDomain, Integer, Integers, Natural, Rational, Rationals};
use crate::{Result, Ring, Zp};

/// A candidate must leave this many bits of the modulus unused, so that few are accidents.
pub const SPARE_BITS: usize = 32;

/// Fractions over a common denominator.
#[derive(Clone, Debug, PartialEq)]
pub struct Cleared {
    /// The numerators.
    pub numerators: Vec<Integer>,
    /// The denominator, which is positive.
    pub denominator: Integer,
}

impl Cleared {
    /// Over their least common denominator.
    pub fn new(fractions: &[Rational]) -> Self {
        let denominator = Rationals.denominator(fractions);
        Self { numerators: Rationals.encode(fractions, &denominator), denominator }
    }

    /// Each in lowest terms.
    pub fn rationals(&self) -> Vec<Rational> {
        let fraction = |n: &Integer| crate::long::quotient(n.clone(), self.denominator.clone());
        self.numerators.iter().map(fraction).collect()
    }

    /// Their residues, unless the prime divides the denominator.
    pub fn modulo(&self, field: &Zp) -> Option<Vec<u64>> {
        let factor = field.inv(&field.embed(&self.denominator))?;
        let mut image = Vec::from_iter(self.numerators.iter().map(|n| field.embed(n)));
        field.scale_slice(&mut image, &factor);
        Some(image)
    }
}

/// A list of fractions, as runs that each have a denominator.
#[derive(Clone, Debug)]
pub struct Fractions(Vec<Cleared>);

impl Fractions {
    /// The small fractions with these residues, one slice for each of the primes, if there are any.
    pub(super) fn from_images(fields: &[Zp], images: &[&[u64]]) -> Result<Option<Self>> {
        let crt = Crt::new(&Vec::from_iter(fields.iter().map(Zp::modulus)))?;
        let (modulus, half) = (crt.modulus().as_ibig(), crt.modulus().as_ibig() >> 1);
        let bound = Natural::ONE << (modulus.bit_len().saturating_sub(SPARE_BITS) / 2);
        let over = |residue: &Integer, denominator: &Integer| {
            let (numerator, factor) =
                Rationals.reconstruct(residue, crt.modulus(), &bound)?.into_parts();
            let denominator = denominator * factor;
            ((&denominator).unsigned_abs() <= bound)
                .then(|| Cleared { numerators: vec![numerator], denominator })
        };
        let mut runs = Vec::new();
        let mut run = Cleared { numerators: Vec::new(), denominator: Integer::ONE };
        for index in 0..images.first().map_or(0, |image| image.len()) {
            let residues = Vec::from_iter(images.iter().map(|image| image[index]));
            let residue = Integer::from(crt.lift(&residues)?);
            let scaled = (&residue * &run.denominator + &half).rem_euclid(modulus) - &half;
            if (&scaled).unsigned_abs() <= bound {
                run.numerators.push(scaled);
                continue;
            }
            // The denominator lacks a factor, or else this fraction has nothing to do with it.
            let unrelated =
                || (!run.denominator.is_one()).then(|| over(&residue, &Integer::ONE))?;
            let Some(next) = over(&scaled, &run.denominator).or_else(unrelated) else {
                return Ok(None);
            };
            runs.push(std::mem::replace(&mut run, next));
        }
        runs.push(run);
        Ok(Some(Self(runs)))
    }

    /// Each in lowest terms.
    pub fn rationals(&self) -> Vec<Rational> {
        self.0.iter().flat_map(Cleared::rationals).collect()
    }

    /// Over their least common denominator, with no gcd for each.
    pub fn cleared(&self) -> Cleared {
        let denominator =
            self.0.iter().fold(Integer::ONE, |lcm, run| Integers.lcm(&lcm, &run.denominator));
        let mut numerators = Vec::new();
        for run in &self.0 {
            let factor = &denominator / &run.denominator;
            numerators.extend(run.numerators.iter().map(|n| n * &factor));
        }
        Cleared { numerators, denominator }
    }
}
