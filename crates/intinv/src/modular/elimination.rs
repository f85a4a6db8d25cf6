//! Elimination modulo any number, which is never factored.
//!
//! Adding a few multiples of other columns to that of a pivot makes it divide the rest of its row.
//! So `A·E = L·U`, where `E` is those operations, `L` is lower triangular, and `U` is unit upper
//! triangular. The adjugate of a triangle takes no division, and that of `A` is `E·U⁻¹·adj L`. All
//! this costs `O(n³)` operations, nearly all in matrix products.

use std::ops::Range;

use adjugate_field::{
    Control, EuclideanDomain, Integer, Integers, MatMut, MatRef, Result, Ring, Update, parallel,
};
use adjugate_matrix::Matrix;

/// `A·E = L·U`
pub(super) struct Factors<R: Ring> {
    ring: R,
    modulus: Integer,
    lift: fn(&R::Elem) -> Integer,
    n: usize,
    /// `L`, and right of the diagonal `U`.
    entries: Vec<R::Elem>,
    /// `E`: in turn, a column gained a multiple of a later one.
    additions: Vec<(usize, R::Elem, usize)>,
}

impl<R: Ring> Factors<R> {
    /// Factors a square matrix over the integers modulo some number. `lift` gives residues.
    pub(super) fn new(
        a: Matrix<R>,
        lift: fn(&R::Elem) -> Integer,
        control: &Control,
    ) -> Result<Self> {
        let (ring, n) = (a.ring().clone(), a.rows());
        let (modulus, entries) = (ring.characteristic().into(), a.into_entries());
        let mut factors = Self { ring, modulus, lift, n, entries, additions: Vec::new() };
        factors.factor(0..n, control)?;
        Ok(factors)
    }

    pub(super) fn determinant(&self) -> R::Elem {
        let diagonal = self.entries.iter().step_by(self.n + 1);
        diagonal.fold(self.ring.one(), |product, pivot| self.ring.mul(&product, pivot))
    }

    /// `factor` times the adjugate.
    pub(super) fn scaled_adjugate(&self, factor: &R::Elem, control: &Control) -> Result<Matrix<R>> {
        let (ring, n, both) = (&self.ring, self.n, MatRef::new(&self.entries, self.n, self.n));
        control.report("substituting", 0, 3)?;
        let lower = triangular_adjugate(ring, both.transpose(), false).0.transpose();
        control.report("substituting", 1, 3)?;
        let upper = triangular_adjugate(ring, both, true).0.scale(factor);
        control.report("substituting", 2, 3)?;
        let mut entries = product(ring, upper.view(), lower.view()).into_entries();
        for (early, factor, late) in self.additions.iter().rev() {
            let (above, below) = entries.split_at_mut(late * n);
            ring.add_scaled_slice(&mut below[..n], factor, &above[early * n..][..n]);
        }
        Ok(Matrix::from_entries(ring.clone(), n, n, entries))
    }

    /// Factors `rows`, which the rows above have been eliminated from.
    fn factor(&mut self, rows: Range<usize>, control: &Control) -> Result<()> {
        if rows.len() <= 1 {
            control.report("eliminating", rows.start, self.n)?;
            rows.for_each(|i| self.factor_row(i));
            return Ok(());
        }
        let middle = rows.start + rows.len().next_power_of_two() / 2;
        self.factor(rows.start..middle, control)?;
        self.eliminate(rows.start..middle, middle..rows.end);
        self.factor(middle..rows.end, control)
    }

