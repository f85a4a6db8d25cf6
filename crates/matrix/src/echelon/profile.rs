//! Where the pivots are, and the certificate that turns a guess of that into a proof.

use adjugate_field::{Field, Result, Ring};

use crate::Matrix;

/// A nonsingular minor whose columns are, or probably are, the pivot columns. All lists increase.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Profile {
    /// Of the whole matrix.
    pub shape: (usize, usize),
    /// The rows of the minor.
    pub rows: Vec<usize>,
    /// Its columns.
    pub pivots: Vec<usize>,
    /// The other columns.
    pub free: Vec<usize>,
}

impl Profile {
    /// `rows` may come in any order.
    pub fn new(shape: (usize, usize), mut rows: Vec<usize>, pivots: Vec<usize>) -> Self {
        rows.sort_unstable();
        Self { shape, rows, free: others(shape.1, &pivots), pivots }
    }

    /// That of a matrix over a field, which is a guess for any matrix that has it as an image.
    pub fn of<F: Field>(a: &Matrix<F>) -> Self {
        let pluq = a.pluq();
        Self::new(a.shape(), pluq.row_rank_profile().to_vec(), pluq.column_rank_profile())
    }

    /// The size of the minor.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The rows outside the minor.
    pub fn other_rows(&self) -> Vec<usize> {
        others(self.shape.0, &self.rows)
    }

    /// The place among the weights, row after row, of pivot `i` in free column `k`.
    pub fn index(&self, i: usize, k: usize) -> usize {
        i * self.free.len() + k
    }

    /// The minor, and the free columns in its rows: the system whose solution is the weights.
    #[inline(never)]
    pub fn system<R: Ring>(&self, a: &Matrix<R>) -> [Matrix<R>; 2] {
        [&self.pivots, &self.free].map(|cols| a.submatrix(self.rows.clone(), cols.clone()))
    }

    /// Whether the solution of that system proves the guess: no free column needs a pivot to its
    /// right, and the combinations hold in the other rows too.
    #[inline(never)]
    pub fn is_proved_by<R: Ring>(
        &self,
        a: &Matrix<R>,
        numerators: &Matrix<R>,
        denominator: &R::Elem,
    ) -> Result<bool> {
        let looks_left = |(i, &pivot): (usize, &usize)| {
            (0..pivot - i).all(|k| a.ring().is_zero(numerators.get(i, k)))
        };
        if !self.pivots.iter().enumerate().all(looks_left) {
            return Ok(false);
        }
        let others = |cols: &[usize]| a.submatrix(self.other_rows(), cols.to_vec());
        Ok(others(&self.pivots).mul(numerators)? == others(&self.free).scale(denominator))
    }
}

/// The numbers below `count` that are not among the increasing `taken`.
pub(crate) fn others(count: usize, taken: &[usize]) -> Vec<usize> {
    (0..count).filter(|index| taken.binary_search(index).is_err()).collect()
}
