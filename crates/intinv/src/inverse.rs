//! The inverse, and the choice of method.

use adjugate_field::{Control, Error, Result};
use adjugate_matrix::Matrix;

use crate::bounds::{bits, max_bits, mean_bits};
use crate::compact::Source;
use crate::images::Images;
use crate::int_inverse::IntInverse;
use crate::numbers::Cleared;
use crate::rank::ensure_nonsingular;
use crate::solver::{Guess, Solver, probes};
use crate::{
    CompactInverse, Fraction, Ints, Method, Numbers, Options, leverrier, multimodular, structured,
};

/// Below this size, lifting costs more than it saves. Set by the `integer` benchmark.
const MIN_LIFTED_SIZE: usize = 16;
/// IntInverse needs a denominator of this many bits to pay. Set by the `integer` benchmark.
const MIN_FORMULA_BITS: usize = 240;
/// Each invariant factor costs IntInverse about as much as this many primes cost the other method.
const PRIMES_PER_FACTOR: usize = 2;

/// The inverse of `a`, as numerators over their least common denominator, or
/// [`Error::Singular`].
pub fn inverse<R: Numbers>(a: &Matrix<R>) -> Result<Fraction> {
    inverse_with(a, &Options::new())
}

/// [`inverse`] with [`Options`].
pub fn inverse_with<R: Numbers>(a: &Matrix<R>, options: &Options) -> Result<Fraction> {
    whole_inverse_with(a, options)?.into_fraction(&options.control)
}

/// [`compact_inverse_with`] where all entries are wanted, so that blocks may be inverted one by one.
/// Its method is then [`Method::Auto`].
pub fn whole_inverse_with<R: Numbers>(a: &Matrix<R>, options: &Options) -> Result<CompactInverse> {
    let cleared = Cleared::new(a);
    let (source, attempts) = match structured::inverse(&cleared.matrix, options)? {
        Some(inverse) => (Source::Expanded(inverse, Method::Auto), 1),
        None => invert(&cleared.matrix, options)?,
    };
    CompactInverse::new(cleared, source, attempts)
}

/// The inverse of `a`, certified, but with its entries left to be expanded on demand.
pub fn compact_inverse<R: Numbers>(a: &Matrix<R>) -> Result<CompactInverse> {
    compact_inverse_with(a, &Options::new())
}

/// [`compact_inverse`] with [`Options`].
pub fn compact_inverse_with<R: Numbers>(
    a: &Matrix<R>,
    options: &Options,
) -> Result<CompactInverse> {
    let cleared = Cleared::new(a);
    let (source, attempts) = invert(&cleared.matrix, options)?;
    CompactInverse::new(cleared, source, attempts)
}

/// One run of IntInverse, with the control's seed: the certified inverse, or `None` if the random
/// choices were bad, which happens less than half the time.
///
/// ```
/// use adjugate_intinv::{Control, Integers, Matrix, attempt};
///
/// let a = Matrix::from_ints(Integers, &[&[2, 0], &[0, 6]])?;
/// let inverse = (0..).find_map(|seed| attempt(&a, &Control::new().with_seed(seed)).transpose());
/// assert_eq!(inverse.expect("some seed succeeds")?.denominator(), &6.into());
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn attempt<R: Numbers>(a: &Matrix<R>, control: &Control) -> Result<Option<CompactInverse>> {
    let (cleared, random) = (Cleared::new(a), &mut control.random());
    let mut images = ensure_nonsingular(&cleared.matrix, control)?;
    let solver = Solver::new(&mut images)?;
    let sample = solver.solve(&probes(a.rows(), 1, random), None)?;
    let found = IntInverse { images: &mut images, solver: &solver, random }.attempt(sample)?;
    found.map(|formula| CompactInverse::new(cleared, Source::Formula(formula), 1)).transpose()
}

/// Lifting works at the size of the largest entry, so it does not suit a few huge ones.
pub(crate) fn suits_lifting(a: &Ints) -> bool {
    a.rows() >= MIN_LIFTED_SIZE && max_bits(a) <= 8 * (mean_bits(a) + 64)
}

fn invert(a: &Ints, Options { method, control }: &Options) -> Result<(Source, usize)> {
    if leverrier::is_chosen(a, *method)? {
        let (adjugate, determinant) = leverrier::adjugate(a, control)?;
        let inverse = Fraction::new(adjugate, determinant).map_err(|_| Error::Singular)?;
        return Ok((Source::Expanded(inverse, Method::Leverrier), 1));
    }
    let mut images = ensure_nonsingular(a, control)?;
    let by_primes = |inverse| Source::Expanded(inverse, Method::Multimodular);
    if *method != Method::LasVegas && !suits_lifting(a) {
        return Ok((by_primes(multimodular::inverse(&mut images, None)?), 1));
    }
    let (solver, random) = (Solver::new(&mut images)?, &mut control.random());
    let mut attempts = 0;
    loop {
        attempts += 1;
        let sample = solver.solve(&probes(a.rows(), 1, random), None)?;
        let guess = Guess::from(&sample);
        if *method == Method::Multimodular
            || *method == Method::Auto && !formula_pays(&images, &guess, &solver)
        {
            return Ok((by_primes(multimodular::inverse(&mut images, Some(&guess))?), attempts));
        }
        if let Some(formula) =
            (IntInverse { images: &mut images, solver: &solver, random }).attempt(sample)?
        {
            return Ok((Source::Formula(formula), attempts));
        }
    }
}

/// IntInverse saves the primes that the denominator would take, and pays for each invariant factor.
fn formula_pays(images: &Images<'_>, guess: &Guess, solver: &Solver<'_>) -> bool {
    let (saved, primes) =
        (bits(&guess.denominator), multimodular::primes_needed(guess, solver.lifting.growth));
    let has_few_factors =
        images.likely_cofactor(std::slice::from_ref(&guess.denominator)).is_some();
    saved >= MIN_FORMULA_BITS
        && 2 * saved >= guess.numerator_bits
        && (has_few_factors || primes > PRIMES_PER_FACTOR * images.a.rows())
}
