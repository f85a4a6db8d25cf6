//! Berkowitz's characteristic polynomial, which never divides: `O(d⁴)` operations in the ring.
//!
//! Border the leading `k × k` block `Aₖ` by a column `C`, a row `R` and a corner `a`. That multiplies
//! `det(I − X·Aₖ)` by the series `1 − aX − Σ R·Aₖʲ·C·Xʲ⁺²`. With `Aₖʲ·C` in column `k` of one matrix,
//! a single product with `A` advances `j` for every `k`, and leaves `R·Aₖʲ·C` on the diagonal.

use adjugate_field::{Control, Field, MatRef, Result, Ring};

use crate::options::STAGES;
use crate::{Flat, QuotientRing};

/// The `d + 1` coefficients of `det(I − X·a)`.
pub(crate) fn reversed_characteristic<F: Field>(
    ring: &QuotientRing<F>,
    d: usize,
    a: &[F::Elem],
    control: &Control,
) -> Result<Flat<F>> {
    let (entries, zero) = (ring.elements(a), ring.zeros(1));
    let mut factors = vec![ring.one().0; d];
    // Columns `j..d` of the product of step `j`, since factor `k` needs only the steps up to `k`.
    let mut product = a.to_vec();
    for j in 0..d {
        control.report(STAGES[1], j, d)?;
        let columns = ring.elements(&product);
        let entry = |i: usize, k: usize| columns[i * (d - j) + k - j];
        (j..d).for_each(|k| factors[k].extend(ring.negated(entry(k, k))));
        let above_diagonal = |i| (j + 1..d).map(move |k| (i, k));
        let krylov: Vec<_> = (0..d)
            .flat_map(above_diagonal)
            .map(|(i, k)| if i < k { entry(i, k) } else { &zero[..] })
            .collect();
        product = ring.product(MatRef::new(&entries, d, d), MatRef::new(&krylov, d, d - j - 1));
    }
    let border = |minor: Flat<F>, k: usize| ring.series_product(&minor, &factors[k], 0..k + 2);
    Ok((0..d).fold(ring.one().0, border))
}
