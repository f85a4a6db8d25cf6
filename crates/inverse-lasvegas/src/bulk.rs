//! Operations of one polynomial on all the entries of a matrix, which share its transforms.

use std::ops::Range;

use adjugate_field::{EuclideanDomain, Field, MatMut, MatRef, Result, Ring, Update, parallel};
use adjugate_matrix::{Builder, PolyMatrix};
use adjugate_poly::Poly;
use adjugate_poly::product::{Cyclic, matrix_product};

/// Up to this length a Taylor shift is one constant product. Set by the `lasvegas` benchmark.
const MAX_PASCAL_LEN: usize = 64;

/// The degree of `a`, with 0 for zero.
pub(crate) fn degree<E>(a: &Poly<E>) -> usize {
    a.degree().unwrap_or(0)
}

/// The most coefficients that an entry has.
pub(crate) fn longest<F: Field>(a: &PolyMatrix<F>) -> usize {
    a.degree().map_or(0, |degree| degree + 1)
}

/// The matrix of these entries, row after row.
pub(crate) fn collect<'a, F: Field>(
    field: &F,
    (rows, cols): (usize, usize),
    entries: impl IntoIterator<Item = &'a [F::Elem]>,
) -> PolyMatrix<F> {
    let entries: Vec<_> = entries.into_iter().collect();
    let mut builder = Builder::new(field.clone(), entries.iter().map(|entry| entry.len()).sum());
    entries.into_iter().for_each(|entry| builder.push(entry));
    builder.finish(rows, cols)
}

/// The coefficients in `window` of `a·factor`.
pub(crate) fn times<F: Field>(
    a: &PolyMatrix<F>,
    factor: &Poly<F::Elem>,
    window: Range<usize>,
) -> PolyMatrix<F> {
    let (factor, entries) = ([factor.coeffs()], a.entries().collect::<Vec<_>>());
    let (factor, entries) = (MatRef::new(&factor, 1, 1), MatRef::new(&entries, 1, entries.len()));
    let product = matrix_product(a.ring(), factor, entries, window);
    PolyMatrix::from_padded(a.ring().clone(), a.rows(), a.cols(), product.coeffs)
}

/// The quotients of `a·x^shift` by `divisor`.
pub(crate) fn quotients<F: Field>(
    a: &PolyMatrix<F>,
    shift: usize,
    divisor: &Poly<F::Elem>,
) -> Result<PolyMatrix<F>> {
    let (kx, top) = (a.poly_ring(), a.degree().unwrap_or(0));
    let len = (top + 1 + shift).saturating_sub(degree(divisor));
    let reversed = kx.series_inverse(&kx.reverse(divisor, degree(divisor) + 1), len)?;
    Ok(times(a, &kx.reverse(&reversed, len), top..top + len))
}

/// The quotients and the remainders of `a` by `divisor`.
pub(crate) fn divide<F: Field>(
    a: &PolyMatrix<F>,
    divisor: &Poly<F::Elem>,
) -> Result<(PolyMatrix<F>, PolyMatrix<F>)> {
    let (quotients, low) = (quotients(a, 0, divisor)?, 0..degree(divisor));
    let remainders = a.slice(low.clone()).sub(&times(&quotients, divisor, low))?;
    Ok((quotients, remainders))
}

/// The remainders of `a·factor` by `modulus`, unless that would not shorten them. The quotients come
/// from the series of `factor/modulus`, and the rest is short enough for cyclic products.
pub(crate) fn times_modulo<F: Field>(
    a: &PolyMatrix<F>,
    factor: &Poly<F::Elem>,
    modulus: &Poly<F::Elem>,
) -> Option<PolyMatrix<F>> {
    let (field, kx, len, top) = (a.ring(), a.poly_ring(), degree(modulus), a.degree()?);
    if len == 0 || top + degree(factor) < len + len / 2 {
        return None;
    }
    let (series, _) = kx.div_rem(&kx.mul_x_pow(factor, top), modulus)?;
    let quotients = times(a, &series, top..usize::MAX);
    let size = Cyclic::new(field, len, 1).size();
    let (plan, negated) = (Cyclic::new(field, size, 2 * size), kx.neg(modulus));
    let entries = Vec::from_iter(a.entries().chain(quotients.entries()));
    let weights = plan.forward(MatRef::new(&[factor.coeffs(), negated.coeffs()], 1, 2));
    let rows = plan.forward(MatRef::new(&entries, 2, entries.len() / 2));
    let mut coeffs = vec![field.zero(); entries.len() / 2 * len];
    plan.sum_of_products(&[[&weights, &rows]], 0..len, &mut coeffs);
    Some(PolyMatrix::from_padded(field.clone(), a.rows(), a.cols(), coeffs))
}

