//! Normal forms and the characteristic polynomial, from those of submatrices.

use adjugate_field::{EuclideanDomain, Result, Ring};

use super::source::Source;
use crate::blocks::{Block, pattern, triangular_form};
use crate::constant::Matrix;
use crate::{ensure_square, invariants, order_by};

/// The invariant factors of a matrix of any shape, from the nonzero ones of each independent part.
#[inline(never)]
pub fn invariant_factors<D: EuclideanDomain>(
    a: &dyn Source<D>,
    of_part: &mut dyn FnMut(Block) -> Result<Vec<D::Elem>>,
) -> Result<Vec<D::Elem>> {
    let ((rows, cols), mut diagonal) = (a.shape(), Vec::new());
    for part in a.parts(cols) {
        diagonal.append(&mut of_part(part)?);
    }
    Ok(invariants::of_diagonal(&a.ring(), diagonal, rows.min(cols)))
}

/// The Hermite form of a matrix of any shape, from those of its independent parts.
#[inline(never)]
pub fn hermite_form<D: Ring>(
    a: &dyn Source<D>,
    of_part: &dyn Fn(&Matrix<D>) -> Result<Matrix<D>>,
) -> Result<Matrix<D>> {
    let (ring, (m, n)) = (a.ring(), a.shape());
    // The rows that are not zero, each with the column of its pivot.
    let mut found = Vec::new();
    for Block { rows, cols } in a.parts(n) {
        let part = of_part(&a.block(&rows, &cols))?;
        if part.shape() == a.shape() {
            return Ok(part);
        }
        for entries in part.entries().chunks(cols.len()) {
            let Some(pivot) = entries.iter().position(|entry| !ring.is_zero(entry)) else { break };
            let mut row = vec![ring.zero(); n];
            cols.iter().zip(entries).for_each(|(&j, entry)| row[j] = entry.clone());
            found.push((cols[pivot], row));
        }
    }
    let mut entries = Vec::with_capacity(m * n);
    for k in order_by(found.len(), &|k| found[k].0 as i128) {
        entries.append(&mut found[k].1);
    }
    entries.resize(m * n, ring.zero());
    Ok(Matrix::from_entries(ring, m, n, entries))
}

/// The coefficients of a monic polynomial, from the constant up.
type Monic<R> = Vec<<R as Ring>::Elem>;

/// The characteristic polynomials of the diagonal blocks of a triangular form that permutes rows and
/// columns alike. Their product is that of the matrix.
#[inline(never)]
pub fn characteristic_factors<R: Ring>(
    a: &dyn Source<R>,
    of_block: &dyn Fn(Matrix<R>) -> Result<Monic<R>>,
) -> Result<Vec<Monic<R>>> {
    ensure_square(a.shape())?;
    let (ring, pattern) = (a.ring(), pattern(a.shape(), &|i, j| i == j || a.is_nonzero(i, j)));
    let factor = |Block { rows, .. }: &Block| match rows[..] {
        [i] => Ok(vec![ring.neg(&a.entry(i, i)), ring.one()]),
        _ => of_block(a.block(rows, rows)),
    };
    triangular_form(&pattern).expect("the diagonal is a matching").iter().map(factor).collect()
}
