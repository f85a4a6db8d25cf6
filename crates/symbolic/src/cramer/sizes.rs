//! Estimates of how many terms the minors of each order have.

use super::System;
use crate::Domain;

/// A growth that is this close to the one foreseen counts as no cancellation at all.
const FULL_GROWTH: f64 = 0.98;
/// Counts stop here, so that a product of two is finite.
pub(super) const MAX_COUNT: f64 = 1e150;
/// The bits of a coefficient that one prime gives.
const PRIME_BITS: f64 = 60.0;

/// What the first `k` rows allow, for each `k` from 0 to `n`.
pub(super) struct Sizes {
    /// The terms of a minor of order `k`, if nothing cancels.
    pub(super) terms: Vec<f64>,
    /// The words in one of its coefficients.
    pub(super) words: Vec<f64>,
    /// The degree of the determinant in each variable that occurs, at most.
    pub(super) degrees: Vec<f64>,
    /// The monomials within those degrees.
    pub(super) points: f64,
}

impl Sizes {
    pub(super) fn new<R: Domain>(system: &System<'_, R>) -> Self {
        let (a, n) = (system.a, system.order.len());
        let mut sizes = Self::of_lines::<R>(
            a.ring().variables(),
            &mut system
                .order
                .iter()
                .map(|&i| system.pattern[i].iter().map(|&j| a.get(i, j)).collect()),
        );
        let column = |j| (0..n).map(|i| a.get(i, j)).filter(|entry| !entry.is_zero()).collect();
        let by_columns = Self::of_lines::<R>(a.ring().variables(), &mut (0..n).map(column));
        sizes.terms.iter_mut().for_each(|terms| *terms = terms.min(by_columns.terms[n]));
        if by_columns.points < sizes.points {
            (sizes.points, sizes.degrees) = (by_columns.points, by_columns.degrees);
        }
        sizes
    }

    /// A term takes one monomial from each line, and lies within the sums of their degrees.
    fn of_lines<R: Domain>(
        variables: usize,
        lines: &mut dyn Iterator<Item = Vec<&crate::Poly<R>>>,
    ) -> Self {
        let mut sizes =
            Self { terms: vec![1.0], words: vec![1.0], degrees: Vec::new(), points: 1.0 };
        let (mut degrees, mut total, mut choices, mut bits) =
            (vec![0.0; variables], 0.0, 1.0f64, 0.0);
        for (k, line) in lines.enumerate() {
            let (mut highest, mut top, mut height) = (vec![0; variables], 0, None);
            let (mut has_constant, mut others) = (false, 0.0f64);
            for (monomial, c) in line.iter().flat_map(|entry| entry.terms()) {
                let mut degree = 0;
                for (v, exponent) in monomial.powers() {
                    (highest[v], degree) = (exponent.max(highest[v]), degree + u64::from(exponent));
                }
                (top, height) = (degree.max(top), R::height(c).max(height));
                has_constant |= degree == 0;
                others += f64::from(degree > 0);
            }
            degrees.iter_mut().zip(highest).for_each(|(sum, degree)| *sum += f64::from(degree));
            total += top as f64;
            // The minor has only k + 1 of the line's entries to choose from.
            let share = ((k + 1) as f64 / line.len() as f64).min(1.0);
            choices *= (f64::from(has_constant) + others * share).max(1.0);
            bits +=
                height.map_or(0.0, |height| height as f64 + (others * share + 1.0).log2() / 2.0);

            sizes.degrees = degrees.iter().copied().filter(|&degree| degree > 0.0).collect();
            let in_box: f64 = sizes.degrees.iter().map(|degree| degree + 1.0).product();
            sizes.points =
                in_box.min(binomial(total + sizes.degrees.len() as f64, sizes.degrees.len()));
            sizes.terms.push(choices.min(sizes.points).min(MAX_COUNT));
            sizes.words.push((bits / PRIME_BITS).ceil().max(1.0));
        }
        sizes
    }

    /// From the true sizes of some leading minors, by increasing order from 0: the likely sizes of
    /// all, and sizes that are unlikely to be too high.
    ///
    /// The likely ones keep the share of the foreseen growth that was last seen. The low ones grow
    /// like a power of the order, or by the trend if that is faster, unless nothing has cancelled.
    pub(super) fn extrapolate(&self, seen: &[(usize, f64)]) -> [Vec<f64>; 2] {
        let [.., (before, smaller), (last, size)] = *seen else {
            return [self.terms.clone(), vec![1.0; self.terms.len()]];
        };
        let (growth, foreseen) =
            ((size / smaller).ln().max(0.0), (self.terms[last] / self.terms[before]).ln());
        let share = if foreseen > 0.0 { (growth / foreseen).min(1.0) } else { 1.0 };
        let power = growth / (last as f64 / before.max(1) as f64).ln().max(f64::MIN_POSITIVE);
        let is_full =
            growth > 0.0 && size >= FULL_GROWTH * self.terms[last] && share >= FULL_GROWTH;
        let estimates = |k: usize| match seen.iter().find(|&&(order, _)| order >= k) {
            Some(&(_, size)) => (size, size),
            None => {
                let likely = size * (self.terms[k] / self.terms[last]).powf(share);
                let by_power = size * (k as f64 / last as f64).powf(power);
                (likely, if is_full { likely } else { likely.min(by_power.max(by_trend(seen, k))) })
            }
        };
        let (likely, low) = (0..self.terms.len()).map(estimates).unzip();
        [likely, low]
    }
}

/// The size at order `k` if the last two rates of growth go on, and fade as they did. Steady ones
/// mean an exponential.
fn by_trend(seen: &[(usize, f64)], k: usize) -> f64 {
    let [.., first, second, (last, size)] = *seen else { return 0.0 };
    let rate =
        |(i, small): (usize, f64), (j, large): (usize, f64)| (large / small).ln() / (j - i) as f64;
    let (earlier, later) = (rate(first, second), rate(second, (last, size)));
    if earlier.min(later) <= 0.0 {
        return 0.0;
    }
    let fading = (later / earlier).min(1.0).powf(2.0 / (last - first.0) as f64);
    let growth: f64 =
        (1..=k - last).map(|step| earlier.min(later) * fading.powi(step as i32)).sum();
    size * growth.exp()
}

pub(super) fn binomial(n: f64, k: usize) -> f64 {
    (0..k).map(|i| (n - i as f64).max(0.0) / (k - i) as f64).product()
}
