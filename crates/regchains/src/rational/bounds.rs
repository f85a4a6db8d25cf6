//! Bounds on the size and the denominators of products in a quotient ring over the rationals.
//!
//! Give each variable a weight `w ≥ 1` so large that `Xᵈ` outweighs the rest of its polynomial, and
//! let `‖a‖` add up the absolute coefficients times the weights of their monomials. Reducing never
//! raises that sum, so `‖ab‖ ≤ ‖a‖·‖b‖`. Likewise, scale each variable by an integer so that the
//! chain becomes integral. Then elements that are integral in the scaled variables form a ring.

use adjugate_field::encoding::IntegerCoordinates;
use adjugate_field::multimodular::PRIME_BITS;
use adjugate_field::{Integer, MatRef, Rational, Rationals};
use dashu_int::ops::{BitTest, EstimatedLog2, UnsignedAbs};

use super::Q;

/// Added to each logarithm that is summed in floating point, far above its rounding errors.
const SLACK: f64 = 1e-4;

pub(super) struct Heights {
    /// For each monomial of the basis, log₂ of its weight.
    weights: Vec<f64>,
    /// For each monomial, the factor that makes it a monomial in the scaled variables.
    scales: Vec<Integer>,
}

impl Heights {
    pub(super) fn new(ring: &Q) -> Self {
        let mut heights = Self { weights: vec![0.0], scales: vec![Integer::ONE] };
        for level in ring.levels().into_iter().filter(|level| level.degree() > 1) {
            let tail = level.lower().elements(&level.0.tail);
            let weight = least_weight(&tail.iter().map(|c| heights.norm(c)).collect::<Vec<_>>());
            let (scale, size) = (heights.denominator(&tail), heights.weights.len());
            for below in 0..level.dimension() - size {
                heights.weights.push(heights.weights[below] + weight);
                heights.scales.push(&heights.scales[below] * &scale);
            }
        }
        heights
    }

    /// A common denominator of all sums of distinct minors of `a`, and how many primes determine
    /// their numerators. Such a sum has a norm below `Π (1 + Σ ‖aᵢⱼ‖)`, by rows or by columns.
    pub(super) fn of_minors(&self, order: usize, a: &[Rational]) -> (Integer, usize) {
        let entries: Vec<_> = a.chunks(self.weights.len()).collect();
        let by_rows = |a: MatRef<'_, &[Rational]>| {
            let (mut denominator, mut bits) = (Integer::ONE, 0.0);
            for row in a.to_vec().chunks(order.max(1)) {
                denominator *= self.denominator(row);
                bits += log_sum(row.iter().map(|entry| self.norm(entry)).chain([0.0]));
            }
            let primes = primes_for(denominator.bit_len() as f64 + bits);
            (denominator, primes)
        };
        let a = MatRef::new(&entries, order, order);
        std::cmp::min_by_key(by_rows(a), by_rows(a.transpose()), |&(_, primes)| primes)
    }

    /// More primes than can divide the norm of `a` down to the rationals, unless that is zero. It is
    /// the determinant of a `δ × δ` matrix whose eigenvalues are at most `‖a‖`.
    pub(super) fn primes_for_norm(&self, a: &[Rational]) -> usize {
        let bits = self.denominator(&[a]).bit_len() as f64 + self.norm(a);
        primes_for(self.weights.len() as f64 * bits)
    }

    /// `log₂ ‖a‖`, rounded up.
    fn norm(&self, a: &[Rational]) -> f64 {
        let terms = a.iter().zip(&self.weights).filter(|(c, _)| !c.is_zero());
        log_sum(terms.map(|(c, weight)| {
            let (above, below) =
                (c.numerator().unsigned_abs().log2_bounds().1, c.denominator().log2_bounds().0);
            f64::from(above) - f64::from(below) + weight
        }))
    }

    /// The least integer that makes `elements` integral in the scaled variables.
    fn denominator(&self, elements: &[&[Rational]]) -> Integer {
        let terms = elements.iter().flat_map(|element| element.iter().zip(&self.scales));
        let fractional = terms.filter(|(c, scale)| !(scale.is_one() && c.denominator().is_one()));
        Rationals.denominator(&fractional.map(|(c, scale)| c / scale).collect::<Vec<_>>())
    }
}

/// `log₂ w` for a `w ≥ 1` with `Σ ‖tₑ‖·wᵉ ≤ wᵈ`, given each `log₂ ‖tₑ‖`.
fn least_weight(norms: &[f64]) -> f64 {
    let excess = |weight: f64| {
        log_sum(norms.iter().rev().zip(1u32..).map(|(norm, gap)| norm - f64::from(gap) * weight))
    };
    let (mut low, mut high) = (0.0, excess(0.0).max(0.0) + SLACK);
    for _ in 0..40 {
        let middle = f64::midpoint(low, high);
        if excess(middle) <= 0.0 { high = middle } else { low = middle }
    }
    high
}

/// The logarithm of a sum, from those of its terms, rounded up.
fn log_sum(logs: impl Iterator<Item = f64> + Clone) -> f64 {
    let largest = logs.clone().fold(f64::NEG_INFINITY, f64::max);
    if largest == f64::NEG_INFINITY {
        return largest;
    }
    largest + logs.map(|log| (log - largest).exp2()).sum::<f64>().log2() + SLACK
}

/// How many primes determine an integer of this many bits, and its sign.
fn primes_for(bits: f64) -> usize {
    (bits.max(0.0) as usize + 3).div_ceil(PRIME_BITS)
}
