//! Power series solutions of linear systems, by linear `xᵏ`-adic lifting (Moenck and Carter; Dixon).
//!
//! With `C = A⁻¹ mod xᵏ` and `I − C·A = xᵏ·R`, the solution of `A·X = b` satisfies `X = C·b + xᵏ·R·X`.
//! So once `b` has run out, each `k` terms of `X` cost one product with `R`.

use adjugate_field::{Control, Field, MatRef, Result, memory, parallel};
use adjugate_poly::product::{Cyclic, Transformed, clip};

use super::PolyMatrix;
use crate::check::{ensure_fits, ensure_square};

const STAGE: &str = "lifting";
/// The most columns that are lifted together. More would push the vectors out of the cache.
const MAX_COLUMNS: usize = 16;

/// A matrix `A` with `C` and `R`, both transformed, for a power of two `k ≥ deg A`.
#[derive(Debug)]
pub struct Lifting<F: Field> {
    a: PolyMatrix<F>,
    inverse: PolyMatrix<F>,
    /// For products of `2k` coefficients.
    plan: Cyclic<F>,
    /// `C` and `R`
    transformed: [Transformed<F::Elem>; 2],
}

impl<F: Field> Lifting<F> {
    /// Prepares `a`, for the cost of a few products. Fails with
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero) if `a(0)` is singular.
    #[inline(never)]
    pub fn new(a: &PolyMatrix<F>) -> Result<Self> {
        let (n, field, degree) = (ensure_square(a.shape())?, a.ring(), a.degree().unwrap_or(0));
        let size = Cyclic::new(field, 2 * degree.max(1), 1).size();
        let plan = Cyclic::new(field, size, n * size);
        ensure_fits::<u8>("the lifting", &[n, n, 2 * plan.entry_bytes()])?;
        Self::from_inverse(a.clone(), a.series_inverse(size / 2)?, plan)
    }

    #[inline(never)]
    fn from_inverse(a: PolyMatrix<F>, inverse: PolyMatrix<F>, plan: Cyclic<F>) -> Result<Self> {
        let residual = inverse.middle_product(&a, plan.size() / 2..usize::MAX)?.neg();
        let transformed = [&inverse, &residual].map(|matrix| {
            let entries: Vec<_> = matrix.entries().collect();
            plan.forward(MatRef::new(&entries, a.rows(), a.cols()))
        });
        Ok(Self { a, inverse, plan, transformed })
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
        let ([inverse, residual], b_len) = (&self.transformed, b.len());
        let [mut sums, mut digits] =
            [2, 1].map(|halves| vec![field.zero(); n * cols * halves * step]);
        for done in (0..order).step_by(step) {
            report(done * cols)?;
            let fresh = (done == 0 || done < b_len).then(|| {
                let entries: Vec<_> = b.entries().map(|e| clip(e, done..done + step)).collect();
                self.plan.forward(MatRef::new(&entries, n, cols))
            });
            let last = (done > 0).then(|| self.plan.forward_padded(&digits, n, cols));
            let products =
                fresh.iter().map(|b| [inverse, b]).chain(last.iter().map(|x| [residual, x]));

            // A digit is the high half of the last sum and the low half of this one.
            for (digit, sum) in digits.chunks_mut(step).zip(sums.chunks(2 * step)) {
                digit.clone_from_slice(&sum[step..]);
            }
            self.plan.sum_of_products(&products.collect::<Vec<_>>(), 0..2 * step, &mut sums);
            let len = step.min(order - done);
            for (at, (digit, sum)) in digits.chunks_mut(step).zip(sums.chunks(2 * step)).enumerate()
            {
                field.add_slice(digit, sum);
                let start = (at % cols * n + at / cols) * order + done;
                dst[start..start + len].clone_from_slice(&digit[..len]);
            }
        }
        Ok(())
    }
}
