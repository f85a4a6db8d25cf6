//! Exponents from measurements.

use super::sweeps::Sweep;

/// Cutoffs and powers of two move a fitted exponent by less than this. The next exponent that a
/// wrong algorithm would give is at least 0.5 away.
const TOLERANCE: f64 = 0.2;

/// An algorithm grows more slowly than another if its exponent is lower by this.
const LEAD: f64 = 0.1;

/// A line passes through any two points, so fewer than this show no power law.
pub(super) const MIN_POINTS: usize = 3;

/// The least-squares slope on log-log axes, if there are enough points.
pub(super) fn exponent(points: &[(f64, f64)]) -> Option<f64> {
    let logs = Vec::from_iter(points.iter().map(|(x, y)| (x.ln(), y.ln())));
    let mean = logs.iter().map(|point| point.0).sum::<f64>() / logs.len() as f64;
    let (covariance, variance) = logs.iter().fold((0.0, 0.0), |(covariance, variance), (x, y)| {
        (covariance + (x - mean) * y, variance + (x - mean).powi(2))
    });
    (logs.len() >= MIN_POINTS).then(|| covariance / variance)
}

/// The largest exponent that passes, and whether that of `costs` does. Too few points never pass.
pub(super) fn judge(sweep: &Sweep, costs: &[(f64, f64)], classical: &[(f64, f64)]) -> (f64, bool) {
    let mut limit = allowed(sweep, &Vec::from_iter(costs.iter().map(|point| point.0)));
    if sweep.must_beat_classical {
        limit = limit.min(exponent(classical).map_or(0.0, |rival| rival - LEAD));
    }
    (limit, exponent(costs).is_some_and(|fitted| fitted <= limit))
}

/// The largest exponent that the paper's bound explains over these values, logarithms included.
fn allowed(sweep: &Sweep, values: &[f64]) -> f64 {
    let bound = |&value: &f64| {
        let (n, second) = sweep.at(value as usize);
        (value, value.powf(sweep.exponent) * ((n * second) as f64).log2().powi(sweep.logarithms))
    };
    exponent(&Vec::from_iter(values.iter().map(bound))).unwrap_or(sweep.exponent) + TOLERANCE
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scaling::sweeps::SWEEPS;

    fn power_law(sweep: &Sweep, power: f64) -> Vec<(f64, f64)> {
        sweep.values(false).iter().map(|&x| (x as f64, (x as f64).powf(power))).collect()
    }

    #[test]
    fn the_classical_algorithm_cannot_pass_for_the_papers() {
        let sweeps = Vec::from_iter(SWEEPS.iter().filter(|sweep| sweep.must_beat_classical));
        assert_eq!(sweeps.iter().filter(|sweep| sweep.algorithm == "leverrier").count(), 2);
        for sweep in sweeps {
            let classical = power_law(sweep, sweep.exponent);
            assert!(!judge(sweep, &classical, &classical).1);
            assert!(judge(sweep, &power_law(sweep, sweep.exponent - 0.2), &classical).1);
        }
    }

    #[test]
    fn no_slope_is_fitted_to_two_points() {
        let squares = [(2.0, 4.0), (3.0, 9.0), (4.0, 16.0)];
        assert_eq!(exponent(&squares[..2]), None);
        assert!((exponent(&squares).unwrap() - 2.0).abs() < 1e-9);
    }

    #[test]
    fn every_row_can_fail() {
        for sweep in SWEEPS {
            let classical = power_law(sweep, sweep.exponent + 2.0);
            assert!(judge(sweep, &power_law(sweep, sweep.exponent), &classical).1);
            assert!(!judge(sweep, &power_law(sweep, sweep.exponent + 1.0), &classical).1);
            assert!(!judge(sweep, &[], &classical).1);
        }
    }

    #[test]
    fn every_sweep_passes_its_bound_and_fails_one_more_factor() {
        for sweep in SWEEPS {
            let values = Vec::from_iter(sweep.values(false).iter().map(|&value| value as f64));
            let fitted = |power: f64| {
                exponent(&Vec::from_iter(values.iter().map(|&x| (x, 7.0 * x.powf(power))))).unwrap()
            };
            assert!(values[3] >= 8.0 * values[0]);
            assert!((fitted(sweep.exponent) - sweep.exponent).abs() < 1e-9);
            let allowed = allowed(sweep, &values);
            assert!(
                sweep.exponent < allowed && allowed < fitted(sweep.exponent + 1.0),
                "{sweep:?}"
            );
        }
    }
}
