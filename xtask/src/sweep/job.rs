//! What a job is: drawing one, and naming it.

use std::fmt;
use std::str::FromStr;

use adjugate::Natural;
use adjugate::field::Random;
use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Operation {
    Det,
    Rank,
    Solve,
    Inv,
    Adj,
    Mul,
    Smith,
}

/// The coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Scalars {
    Z,
    F2,
    F251,
    P30,
    P60,
    P255,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Structure {
    Dense,
    Diagonal,
    Tridiagonal,
    Triangular,
    /// Blocks of size 4, shuffled.
    Blocks,
    /// The diagonal, and three more entries in each row.
    Scattered,
    /// The last third of the rows repeat earlier ones.
    Deficient,
    /// One entry has the whole length, and the others the least.
    Uneven,
    Vandermonde,
}

/// It reads and displays as `det z tridiagonal 1500 8`, with `[x]` after the scalars for polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Job {
    pub(super) operation: Operation,
    pub(super) scalars: Scalars,
    pub(super) is_polynomial: bool,
    pub(super) structure: Structure,
    pub(super) size: usize,
    /// The degree of a polynomial, or the bits of an integer.
    pub(super) length: usize,
}

impl Scalars {
    /// 0 for the integers.
    pub(super) fn modulus(self) -> Natural {
        match self {
            Self::Z => Natural::ZERO,
            Self::F2 => 2u8.into(),
            Self::F251 => 251u8.into(),
            Self::P30 => 962_592_769u32.into(),
            Self::P60 => ((1u64 << 60) - 93).into(),
            Self::P255 => (Natural::ONE << 255) - 19u8,
        }
    }
}

impl Job {
    /// A job that the best known methods do in about a second at most. Its size, and then its length,
    /// are uniform in their logarithms.
    pub(super) fn draw(random: &mut Random) -> Self {
        use Operation::{Adj, Inv, Smith, Solve};
        loop {
            let (operation, structure) = (pick(random), pick(random));
            let scalars = if random.below(3) == 0 { Scalars::Z } else { pick(random) };
            let is_polynomial = random.below(5) < 2;
            let is_residue = !is_polynomial && scalars != Scalars::Z;
            let needs_inverse = matches!(operation, Inv | Solve | Adj);
            let is_pointless = structure == Structure::Deficient && needs_inverse
                || is_residue
                    && (matches!(operation, Smith | Adj) || structure == Structure::Uneven)
                || structure == Structure::Vandermonde && (is_polynomial || is_residue);
            if is_pointless {
                continue;
            }
            // The largest `size³·length`, and the largest length.
            let (volume, longest): (f64, f64) = match (scalars, is_polynomial) {
                _ if structure == Structure::Vandermonde => (5e5, 1.0),
                (Scalars::Z, false) => (1e8, 1e5),
                (Scalars::Z, true) => (1e5, 300.0),
                (Scalars::P255, false) => (2e7, 1.0),
                (Scalars::P255, true) => (2e5, 2e3),
                (_, false) => (1e9, 1.0),
                (_, true) => (3e6, 3e4),
            };
            let size = log_uniform(if is_residue { 30.0 } else { 2.0 }, volume.cbrt(), random);
            let most = longest.min(volume / (size as f64).powi(3)).max(1.0);
            let length = log_uniform((most / 30.0).max(1.0), most, random);
            return Self { operation, scalars, is_polynomial, structure, size, length };
        }
    }

    /// Whether its result can be over one denominator, or else in lowest terms.
    pub(super) fn has_fractions(self) -> bool {
        matches!(self.operation, Operation::Inv | Operation::Solve)
            && (self.is_polynomial || self.scalars == Scalars::Z)
    }

    /// The same job with a tenth of its size, or if that is small a tenth of its length.
    pub(super) fn tenth(self) -> Option<Self> {
        match (self.size / 10, self.length / 10) {
            (size @ 5.., _) => Some(Self { size, ..self }),
            (_, length @ 1..) => Some(Self { length, ..self }),
            _ => None,
        }
    }
}

fn pick<T: ValueEnum + Copy>(random: &mut Random) -> T {
    let all = T::value_variants();
    all[random.below(all.len() as u64) as usize]
}

fn log_uniform(least: f64, most: f64, random: &mut Random) -> usize {
    let share = random.below(1 << 20) as f64 / f64::from(1 << 20);
    (least * (most / least).powf(share)).round() as usize
}

pub(super) fn name(value: impl ValueEnum) -> String {
    value.to_possible_value().map_or(String::new(), |value| value.get_name().into())
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ring = name(self.scalars) + if self.is_polynomial { "[x]" } else { "" };
        let (operation, structure) = (name(self.operation), name(self.structure));
        write!(f, "{operation} {ring} {structure} {} {}", self.size, self.length)
    }
}

impl FromStr for Job {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let [operation, ring, structure, size, length] = Vec::from_iter(text.split(' '))[..] else {
            return Err("expected OPERATION RING STRUCTURE SIZE LENGTH".into());
        };
        let count = |word: &str| word.parse().ok().filter(|&n| n > 0).ok_or("expected a count");
        Ok(Self {
            operation: ValueEnum::from_str(operation, true)?,
            scalars: ValueEnum::from_str(ring.trim_end_matches("[x]"), true)?,
            is_polynomial: ring.ends_with("[x]"),
            structure: ValueEnum::from_str(structure, true)?,
            size: count(size)?,
            length: count(length)?,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drawn_job_can_be_asked_for_by_its_name() {
        let random = &mut Random::new(1);
        for job in std::iter::repeat_with(|| Job::draw(random)).take(200) {
            assert_eq!(job.to_string().parse(), Ok(job));
        }
    }
}
