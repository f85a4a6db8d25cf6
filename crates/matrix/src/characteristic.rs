//! The characteristic polynomial over a field, by the LU-Krylov method of Dumas, Pernet and Wan,
//! "Efficient computation of the characteristic polynomial".
//!
//! The first relation among `v, v·A, v·A², …` is a factor, and the rest is the polynomial of `A`
//! modulo their span. The first sequence usually gives all of it. If it does not, the following
//! ones are no longer, and many of them share their products and one factorisation.

use adjugate_field::encoding::Encoding;
use adjugate_field::{Control, Field, MatRef, Packed, Result, Ring};
use adjugate_poly::{Poly, PolyRing};

use crate::blocks::{pattern, triangular_form};
use crate::{Matrix, Pluq, ensure_square};

/// Where a product by one row is slow, the matrix is squared until a step takes this many rows.
const MIN_STEP_ROWS: usize = 16;
/// A round that ends well lets the next take this many times the sequences.
const GROWTH: usize = 4;

impl<F: Field> Matrix<F> {
    /// `det(x·I − self)`, in `O(n³)` operations. For the rationals, `adjugate-intinv` has a far
    /// faster one.
    ///
    /// ```
    /// use adjugate_matrix::{Matrix, Zp};
    ///
    /// let a = Matrix::from_ints(Zp::new(97)?, &[&[1, 2], &[3, 4]])?;
    /// assert_eq!(a.characteristic_polynomial()?.coeffs(), [95, 92, 1]);
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    pub fn characteristic_polynomial(&self) -> Result<Poly<F::Elem>> {
        self.characteristic_polynomial_with(&Control::new())
    }

    /// [`characteristic_polynomial`](Self::characteristic_polynomial) under a [`Control`].
    pub fn characteristic_polynomial_with(&self, control: &Control) -> Result<Poly<F::Elem>> {
        by_blocks(self, &|block| by_krylov(block, control))
    }
}

/// The characteristic polynomial of a block, which is given its own copy.
type OfBlock<'a, R> = &'a dyn Fn(Matrix<R>) -> Result<Poly<<R as Ring>::Elem>>;

/// The product over the diagonal blocks of a triangular form that permutes rows and columns alike.
#[inline(never)]
pub fn by_blocks<R: Ring>(a: &Matrix<R>, of_block: OfBlock<'_, R>) -> Result<Poly<R::Elem>> {
    ensure_square(a.shape())?;
    let (ring, mut factors) = (a.ring(), Vec::new());
    let pattern = pattern(a.shape(), &|i, j| i == j || !ring.is_zero(a.get(i, j)));
    for block in triangular_form(&pattern).expect("the diagonal is a matching") {
        factors.push(match block.rows[..] {
            [i] => Poly::trimmed(ring, vec![ring.neg(a.get(i, i)), ring.one()]),
            _ => of_block(a.submatrix(block.rows.clone(), block.rows))?,
        });
    }
    Ok(product(&PolyRing::new(ring.clone()), &factors))
}

/// For a square matrix, without looking for blocks.
#[inline(never)]
pub fn by_krylov<F: Field>(mut a: Matrix<F>, control: &Control) -> Result<Poly<F::Elem>> {
    let (field, size, mut random) = (a.ring().clone(), a.rows(), control.random());
    let (mut factors, mut count, mut len) = (Vec::new(), 1, size + 1);
    while let n @ 1.. = a.rows() {
        len = len.min(n + 1);
        count = count.min(n.div_ceil(len));
        let starts = Matrix::random(field.clone(), count, n, &mut random);
        let report = || control.report("Krylov sequences", size - n, size);
        let pluq = Pluq::new(sequences(&a, starts, len, &report)?);
        let found = relations(&pluq, count, len);
        let degrees = found.iter().map(|factor| factor.coeffs().len() - 1);
        let Some(longest) = degrees.clone().skip(found.len() / 2).max() else {
            len *= 2;
            continue;
        };
        a = quotient(&a, &pluq, degrees.sum())?;
        factors.extend(found);
        // In a small field a sequence often ends a little early.
        (count, len) = (GROWTH * count, longest + longest / 4 + 2);
    }
    Ok(product(&PolyRing::new(field), &factors))
}

/// For each row `v` of `starts` in turn, the `len` rows `v, v·a, v·a², …`.
fn sequences<F: Field>(
    a: &Matrix<F>,
    starts: Matrix<F>,
    len: usize,
    report: &dyn Fn() -> Result<()>,
) -> Result<Matrix<F>> {
    let (field, (count, n)) = (a.ring(), starts.shape());
    let mut steps = starts.entries().to_vec();
    if let Encoding::Words(prime, words) = field.encoding()
        && words.stride() == 1
    {
        let entries = words.encode(a.entries());
        let packed = Packed::new(prime, MatRef::new(&entries, n, n));
        let mut last = words.encode(starts.entries()).into_owned();
        steps.resize(len * count * n, field.zero());
        for step in steps.chunks_mut(count * n).skip(1) {
            report()?;
            last = packed.left_mul(&last, count);
            words.decode(&last, step);
        }
    } else {
        // `last` has as many steps as the exponent of `power`.
        let (mut last, mut power) = (starts, a.clone());
        while steps.len() < len * count * n {
            report()?;
            let next = last.mul(&power)?;
            steps.extend_from_slice(next.entries());
            if last.rows() < MIN_STEP_ROWS && 2 * MIN_STEP_ROWS <= n && n <= 2 * len * count {
                (last, power) = (last.stack(&next)?, power.mul(&power)?);
            } else {
                last = next;
            }
        }
    }
    let steps = Matrix::from_entries(field.clone(), steps.len() / n, n, steps);
    Ok(steps.select_rows((0..count * len).map(|row| row % len * count + row / len)))
}

/// The first relation of each sequence modulo those before it, up to the first that has none.
fn relations<F: Field>(pluq: &Pluq<F>, count: usize, len: usize) -> Vec<Poly<F::Elem>> {
    let (independent, weights) = (pluq.row_rank_profile(), pluq.row_dependencies());
    let (field, mut found, mut before) = (weights.ring(), Vec::new(), 0);
    for first in (0..count).map(|sequence| sequence * len) {
        let degree = independent[before..].partition_point(|&row| row < first + len);
        if degree == len {
            break;
        }
        let lower = (before..before + degree).map(|k| field.neg(weights.get(first - before, k)));
        found.push(Poly::trimmed(field, lower.chain([field.one()]).collect()));
        before += degree;
    }
    found
}

/// `a` as it acts modulo the first `rank` independent rows of `pluq`, whose span it keeps.
fn quotient<F: Field>(a: &Matrix<F>, pluq: &Pluq<F>, rank: usize) -> Result<Matrix<F>> {
    let (spanned, rest) = pluq.column_order().split_at(rank);
    let block = |cols: &[usize]| a.submatrix(rest.to_vec(), cols.to_vec());
    if rest.is_empty() {
        return Ok(block(rest));
    }
    let upper = pluq.upper();
    let basis =
        upper.submatrix(0..rank, 0..rank).solve(&upper.submatrix(0..rank, rank..a.rows()))?;
    block(rest).sub(&block(spanned).mul(&basis)?)
}

fn product<R: Ring>(ring: &PolyRing<R>, factors: &[Poly<R::Elem>]) -> Poly<R::Elem> {
    match factors {
        [] => ring.one(),
        [single] => single.clone(),
        _ => {
            let (first, second) = factors.split_at(factors.len() / 2);
            ring.mul(&product(ring, first), &product(ring, second))
        }
    }
}
