//! Reduced row echelon forms, nullspaces and general solutions, for every ring.
//!
//! All three are arrangements of the same data: the *pivot* columns, which do not depend on those to
//! their left, and the *weights* that give each other column, a *free* one, as a combination of
//! them. A ring finds the weights in its own way, mostly as one square system.

mod elimination;
mod layout;
mod profile;

use adjugate_field::{Error, Result};

pub use elimination::{ZeroDivisor, by_unit_pivots};
pub use layout::Layout;
use layout::Slot;
pub(crate) use layout::common_factor;
pub use profile::Profile;
pub(crate) use profile::others;

/// An eliminated matrix `A`, which gives its rank, its reduced row echelon form and its nullspace.
/// Each crate has a function `echelon` that makes one for its ring.
///
/// ```
/// use adjugate_matrix::{Matrix, Zp};
///
/// let f = Zp::new(97)?;
/// let echelon = Matrix::from_ints(f, &[&[1, 2, 3], &[2, 4, 7]])?.echelon();
/// assert_eq!(echelon.pivots(), [0, 2]);
/// assert_eq!(echelon.rref()?, Matrix::from_ints(f, &[&[1, 2, 0], &[0, 0, 1]])?);
/// assert_eq!(echelon.nullspace()?, Matrix::from_ints(f, &[&[-2], &[1], &[0]])?);
/// # Ok::<(), adjugate_matrix::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Echelon<W> {
    profile: Profile,
    weights: W,
}

/// The types in which a ring gives the results of an [`Echelon`]. Only the Adjugate crates
/// implement it.
pub trait Weights {
    /// A matrix over the field of fractions.
    type Fraction;
    /// A matrix without denominators.
    type Vectors;

    /// The matrix that `layout` describes.
    #[doc(hidden)]
    fn fraction(&self, layout: &Layout<'_>) -> Result<Self::Fraction>;

    /// The same, with each column scaled to have no denominator and no common factor. Each column
    /// has a 1, which stays positive or monic.
    #[doc(hidden)]
    fn vectors(&self, layout: &Layout<'_>) -> Result<Self::Vectors>;
}

/// One solution, and the nullspace.
type General<W> = (<W as Weights>::Fraction, <W as Weights>::Vectors);

impl<W: Weights> Echelon<W> {
    /// `weights` has a row for each pivot and a column for each free column.
    #[doc(hidden)]
    pub fn new(profile: Profile, weights: W) -> Self {
        Self { profile, weights }
    }

    #[doc(hidden)]
    pub fn parts(&self) -> (&Profile, &W) {
        (&self.profile, &self.weights)
    }

    #[doc(hidden)]
    pub fn into_parts(self) -> (Profile, W) {
        (self.profile, self.weights)
    }

    /// The columns that do not depend on those to their left. Their number is the rank.
    pub fn pivots(&self) -> &[usize] {
        &self.profile.pivots
    }

    /// The reduced row echelon form. It has the shape of `A`, zero rows last.
    pub fn rref(&self) -> Result<W::Fraction> {
        let profile = &self.profile;
        let slot = |i, j| match profile.free.binary_search(&j) {
            Ok(k) if i < profile.rank() => Slot::Weight(profile.index(i, k)),
            _ => Slot::unit(profile.pivots.get(i) == Some(&j)),
        };
        self.weights.fraction(&Layout::new(profile.shape, &slot)?)
    }

    /// Columns that are a basis of the `v` with `A·v = 0`. Each is zero in all free unknowns but
    /// one, and has no denominator and no common factor.
    pub fn nullspace(&self) -> Result<W::Vectors> {
        self.nullspace_within(self.profile.shape.1)
    }

    /// Takes the first `unknowns` columns for the matrix of a system, and the others for its
    /// right-hand sides. Gives the solution whose free unknowns are 0 and the nullspace of the
    /// matrix, or `None` if a side has no solution.
    ///
    /// ```
    /// use adjugate_matrix::{Matrix, Zp};
    ///
    /// // x + 2y = 5
    /// let f = Zp::new(97)?;
    /// let (a, b) = (Matrix::from_ints(f, &[&[1, 2]])?, Matrix::from_ints(f, &[&[5]])?);
    /// let (solution, nullspace) = a.augment(&b)?.echelon().general_solution(2)?.unwrap();
    /// assert_eq!((solution.entries(), nullspace.entries()), (&[5, 0][..], &[95, 1][..]));
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    pub fn general_solution(&self, unknowns: usize) -> Result<Option<General<W>>> {
        let (profile, cols) = (&self.profile, self.profile.shape.1);
        if unknowns > cols {
            let message = format!("a matrix of {cols} columns has no {unknowns} unknowns");
            return Err(Error::InvalidArgument(message));
        }
        if profile.pivots.last().is_some_and(|&pivot| pivot >= unknowns) {
            return Ok(None);
        }
        let first_side = unknowns - profile.rank();
        let slot = |unknown, side| match profile.pivots.binary_search(&unknown) {
            Ok(i) => Slot::Weight(profile.index(i, first_side + side)),
            Err(_) => Slot::Zero,
        };
        let solution = self.weights.fraction(&Layout::new((unknowns, cols - unknowns), &slot)?)?;
        Ok(Some((solution, self.nullspace_within(unknowns)?)))
    }

    /// Of the first `unknowns` columns, which hold all the pivots.
    fn nullspace_within(&self, unknowns: usize) -> Result<W::Vectors> {
        let profile = &self.profile;
        let slot = |unknown, k| match profile.pivots.binary_search(&unknown) {
            Ok(i) => Slot::MinusWeight(profile.index(i, k)),
            Err(_) => Slot::unit(profile.free[k] == unknown),
        };
        self.weights.vectors(&Layout::new((unknowns, unknowns - profile.rank()), &slot)?)
    }
}
