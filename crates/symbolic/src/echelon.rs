//! The echelon form. A value at a point gives the pivots, and which of them each free column needs.
//! Systems of just those give the weights, and exact products prove them.

use std::fmt;

use adjugate_field::Result;
use adjugate_matrix::echelon::{Layout, Profile};
use adjugate_matrix::{Echelon, Matrix, Weights, order_by};
use adjugate_poly::multivariate::MultiPolyRing;

use crate::algebra::{Algebra, terms};
use crate::contents::{Cleared, transpose};
use crate::cramer::Denominator;
use crate::factored::{Atoms, Rows, Scaled};
use crate::profile::Relation;
use crate::{Domain, Factored, FunctionMatrix, Options, Polynomials};

/// The [`Weights`] of a matrix of rational functions. [`echelon`](fn@echelon) has an example.
#[derive(Clone)]
pub struct Combinations<R: Domain> {
    atoms: Atoms<R>,
    entries: Vec<Scaled<R>>,
}

/// The [`Echelon`] form of `a`, which may have any shape and rank.
///
/// ```
/// use adjugate_symbolic::{FunctionMatrix, Integers, Matrix, MultiPolyRing, Ring, echelon};
///
/// // [[x, −y], [−x, y]]
/// let zxy = MultiPolyRing::new(Integers, 2);
/// let (x, y) = (zxy.variable(0)?, zxy.variable(1)?);
/// let rows = vec![vec![x.clone(), zxy.neg(&y)], vec![zxy.neg(&x), y.clone()]];
/// let echelon = echelon(&FunctionMatrix::from_polynomials(&Matrix::from_rows(zxy, rows)?))?;
/// assert_eq!(echelon.nullspace()?.entries(), [y, x.clone()]);
/// assert_eq!(echelon.rref()?.common_denominator()?.denominator(), &x);
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn echelon<R: Domain>(a: &FunctionMatrix<R>) -> Result<Echelon<Combinations<R>>> {
    echelon_with(a, &Options::new())
}

/// [`echelon`](fn@echelon), with [`Options`].
#[inline(never)]
pub fn echelon_with<R: Domain>(
    a: &FunctionMatrix<R>,
    options: &Options,
) -> Result<Echelon<Combinations<R>>> {
    let ((m, n), mut atoms) = (a.shape(), Atoms::new(Algebra::new(a.ring(), options)));
    let rows = atoms.import(a)?;
    let Cleared { core, cols: scales, .. } = atoms.clear(rows, n)?;
    // The minors are taken from the simplest rows.
    let order = order_by(m, &|i| (0..n).map(|j| terms(core.get(i, j)) as i128).sum());
    let columns = core.select_rows(order.clone()).transpose();
    'attempts: for attempt in 0.. {
        let guess = atoms.algebra.profile(&columns, attempt);
        let mut is_pivot = vec![true; n];
        guess.relations.iter().flat_map(|r| &r.dependent).for_each(|&j| is_pivot[j] = false);
        let rows = guess.pivots.iter().map(|&i| order[i]).collect();
        let profile = Profile::new((m, n), rows, (0..n).filter(|&j| is_pivot[j]).collect());

        let mut entries = vec![atoms.zero.clone(); profile.rank() * profile.free.len()];
        for relation in &guess.relations {
            let Some(weights) = atoms.weights(&columns, relation)? else { continue 'attempts };
            for (&pivot, row) in relation.rows.iter().zip(weights) {
                for (&free, weight) in relation.dependent.iter().zip(row) {
                    if pivot > free && !weight.is_zero() {
                        continue 'attempts;
                    }
                    let i = profile.pivots.partition_point(|&j| j < pivot);
                    let k = profile.free.partition_point(|&j| j < free);
                    entries[profile.index(i, k)] = weight.times(&scales[free].over(&scales[pivot]));
                }
            }
        }
        return Ok(Echelon::new(profile, Combinations { atoms, entries }));
    }
    unreachable!("some point is lucky")
}

impl<R: Domain> Atoms<R> {
    /// The weights of a relation between rows of `a`, with a column for each dependent row, if it
    /// holds exactly.
    pub(crate) fn weights(
        &mut self,
        a: &Polynomials<R>,
        Relation { dependent, rows, cols }: &Relation,
    ) -> Result<Option<Rows<R>>> {
        let column = |j: usize, rows: &[usize]| -> Vec<Scaled<R>> {
            rows.iter().map(|&i| Scaled::new(a.get(i, j).clone())).collect()
        };
        let part = |rows| -> Rows<R> { cols.iter().map(|&j| column(j, rows)).collect() };
        let weights = self.solve(&part(rows), &part(dependent), Denominator::Any)?.solution;
        let minus_one = self.neg(&self.one);
        for j in (0..a.cols()).filter(|j| !cols.contains(j)) {
            let known = column(j, rows);
            for (k, expected) in column(j, dependent).iter().enumerate() {
                let products = known.iter().zip(&weights).map(|(entry, row)| [entry, &row[k]]);
                if !self.dot(products.chain([[&minus_one, expected]]))?.is_zero() {
                    return Ok(None);
                }
            }
        }
        Ok(Some(weights))
    }
}

impl<R: Domain> Combinations<R> {
    fn rows(&self, layout: &Layout<'_>) -> Rows<R> {
        let Self { atoms, entries } = self;
        let mut all =
            layout.entries([&atoms.zero, &atoms.one], entries, &|a| atoms.neg(a)).into_iter();
        (0..layout.shape.0).map(|_| all.by_ref().take(layout.shape.1).collect()).collect()
    }
}

impl<R: Domain> Weights for Combinations<R> {
    type Fraction = Factored<R>;
    type Vectors = Matrix<MultiPolyRing<R>>;

    fn fraction(&self, layout: &Layout<'_>) -> Result<Factored<R>> {
        Ok(Factored::new(self.atoms.clone(), self.rows(layout), layout.shape.1))
    }

    fn vectors(&self, layout: &Layout<'_>) -> Result<Self::Vectors> {
        let ((len, count), mut entries) = (layout.shape, Vec::new());
        // A vector with a 1, over its least denominator, has no common factor.
        for vector in transpose(self.rows(layout), count) {
            let cleared =
                Factored::new(self.atoms.clone(), vec![vector], len).common_denominator()?;
            entries.append(&mut cleared.numerators.into_entries());
        }
        Ok(Matrix::from_entries(self.atoms.algebra.ring.clone(), count, len, entries).transpose())
    }
}

impl<R: Domain> fmt::Debug for Combinations<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Combinations").finish_non_exhaustive()
    }
}
