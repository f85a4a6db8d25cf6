//! The bytes that a result takes, estimated from shapes and degrees before any work is done.
//!
//! Each figure is for generic coefficients, and leaves out working memory. Shapes that do not suit
//! the operation give 0, so that the operation itself gets to name the fault.

pub mod numeric;

use std::ops::Range;

use adjugate_field::{Field, Ring};
use adjugate_inverse_lasvegas::CompactInverse;
use adjugate_matrix::PolyMatrix;
use adjugate_matrix::blocks::components;
use adjugate_poly::multivariate::MultiPoly;
use adjugate_regchains::QuotientRing;
use adjugate_text::{Entry, ParsedMatrix};

use crate::convert::coefficient_count;

/// Modulo a chain the operand, its working copy, the result and the result as polynomials are all
/// held at once.
const COPIES_MODULO_CHAIN: f64 = 4.0;

/// Whether an inverse should stay compact. An algorithm that holds the whole of it works in up to
/// that size again.
pub fn must_stream(whole: f64, compact: f64, memory: f64) -> bool {
    2.0 * whole > memory && compact < whole
}

/// Of a constant matrix.
pub fn constants<R: Ring>(ring: &R, (rows, cols): (usize, usize)) -> f64 {
    bytes(ring, 0, 0, rows as f64 * cols as f64)
}

/// Of the work on one element modulo these levels of a chain.
pub fn chain<E>(polynomials: &[MultiPoly<E>], levels: &[(usize, usize)]) -> f64 {
    let degree = |&(index, variable): &(usize, usize)| polynomials[index].degree(variable);
    let dimension: f64 = levels.iter().filter_map(degree).map(f64::from).product();
    COPIES_MODULO_CHAIN * dimension * size_of::<E>() as f64
}

/// Of the work on a matrix of this shape over `ring`.
pub fn modulo_chain<F: Field>(ring: &QuotientRing<F>, (rows, cols): (usize, usize)) -> f64 {
    let coefficients = rows as f64 * cols as f64 * ring.dimension() as f64;
    COPIES_MODULO_CHAIN * coefficients * size_of::<F::Elem>() as f64
}

/// Of the image of `parsed` over `ring`.
pub fn image<R: Ring>(ring: &R, parsed: &ParsedMatrix) -> f64 {
    bytes(ring, parsed.rows(), parsed.cols(), coefficient_count(parsed) as f64)
}

/// Of `parsed` as rational functions over `ring`, at least: it counts what the text does not spell
/// out, which is zeros and copies of a common denominator.
pub fn functions<R: Ring>(ring: &R, parsed: &ParsedMatrix) -> f64 {
    let copies = if parsed.is_polynomial() { 1.0 } else { 2.0 };
    let nonzero =
        parsed.stored_entries().filter(|(.., entry)| !matches!(entry, Entry::Small(0))).count();
    let terms = parsed.common_denominator().map_or(0, |d| d.terms().len()) as f64;
    let entries = (parsed.entries().len() * size_of::<MultiPoly<R::Elem>>()) as f64;
    copies * entries + bytes(ring, 0, 0, nonzero as f64 * (1.0 + terms))
}

/// Of `a·b`.
pub fn product<R: Ring>(a: &PolyMatrix<R>, b: &PolyMatrix<R>) -> f64 {
    if a.cols() != b.rows() {
        return 0.0;
    }
    let (rows, cols) = (a.rows() as f64, b.cols() as f64);
    let (left, right) = (row_degrees(a), column_degrees(b));
    let if_dense = left * cols + right * rows + rows * cols;
    // No entry is longer than all the products that it sums, of which sparse factors have few.
    let products = |k| {
        let (m, m_len) = nonzero_and_total((0..a.rows()).map(|i| a.coeffs(i, k).len()));
        let (n, n_len) = nonzero_and_total((0..b.cols()).map(|j| b.coeffs(k, j).len()));
        m * n_len + n * m_len
    };
    bytes(a.ring(), a.rows(), b.cols(), if_dense.min((0..a.cols()).map(products).sum()))
}

/// Of the numerators of `a⁻¹`.
pub fn inverse<R: Ring>(a: &PolyMatrix<R>) -> f64 {
    if a.rows() != a.cols() {
        return 0.0;
    }
    let blocks = block_sizes(a.shape(), |i, j| !a.coeffs(i, j).is_empty());
    let nonzero: f64 = blocks.into_iter().map(|size| (size as f64).powi(2)).sum();
    bytes(a.ring(), a.rows(), a.cols(), nonzero * (minor_degree(a) + 1.0))
}

/// Of the compact inverse and of the series that lead to it, which follow the largest degree.
pub fn compact_inverse<F: Field>(a: &PolyMatrix<F>) -> f64 {
    // Three vectors in the formula, and two series and two inverses modulo `xᵈ` on the way.
    const COPIES: f64 = 7.0;
    if a.rows() != a.cols() {
        return 0.0;
    }
    let (n, d) = (a.rows() as f64, a.degree().unwrap_or(0) as f64);
    let size = a.ring().size().map_or(f64::INFINITY, |size| size.to_f64().value());
    let extension = ((10.0 * n * d).ln() / size.ln()).ceil().max(1.0);
    bytes(a.ring(), a.rows(), a.cols(), n * n * (COPIES * extension * d + 1.0))
}

