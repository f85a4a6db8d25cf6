//! The characteristic polynomial over a field, by the LU-Krylov method of Dumas, Pernet and Wan,
//! "Efficient computation of the characteristic polynomial".
//!
//! The first relation among `v, v·A, v·A², …` is a factor, and the rest is the polynomial of `A`
//! modulo their span. A few sequences side by side usually span everything, and their relations are
//! a tiny polynomial matrix. If they do not, the following ones are short, and many of them share
//! their products and one factorisation.

use adjugate_field::encoding::Encoding;
use adjugate_field::{Control, Field, MatRef, Packed, Result, Ring};
use adjugate_poly::{Poly, PolyRing};

use crate::{Matrix, Pluq, PolyMatrix, structure};

/// A product by this many rows takes little longer than one by a single row. It pays from this size
/// on. Set by the `forms` rows of `bench-peers`.
const INTERLEAVED: usize = 4;
const MIN_INTERLEAVED_SIZE: usize = 32;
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

/// The product of the [`structure::characteristic_factors`].
#[inline(never)]
pub fn by_blocks<R: Ring>(a: &Matrix<R>, of_block: OfBlock<'_, R>) -> Result<Poly<R::Elem>> {
    let factors =
        structure::characteristic_factors(a, &|block| Ok(of_block(block)?.into_coeffs()))?;
    let factors = Vec::from_iter(factors.into_iter().map(|coeffs| Poly::trimmed(a.ring(), coeffs)));
    Ok(product(&PolyRing::new(a.ring().clone()), &factors))
}

/// For a square matrix, without looking for blocks.
#[inline(never)]
pub fn by_krylov<F: Field>(mut a: Matrix<F>, control: &Control) -> Result<Poly<F::Elem>> {
    let (field, size, mut random) = (a.ring().clone(), a.rows(), control.random());
    let (mut factors, mut round) = (Vec::new(), Round::first(size));
    while let n @ 1.. = a.rows() {
        let starts = Matrix::random(field.clone(), round.count, n, &mut random);
        let report = || control.report("Krylov sequences", size - n, size);
        let pluq = Pluq::new(round.sequences(&a, starts, &report)?);
        let degrees = round.degrees(pluq.row_rank_profile());
        if !degrees.is_empty() {
            factors.extend(round.factors(&pluq, &degrees)?);
            a = quotient(&a, &pluq, degrees.iter().sum())?;
        }
        round = round.next(&degrees, a.rows());
    }
    Ok(product(&PolyRing::new(field), &factors))
}

/// Some sequences of one length, as the rows of a matrix.
#[derive(Clone, Copy)]
struct Round {
    count: usize,
    len: usize,
    /// Whether the rows go step by step, and not sequence by sequence. The sequences then share the
    /// space evenly, but their relations are not triangular.
    is_interleaved: bool,
}

impl Round {
    fn first(n: usize) -> Self {
        let count = if n >= MIN_INTERLEAVED_SIZE { INTERLEAVED } else { 1 };
        Self {
            count,
            len: n.div_ceil(count) + 1 + usize::from(count > 1),
            is_interleaved: count > 1,
        }
    }

    /// The round after one that found these `degrees`, and left a matrix of size `n`.
    fn next(self, degrees: &[usize], n: usize) -> Self {
        let (count, len) = match degrees[degrees.len() / 2..].iter().max() {
            // In a small field a sequence often ends a little early.
            Some(longest) => (GROWTH * self.count, longest + longest / 4 + 2),
            None => (self.count, 2 * self.len),
        };
        let len = len.min(n + 1);
        Self { count: count.min(n.div_ceil(len)), len, is_interleaved: false }
    }

    /// Where this power of `A` is in this sequence.
    fn row(self, sequence: usize, power: usize) -> usize {
        if self.is_interleaved {
            power * self.count + sequence
        } else {
            sequence * self.len + power
        }
    }

    fn sequences<F: Field>(
        self,
        a: &Matrix<F>,
        starts: Matrix<F>,
        report: &dyn Fn() -> Result<()>,
    ) -> Result<Matrix<F>> {
        let (steps, Self { count, len, .. }) = (steps(a, starts, self.len, report)?, self);
        if self.is_interleaved {
            return Ok(steps);
        }
        Ok(steps.select_rows((0..count * len).map(|row| row % len * count + row / len)))
    }

    /// How many rows of each sequence are `independent`, for the first sequences that end and whose
    /// relations need no other.
    fn degrees(self, independent: &[usize]) -> Vec<usize> {
        let is_dependent = |row| independent.binary_search(&row).is_err();
        let degree =
            |sequence| (0..self.len).find(|&power| is_dependent(self.row(sequence, power)));
        let degrees = Vec::from_iter((0..self.count).map_while(degree));
        if self.is_interleaved && degrees.len() < self.count { Vec::new() } else { degrees }
    }

    /// Factors of the determinant of the relations, which is the polynomial of their span.
    fn factors<F: Field>(self, pluq: &Pluq<F>, degrees: &[usize]) -> Result<Vec<Poly<F::Elem>>> {
        let (independent, weights) = (pluq.row_rank_profile(), pluq.row_dependencies());
        let (field, before) = (weights.ring(), |row| independent.partition_point(|&i| i < row));
        let relation = |i: usize, j: usize| {
            let end = self.row(i, degrees[i]);
            let weight =
                |power| field.neg(weights.get(end - before(end), before(self.row(j, power))));
            let leading = (i == j).then(|| field.one());
            Poly::trimmed(field, (0..degrees[j]).map(weight).chain(leading).collect())
        };
        if self.is_interleaved {
            let relations = PolyMatrix::from_fn(field.clone(), self.count, self.count, relation)?;
            return Ok(vec![relations.tiny_determinant()]);
        }
        Ok((0..degrees.len()).map(|i| relation(i, i)).collect())
    }
}

/// The first `len` of `starts`, `starts·a`, `starts·a²`, …, one above the other.
fn steps<F: Field>(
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
    steps.truncate(len * count * n);
    Ok(Matrix::from_entries(field.clone(), len * count, n, steps))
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
