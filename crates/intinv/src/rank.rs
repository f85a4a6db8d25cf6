//! The rank, and the kernel vectors that prove it.

use adjugate_field::{Control, Error, Integers, Result, Ring, Zp, word_fields};
use adjugate_matrix::{Matrix, ensure_square};

use crate::images::{Images, STAGE};
use crate::numbers::Cleared;
use crate::solver::Solver;
use crate::{Fraction, Ints, Numbers};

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
    Ok(Minor::largest(&Cleared::new(a).matrix, control)?.size())
}

/// The images of `a`, once a prime shows it to be nonsingular, or [`Error::Singular`] once a kernel
/// vector proves it.
pub(crate) fn ensure_nonsingular<'a>(a: &'a Ints, control: &'a Control) -> Result<Images<'a>> {
    ensure_square(a.shape())?;
    let mut images = Images::new(a, control);
    for (tried, field) in (1usize..).zip(word_fields()) {
        control.report(STAGE, 0, 1)?;
        if images.try_prime()? {
            break;
        }
        // Trying at every prime would be slow for a determinant that is a multiple of many.
        if tried.is_power_of_two() && has_kernel_vector(a, field, control)? {
            return Err(Error::Singular);
        }
    }
    Ok(images)
}

/// Whether the first column of the square `a` that depends on others modulo a prime really does.
fn has_kernel_vector(a: &Ints, field: Zp, control: &Control) -> Result<bool> {
    let minor = Minor::modulo(a, field);
    minor.spans(a, &minor.other_columns(a)[..1], control)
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
        // A prime fails only if it divides every largest minor, so one of them succeeds.
        let mut failed = None;
        for field in word_fields() {
            control.report("finding the rank", 0, 1)?;
            let minor = Self::modulo(a, field);
            if Some(minor.size()) > failed && minor.spans(a, &minor.other_columns(a), control)? {
                return Ok(minor);
            }
            failed = failed.max(Some(minor.size()));
        }
        unreachable!("no matrix in memory has minors that every word-size prime divides")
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
        Solver::new(&mut Images::new(&self.of(a), control))?.solve(&b, None)
    }

    /// Whether those combinations agree on the other rows too.
    fn spans(&self, a: &Ints, others: &[usize], control: &Control) -> Result<bool> {
        let x = self.express(a, others, control)?;
        let rest = self.transpose().other_columns(&a.transpose());
        let combined = a.submatrix(rest.clone(), self.cols.clone()).mul(x.numerators())?;
        Ok(combined == a.submatrix(rest, others.to_vec()).scale(x.denominator()))
    }
}
