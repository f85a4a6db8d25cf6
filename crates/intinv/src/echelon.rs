//! The echelon form: a prime gives the pivots, one system the weights, and a product the proof.

use adjugate_field::{Control, EuclideanDomain, Integer, Integers, Result, Ring, Zp, word_fields};
use adjugate_matrix::echelon::{Layout, Profile};
use adjugate_matrix::{Echelon, Matrix, Pluq, Weights};

use crate::bounded::from_images;
use crate::bounds::{count_bits, max_bits, minor_bits};
use crate::images::Images;
use crate::inverse::suits_lifting;
use crate::numbers::Cleared;
use crate::solver::{Guess, Solver, probes};
use crate::{Fraction, Ints, Numbers, solve_with};

/// From this many free columns on, it pays to learn their denominator from one combination of them,
/// and to lift them only half as far.
const MIN_GUESSED_COLUMNS: usize = 3;
/// With a column for this many rows, an elimination for each prime is faster than lifting. Set by the
/// `forms` rows of `bench-peers`.
const MAX_ROWS_PER_COLUMN: usize = 4;
/// That takes all the primes of Hadamard's bound, so the solution must have this share of its bits.
const MIN_SHARE_OF_BOUND: usize = 3;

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
    let Cleared { matrix, column_scales, .. } = Cleared::new(a);
    let (profile, weights) = eliminate(&matrix, control)?;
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
    if free.cols() < MIN_GUESSED_COLUMNS || !suits_lifting(minor) {
        return solve_with(minor, free, control);
    }
    let solver = Solver::new(&mut Images::new(minor, control))?;
    let sample = free.mul(&probes(free.cols(), 1, &mut control.random()))?;
    let guess = Guess::from(&solver.solve(&sample, None)?);
    let (is_wide, bound) =
        (MAX_ROWS_PER_COLUMN * free.cols() >= free.rows(), cramer_bits(minor, free));
    if is_wide && MIN_SHARE_OF_BOUND * guess.numerator_bits >= bound {
        return by_cramer(&minor.augment(free)?, bound, control);
    }
    solver.solve(free, Some(&guess))
}

/// A bound on the determinant of `minor`, also with a free column in place of one of its own.
fn cramer_bits(minor: &Ints, free: &Ints) -> usize {
    // Each term of an expansion along that column is an entry times a minor.
    minor_bits(minor) + max_bits(free) + count_bits(free.rows())
}

/// `A⁻¹·B` from `[A | B]`, as the determinants of Cramer's rule, which have at most `bits`.
fn by_cramer(both: &Ints, bits: usize, control: &Control) -> Result<Fraction> {
    let (n, width) = both.shape();
    let image = |both: Matrix<Zp>, _: &Control| {
        let pluq = Pluq::new(both.select_columns(0..n));
        let Ok(solution) = pluq.solve(&both.select_columns(n..width)) else { return Ok(None) };
        let (determinant, mut residues) = (pluq.determinant()?, solution.into_entries());
        both.ring().scale_slice(&mut residues, &determinant);
        residues.push(determinant);
        Ok(Some(residues))
    };
    let mut numerators = from_images(both, bits, &image, control)?;
    let denominator = numerators.pop().expect("the determinant comes last");
    Fraction::new(Matrix::from_entries(Integers, n, width - n, numerators), denominator)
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
