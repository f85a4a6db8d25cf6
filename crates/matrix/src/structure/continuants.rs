//! The adjugate of a tridiagonal matrix, in two products an entry and no division (Usmani, "Inversion
//! of a tridiagonal Jacobi matrix").
//!
//! Without row `j` and column `i` the matrix is block triangular. So that cofactor is the leading minor
//! before both lines, times the entries on one side of the diagonal between them, times the trailing
//! minor after both.

use adjugate_field::{Control, Result, Ring};

use super::quotient::Quotient;
use super::source::Source;
use crate::check::ensure_fits;
use crate::constant::Matrix;

/// Whether `a` is square and zero outside three diagonals. A dense matrix costs `O(1)`.
pub fn is_tridiagonal<R: Ring>(a: &dyn Source<R>) -> bool {
    let (n, cols) = a.shape();
    n == cols && (0..n).all(|i| (0..n).all(|j| i.abs_diff(j) <= 1 || !a.is_nonzero(i, j)))
}

/// The adjugate over the determinant of a matrix that [`is_tridiagonal`].
#[inline(never)]
pub fn tridiagonal_adjugate<R: Ring>(a: &dyn Source<R>, control: &Control) -> Result<Quotient<R>> {
    let (ring, n) = (a.ring(), a.shape().0);
    let mut entries = vec![ring.zero(); ensure_fits::<R::Elem>("the adjugate", &[n, n])?];
    let mut leading = continuants(a, &Vec::from_iter(0..n));
    let trailing = continuants(a, &Vec::from_iter((0..n).rev()));
    // For each earlier line, its leading minor times the negated entries from there to line `k`.
    let mut paths: [Vec<R::Elem>; 2] = [Vec::new(), Vec::new()];
    for k in 0..n {
        control.report("cofactors", k, n)?;
        if let Some(previous) = k.checked_sub(1) {
            for (path, (i, j)) in paths.iter_mut().zip([(previous, k), (k, previous)]) {
                path.push(leading[previous].clone());
                ring.scale_slice(path, &ring.neg(&a.entry(i, j)));
            }
        }
        let mut cofactors = [&paths[0], &paths[1], &leading[k..=k]].concat();
        ring.scale_slice(&mut cofactors, &trailing[n - 1 - k]);
        let places = (0..k).map(|i| i * n + k).chain(k * n..=k * n + k);
        places.zip(cofactors).for_each(|(place, cofactor)| entries[place] = cofactor);
    }
    let numerators = Matrix::from_entries(ring, n, n, entries);
    Ok(Quotient { numerators, denominator: leading.swap_remove(n) })
}

/// The determinant of such a matrix.
pub fn tridiagonal_determinant<R: Ring>(a: &dyn Source<R>) -> R::Elem {
    let n = a.shape().0;
    continuants(a, &Vec::from_iter(0..n)).swap_remove(n)
}

/// The principal minors of the first 0, 1, 2, … of these neighbouring `lines`.
fn continuants<R: Ring>(a: &dyn Source<R>, lines: &[usize]) -> Vec<R::Elem> {
    let ring = a.ring();
    let mut minors = vec![ring.one()];
    for (k, &i) in lines.iter().enumerate() {
        let mut minor = ring.mul(&a.entry(i, i), &minors[k]);
        if let Some(&j) = lines[..k].last() {
            let pair = ring.mul(&a.entry(i, j), &a.entry(j, i));
            minor = ring.sub(&minor, &ring.mul(&pair, &minors[k - 1]));
        }
        minors.push(minor);
    }
    minors
}
