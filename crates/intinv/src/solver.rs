//! Systems with a nonsingular integer matrix, by lifting until the solution shows.

use adjugate_field::long::scale_all;
use adjugate_field::multimodular::primes_for;
use adjugate_field::{Control, Integer, Integers, Natural, Rationals, Result, Ring};
use adjugate_inverse_lasvegas::outer::{Domain, Side};
use adjugate_matrix::Matrix;
use dashu_int::ops::UnsignedAbs;

use crate::bounds::{bits, max_bits, mean_bits, minor_bits};
use crate::images::Images;
use crate::lifting::Lifting;
use crate::{Fraction, Ints};

/// A guess of a denominator or of a size is allowed to be short by this many bits.
pub(crate) const GUESS_SLACK: usize = 24;
/// Each batch of entries to reconstruct is this many times the one before.
const BATCH_GROWTH: usize = 4;
/// A short solution takes at most one in this many of the primes of a step of lifting.
const SHORT_SOLUTION_RATIO: usize = 4;

/// What is known of a solution beforehand.
#[derive(Clone, Debug)]
pub(crate) struct Guess {
    /// Nearly all of the denominator.
    pub(crate) denominator: Integer,
    /// About the size of the numerators over that.
    pub(crate) numerator_bits: usize,
}

impl Guess {
    pub(crate) fn from(solution: &Fraction) -> Self {
        Self {
            denominator: solution.denominator().clone(),
            numerator_bits: max_bits(solution.numerators()),
        }
    }

    /// The size of a modulus that shows such a solution, and proves it for a matrix of this growth.
    pub(crate) fn precision(&self, growth: usize) -> usize {
        self.numerator_bits + GUESS_SLACK + growth.max(2 * GUESS_SLACK) + 3
    }

    /// The largest numerator to accept.
    pub(crate) fn bound(&self) -> Natural {
        Natural::ONE << (self.numerator_bits + GUESS_SLACK)
    }
}

/// Solves systems with one nonsingular matrix.
pub(crate) struct Solver<'a> {
    pub(crate) lifting: Lifting,
    pub(crate) minor_bits: usize,
    control: &'a Control,
}

impl<'a> Solver<'a> {
    pub(crate) fn new(images: &mut Images<'a>) -> Result<Self> {
        Ok(Self {
            lifting: Lifting::new(images, Side::Right)?,
            minor_bits: minor_bits(images.a),
            control: images.control,
        })
    }

    /// `A⁻¹·b`, over its least denominator, or with a guess over a multiple of the guessed one.
    pub(crate) fn solve(&self, b: &Ints, guess: Option<&Guess>) -> Result<Fraction> {
        let (b_bits, growth) = (max_bits(b), self.lifting.growth);
        let guessed = guess.map_or(Integer::ONE, |guess| guess.denominator.clone());
        // Lifted with the guessed denominator, the numerators need no long product and division.
        let (mut series, lifted, start) = if guess.is_some() && b_bits <= growth {
            (self.lifting.series_of_multiple(b, guessed.clone()), guessed, Integer::ONE)
        } else {
            (self.lifting.series(b), Integer::ONE, guessed)
        };
        // `A·numerators ≡ denominator·b`, so if both sides are below half the modulus they are equal.
        let is_proved = |x: &Fraction, modulus: &Integer| {
            (max_bits(x.numerators()) + growth).max(bits(x.denominator()) + b_bits) + 2
                < bits(modulus)
        };
        let enough = 2 * self.minor_bits + b_bits + growth + 4;
        let mut precision =
            guess.map_or(growth + b_bits + GUESS_SLACK, |guess| guess.precision(growth));
        let mut bound = guess.map(Guess::bound);
        loop {
            series.extend(precision, self.control)?;
            let bound = bound
                .take()
                .unwrap_or_else(|| Natural::ONE << ((bits(&series.modulus) + b_bits) / 2));
            let found = reconstruct(&series.value, &series.modulus, start.clone(), &bound)?;
            let found = found.map(Fraction::into_parts).map(|(numerators, denominator)| {
                Fraction::from_reduced(numerators, Integers.mul(&denominator, &lifted))
            });
            if let Some(x) = found.filter(|x| is_proved(x, &series.modulus)) {
                return Ok(x);
            }
            // Small solutions show early; most are near Hadamard's bound, which must not be overshot.
            let reached = bits(&series.modulus);
            precision =
                if reached < enough { enough.min(2 * reached) } else { reached + reached / 8 };
        }
    }
}

/// `A⁻¹·b` over its least denominator. A step of lifting is as long as the entries, so with long ones
/// a short solution is sought first.
pub(crate) fn solve(images: &mut Images<'_>, b: &Ints) -> Result<Fraction> {
    let is_long = primes_for(mean_bits(images.a)) >= SHORT_SOLUTION_RATIO;
    let short = if is_long { short_solution(images, b)? } else { None };
    short.map_or_else(|| Solver::new(images)?.solve(b, None), Ok)
}

