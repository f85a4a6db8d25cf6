//! A gcd that involves every variable, interpolated from its images in one of them.

use adjugate_field::{Field, Result, Ring};

use super::bounds::dense_gcd;
use crate::algebra::{Algebra, terms};
use crate::zippel::BlackBox;
use crate::{Domain, Poly};

impl<R: Domain> Algebra<R> {
    /// The gcd of two primitive parts, given proved bounds on its degrees; `None` after bad luck.
    pub(super) fn modular_gcd(
        &self,
        operands: [&Poly<R>; 2],
        bounds: &[u32],
        attempt: usize,
    ) -> Result<Option<Poly<R>>> {
        let main = main_variable::<R>(operands, bounds);
        let parts = operands.map(|a| self.ring.coefficients_in(a, &[main]));
        let coefficients = || parts.iter().flatten().map(|(_, c)| c);
        // The leading coefficient of the gcd divides this one, so it scales the monic images alike.
        let lead = self.gcd(parts.iter().filter_map(|parts| Some(&parts.last()?.1)).collect())?;

        let exponents =
            parts.each_ref().map(|parts| parts.iter().map(|(e, _)| e[0] as usize).collect());
        let images = ScaledImages { exponents, degree: bounds[main] as usize };
        let mut degrees: Vec<u64> =
            bounds.iter().zip(lead.degrees()).map(|(&d, e)| u64::from(d) + u64::from(e)).collect();
        degrees[main] = 0;
        let inputs: Vec<_> = coefficients().chain([&lead]).collect();
        let Some(scaled) = self.interpolate(&inputs, &images, &degrees, attempt)? else {
            return Ok(None);
        };
        if scaled.last() != Some(&lead) {
            return Ok(None);
        }

        let surplus = self.gcd(scaled.iter().collect())?;
        let candidate = self.quotient(&self.assemble(&scaled, main)?, &surplus);
        if !operands.iter().all(|a| self.divides(&candidate, a)) {
            return Ok(None);
        }
        // It has the full degree in the main variable, so what it lacks is free of that variable.
        let content = self.gcd(coefficients().collect())?;
        Ok(Some(self.primitive_part(&self.times(candidate, &content)?)))
    }

    /// `Σ coefficients[k]·main^k`
    fn assemble(&self, coefficients: &[Poly<R>], main: usize) -> Result<Poly<R>> {
        let mut exponents = vec![0; self.ring.variables()];
        let mut powers = Vec::new();
        for (k, c) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            exponents[main] = k as u32;
            powers.push((c, self.ring.term(&exponents, self.ring.base().one())));
        }
        self.dot(&powers.iter().map(|(c, power)| [*c, power]).collect::<Vec<_>>())
    }
}

/// The variable with the shortest leading coefficient, and then the highest degree.
fn main_variable<R: Ring>(operands: [&Poly<R>; 2], bounds: &[u32]) -> usize {
    let mut leading_terms: Vec<usize> = vec![terms(operands[0]); bounds.len()];
    for a in operands {
        let (degrees, mut counts) = (a.degrees(), vec![0; bounds.len()]);
        for (v, exponent) in a.terms().flat_map(|(monomial, _)| monomial.powers()) {
            counts[v] += usize::from(exponent == degrees[v]);
        }
        leading_terms.iter_mut().zip(counts).for_each(|(least, count)| *least = count.min(*least));
    }
    let candidates = (0..bounds.len()).filter(|&v| bounds[v] > 0);
    candidates.min_by_key(|&v| (leading_terms[v], u32::MAX - bounds[v])).unwrap_or(0)
}

/// From the coefficients of both operands and a leading coefficient, to the gcd with that one.
struct ScaledImages {
    /// The powers of the main variable in each operand, in increasing order.
    exponents: [Vec<usize>; 2],
    degree: usize,
}

impl BlackBox for ScaledImages {
    fn work(&self) -> usize {
        // The fixed work on a polynomial is that of this many terms.
        const START_TERMS: usize = 8;
        self.exponents.iter().map(|exponents| exponents.len() + START_TERMS).product()
    }

    fn evaluate<K: Field>(&self, field: &K, mut inputs: Vec<K::Elem>) -> Option<Vec<K::Elem>> {
        let lead = inputs.pop().filter(|lead| !field.is_zero(lead))?;
        let mut inputs = inputs.into_iter();
        let [a, b] = self.exponents.each_ref().map(|exponents| {
            let mut dense = vec![field.zero(); exponents.last().map_or(0, |degree| degree + 1)];
            exponents.iter().zip(&mut inputs).for_each(|(&k, c)| dense[k] = c);
            adjugate_poly::Poly::trimmed(field, dense).into_coeffs()
        });
        let mut gcd = Some(dense_gcd(field, a, b)).filter(|gcd| gcd.len() == self.degree + 1)?;
        let scale = field.mul(&lead, &field.inv(&gcd[self.degree])?);
        field.scale_slice(&mut gcd, &scale);
        Some(gcd)
    }
}
