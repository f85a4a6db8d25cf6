//! One attempt of PolyInverse over any field, and the calls that repeat it.

use adjugate_approx::{Options, kernel_basis_with};
use adjugate_field::overfield::{Demand, InOverfield, Overfield};
use adjugate_field::{Control, Error, Field, Random, Result};
use adjugate_matrix::{Fraction, PolyMatrix, ensure_square};

use crate::poly_inverse::certified_formula;
use crate::substitution::Substitution;
use crate::{CompactInverse, bulk};

/// The inverse of `a`, as numerators over their least common denominator, or [`Error::Singular`].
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

/// The [`CompactInverse`] of `a`, or [`Error::Singular`]. It repeats [`attempt`] until that succeeds.
pub fn compact_inverse<F: Field>(a: &PolyMatrix<F>) -> Result<CompactInverse<F>> {
    compact_inverse_with(a, &Control::new())
}

/// [`compact_inverse`] under a [`Control`].
pub fn compact_inverse_with<F: Field>(
    a: &PolyMatrix<F>,
    control: &Control,
) -> Result<CompactInverse<F>> {
    let (mut random, mut attempts) = (control.random(), 1);
    loop {
        match attempt_from(a, &mut random, control)? {
            Some(inverse) => return Ok(inverse.after(attempts)),
            None => attempts += 1,
        }
    }
}

/// Algorithm PolyInverse, once: the certified inverse, or `None` if the seed of `control` was
/// unlucky, which has probability at most 2/5. Singular input always gives [`Error::Singular`].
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
    attempt_from(a, &mut control.random(), control)
}

#[inline(never)]
fn attempt_from<F: Field>(
    a: &PolyMatrix<F>,
    random: &mut Random,
    control: &Control,
) -> Result<Option<CompactInverse<F>>> {
    let (field, n, d) = (a.ring(), ensure_square(a.shape())?, a.degree().unwrap_or(0));
    if d == 0 {
        return Ok(Some(CompactInverse::constant(&a.coefficient(0).inverse()?)));
    }
    let needed = (n as u64).saturating_mul(d as u64).saturating_mul(10);
    if field.has_at_least(needed) {
        return attempt_over(a, a, random, control);
    }
    field.with_overfield(&Demand::new(needed), Attempt { a, random, control })?
}

/// An attempt in an extension.
struct Attempt<'a, F: Field> {
    a: &'a PolyMatrix<F>,
    random: &'a mut Random,
    control: &'a Control,
}

impl<F: Field> InOverfield<F> for Attempt<'_, F> {
    type Output = Result<Option<CompactInverse<F>>>;

    fn run<L: Field>(self, over: &Overfield<'_, F, L>) -> Self::Output {
        let image = bulk::map_coefficients(self.a, over.field, over.lift);
        let inverse = attempt_over(self.a, &image, self.random, self.control)?;
        Ok(inverse.map(|inverse| inverse.descend(over)))
    }
}

/// An attempt on `image`, which is `a` over a field that is large enough.
fn attempt_over<F: Field, L: Field>(
    a: &PolyMatrix<F>,
    image: &PolyMatrix<L>,
    random: &mut Random,
    control: &Control,
) -> Result<Option<CompactInverse<L>>> {
    let Some((substitution, preconditioned)) = Substitution::choose(image, random) else {
        // Bad luck or a singular matrix: only a vector of the kernel tells which.
        let kernel = kernel_basis_with(a, &Options::new().with_control(control.clone()))?;
        return if kernel.rows() > 0 { Err(Error::Singular) } else { Ok(None) };
    };
    from_preconditioned(image, &substitution, &preconditioned, random, control)
}

#[inline(never)]
fn from_preconditioned<L: Field>(
    a: &PolyMatrix<L>,
    substitution: &Substitution<L>,
    preconditioned: &PolyMatrix<L>,
    random: &mut Random,
    control: &Control,
) -> Result<Option<CompactInverse<L>>> {
    let Some(formula) = certified_formula(preconditioned, random, control)? else {
        return Ok(None);
    };
    let factors = formula.moduli().iter().map(|s| substitution.undo_factor(s)).collect();
    let parts = formula.groups().iter().map(|group| substitution.undo_group(group));
    Ok(Some(CompactInverse::from_parts(a, factors, parts.collect::<Result<_>>()?)))
}