    fn factor_row(&mut self, i: usize) {
        let (n, lift) = (self.n, self.lift);
        let mut common = Integers.gcd(&lift(&self.entries[i * n + i]), &self.modulus);
        for j in i + 1..n {
            if common.is_one() {
                break;
            }
            let (pivot, other) = (lift(&self.entries[i * n + i]), lift(&self.entries[i * n + j]));
            if !(&other % &common).is_zero() {
                common = Integers.gcd(&common, &other);
                // Each prime of the modulus rules out one class of factors, so a small one will do.
                let reaches =
                    |k: &i64| Integers.gcd(&(&pivot + &other * k), &self.modulus) == common;
                self.add_column(i, (1..).find(reaches).expect("some factor reaches the gcd"), j);
            }
        }
        let (_, reciprocal, _) = Integers.xgcd(&lift(&self.entries[i * n + i]), &self.modulus);
        let rest = &mut self.entries[i * n + i + 1..(i + 1) * n];
        if !common.is_one() {
            rest.iter_mut().for_each(|entry| *entry = self.ring.embed(&(lift(entry) / &common)));
        }
        self.ring.scale_slice(rest, &self.ring.embed(&reciprocal));
    }

    fn add_column(&mut self, early: usize, factor: i64, late: usize) {
        let factor = self.ring.int(factor);
        for row in self.entries.chunks_mut(self.n) {
            row[early] = self.ring.add(&row[early], &self.ring.mul(&factor, &row[late]));
        }
        self.additions.push((early, factor, late));
    }

    /// Eliminates a run of pivots from the `rows` that follow it.
    fn eliminate(&mut self, pivots: Range<usize>, rows: Range<usize>) {
        let (ring, n) = (&self.ring, self.n);
        let (above, mut below) = MatMut::new(&mut self.entries, n, n).split_rows(rows.start);
        let (above, mut below) = (above.as_ref(), below.block(0..rows.len(), 0..n));
        let inverse =
            triangular_adjugate(ring, above.block(pivots.clone(), pivots.clone()), true).0;
        let factors = below.as_ref().block(0..rows.len(), pivots.clone());
        let factors = product(ring, factors, inverse.view());
        for (i, factors) in factors.entries().chunks(pivots.len()).enumerate() {
            below.row(i)[pivots.clone()].clone_from_slice(factors);
        }
        let dst = below.block(0..rows.len(), pivots.end..n);
        let upper = above.block(pivots.clone(), pivots.end..n);
        parallel::matmul(ring, dst, factors.view(), upper, Update::Subtract);
    }
}

/// The adjugate and the determinant of the upper half of `a`, with ones on its diagonal if `is_unit`.
fn triangular_adjugate<R: Ring>(
    ring: &R,
    a: MatRef<'_, R::Elem>,
    is_unit: bool,
) -> (Matrix<R>, R::Elem) {
    let (n, middle) = (a.rows(), a.rows().next_power_of_two() / 2);
    if n <= 1 {
        let determinant = if n == 0 || is_unit { ring.one() } else { a.get(0, 0).clone() };
        return (Matrix::identity(ring.clone(), n), determinant);
    }
    let (top, top_determinant) = triangular_adjugate(ring, a.block(0..middle, 0..middle), is_unit);
    let (low, low_determinant) = triangular_adjugate(ring, a.block(middle..n, middle..n), is_unit);
    let mut entries = vec![ring.zero(); n * n];
    let mut adjugate = MatMut::new(&mut entries, n, n);
    let coupling = product(ring, top.view(), a.block(0..middle, middle..n));
    let corner = adjugate.block(0..middle, middle..n);
    parallel::matmul(ring, corner, coupling.view(), low.view(), Update::Subtract);
    for (block, factor, first) in [(top, &low_determinant, 0), (low, &top_determinant, middle)] {
        let block = if ring.is_one(factor) { block } else { block.scale(factor) };
        for (i, row) in block.entries().chunks(block.cols()).enumerate() {
            adjugate.row(first + i)[first..][..row.len()].clone_from_slice(row);
        }
    }
    (
        Matrix::from_entries(ring.clone(), n, n, entries),
        ring.mul(&top_determinant, &low_determinant),
    )
}

fn product<R: Ring>(ring: &R, a: MatRef<'_, R::Elem>, b: MatRef<'_, R::Elem>) -> Matrix<R> {
    let mut entries = vec![ring.zero(); a.rows() * b.cols()];
    parallel::matmul(ring, MatMut::new(&mut entries, a.rows(), b.cols()), a, b, Update::Set);
    Matrix::from_entries(ring.clone(), a.rows(), b.cols(), entries)
}
