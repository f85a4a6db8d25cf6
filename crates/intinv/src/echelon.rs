//! The echelon form: a prime gives the pivots, one system the weights, and a product the proof.

use adjugate_field::{Control, EuclideanDomain, Integer, Integers, Result, Ring, word_fields};
use adjugate_inverse_lasvegas::outer::Domain;
use adjugate_matrix::echelon::{Layout, Profile};
use adjugate_matrix::structure::{self, Denominators, Structure};
use adjugate_matrix::{Echelon, Matrix, Weights};

use crate::images::Images;
use crate::inverse::suits_lifting;
use crate::numbers::Cleared;
use crate::solver::{Guess, Solver, probes};
use crate::{Fraction, Ints, Numbers, Options, inverse_with, solve_with};

/// From this many free columns on, it pays to learn their denominator from one combination of them,
/// and to lift them only half as far.
const MIN_GUESSED_COLUMNS: usize = 3;
/// Lifting this share of as many columns as there are rows costs about an inverse, unless the
/// solution has fewer than these bits.
const INVERSE_SHARE: usize = 3;
const MIN_INVERTED_BITS: usize = 256;

/// The [`Echelon`] form of `a`, which may have any shape and rank. It costs one system of the size
/// of the rank, with a column for each free one.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, echelon};
///
/// let echelon = echelon(&Matrix::from_ints(Integers, &[&[2, 3], &[4, 6]])?)?;
/// assert_eq!(echelon.rref()?.get(0, 1).to_string(), "3/2");
/// assert_eq!(echelon.nullspace()?, Matrix::from_ints(Integers, &[&[-3], &[2]])?);
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn echelon<R: Numbers>(a: &Matrix<R>) -> Result<Echelon<Fraction>> {
    echelon_with(a, &Control::new())
}

/// [`echelon`](fn@echelon) under a [`Control`].
pub fn echelon_with<R: Numbers>(a: &Matrix<R>, control: &Control) -> Result<Echelon<Fraction>> {
    echelon_of_system(a, a.cols(), control)
}

/// The same, where the columns after the `unknowns` are right-hand sides.
pub fn echelon_of_system<R: Numbers>(
    a: &Matrix<R>,
    unknowns: usize,
    control: &Control,
) -> Result<Echelon<Fraction>> {
    let Cleared { matrix, column_scales, .. } = Cleared::new(a);
    let of_part = |part: &Ints| {
        eliminate(part, control).map(|(profile, weights)| (profile, weights.into_quotient()))
    };
    let least = Denominators::least(Domain::divide_all);
    let (profile, weights) = match structure::echelon(&matrix, unknowns, &least, &of_part)? {
        Some((profile, weights)) => (profile, Fraction::of_quotient(weights)),
        None => eliminate(&matrix, control)?,
    };
    let weights = unscaled(weights, &profile, &column_scales)?;
    Ok(Echelon::new(profile, weights))
}

pub(crate) fn eliminate(a: &Ints, control: &Control) -> Result<(Profile, Fraction)> {
    let mut refuted = Vec::new();
    for field in word_fields() {
        control.report("finding the pivots", 0, 1)?;
        let profile = Profile::of(&a.map_unchecked(field, |entry| field.embed(entry)));
        if refuted.contains(&profile) {
            continue;
        }
        let weights = solve(profile.system(a).each_ref(), control)?;
        if profile.is_proved_by(a, weights.numerators(), weights.denominator())? {
            return Ok((profile, weights));
        }
        refuted.push(profile);
    }
    unreachable!("no matrix in memory has a minor that every word-size prime divides")
}

/// `minor⁻¹·free`, for a nonsingular `minor`.
pub(crate) fn solve([minor, free]: [&Ints; 2], control: &Control) -> Result<Fraction> {
    if free.is_zero() {
        return Fraction::new(free.clone(), Integer::ONE);
    }
    let has_blocks = || Structure::for_inverse(minor).is_some();
    if free.cols() < MIN_GUESSED_COLUMNS || !suits_lifting(minor) || has_blocks() {
        return solve_with(minor, free, control);
    }
    let solver = Solver::new(&mut Images::new(minor, control))?;
    let sample = free.mul(&probes(free.cols(), 1, &mut control.random()))?;
    let guess = Guess::from(&solver.solve(&sample, None)?);
    if INVERSE_SHARE * free.cols() >= free.rows() && guess.numerator_bits >= MIN_INVERTED_BITS {
        let inverse = inverse_with(minor, &Options::new().with_control(control.clone()))?;
        let (numerators, denominator) = inverse.into_parts();
        return Fraction::new(numerators.mul(free)?, denominator);
    }
    solver.solve(free, Some(&guess))
}

/// The weights of a matrix, from those that it has once its columns are multiplied by `scales`.
fn unscaled(weights: Fraction, profile: &Profile, scales: &[Integer]) -> Result<Fraction> {
    if scales.iter().all(Integer::is_one) {
        return Ok(weights);
    }
    let common = profile.free.iter().fold(Integer::ONE, |lcm, &j| Integers.lcm(&lcm, &scales[j]));
    let shares = Vec::from_iter(profile.free.iter().map(|&j| &common / &scales[j]));
    let entry = |i, k| weights.numerators().get(i, k) * &scales[profile.pivots[i]] * &shares[k];
    let numerators = Matrix::from_fn(Integers, profile.rank(), shares.len(), entry)?;
    Fraction::new(numerators, weights.denominator() * common)
}

impl Weights for Fraction {
    type Fraction = Self;
    type Vectors = Matrix<Integers>;

    fn fraction(&self, layout: &Layout<'_>) -> Result<Self> {
        let numerators = layout.numerators(self.numerators(), self.denominator());
        Self::new(numerators, self.denominator().clone())
    }

    fn vectors(&self, layout: &Layout<'_>) -> Result<Ints> {
        Ok(layout.primitive_columns(self.numerators(), self.denominator()))
    }
}
