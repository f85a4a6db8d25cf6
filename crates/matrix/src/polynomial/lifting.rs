//! Power series solutions of linear systems, by linear `xᵏ`-adic lifting (Moenck and Carter; Dixon).
//!
//! With `C = A⁻¹ mod xᵏ` and `C·A = I + xᵏ·R`, the solution of `A·X = b` satisfies `X = C·b − xᵏ·R·X`.
//! So after `C·b`, each `k` terms of `X` cost one product with `R`.

use adjugate_field::{Control, Field, MatRef, Result, memory, parallel};
use adjugate_poly::product::{Cyclic, Transformed, clip, matrix_product};

use super::PolyMatrix;
use crate::check::{ensure_fits, ensure_square};

const STAGE: &str = "lifting";
/// The most columns that are lifted together. More would push the vectors out of the cache.
const MAX_COLUMNS: usize = 16;

/// A matrix `A` with `C` and `R`, for a power of two `k ≥ deg A`.
#[derive(Debug)]
pub struct Lifting<F: Field> {
    a: PolyMatrix<F>,
    inverse: PolyMatrix<F>,
    /// For products of `2k` coefficients.
    plan: Cyclic<F>,
    residual: Transformed<F::Elem>,
}

impl<F: Field> Lifting<F> {
    /// Prepares `a`, for the cost of a few products. Fails with
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero) if `a(0)` is singular.
    #[inline(never)]
    pub fn new(a: &PolyMatrix<F>) -> Result<Self> {
        let (n, field, degree) = (ensure_square(a.shape())?, a.ring(), a.degree().unwrap_or(0));
        let size = Cyclic::new(field, 2 * degree.max(1), 1).size();
        let plan = Cyclic::new(field, size, n * size);
        ensure_fits::<u8>("the lifting", &[n, n, plan.entry_bytes()])?;
        Self::from_inverse(a.clone(), a.series_inverse(size / 2)?, plan)
    }

    #[inline(never)]
    fn from_inverse(a: PolyMatrix<F>, inverse: PolyMatrix<F>, plan: Cyclic<F>) -> Result<Self> {
        let residual = inverse.middle_product(&a, plan.size() / 2..usize::MAX)?;
        let entries: Vec<_> = residual.entries().collect();
        let residual = plan.forward(MatRef::new(&entries, a.rows(), a.cols()));
        Ok(Self { a, inverse, plan, residual })
    }

    /// The lifting of the transposed matrix, for the cost of one product.
    pub fn transpose(&self) -> Result<Self> {
        Self::from_inverse(self.a.transpose(), self.inverse.transpose(), self.plan.clone())
    }

    /// `A⁻¹·b` modulo `x^order`, in `O~(n²·(order + deg A))` operations a column.
    #[inline(never)]
    pub fn solve(
        &self,
        b: &PolyMatrix<F>,
        order: usize,
        control: &Control,
    ) -> Result<PolyMatrix<F>> {
        let (a, (n, cols)) = (&self.a, b.shape());
        a.ensure_compatible("solve with", b, n == a.rows())?;
        let count = ensure_fits::<F::Elem>("the series", &[n, cols, order])?;
        let mut columns = memory::filled(a.ring().zero(), count);
        if count > 0 {
            let work = count.saturating_mul(n);
            let width = cols.div_ceil(parallel::tasks(work)).min(MAX_COLUMNS);
            let outcome = std::sync::OnceLock::new();
            parallel::for_chunks(work, &mut columns, width * n * order, |index, dst| {
                let b = b.select_columns(index * width..cols.min((index + 1) * width));
                let report =
                    |done| control.report(STAGE, index * width * order + done, cols * order);
                if outcome.get().is_none()
                    && let Err(error) = self.lift(&b, order, dst, report)
                {
                    outcome.get_or_init(|| error);
                }
            });
            outcome.into_inner().map_or(Ok(()), Err)?;
        }
        Ok(PolyMatrix::from_padded(a.ring().clone(), cols, n, columns).transpose())
    }

    /// Writes the solution to `dst`, column after column.
    fn lift(
        &self,
        b: &PolyMatrix<F>,
        order: usize,
        dst: &mut [F::Elem],
        report: impl Fn(usize) -> Result<()>,
    ) -> Result<()> {
        let (field, (n, cols), step) = (b.ring(), b.shape(), self.plan.size() / 2);
        let [mut sums, mut negated] =
            [2, 1].map(|halves| vec![field.zero(); n * cols * halves * step]);
        self.write_heads(b, order, dst, &report)?;
        for done in (step..order).step_by(step) {
            report(done * cols)?;
            let starts = (0..n * cols).map(|at| (at % cols * n + at / cols) * order + done);
            negated.fill(field.zero());
            for (digit, start) in negated.chunks_mut(step).zip(starts.clone()) {
                field.sub_slice(digit, &dst[start - step..start]);
            }
            let last = self.plan.forward_padded(&negated, n, cols);
            self.plan.sum_of_products(&[[&self.residual, &last]], 0..2 * step, &mut sums);
            for (sum, start) in sums.chunks(2 * step).zip(starts) {
                field.add_slice(&mut dst[start..start + order - done], sum);
            }
        }
        Ok(())
    }

    /// Adds `C·b` to `dst`. Pieces of `b` as long as `C` stand side by side, to share one product.
    fn write_heads(
        &self,
        b: &PolyMatrix<F>,
        order: usize,
        dst: &mut [F::Elem],
        report: &impl Fn(usize) -> Result<()>,
    ) -> Result<()> {
        let (field, (n, cols), step) = (b.ring(), b.shape(), self.plan.size() / 2);
        let starts = (0..b.len().min(order)).step_by(step);
        let pieces = Vec::from_iter(starts.flat_map(|start| (0..cols).map(move |j| (j, start))));
        let inverse = Vec::from_iter(self.inverse.entries());
        for pieces in pieces.chunks(n.max(MAX_COLUMNS)) {
            report(0)?;
            let row = |i| pieces.iter().map(move |&(j, at)| clip(b.coeffs(i, j), at..at + step));
            let right = Vec::from_iter((0..n).flat_map(row));
            let right = MatRef::new(&right, n, pieces.len());
            let heads = matrix_product(field, MatRef::new(&inverse, n, n), right, 0..order);
            for (at, head) in heads.coeffs.chunks(heads.len.max(1)).enumerate() {
                let (i, (j, start)) = (at / pieces.len(), pieces[at % pieces.len()]);
                field.add_slice(&mut dst[(j * n + i) * order..][start..order], head);
            }
        }
        Ok(())
    }
}
