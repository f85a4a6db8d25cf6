//! The rank, and the kernel vectors that prove it.

use adjugate_field::{Control, Integers, Result, Ring, Zp};
use adjugate_matrix::blocks::Block;
use adjugate_matrix::structure::{self, Source};
use adjugate_matrix::{Matrix, ensure_square};

use crate::images::{Images, STAGE};
use crate::numbers::Cleared;
use crate::primes::{first_largest, first_regular};
use crate::{Fraction, Ints, Numbers, solver};

/// The rank of `a`, exactly.
///
/// Full rank is nearly always proved by one prime. Any other costs a system for each missing unit.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, rank};
///
/// assert_eq!(rank(&Matrix::from_ints(Integers, &[&[1, 2, 3], &[4, 5, 6], &[7, 8, 9]])?)?, 2);
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn rank<R: Numbers>(a: &Matrix<R>) -> Result<usize> {
    rank_with(a, &Control::new())
}

/// [`rank`] under a [`Control`].
pub fn rank_with<R: Numbers>(a: &Matrix<R>, control: &Control) -> Result<usize> {
    let of_whole = |a: &Matrix<R>| Ok(Minor::largest(&Cleared::new(a).matrix, control)?.size());
    let of_block = |Block { rows, cols }: &Block| of_whole(&a.block(rows, cols));
    structure::rank(a, &of_block).unwrap_or_else(|| of_whole(a))
}

/// The images of `a`, once a prime shows it to be nonsingular, or `Singular` once a kernel
/// vector proves it.
pub(crate) fn ensure_nonsingular<'a>(a: &'a Ints, control: &'a Control) -> Result<Images<'a>> {
    ensure_square(a.shape())?;
    let mut images = Images::new(a, control);
    let mut is_regular = |_| {
        control.report(STAGE, 0, 1)?;
        Ok(images.try_prime()?.then_some(()))
    };
    first_regular(&mut is_regular, &|field| Minor::modulo(a, field).has_relations(a, 1, control))?;
    Ok(images)
}

/// The rows and columns of a nonsingular submatrix.
#[derive(Clone, Debug)]
pub(crate) struct Minor {
    pub(crate) rows: Vec<usize>,
    pub(crate) cols: Vec<usize>,
}

impl Minor {
    /// One whose size is the rank.
    pub(crate) fn largest(a: &Ints, control: &Control) -> Result<Self> {
        if a.cols() > a.rows() {
            return Ok(Self::largest(&a.transpose(), control)?.transpose());
        }
        let modulo = |field| {
            control.report("finding the rank", 0, 1)?;
            let minor = Self::modulo(a, field);
            Ok((minor.size(), minor))
        };
        first_largest(&modulo, &|_, minor| minor.has_relations(a, usize::MAX, control))
    }

    fn modulo(a: &Ints, field: Zp) -> Self {
        let pluq = a.map_unchecked(field, |entry| field.embed(entry)).pluq();
        Self { rows: pluq.row_rank_profile().to_vec(), cols: pluq.column_rank_profile() }
    }

    pub(crate) fn size(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn transpose(&self) -> Self {
        Self { rows: self.cols.clone(), cols: self.rows.clone() }
    }

    pub(crate) fn of(&self, a: &Ints) -> Ints {
        a.submatrix(self.rows.clone(), self.cols.clone())
    }

    pub(crate) fn other_columns(&self, a: &Ints) -> Vec<usize> {
        (0..a.cols()).filter(|j| self.cols.binary_search(j).is_err()).collect()
    }

    /// The combinations of the minor's columns that agree with the `others` on the minor's rows.
    pub(crate) fn express(
        &self,
        a: &Ints,
        others: &[usize],
        control: &Control,
    ) -> Result<Fraction> {
        let b = a.submatrix(self.rows.clone(), others.to_vec());
        if b.is_zero() {
            return Fraction::new(b, Integers.one());
        }
        solver::solve(&mut Images::new(&self.of(a), control), &b)
    }

    /// Whether the first `count` columns outside the minor depend on those in it, or else as many
    /// rows do. The relations on one side can be far shorter than those on the other.
    fn has_relations(&self, a: &Ints, count: usize, control: &Control) -> Result<bool> {
        if self.size() == a.cols() {
            return Ok(true);
        }
        let (flipped, transpose) = (self.transpose(), a.transpose());
        let [cols, rows] = [self.other_columns(a), flipped.other_columns(&transpose)]
            .map(|all| all[..count.min(all.len())].to_vec());
        if self.size() > 0 && rows.len() <= self.size() + cols.len() {
            let (square, b) = (flipped.of(&transpose), transpose.block(&flipped.rows, &rows));
            if let Some(x) = solver::short_solution(&mut Images::new(&square, control), &b)? {
                return flipped.spans(&transpose, &rows, &x);
            }
        }
        self.spans(a, &cols, &self.express(a, &cols, control)?)
    }

    /// Whether the combinations `x` that express the `others` agree on the other rows too.
    fn spans(&self, a: &Ints, others: &[usize], x: &Fraction) -> Result<bool> {
        let rest = self.transpose().other_columns(&a.transpose());
        let combined = a.submatrix(rest.clone(), self.cols.clone()).mul(x.numerators())?;
        Ok(combined == a.submatrix(rest, others.to_vec()).scale(x.denominator()))
    }
}
