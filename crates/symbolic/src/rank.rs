//! The rank. A value at a point proves a lower bound. The upper bound comes from the pattern of
//! zeros, or else from exact relations between the rows.

use adjugate_field::Result;
use adjugate_matrix::blocks::{matching, pattern};
use adjugate_matrix::order_by;

use crate::algebra::{Algebra, terms};
use crate::factored::Atoms;
use crate::profile::{Profile, Relation};
use crate::{Domain, Polynomials};

impl<R: Domain> Algebra<R> {
    pub(crate) fn is_singular(&self, a: &Polynomials<R>) -> Result<bool> {
        Ok(self.rank(a)? < a.rows())
    }

    pub(crate) fn rank(&self, a: &Polynomials<R>) -> Result<usize> {
        let pattern = pattern(a.shape(), &|i, j| !a.get(i, j).is_zero());
        let most = matching(&pattern, a.cols()).into_iter().flatten().count();
        let a = simplest_first(a);
        let mut attempt = 0;
        loop {
            let by_rows = self.profile(&a, attempt);
            if by_rows.pivots.len() == most {
                return Ok(most);
            }
            // One relation between few columns may spare us many between all the rows.
            let transposed = a.transpose();
            let by_columns = self.profile(&transposed, attempt);
            let largest =
                |profile: &Profile| profile.relations.first().map(|first| first.rows.len());
            let (a, profile) = if largest(&by_columns) < largest(&by_rows) {
                (&transposed, by_columns)
            } else {
                (&a, by_rows)
            };
            if self.all_hold(a, &profile.relations)? {
                return Ok(profile.pivots.len());
            }
            attempt += 1;
        }
    }

    fn all_hold(&self, a: &Polynomials<R>, relations: &[Relation]) -> Result<bool> {
        let mut atoms = Atoms::new(self.free());
        for relation in relations {
            if atoms.weights(a, relation)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// With its rows and columns in order of their numbers of terms.
fn simplest_first<R: Domain>(a: &Polynomials<R>) -> Polynomials<R> {
    let weight = |i, j| terms(a.get(i, j)) + usize::from(!a.get(i, j).is_constant());
    let rows = order_by(a.rows(), &|i| (0..a.cols()).map(|j| weight(i, j) as i128).sum());
    let cols = order_by(a.cols(), &|j| (0..a.rows()).map(|i| weight(i, j) as i128).sum());
    a.submatrix(rows, cols)
}
