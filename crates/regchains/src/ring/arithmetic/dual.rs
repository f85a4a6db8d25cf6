//! Linear forms on `A[X]/⟨T⟩`, each given by its values at `1, X, …, Xᵈ⁻¹` (sections 2.1 and 2.3).

use adjugate_field::{Field, Result};
use adjugate_matrix::ensure_length;

use crate::ring::flatten;
use crate::{Flat, QuotientRing, Residue};

impl<F: Field> QuotientRing<F> {
    /// The trace of multiplication by `a`, an element of the [`lower`](Self::lower) ring. Fails if
    /// `a` is not in this ring.
    ///
    /// ```
    /// use adjugate_regchains::{MultiPolyRing, QuotientRing, Ring, Zp};
    ///
    /// let ki = MultiPolyRing::new(Zp::new(97)?, 1);
    /// let ring = QuotientRing::new(&ki, &[ki.poly([([2], 1), ([0], 1)])?])?;
    /// assert_eq!(ring.trace(&ring.residue(vec![3, 4])?)?, ring.lower().int(6));
    /// # Ok::<(), adjugate_regchains::Error>(())
    /// ```
    pub fn trace(&self, a: &Residue<F::Elem>) -> Result<Residue<F::Elem>> {
        self.ensure_contains(a)?;
        Ok(Residue(self.lower().matrix_times([1, self.degree(), 1], self.trace_form(), &a.0)))
    }

    /// The transposed product `a ∘ λ`, the linear form `b ↦ λ(a·b)`, for the cost of a product.
    ///
    /// A form takes values in the [`lower`](Self::lower) ring, and is given by those at
    /// `1, Xₙ, …, Xₙ^(dₙ−1)`. Fails if `a` or `form` is not of that kind.
    ///
    /// ```
    /// use adjugate_regchains::{MultiPolyRing, QuotientRing, Ring, Zp};
    ///
    /// // The real parts of 3 + 4i and of (3 + 4i)·i
    /// let ki = MultiPolyRing::new(Zp::new(97)?, 1);
    /// let ring = QuotientRing::new(&ki, &[ki.poly([([2], 1), ([0], 1)])?])?;
    /// let form = |values: [i64; 2]| values.map(|value| ring.lower().int(value));
    /// assert_eq!(ring.transposed_mul(&ring.residue(vec![3, 4])?, &form([1, 0]))?, form([3, -4]));
    /// # Ok::<(), adjugate_regchains::Error>(())
    /// ```
    pub fn transposed_mul(
        &self,
        a: &Residue<F::Elem>,
        form: &[Residue<F::Elem>],
    ) -> Result<Vec<Residue<F::Elem>>> {
        self.ensure_contains(a)?;
        ensure_length("the linear form", form.len(), self.degree())?;
        form.iter().try_for_each(|value| self.lower().ensure_contains(value))?;
        Ok(self.lower().residues(&self.transposed_times(&a.0, &flatten(form))))
    }

    /// The traces of the powers of `X`: the expansion of `rev(T′)/rev(T)`.
    pub(crate) fn trace_form(&self) -> &[F::Elem] {
        self.0.tables.traces.get(|| {
            let (field, lower, d) = (self.field(), self.lower(), self.degree());
            let mut derivative = self.reversed_modulus();
            for (k, c) in derivative.chunks_mut(lower.dimension()).enumerate() {
                field.scale_slice(c, &field.int((d - k) as i64));
            }
            lower.series_product(&derivative, self.reciprocal(), 0..d)
        })
    }

    /// The values of a form at the powers of `X` recur by `T`. Continuing them to `X²ᵈ⁻²` is the
    /// transpose of a division, and a middle product is that of a product.
    pub(crate) fn transposed_times(&self, a: &[F::Elem], form: &[F::Elem]) -> Flat<F> {
        let (lower, d) = (self.lower(), self.degree());
        let defect = lower.series_product(form, &self.reversed_modulus(), d..2 * d - 1);
        let further = lower.negated(&lower.series_product(&defect, self.reciprocal(), 0..d - 1));
        lower.series_product(&lower.reversed(a), &[form, &further].concat(), d - 1..2 * d - 1)
    }
}
