//! Products over a word-size prime field, by the method that is cheapest for the shape.

mod cost;
mod toeplitz;
mod transform;
mod vandermonde;

use adjugate_field::{Ring, Zp};

use super::job::{Job, Shape, sliced};
use super::{matrix_product, schoolbook};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Method {
    /// Entry by entry: for tiny or sparse matrices.
    Schoolbook,
    /// One constant product with the shifts of `b`: when `a` or the window is very short.
    Toeplitz,
    /// The same on the transposes: when `b` is very short.
    TransposedToeplitz,
    /// Evaluation and interpolation by constant products: for low degrees.
    Vandermonde,
    /// A number-theoretic transform with this many points.
    Transform(usize),
    /// A transform of this size, a little too short, and a second product for what wraps around.
    Wrapped(usize),
    /// Two products of half the length: beyond the longest transform.
    Halves,
}

pub(super) fn multiply(field: &Zp, job: &Job<'_, u64>, dst: &mut [u64]) {
    let (method, _) = cost::cheapest(field, &job.shape, job.density());
    multiply_by(method, field, job, dst);
}

/// About the cycles that [`multiply`] takes.
pub(super) fn cost(field: &Zp, shape: &Shape, density: f64) -> f64 {
    cost::cheapest(field, shape, density).1
}

pub(super) fn multiply_by(method: Method, field: &Zp, job: &Job<'_, u64>, dst: &mut [u64]) {
    match method {
        Method::Schoolbook => schoolbook::multiply(field, job, dst),
        Method::Toeplitz => toeplitz::multiply(field, job, dst),
        Method::TransposedToeplitz => toeplitz::multiply_transposed(field, job, dst),
        Method::Vandermonde => vandermonde::multiply(field, job, dst),
        Method::Transform(points) => transform::multiply(field, job, points, dst),
        Method::Wrapped(size) => transform::multiply_wrapped(field, job, size, dst),
        Method::Halves => multiply_halves(field, job, dst),
    }
}

fn multiply_halves(field: &Zp, job: &Job<'_, u64>, dst: &mut [u64]) {
    let Job { a, b, shape } = job;
    let half = shape.a_len.max(shape.b_len).div_ceil(2);
    for offset in [0, half] {
        let (part, mut storage) = (offset..offset + half, Vec::new());
        let (a, b) = if shape.a_len >= shape.b_len {
            (sliced(*a, part, &mut storage), *b)
        } else {
            (*a, sliced(*b, part, &mut storage))
        };
        let window = shape.window.start.saturating_sub(offset)..shape.window.end - offset;
        let product = matrix_product(field, a, b, window);
        let parts = product.coeffs.chunks(product.len.max(1));
        for (entry, part) in dst.chunks_mut(shape.window.len()).zip(parts) {
            field.add_slice(&mut entry[offset.saturating_sub(shape.window.start)..], part);
        }
    }
}

#[cfg(test)]
pub(super) use cost::candidates;
