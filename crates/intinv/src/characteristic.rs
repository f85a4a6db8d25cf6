//! The characteristic polynomial, modulo primes. Each coefficient is a sum of principal minors, so
//! no prime is unlucky, and Hadamard's inequality says how many are enough.

use std::cell::Cell;

use adjugate_field::multimodular::{Images, primes_for};
use adjugate_field::{
    Control, Integer, Integers, Result, Ring, Zp, fields_of, parallel, word_fields,
};
use adjugate_matrix::characteristic::{by_blocks, by_krylov};
use adjugate_matrix::{Matrix, Poly};

use crate::bounds::bits;
use crate::numbers::{Cleared, quotient};
use crate::residues::{Basis, batch_size};
use crate::{Ints, Numbers};

const STAGE: &str = "images modulo primes";
/// Primes are taken at least this many at a time, between reports of progress.
const BATCH: usize = 16;
/// From this size on, two images modulo 31-bit primes beat one modulo a 60-bit prime, unless there
/// would be so many that finding them shows.
const MIN_SIZE_FOR_NARROW_PRIMES: usize = 24;
const MAX_BITS_FOR_NARROW_PRIMES: usize = 1 << 24;
/// The primes just below 2³¹ hold more than this many hundredths of a bit.
const NARROW_PRIME_CENTIBITS: usize = 3095;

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
    let (n, size, scale) = (a.rows(), coefficient_bits(&a, scales), cleared.scale_product());
    let is_usable = |field: &Zp| field.embed(&scale) != 0;
    let primes = if n >= MIN_SIZE_FOR_NARROW_PRIMES && size <= MAX_BITS_FOR_NARROW_PRIMES {
        let count = (100 * (size + 2)).div_ceil(NARROW_PRIME_CENTIBITS);
        Vec::from_iter(fields_of(31).filter(is_usable).take(count))
    } else {
        Vec::from_iter(word_fields().filter(is_usable).take(primes_for(size)))
    };
    let image = |reduced: Matrix<Zp>, control: &Control| {
        let field = *reduced.ring();
        let mut entries = reduced.into_entries();
        for (row, scale) in entries.chunks_mut(n).zip(scales).filter(|(_, scale)| !scale.is_one()) {
            field.scale_slice(row, &field.inv(&field.embed(scale)).expect("the prime is usable"));
        }
        let mut coeffs =
            by_krylov(Matrix::from_entries(field, n, n, entries), control)?.into_coeffs();
        field.scale_slice(&mut coeffs, &field.embed(&scale));
        Ok(Some(coeffs))
    };
    let (count, done) = (primes.len(), Cell::new(0));
    let mut images = Images::new(STAGE, control).with_primes(primes);
    images.extend_in_batches(count, batch_size(&a, BATCH), &|fields| {
        let reduced = Basis::new(fields.iter().copied()).reduce(&a);
        let control = control.pinned(STAGE, done.replace(done.get() + fields.len()), count);
        let work = fields.len() * n.pow(3);
        parallel::consume(work, reduced, |_, a| image(a, &control)).into_iter().collect()
    })?;
    images.integers()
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