/// The same if it shows modulo a few primes, as a simple relation between columns does.
pub(crate) fn short_solution(images: &mut Images<'_>, b: &Ints) -> Result<Option<Fraction>> {
    let (a, mut count) = (images.a, 1);
    while count == 1 || count * SHORT_SOLUTION_RATIO <= primes_for(mean_bits(a)) {
        let (basis, first) = images.first(count)?;
        let solutions = first.iter().zip(basis.reduce(b)).map(|(image, b)| image.inverse.mul(&b));
        let x = basis.lift(&solutions.collect::<Result<Vec<_>>>()?);
        let bound = Natural::ONE << ((bits(basis.modulus()) - GUESS_SLACK) / 2);
        if let Some(x) = reconstruct(&x, basis.modulus(), Integer::ONE, &bound)?
            && a.mul(x.numerators())? == b.scale(x.denominator())
        {
            let (numerators, denominator) = x.into_parts();
            return Fraction::new(numerators, denominator).map(Some);
        }
        count *= SHORT_SOLUTION_RATIO;
    }
    Ok(None)
}

/// A fraction congruent to `x` whose denominator is a multiple of `denominator`, if each entry
/// shows one with a numerator within `bound`.
pub(crate) fn reconstruct(
    x: &Ints,
    modulus: &Integer,
    mut denominator: Integer,
    bound: &Natural,
) -> Result<Option<Fraction>> {
    let mut numerators: Vec<Integer> = Vec::with_capacity(x.entries().len());
    // Batches share the work of dividing, and grow for as long as the denominator holds.
    let mut batch = 1;
    while let rest @ [_, ..] = &x.entries()[numerators.len()..] {
        let scaled = scale_all(&rest[..batch.min(rest.len())], &denominator);
        let scaled = Matrix::from_entries(Integers, 1, scaled.len(), scaled);
        batch *= BATCH_GROWTH;
        for numerator in Integers.rem_all(scaled, modulus)?.into_entries() {
            if (&numerator).unsigned_abs() <= *bound {
                numerators.push(numerator);
                continue;
            }
            let found = Rationals.reconstruct_parts(&numerator, &modulus.unsigned_abs(), bound);
            let Some((numerator, factor)) = found else { return Ok(None) };
            denominator = Integers.mul(&denominator, &factor);
            if bits(&denominator) >= bits(modulus) {
                return Ok(None);
            }
            Integers.scale_slice(&mut numerators, &factor);
            numerators.push(numerator);
            batch = 1;
            break;
        }
    }
    Ok(Some(Fraction::from_reduced(
        Matrix::from_entries(Integers, x.rows(), x.cols(), numerators),
        denominator,
    )))
}

/// Random columns that are likely to show every factor of the denominator of an inverse.
pub(crate) fn probes(n: usize, count: usize, random: &mut adjugate_field::Random) -> Ints {
    const ENTRY_BOUND: u64 = 1 << 12;
    Matrix::from_entries(
        Integers,
        n,
        count,
        (0..n * count).map(|_| random.below(ENTRY_BOUND).into()).collect(),
    )
}

#[cfg(test)]
mod tests {
    use adjugate_field::Random;

    use super::*;
    use crate::samples::random_matrix;

    #[test]
    fn any_guess_gives_the_solution_at_every_length_of_the_right_side() {
        let (random, control) = (&mut Random::new(1), Control::new());
        for (n, size) in [(1, 3), (7, 8), (15, 21), (3, 56), (4, 150)] {
            let a = random_matrix(n, n, size, random).add(&Matrix::identity(Integers, n)).unwrap();
            let solver = Solver::new(&mut Images::new(&a, &control)).unwrap();
            for b_bits in [1, solver.lifting.growth, solver.lifting.growth + 1] {
                let extreme = (Integer::ONE << b_bits) - 1u8;
                let entry = |i: usize, j: usize| {
                    if (i * j).is_multiple_of(2) { -&extreme } else { extreme.clone() }
                };
                let b = Matrix::from_fn(Integers, n, 2, entry).unwrap();
                let good = Guess::from(&solver.solve(&b, None).unwrap());
                for denominator in [good.denominator.clone(), 1.into(), (Integer::ONE << 200) - 1u8]
                {
                    let x = solver.solve(&b, Some(&Guess { denominator, ..good })).unwrap();
                    assert_eq!(a.mul(x.numerators()).unwrap(), b.scale(x.denominator()));
                    assert!(!x.denominator().is_zero());
                }
            }
        }
    }
}
