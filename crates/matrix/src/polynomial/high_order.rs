//! High-order lifting (Storjohann, "High-order lifting and integrality certification").

use adjugate_field::{Control, Field, Result};

use super::PolyMatrix;

impl<F: Field> PolyMatrix<F> {
    /// The residue `R` of `I = A·(A⁻¹ mod xʰ) + xʰ·R`, for some `h > order` of its choice. So
    /// `A⁻¹·R` is the tail of the series of `A⁻¹`.
    ///
    /// It takes `O(log(order / d))` products of degree `d`, and never forms the series. `A(0)` must
    /// be invertible.
    #[doc(hidden)]
    #[inline(never)]
    pub fn high_order_residue(&self, order: usize, control: &Control) -> Result<Self> {
        let d = self.degree().unwrap_or(0).max(1);
        let (head, negated) = (self.series_inverse(d)?, self.neg());
        // A residue depends only on the `d` coefficients of the series just below its `h`.
        let residue_after = |below: &Self| negated.middle_product(below, d..2 * d);
        let (mut h, mut below) = (d, head.clone());
        let mut residue = residue_after(&below)?;
        while h <= order && !residue.is_zero() {
            control.report("lifting", h, order)?;
            let around = below.add_shifted(&head.middle_product(&residue, 0..d)?, d)?;
            // The tail from `h` is the whole series times the residue.
            below = around.middle_product(&residue, d..2 * d)?;
            (h, residue) = (2 * h + d, residue_after(&below)?);
        }
        Ok(residue)
    }
}
