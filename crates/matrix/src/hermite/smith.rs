//! The Smith form with its transforms, from Hermite forms of the rows and of the columns in turn
//! (Kannan and Bachem, "Polynomial algorithms for computing the Smith and Hermite normal forms of an
//! integer matrix"). Each round sets most pivots aside, so there are few, and on ever smaller matrices.

use adjugate_field::{EuclideanDomain, Result, Ring};

use super::{Hermite, with_transform};
use crate::Matrix;
use crate::echelon::others;

/// Unimodular `U` and `V` for which `U·A·V` is the Smith form of `A`. `M` is the type of a matrix, and
/// `E` that of an entry. The functions `smith_transform` have examples.
#[derive(Clone, Debug, PartialEq)]
pub struct SmithTransform<M, E> {
    invariant_factors: Vec<E>,
    left: M,
    right: M,
}

impl<M, E> SmithTransform<M, E> {
    /// The diagonal of `U·A·V`. Each entry is positive or monic and divides the next; zeros come last.
    pub fn invariant_factors(&self) -> &[E] {
        &self.invariant_factors
    }

    /// `U`
    pub fn left(&self) -> &M {
        &self.left
    }

    /// `V`
    pub fn right(&self) -> &M {
        &self.right
    }

    /// The invariant factors, `U` and `V`.
    pub fn into_parts(self) -> (Vec<E>, M, M) {
        (self.invariant_factors, self.left, self.right)
    }

    /// The same with another type of matrix.
    #[doc(hidden)]
    pub fn map<N>(self, convert: fn(&M) -> N) -> SmithTransform<N, E> {
        let Self { invariant_factors, left, right } = self;
        SmithTransform { invariant_factors, left: convert(&left), right: convert(&right) }
    }
}

/// For any shape and rank.
#[inline(never)]
pub fn smith_transform<D: EuclideanDomain>(
    a: &Matrix<D>,
    hermite: Hermite<'_, D>,
) -> Result<SmithTransform<Matrix<D>, D::Elem>> {
    let (ring, (m, n)) = (a.ring(), a.shape());
    crate::ensure_fits::<D::Elem>("the transform", &[n, n])?;
    let Diagonal { mut entries, sides } = Diagonal::of(a, hermite)?;
    let [mut left, mut right] = sides.map(Matrix::into_entries);
    for (i, j) in sorting_network(entries.len()) {
        let Some([on_left, on_right]) = exchange(ring, &mut entries, i, j) else { continue };
        combine(ring, &mut left, m, [i, j], &on_left);
        combine(ring, &mut right, n, [i, j], &on_right);
    }
    entries.resize(m.min(n), ring.zero());
    Ok(SmithTransform {
        invariant_factors: entries,
        left: Matrix::from_entries(ring.clone(), m, m, left),
        right: Matrix::from_entries(ring.clone(), n, n, right).transpose(),
    })
}

/// `U` and the transpose of `V`, for which `U·A·V` has these normal entries on its diagonal, and
/// then zeros.
struct Diagonal<D: Ring> {
    entries: Vec<D::Elem>,
    sides: [Matrix<D>; 2],
}

impl<D: EuclideanDomain> Diagonal<D> {
    fn of(a: &Matrix<D>, hermite: Hermite<'_, D>) -> Result<Self> {
        let (ring, (m, n)) = (a.ring(), a.shape());
        if a.is_zero() {
            let sides = [m, n].map(|size| Matrix::identity(ring.clone(), size));
            return Ok(Self { entries: Vec::new(), sides });
        }
        let [form, left] = with_transform(a, hermite)?;
        let pivots = (0..m).map_while(|i| (0..n).find(|&j| !ring.is_zero(form.get(i, j))));
        let pivots = Vec::from_iter(pivots);

        // A pivot that is alone in its column and divides its row clears that, and nothing else.
        let mut right = Matrix::identity(ring.clone(), n).into_entries();
        let (mut rows, mut cols, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        for (i, &column) in pivots.iter().enumerate() {
            let pivot = form.get(i, column);
            if (0..i).all(|above| ring.is_zero(form.get(above, column)))
                && let Some(quotients) = (0..n)
                    .map(|j| ring.div_exact(form.get(i, j), pivot))
                    .collect::<Option<Vec<_>>>()
            {
                (column + 1..n).for_each(|j| right[j * n + column] = ring.neg(&quotients[j]));
                rows.push(i);
                cols.push(column);
                entries.push(pivot.clone());
            }
        }
        let right = Matrix::from_entries(ring.clone(), n, n, right);

        let (open_rows, open_cols) = (others(pivots.len(), &rows), others(n, &cols));
        let rest = form.submatrix(open_rows.clone(), open_cols.clone()).transpose();
        let Self { entries: later, sides: [on_columns, on_rows] } = Self::of(&rest, hermite)?;
        entries.extend(later);
        let kernel = left.select_rows(pivots.len()..m);
        let left = left.select_rows(rows).stack(&on_rows.mul(&left.select_rows(open_rows))?)?;
        let right =
            right.select_rows(cols).stack(&on_columns.mul(&right.select_rows(open_cols))?)?;
        Ok(Self { entries, sides: [left.stack(&kernel)?, right] })
    }
}

/// A 2 × 2 matrix, row after row.
type Operation<D> = [<D as Ring>::Elem; 4];

/// Replaces entries `i` and `j` by their gcd and lcm, and gives the operations on rows and on columns
/// that do so, unless there is nothing to do.
fn exchange<D: EuclideanDomain>(
    ring: &D,
    entries: &mut [D::Elem],
    i: usize,
    j: usize,
) -> Option<[Operation<D>; 2]> {
    if ring.div_exact(&entries[j], &entries[i]).is_some() {
        return None;
    }
    if ring.div_exact(&entries[i], &entries[j]).is_some() {
        entries.swap(i, j);
        return Some([[0, 1, 1, 0].map(|c| ring.int(c)), [0, 1, 1, 0].map(|c| ring.int(c))]);
    }
    let (gcd, u, v) = ring.xgcd(&entries[i], &entries[j]);
    let [a, b] = [i, j].map(|k| ring.div_exact(&entries[k], &gcd).expect("it is a divisor"));
    (entries[i], entries[j]) = (gcd, ring.mul(&a, &entries[j]));
    let on_columns = [ring.one(), ring.one(), ring.neg(&ring.mul(&v, &b)), ring.mul(&u, &a)];
    Some([[u, v, ring.neg(&b), a], on_columns])
}

/// Applies an operation to two of the rows of length `len` in `entries`.
fn combine<D: Ring>(
    ring: &D,
    entries: &mut [D::Elem],
    len: usize,
    [i, j]: [usize; 2],
    operation: &Operation<D>,
) {
    for k in 0..len {
        let pair = [i, j].map(|row| entries[row * len + k].clone());
        entries[i * len + k] = ring.dot(&operation[..2], &pair);
        entries[j * len + k] = ring.dot(&operation[2..], &pair);
    }
}

/// Batcher's odd–even merge sort. With gcd and lcm for minimum and maximum it sorts the powers of
/// every prime at once, and each line meets only `O(log² n)` operations, which keeps its entries short.
fn sorting_network(n: usize) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    for run in (0..).map(|level| 1 << level).take_while(|&run| run < n) {
        for gap in (0..=run.ilog2()).map(|halvings| run >> halvings) {
            let is_compared = |&i: &usize| {
                (i / gap % 2 == 0) == (gap == run) && i / (2 * run) == (i + gap) / (2 * run)
            };
            pairs.extend((0..n - gap).filter(is_compared).map(|i| (i, i + gap)));
        }
    }
    pairs
}
