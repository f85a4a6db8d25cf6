//! The adjugates and determinants of constant matrices, singular ones included.

use adjugate_field::{Field, invert_all};
use adjugate_matrix::Matrix;

use crate::job::Parts;

/// From this size on, the blocked factorisation is the faster one (benchmark `bivariate/size`).
const MIN_BLOCKED_SIZE: usize = 40;

/// The adjugates of the first `adjugates` of `count` matrices, and the determinants of all.
pub(crate) fn eliminate<F: Field>(
    field: &F,
    n: usize,
    matrices: &[F::Elem],
    count: usize,
    adjugates: usize,
) -> Parts<F::Elem> {
    let (mut work, mut determinants) = (matrices.to_vec(), vec![field.one(); count]);
    let matrix = |k: usize| {
        Matrix::from_entries(field.clone(), n, n, matrices[k * n * n..][..n * n].to_vec())
    };
    if n < MIN_BLOCKED_SIZE {
        gauss_jordan(field, n, &mut work, &mut determinants, adjugates);
    }
    for (k, determinant) in determinants.iter_mut().enumerate() {
        if k < adjugates && (n >= MIN_BLOCKED_SIZE || field.is_zero(determinant)) {
            let (adjugate, value) = by_factoring(&matrix(k));
            work[k * n * n..][..n * n].clone_from_slice(adjugate.entries());
            *determinant = value;
        } else if n >= MIN_BLOCKED_SIZE {
            *determinant = matrix(k).determinant().expect("it is square");
        }
    }
    work.truncate(adjugates * n * n);
    work.shrink_to_fit();
    [work, determinants]
}

/// Eliminates all the matrices in step, so that one inversion serves a pivot of each. The first
/// `adjugates` become their adjugates, unless they are singular.
fn gauss_jordan<F: Field>(
    field: &F,
    n: usize,
    matrices: &mut [F::Elem],
    determinants: &mut [F::Elem],
    adjugates: usize,
) {
    let mut swaps = vec![0; determinants.len() * n];
    let (mut pivots, mut pivot_row) = (Vec::new(), Vec::new());
    for k in 0..n {
        pivots.clear();
        for (m, (a, determinant)) in matrices.chunks_mut(n * n).zip(&mut *determinants).enumerate()
        {
            let found = (k..n).find(|&i| !field.is_zero(&a[i * n + k]));
            let row = found.unwrap_or(k);
            if row != k {
                (0..n).for_each(|j| a.swap(k * n + j, row * n + j));
                *determinant = field.neg(determinant);
            }
            swaps[m * n + k] = row;
            *determinant = field.mul(determinant, &a[k * n + k]);
            pivots.push(found.map_or(field.one(), |_| a[k * n + k].clone()));
        }
        invert_all(field, &mut pivots).expect("none is zero");
        for (m, (a, inverse)) in matrices.chunks_mut(n * n).zip(&pivots).enumerate() {
            // A determinant needs only what lies below and to the right of the pivot.
            let first = if m < adjugates { 0 } else { k + 1 };
            a[k * n + k] = field.one();
            field.scale_slice(&mut a[k * n..][first..n], inverse);
            pivot_row.clear();
            pivot_row.extend_from_slice(&a[k * n..][first..n]);
            for (_, row) in a.chunks_mut(n).enumerate().skip(first).filter(|&(i, _)| i != k) {
                let factor = std::mem::replace(&mut row[k], field.zero());
                if !field.is_zero(&factor) {
                    field.add_scaled_slice(&mut row[first..], &field.neg(&factor), &pivot_row);
                }
            }
        }
    }
    for (m, a) in matrices.chunks_mut((n * n).max(1)).enumerate().take(adjugates) {
        for (k, &row) in swaps[m * n..][..n].iter().enumerate().rev().filter(|&(k, &row)| row != k)
        {
            a.chunks_mut(n).for_each(|entries| entries.swap(k, row));
        }
        field.scale_slice(a, &determinants[m]);
    }
}

/// The adjugate and the determinant of any square matrix.
///
/// At rank `n − 1`, let row `i` and column `j` be those outside a largest nonsingular minor. Adding
/// 1 there gives a matrix `B` whose determinant is that cofactor. Column `i` and row `j` of `B⁻¹`
/// span the kernels of `A` and meet in a 1, so the adjugate is their product times `det B`.
fn by_factoring<F: Field>(a: &Matrix<F>) -> (Matrix<F>, F::Elem) {
    let (field, n, pluq) = (a.ring(), a.rows(), a.pluq());
    if let (Ok(inverse), Ok(determinant)) = (pluq.inverse(), pluq.determinant()) {
        return (inverse.scale(&determinant), determinant);
    }
    if pluq.rank() + 1 < n {
        return (Matrix::zero(field.clone(), n, n), field.zero());
    }
    let (i, j) = (pluq.row_order()[n - 1], pluq.column_order()[n - 1]);
    let mut entries = a.entries().to_vec();
    entries[i * n + j] = field.add(&entries[i * n + j], &field.one());
    let b = Matrix::from_entries(field.clone(), n, n, entries).pluq();
    let (inverse, cofactor) =
        b.inverse().ok().zip(b.determinant().ok()).expect("the minor shows it");
    let right = inverse.submatrix(0..n, [i]).scale(&cofactor);
    (right.mul(&inverse.select_rows([j])).expect("the shapes fit"), field.zero())
}
