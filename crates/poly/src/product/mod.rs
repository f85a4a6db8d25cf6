//! Products of matrices of polynomials, of which a polynomial is the 1 × 1 case.
//!
//! Every method computes a window of coefficients, so it serves whole, truncated and middle
//! products alike. This file trims the operands to the window and routes them by the ring's
//! [`Encoding`]; over words, `words` picks the method by shape.

mod cyclic;
mod fourier;
mod images;
mod job;
mod karatsuba;
mod kronecker;
mod long_cyclic;
mod multimodular;
mod packed;
mod route;
mod schoolbook;
mod words;

use std::ops::Range;

use adjugate_field::encoding::Encoding;
use adjugate_field::{MatRef, Ring, memory};

pub use cyclic::{Cyclic, Transformed};
use job::Job;
pub use job::clip;

/// With an operand this short, converting or transforming large elements costs more than it saves.
/// Set by the `poly` benchmark.
const MAX_SCHOOLBOOK_LEN: usize = 12;

/// A product of this few multiplications is over before a method could be chosen.
const MAX_TINY_WORK: usize = 48;

/// A matrix of polynomials, each the slice of its coefficients. Leading zeros are allowed.
pub type Operand<'a, E> = MatRef<'a, &'a [E]>;

/// The entries of a product, row after row.
#[derive(Clone, Debug)]
pub struct Product<E> {
    /// The same number of coefficients for each entry, leading zeros included.
    pub coeffs: Vec<E>,
    /// That number. It is less than the window if the product ends sooner.
    pub len: usize,
}

/// The coefficients in `window` of the product of `a` and `b`.
///
/// For `n × n` matrices of length `d` it costs `O(n³d + n²d log d)` operations.
///
/// # Panics
/// If the shapes do not fit.
#[inline(never)]
pub fn matrix_product<R: Ring>(
    ring: &R,
    a: Operand<'_, R::Elem>,
    b: Operand<'_, R::Elem>,
    window: Range<usize>,
) -> Product<R::Elem> {
    assert_eq!(a.cols(), b.rows(), "the shapes of a matrix product do not fit");
    Job::with_trimmed(a, b, window, |job| {
        let len = job.shape.window.len();
        let mut coeffs = memory::filled_together(ring.zero(), a.rows() * b.cols() * len);
        if !coeffs.is_empty() {
            multiply(ring, job, &mut coeffs);
        }
        Product { coeffs, len }
    })
}

/// Like every method, this takes a job that is not empty and a `dst` of zeros.
fn multiply<R: Ring>(ring: &R, job: &Job<'_, R::Elem>, dst: &mut [R::Elem]) {
    if dst.len() * job.shape.terms() <= MAX_TINY_WORK {
        return schoolbook::multiply(ring, job, dst);
    }
    let encoding = ring.encoding();
    if let Encoding::Words(field, coordinates) = encoding {
        return route::multiply(ring, &field, coordinates, job, dst);
    }
    // An entry is converted once and used in this many products of entries.
    let reuse = job.shape.rows.min(job.shape.inner).min(job.shape.cols);
    let has_integers = matches!(encoding, Encoding::Integers(_));
    let size = job.shape.cyclic_size();
    if job.shape.shortest() * reuse <= MAX_SCHOOLBOOK_LEN
        && !matches!(encoding, Encoding::Integers(c) if c.long().is_some() && multimodular::pays(job))
    {
        schoolbook::multiply(ring, job, dst);
    } else if (!has_integers || size > multimodular::MAX_FAST_SIZE)
        && let Some(transform) = ring.fourier(size)
    {
        fourier::multiply(ring, &*transform, job, dst);
    } else if let Encoding::Integers(coordinates) = encoding {
        multimodular::multiply(coordinates, job, dst);
    } else {
        karatsuba::multiply(ring, job, dst);
    }
}

#[cfg(test)]
mod tests;
