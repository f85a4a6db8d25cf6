//! Estimates of the time and memory of a plan.

use super::{Plan, PointSet};
use crate::axis::MAX_TABLE_LEN;

/// What a term of the result takes beside the words of its coefficient.
const TERM_BYTES: f64 = 40.0;
/// A word, and the exponent of one variable in a term.
const WORD_BYTES: f64 = 8.0;
const EXPONENT_BYTES: f64 = 2.0;
/// One coordinate of a point: its exponent, and its place in a line.
const COORDINATE_BYTES: f64 = 12.0;
/// Nanoseconds for a product in an elimination, for one in a matrix product, and to make a term.
const ELIMINATION_NANOS: f64 = 1.0;
const PRODUCT_NANOS: f64 = 0.25;
const TERM_NANOS: f64 = 30.0;
/// Starting a line of points, and a row of an elimination, costs as much as this many more entries.
const LINE_OVERHEAD: f64 = 16.0;
const ROW_OVERHEAD: f64 = 8.0;
/// The work of a determinant, as a share of that of an inverse.
const DETERMINANT_SHARE: f64 = 1.0 / 3.0;

impl Plan {
    /// The number of points of the larger set.
    #[doc(hidden)]
    pub fn point_count(&self) -> f64 {
        self.determinant_points().count().max(self.adjugate_points().count())
    }

    /// About how much memory the determinant takes, in bytes.
    pub fn determinant_bytes(&self) -> f64 {
        let points = self.determinant_points();
        let line = points.degrees().each().last().map_or(1.0, |&degree| degree as f64 + 1.0);
        self.bytes(&points, 1) + line * WORD_BYTES * (self.n * self.n) as f64
    }

    /// About how much memory the inverse takes, in bytes. The adjugate takes little less.
    pub fn inverse_bytes(&self) -> f64 {
        self.determinant_bytes() + self.bytes(&self.adjugate_points(), self.n * self.n)
    }

    /// About how many nanoseconds the determinant takes on one thread.
    #[doc(hidden)]
    pub fn determinant_work(&self) -> f64 {
        self.work(&self.determinant_points(), 1, DETERMINANT_SHARE)
    }

    /// Likewise for the inverse, or the adjugate.
    #[doc(hidden)]
    pub fn inverse_work(&self) -> f64 {
        let adjugate = self.work(&self.adjugate_points(), self.n * self.n, 1.0);
        adjugate + self.work(&self.determinant_points(), 1, 0.0)
    }

    /// The result and its images, and the exponents and lines of the points.
    fn bytes(&self, points: &PointSet, entries: usize) -> f64 {
        let variables = points.degrees().each().len() as f64;
        let term = TERM_BYTES + 2.0 * WORD_BYTES * self.words + EXPONENT_BYTES * variables;
        points.count() * (entries as f64 * term + COORDINATE_BYTES * variables)
    }

    fn work(&self, points: &PointSet, entries: usize, eliminations: f64) -> f64 {
        let (n, each) = (self.n as f64, points.degrees().each().iter());
        let lines: f64 =
            each.map(|&degree| (degree as f64 + LINE_OVERHEAD).min(MAX_TABLE_LEN as f64)).sum();
        let node = eliminations * n * n * (n + ROW_OVERHEAD) * ELIMINATION_NANOS;
        let entry = self.words * (lines + self.words) * PRODUCT_NANOS + TERM_NANOS;
        points.count() * (self.words * node + entries as f64 * entry)
    }
}
