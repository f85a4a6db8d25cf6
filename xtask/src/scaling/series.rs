//! The values of its parameter at which one curve of a sweep is measured.

use super::point::{Measure, Point};
use super::sweeps::Sweep;
use crate::Result;

/// A measurement is left out if the one before it suggests that it would take longer than this,
/// in seconds, by default and with `--full`.
const PATIENCE: [f64; 2] = [1.5, 60.0];
/// Every curve has at least this many points.
const SURE_POINTS: usize = 4;
/// A classical algorithm is taken to grow faster than the paper's by this much in the exponent.
const CLASSICAL_EXCESS: f64 = 0.5;

/// The points of a curve, in increasing order. The parameter doubles while there is time. A
/// classical algorithm may run out of it after two points, and gets the others between and below.
pub(super) fn points(
    sweep: &Sweep,
    what: Measure,
    full: bool,
    measure: impl Fn(usize) -> Result<Point>,
) -> Result<Vec<(usize, Point)>> {
    let is_classical = matches!(what, Measure::ClassicalTime | Measure::ClassicalOperations);
    let is_count = matches!(what, Measure::Operations | Measure::ClassicalOperations);
    let sure = if is_classical { SURE_POINTS / 2 } else { SURE_POINTS };
    let growth = 2f64.powf(sweep.exponent + if is_classical { CLASSICAL_EXCESS } else { 0.0 });
    let mut points = Vec::new();
    for value in sweep.values(full) {
        let point = measure(value)?;
        let seconds = if is_count { point.seconds } else { 2.0 * point.value };
        points.push((value, point));
        // Exponents that are compared are fitted over the same sizes.
        let may_stop = points.len() >= sure && !sweep.must_beat_classical;
        if may_stop && seconds * growth > PATIENCE[usize::from(full)] {
            break;
        }
    }
    let between = Vec::from_iter(points.iter().rev().map(|(value, _)| value * 3 / 4));
    for &value in &between[..SURE_POINTS.saturating_sub(points.len())] {
        points.push((value, measure(value)?));
    }
    points.sort_by_key(|&(value, _)| value);
    Ok(points)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scaling::sweeps::SWEEPS;

    #[test]
    fn a_slow_algorithm_gets_four_points_at_small_sizes() {
        let slow = |_| Ok(Point { value: 1e3, bytes: None, seconds: 1e3 });
        let values = |what| {
            let points = points(&SWEEPS[0], what, true, slow).unwrap();
            Vec::from_iter(points.iter().map(|&(value, _)| value))
        };
        assert_eq!(values(Measure::ClassicalOperations), [6, 8, 12, 16]);
        assert_eq!(values(Measure::Operations), [8, 16, 32, 64]);
    }
}