/// `a(x + c)`
pub(crate) fn shift<F: Field>(a: &PolyMatrix<F>, c: &F::Elem) -> PolyMatrix<F> {
    let (field, kx, len) = (a.ring(), a.poly_ring(), longest(a));
    if field.is_zero(c) || len <= 1 {
        return a.clone();
    }
    if len > MAX_PASCAL_LEN && field.characteristic() >= len.into() {
        return a.map_unchecked(field.clone(), |entry| kx.taylor_shift(&entry, c));
    }
    // Each block is shifted by a product with the matrix of the powers of `x + c`.
    let (mut block, linear) = (len.min(MAX_PASCAL_LEN), kx.add(&kx.x(), &kx.constant(c.clone())));
    let powers = std::iter::successors(Some(kx.one()), |power| Some(kx.mul(power, &linear)));
    let mut powers: Vec<_> = powers.take(block + 1).collect();
    let (count, mut blocks) = (a.rows() * a.cols(), len.div_ceil(block));
    let pascal = padded(field, powers[..block].iter().map(Poly::coeffs), block);
    let coeffs = padded(field, a.entries(), blocks * block);
    let mut shifted = vec![field.zero(); coeffs.len()];
    let dst = MatMut::new(&mut shifted, count * blocks, block);
    let (coeffs, pascal) =
        (MatRef::new(&coeffs, count * blocks, block), MatRef::new(&pascal, block, block));
    parallel::matmul(field, dst, coeffs, pascal, Update::Set);

    // Neighbours join as `low + (x + c)^block·high`.
    let mut joined = PolyMatrix::from_padded(field.clone(), count, blocks, shifted);
    let mut power = powers.swap_remove(block);
    while blocks > 1 {
        let high = joined.select_columns((1..blocks).step_by(2)).scale(&power);
        let mut sums = Builder::new(field.clone(), count * len);
        for (i, j) in (0..count).flat_map(|i| (0..blocks.div_ceil(2)).map(move |j| (i, j))) {
            sums.push_with(2 * block, |sum| {
                field.add_slice(sum, joined.coeffs(i, 2 * j));
                field.add_slice(sum, if j < high.cols() { high.coeffs(i, j) } else { &[] });
            });
        }
        (blocks, block, power) = (blocks.div_ceil(2), 2 * block, kx.mul(&power, &power));
        joined = sums.finish(count, blocks);
    }
    collect(field, a.shape(), joined.entries())
}

/// The entries end to end, each padded to `len`.
fn padded<'a, F: Field>(
    field: &F,
    entries: impl ExactSizeIterator<Item = &'a [F::Elem]>,
    len: usize,
) -> Vec<F::Elem> {
    let mut coeffs = vec![field.zero(); entries.len() * len];
    for (slot, entry) in coeffs.chunks_mut(len).zip(entries) {
        slot[..entry.len()].clone_from_slice(entry);
    }
    coeffs
}

/// The matrix over `field` with `f` of each coefficient.
pub(crate) fn map_coefficients<F: Field, L: Field>(
    a: &PolyMatrix<F>,
    field: &L,
    f: &dyn Fn(&F::Elem) -> L::Elem,
) -> PolyMatrix<L> {
    let mut builder = Builder::new(field.clone(), a.coefficient_count());
    a.entries().for_each(|entry| builder.push(&Vec::from_iter(entry.iter().map(f))));
    builder.finish(a.rows(), a.cols())
}