/// Of one row of numerators.
pub fn compact_row<F: Field>(inverse: &CompactInverse<F>) -> f64 {
    let n = inverse.size();
    bytes(inverse.field(), 1, n, n as f64 * inverse.numerator_len() as f64)
}

/// Of the determinant.
pub fn determinant<R: Ring>(a: &PolyMatrix<R>) -> f64 {
    if a.rows() != a.cols() {
        return 0.0;
    }
    bytes(a.ring(), 1, 1, determinant_degree(a) + 1.0)
}

/// Of the numerators of `a⁻¹·b`.
pub fn solution<R: Ring>(a: &PolyMatrix<R>, b: &PolyMatrix<R>) -> f64 {
    if a.rows() != a.cols() || a.rows() != b.rows() {
        return 0.0;
    }
    let row = b.cols() as f64 * (minor_degree(a) + 1.0) + column_degrees(b);
    bytes(a.ring(), b.rows(), b.cols(), b.rows() as f64 * row)
}

/// Of a matrix like `a`: a reduced form, or the copy on which the rank is found.
pub fn copy<R: Ring>(a: &PolyMatrix<R>) -> f64 {
    bytes(a.ring(), a.rows(), a.cols(), a.entries().map(|entry| entry.len() as f64).sum())
}

/// Of a kernel basis of rows or of `columns`, at least: its coefficients are left out.
pub fn kernel_basis<R: Ring>(a: &PolyMatrix<R>, columns: bool) -> f64 {
    let (len, equations) = if columns { (a.cols(), a.rows()) } else { a.shape() };
    bytes(a.ring(), len.saturating_sub(equations), len, 0.0)
}

/// Of an approximant basis, at least: its degrees add up to `order` times the rank.
pub fn approximant_basis<R: Ring>(a: &PolyMatrix<R>, order: usize, columns: bool) -> f64 {
    let rank = if a.is_zero() { 0 } else { a.rows().min(a.cols()) };
    let len = if columns { a.cols() } else { a.rows() };
    bytes(a.ring(), len, len, rank as f64 * order as f64)
}

fn bytes<R: Ring>(ring: &R, rows: usize, cols: usize, coefficients: f64) -> f64 {
    let element = size_of::<R::Elem>().max(size_of_val(ring.characteristic().as_words()));
    rows as f64 * cols as f64 * size_of::<Range<usize>>() as f64 + coefficients * element as f64
}

fn nonzero_and_total(lens: impl Iterator<Item = usize>) -> (f64, f64) {
    lens.filter(|&len| len > 0).fold((0.0, 0.0), |(n, total), len| (n + 1.0, total + len as f64))
}

fn determinant_degree<R: Ring>(a: &PolyMatrix<R>) -> f64 {
    row_degrees(a).min(column_degrees(a))
}

/// The mean degree of the cofactors.
fn minor_degree<R: Ring>(a: &PolyMatrix<R>) -> f64 {
    determinant_degree(a) * (1.0 - 1.0 / a.rows().max(1) as f64)
}

/// The sum of the degrees of the rows.
fn row_degrees<R: Ring>(a: &PolyMatrix<R>) -> f64 {
    (0..a.rows()).map(|i| degree((0..a.cols()).map(|j| a.coeffs(i, j).len()))).sum()
}

/// The sum of the degrees of the columns.
fn column_degrees<R: Ring>(a: &PolyMatrix<R>) -> f64 {
    (0..a.cols()).map(|j| degree((0..a.rows()).map(|i| a.coeffs(i, j).len()))).sum()
}

fn degree(lens: impl Iterator<Item = usize>) -> f64 {
    lens.max().unwrap_or(0).saturating_sub(1) as f64
}

/// The rows in each block, once rows and columns are permuted to make a matrix block diagonal.
fn block_sizes(shape: (usize, usize), linked: impl Fn(usize, usize) -> bool) -> Vec<usize> {
    components(shape, &linked).iter().map(|block| block.rows.len()).collect()
}

#[cfg(test)]
mod tests {
    use adjugate_field::{Random, Zp};
    use adjugate_poly::PolyRing;

    use super::*;

    fn assert_close(estimate: f64, result: &PolyMatrix<Zp>) {
        let coefficients: usize = result.entries().map(<[u64]>::len).sum();
        let actual = bytes(result.ring(), result.rows(), result.cols(), coefficients as f64);
        assert!((0.9..1.1).contains(&(estimate / actual)), "{estimate} for {actual}");
    }

    #[test]
    fn estimates_follow_dense_and_diagonal_results() {
        let (field, mut random) = (Zp::new(962592769).unwrap(), Random::new(4));
        let diagonal: Vec<_> =
            (0..12).map(|_| PolyRing::new(field).random(20, &mut random)).collect();
        for a in [
            PolyMatrix::random(field, 9, 9, 5, &mut random),
            PolyMatrix::diagonal(field, &diagonal),
        ] {
            assert_close(product(&a, &a), &a.mul(&a).unwrap());
            assert_close(inverse(&a), crate::inverse(&a).unwrap().fraction().numerators());
            let det = PolyMatrix::diagonal(field, &[crate::determinant(&a).unwrap()]);
            assert_close(determinant(&a), &det);
            assert_close(copy(&a), &crate::reduce(&a).unwrap());
            let b = PolyMatrix::random(field, a.rows(), 2, 30, &mut random);
            assert_close(solution(&a, &b), crate::solve(&a, &b).unwrap().numerators());
        }
    }
}
