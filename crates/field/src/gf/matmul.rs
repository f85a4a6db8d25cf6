//! The matrix product over a [`Gf`].

use super::Gf;
use crate::ring::{assert_product_shapes, matmul_by_dots};
use crate::update::update_entries;
use crate::{MatMut, MatRef, Ring, Update};

/// The operands are packed if that gives each entry at least this many products, and split into
/// digits if it gives as many for each digit. Without tables one is enough. Set by the `small_fields`
/// benchmark.
const MIN_REUSE: usize = 3;
/// Packing costs as much as this many more entries.
const OVERHEAD: usize = 100;

pub(super) fn matmul(
    field: &Gf,
    dst: MatMut<'_, u64>,
    a: MatRef<'_, u64>,
    b: MatRef<'_, u64>,
    update: Update,
) {
    assert_product_shapes(&dst, &a, &b);
    let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
    let planes = if field.0.carryless.is_some() { 1 } else { field.degree() };
    let reuse = if field.0.logarithms.is_some() { MIN_REUSE * planes } else { 1 };
    if rows * inner * cols < reuse * (rows * inner + inner * cols + rows * cols + OVERHEAD) {
        return matmul_by_dots(field, dst, a, b, update);
    }
    match field.small() {
        Some(small) => small.field.matmul(dst, a, b, update),
        None => by_planes(field, dst, a, b, update),
    }
}

/// With `a = Σ aᵢ·tⁱ`, each `aᵢ` multiplies all the planes of `b` side by side.
fn by_planes(
    field: &Gf,
    mut dst: MatMut<'_, u64>,
    a: MatRef<'_, u64>,
    b: MatRef<'_, u64>,
    update: Update,
) {
    let (rows, inner, cols, degree) = (a.rows(), a.cols(), b.cols(), field.degree());
    let ((a, a_planes), (b, b_planes)) = (planes(field, a), planes(field, b));
    let a = MatRef::new(&a, rows, degree * inner);
    let b = MatRef::strided(&b, inner, b_planes * cols, degree * cols);
    let mut product = vec![0; 2 * degree - 1];
    let mut sums = vec![0; rows * product.len() * cols];
    let mut sums = MatMut::new(&mut sums, rows, product.len() * cols);
    for k in 0..a_planes {
        let window = sums.block(0..rows, k * cols..(k + b_planes) * cols);
        field.base().matmul(window, a.block(0..rows, k * inner..(k + 1) * inner), b, Update::Add);
    }
    update_entries(field, &mut dst, update, |i, j| {
        product
            .iter_mut()
            .zip(sums.row(i)[j..].iter().step_by(cols))
            .for_each(|(c, sum)| *c = *sum);
        field.0.digits.reduce(&mut product)
    });
}

/// The matrices of the coefficients of `1, t, …` side by side, and how many are not zero.
fn planes(field: &Gf, matrix: MatRef<'_, u64>) -> (Vec<u64>, usize) {
    let (cols, degree) = (matrix.cols(), field.degree());
    let (mut planes, mut digits) = (vec![0; matrix.rows() * degree * cols], vec![0; degree]);
    let mut largest = 1;
    for (i, row) in planes.chunks_exact_mut(degree * cols).enumerate() {
        for j in 0..cols {
            largest = largest.max(*matrix.get(i, j));
            field.0.digits.split(*matrix.get(i, j), &mut digits);
            digits.iter().enumerate().for_each(|(k, &digit)| row[k * cols + j] = digit);
        }
    }
    (planes, largest.ilog(field.base().modulus()) as usize + 1)
}
