//! The entry points of the inverse.

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::{Fraction, PolyMatrix};

use crate::CompactInverse;
use crate::attempts::{Attempt, Wanted, guaranteed_size, search};

/// The inverse of `a`, as numerators over their least common denominator, or [`Error::Singular`](crate::Error::Singular).
///
/// For an `n × n` matrix of degree `d` it costs an expected `O~(n³d)` operations, whatever the
/// invariant factors are.
///
/// ```
/// use adjugate_inverse_lasvegas::{PolyMatrix, Zp, inverse};
///
/// let a = PolyMatrix::from_ints(Zp::new(2)?, &[&[&[0, 1], &[1]], &[&[], &[0, 1]]])?;
/// assert_eq!(inverse(&a)?.denominator().coeffs(), [0, 0, 1]);
/// # Ok::<(), adjugate_inverse_lasvegas::Error>(())
/// ```
pub fn inverse<F: Field>(a: &PolyMatrix<F>) -> Result<Fraction<F>> {
    inverse_with(a, &Control::new())
}

/// [`inverse`] under a [`Control`].
pub fn inverse_with<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<Fraction<F>> {
    compact_inverse_with(a, control)?.expand_with(control)
}

/// The [`CompactInverse`] of `a`, or [`Error::Singular`](crate::Error::Singular). It repeats [`attempt`] until that succeeds.
///
/// Over a field of fewer than `10nd` elements, the first one or two attempts use a smaller extension
/// or none. They are much cheaper, and are enough for most matrices.
pub fn compact_inverse<F: Field>(a: &PolyMatrix<F>) -> Result<CompactInverse<F>> {
    compact_inverse_with(a, &Control::new())
}

/// [`compact_inverse`] under a [`Control`].
pub fn compact_inverse_with<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<CompactInverse<F>> {
    let (found, attempts) = search(a, Wanted::Inverse, control)?;
    Ok(found.into_inverse(a).after(attempts))
}

/// Algorithm PolyInverse, once: the certified inverse, or `None` if the seed of `control` was
/// unlucky, which has probability at most 2/5. Singular input always gives [`Error::Singular`](crate::Error::Singular).
///
/// It costs `O~(n³d)` operations. A field of fewer than `10nd` elements is replaced by an extension
/// (section 7), which adds factors `log nd`.
///
/// ```
/// use adjugate_inverse_lasvegas::{Control, PolyMatrix, Zp, attempt};
///
/// let a = PolyMatrix::from_ints(Zp::new(11)?, &[&[&[3, 1]]])?;
/// let mut outcomes = (0..20).map(|seed| attempt(&a, &Control::new().with_seed(seed)));
/// let inverse = outcomes.find_map(Result::transpose).expect("most seeds are lucky")?;
/// assert_eq!(inverse.denominator().coeffs(), [3, 1]);
/// # Ok::<(), adjugate_inverse_lasvegas::Error>(())
/// ```
pub fn attempt<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<Option<CompactInverse<F>>> {
    let random = &mut control.random();
    let task = Attempt { a, wanted: Wanted::Inverse, random, control };
    Ok(task.among(guaranteed_size(a))?.map(|found| found.into_inverse(a)))
}
