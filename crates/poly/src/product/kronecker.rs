//! Kronecker substitution: a product over a ring becomes a longer product of its coordinates.

use adjugate_field::encoding::WordCoordinates;
use adjugate_field::{MatRef, Zp};

use super::job::{Job, entries};
use super::words;

pub(super) fn multiply<E>(
    field: &Zp,
    coordinates: &dyn WordCoordinates<E>,
    job: &Job<'_, E>,
    dst: &mut [E],
) {
    if let (Some(a), Some(b), Some(dst)) =
        (coordinates.as_words(job.a), coordinates.as_words(job.b), coordinates.in_place(dst))
    {
        return words::multiply(field, &Job { a, b, shape: job.shape.clone() }, dst);
    }
    let encoded: Vec<_> =
        entries(job.a).chain(entries(job.b)).map(|entry| coordinates.encode(entry)).collect();
    let run = |dst: &mut [u64]| multiply_encoded(field, job, &encoded, coordinates.stride(), dst);
    if let Some(dst) = coordinates.in_place(dst) {
        return run(dst);
    }
    let mut product = vec![0; dst.len() * coordinates.stride()];
    run(&mut product);
    coordinates.decode(&product, dst);
}

/// Multiplies the coordinates of `job`: those of the entries of `a`, then those of `b`.
pub(super) fn multiply_encoded<E>(
    field: &Zp,
    job: &Job<'_, E>,
    encoded: &[impl AsRef<[u64]>],
    stride: usize,
    dst: &mut [u64],
) {
    let shape = job.shape.stretched(stride);
    let slices: Vec<&[u64]> = encoded.iter().map(AsRef::as_ref).collect();
    let (a, b) = slices.split_at(shape.rows * shape.inner);
    let (a, b) = (MatRef::new(a, shape.rows, shape.inner), MatRef::new(b, shape.inner, shape.cols));
    words::multiply(field, &Job { a, b, shape }, dst);
}
