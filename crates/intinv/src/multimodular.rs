//! The multimodular inverse: invert modulo primes, and stop as soon as the result proves itself.

use adjugate_field::multimodular::primes_for;
use adjugate_field::{Integer, Rationals, Result, Ring};
use adjugate_matrix::ensure_fits;
use dashu_int::ops::UnsignedAbs;

use crate::Fraction;
use crate::bounds::{bits, growth, max_bits, minor_bits};
use crate::images::Images;
use crate::solver::{GUESS_SLACK, Guess};

/// With a good guess the cost follows the size of the inverse; without, Hadamard's bound.
pub(crate) fn inverse(images: &mut Images<'_>, guess: Option<&Guess>) -> Result<Fraction> {
    let (n, enough) = (images.a.rows(), primes_for(minor_bits(images.a)));
    if let Some(guess) = guess {
        let (mut denominator, mut count) =
            (guess.denominator.clone(), primes_needed(guess, growth(images.a)));
        while count < enough {
            ensure_fits::<[u64; 3]>("the inverse", &[count, n, n])?;
            match over_denominator(images, count, &denominator)? {
                Outcome::Proved(inverse) => return Ok(inverse),
                Outcome::Missing(factor) => denominator *= factor,
                Outcome::Unclear => {
                    (denominator, count) = (guess.denominator.clone(), count + count.div_ceil(4))
                }
            }
        }
    }
    ensure_fits::<[u64; 3]>("the inverse", &[enough, n, n])?;
    let (basis, images) = images.first(enough)?;
    let adjugates: Vec<_> =
        images.iter().map(|image| image.inverse.scale(&image.determinant)).collect();
    let determinants: Vec<u64> = images.iter().map(|image| image.determinant).collect();
    Fraction::new(basis.lift(&adjugates), basis.lift_one(&determinants))
}

pub(crate) fn primes_needed(guess: &Guess, growth: usize) -> usize {
    primes_for(guess.numerator_bits.max(bits(&guess.denominator)) + growth.max(GUESS_SLACK) + 2)
}

enum Outcome {
    Proved(Fraction),
    /// An entry suggests that the denominator lacks this factor.
    Missing(Integer),
    Unclear,
}

fn over_denominator(
    images: &mut Images<'_>,
    count: usize,
    denominator: &Integer,
) -> Result<Outcome> {
    let growth = growth(images.a);
    let (basis, images) = images.first(count)?;
    let scaled: Vec<_> = images
        .iter()
        .map(|image| image.inverse.scale(&image.inverse.ring().embed(denominator)))
        .collect();
    let (numerators, modulus) = (basis.lift(&scaled), basis.modulus());
    // `A·numerators ≡ denominator·I`, so if both sides are below half the modulus they are equal.
    if (max_bits(&numerators) + growth).max(bits(denominator)) + 2 < bits(modulus) {
        return Fraction::new(numerators, denominator.clone()).map(Outcome::Proved);
    }
    let bound = (modulus >> (growth.max(GUESS_SLACK / 2) + 2)).unsigned_abs();
    let largest = numerators.entries().iter().max_by_key(|entry| bits(entry));
    let fraction = largest
        .and_then(|entry| Rationals.reconstruct_parts(entry, &modulus.unsigned_abs(), &bound));
    let factor = fraction.map(|(_, denominator)| denominator);
    let is_plausible =
        |factor: &Integer| !factor.is_one() && bits(factor) + bits(denominator) + 2 < bits(modulus);
    Ok(factor.filter(is_plausible).map_or(Outcome::Unclear, Outcome::Missing))
}
