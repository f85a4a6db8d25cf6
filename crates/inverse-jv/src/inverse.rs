//! Algorithm Inverse: block diagonalisation by minimal kernel bases.
//!
//! The paper asks for generic input and `n` a power of two. Passing each kernel's shifted degrees
//! on as the next shift keeps its cost for all input (Zhou, Labahn and Storjohann, "A deterministic
//! algorithm for inverting a polynomial matrix"). Blocks are finished depth first, not level by
//! level, so that little besides the result is ever in memory.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use adjugate_field::{Control, Error, Field, Result, parallel};
use adjugate_matrix::{Builder, Fraction, PolyMatrix, ensure_square, order_by};
use adjugate_poly::Poly;

use crate::block::Block;

const STAGE: &str = "diagonalising";
/// Roughly the multiplications that a coefficient of the result takes.
const WORK_PER_COEFFICIENT: usize = 100;

/// The inverse of `a`, as numerators over their least common denominator, or [`Error::Singular`].
///
/// For an `n × n` matrix of degree `d` it costs `O~(n³d)` operations, which is the size of the
/// result up to logarithms.
pub fn inverse<F: Field>(a: &PolyMatrix<F>) -> Result<Fraction<F>> {
    inverse_with(a, &Control::new())
}

/// [`inverse`] under a [`Control`].
pub fn inverse_with<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<Fraction<F>> {
    Ok(diagonalize_with(a, control)?.into_inverse())
}

/// `U·A = B` with `B` diagonal, so that `A⁻¹ = B⁻¹·U`.
///
/// The entries of `B` are monic, and each is the least common denominator of its row of `A⁻¹`.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagonalization<F: Field> {
    diagonal: Vec<Poly<F::Elem>>,
    transformation: PolyMatrix<F>,
}

impl<F: Field> Diagonalization<F> {
    /// The diagonal of `B`.
    pub fn diagonal(&self) -> &[Poly<F::Elem>] {
        &self.diagonal
    }

    /// `U`
    pub fn transformation(&self) -> &PolyMatrix<F> {
        &self.transformation
    }

    /// `B⁻¹·U`, over one denominator.
    pub fn into_inverse(self) -> Fraction<F> {
        // A row of `U` is a basis of the kernel of all other columns, so it has no common factor.
        Fraction::from_reduced_rows(self.transformation, &self.diagonal)
    }
}

/// The [`Diagonalization`] of `a`, or [`Error::Singular`]. It costs as much as [`inverse`].
///
/// ```
/// use adjugate_inverse_jv::{PolyMatrix, Zp, diagonalize};
///
/// let f = Zp::new(2)?;
/// let a = PolyMatrix::from_ints(f, &[&[&[0, 1], &[1]], &[&[], &[1, 1]]])?;
/// let result = diagonalize(&a)?;
/// assert_eq!(result.transformation().mul(&a)?, PolyMatrix::diagonal(f, result.diagonal()));
/// # Ok::<(), adjugate_inverse_jv::Error>(())
/// ```
pub fn diagonalize<F: Field>(a: &PolyMatrix<F>) -> Result<Diagonalization<F>> {
    diagonalize_with(a, &Control::new())
}

/// [`diagonalize`] under a [`Control`].
#[inline(never)]
pub fn diagonalize_with<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<Diagonalization<F>> {
    let n = ensure_square(a.shape())?;
    let whole = Block::whole(a)?;
    let result_size = (n * n).saturating_mul(whole.degree_sum() + 1);
    let finished =
        Finished { rows: Builder::new(a.ring().clone(), result_size), diagonal: Vec::new() };
    let run = Run { n, control, finished: Mutex::new(finished) };
    let (whole, scaling) = whole.made_monic(PolyMatrix::identity(a.ring().clone(), n));
    run.diagonalize(whole, scaling, 0)?;

    let Finished { rows, mut diagonal } =
        run.finished.into_inner().unwrap_or_else(PoisonError::into_inner);
    let places: Vec<usize> = diagonal.iter().map(|(index, _)| *index).collect();
    let order = order_by(n, &|k| places[k] as i128);
    Ok(Diagonalization {
        diagonal: order.iter().map(|&k| std::mem::take(&mut diagonal[k].1)).collect(),
        transformation: rows.finish(n, n).select_rows(order),
    })
}

struct Run<'a, F: Field> {
    n: usize,
    control: &'a Control,
    finished: Mutex<Finished<F>>,
}

/// Rows of `U`, with their indices and entries of `B`, in the order in which they were finished.
struct Finished<F: Field> {
    rows: Builder<F>,
    diagonal: Vec<(usize, Poly<F::Elem>)>,
}

impl<F: Field> Run<'_, F> {
    /// Finishes the block that starts at index `first`, and that the rows `u` of `U` have produced.
    fn diagonalize(&self, block: Block<F>, u: PolyMatrix<F>, first: usize) -> Result<()> {
        let size = block.matrix.rows();
        if size <= 1 {
            return self.finish_rows(&block, &u, first);
        }
        let (left, right) = (0..size / 2, size / 2..size);
        let control = self.control.pinned(STAGE, self.finished().diagonal.len(), self.n);
        let work = size * self.n * (block.degree_sum() + 1) * WORK_PER_COEFFICIENT;
        let step = |cleared: &Range<usize>, kept: &Range<usize>| {
            let (block, kernel) = block.eliminate(cleared.clone(), kept.clone(), &control)?;
            Ok::<_, Error>(block.made_monic(kernel))
        };
        let (upper, lower) = parallel::join(work, || step(&right, &left), || step(&left, &right));
        let ((upper_block, upper_kernel), (lower_block, lower_kernel)) = (upper?, lower?);

        let kernels = upper_kernel.stack(&lower_kernel)?;
        let u = if size == self.n { kernels } else { kernels.mul(&u)? };
        let (upper, lower) = parallel::join(
            work,
            || self.diagonalize(upper_block, u.select_rows(left), first),
            || self.diagonalize(lower_block, u.select_rows(right), first + size / 2),
        );
        upper.and(lower)
    }

    fn finish_rows(&self, block: &Block<F>, u: &PolyMatrix<F>, first: usize) -> Result<()> {
        let mut finished = self.finished();
        finished.rows.extend(u);
        finished.diagonal.extend((0..u.rows()).map(|i| (first + i, block.matrix.get(i, i))));
        self.control.report(STAGE, finished.diagonal.len(), self.n)
    }

    fn finished(&self) -> MutexGuard<'_, Finished<F>> {
        self.finished.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
