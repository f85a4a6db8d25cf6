//! The characteristic polynomial, modulo primes. Each coefficient is a sum of principal minors, so
//! Hadamard's inequality says how many primes are enough.

use adjugate_field::{Control, Integer, Integers, Result, Ring, Zp};
use adjugate_matrix::characteristic::{by_blocks, by_krylov};
use adjugate_matrix::{Matrix, Poly};

use crate::bounded::from_images;
use crate::bounds::bits;
use crate::numbers::{Cleared, quotient};
use crate::{Ints, Numbers};

/// `det(x·I − a)` for a square matrix, in `O(n³)` operations for each word of the result.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, characteristic_polynomial};
///
/// let a = Matrix::from_ints(Integers, &[&[1, 2], &[3, 4]])?;
/// assert_eq!(characteristic_polynomial(&a)?.coeffs(), [(-2).into(), (-5).into(), 1.into()]);
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn characteristic_polynomial<R: Numbers>(a: &Matrix<R>) -> Result<Poly<R::Elem>> {
    characteristic_polynomial_with(a, &Control::new())
}

/// [`characteristic_polynomial`] under a [`Control`].
pub fn characteristic_polynomial_with<R: Numbers>(
    a: &Matrix<R>,
    control: &Control,
) -> Result<Poly<R::Elem>> {
    by_blocks(a, &|block| {
        let cleared = Cleared::new(&block);
        let (multiple, scale) = (scaled_polynomial(&cleared, control)?, cleared.scale_product());
        let coeffs = multiple.into_iter().map(|c| quotient::<R>(c, &scale));
        Ok(Poly::trimmed(a.ring(), coeffs.collect()))
    })
}

/// The coefficients of `det(x·D − M)`, where the diagonal `D` has the scales and `M` the integers.
fn scaled_polynomial(cleared: &Cleared, control: &Control) -> Result<Vec<Integer>> {
    // A transpose has the same polynomial, so the scales can be taken for those of the rows.
    let (a, scales) = if cleared.column_scales.iter().all(Integer::is_one) {
        (cleared.matrix.clone(), &cleared.row_scales)
    } else {
        (cleared.matrix.transpose(), &cleared.column_scales)
    };
    let (n, scale) = (a.rows(), cleared.scale_product());
    let image = |reduced: Matrix<Zp>, control: &Control| {
        let (field, mut entries) = (*reduced.ring(), reduced.into_entries());
        for (row, scale) in entries.chunks_mut(n).zip(scales).filter(|(_, scale)| !scale.is_one()) {
            let Some(reciprocal) = field.inv(&field.embed(scale)) else { return Ok(None) };
            field.scale_slice(row, &reciprocal);
        }
        let mut coeffs =
            by_krylov(Matrix::from_entries(field, n, n, entries), control)?.into_coeffs();
        field.scale_slice(&mut coeffs, &field.embed(&scale));
        Ok(Some(coeffs))
    };
    from_images(&a, coefficient_bits(&a, scales), &image, control)
}

/// On the unit circle, row `i` of `x·D − a` is no longer than its scale plus that row of `a`. So the
/// product of those bounds the determinant there, and with it every coefficient.
fn coefficient_bits(a: &Ints, scales: &[Integer]) -> usize {
    let log = |(row, scale): (&[Integer], &Integer)| {
        let squares = Integers.dot(row, row);
        // Only the leading bits matter, and those fit in a float.
        let shift = (bits(&squares) / 2).max(bits(scale)).saturating_sub(200);
        let leading = |n: &Integer, shift: usize| (n >> shift).to_f64().value();
        shift as f64 + (leading(&squares, 2 * shift).sqrt() + leading(scale, shift)).log2()
    };
    // The extra bit covers all rounding errors many times over.
    a.entries().chunks(a.cols()).zip(scales).map(log).sum::<f64>() as usize + 2
}
