//! `conformance`: the examples, lemmas and theorems of the five papers, on seeded input.
//!
//! A statement about cost is checked for its result here, and for its growth by `bench-scaling`.

mod bivariate;
mod chains;
mod entries;
mod formats;
mod forms;
mod giorgi;
mod jeannerod_villard;
mod peers;
mod recipe;
mod storjohann;
mod subject;

use adjugate::field::Random;
use adjugate::matrix::samples::{Family, rank_and_determinant};
use adjugate::{PolyMatrix, Zp};

use crate::Result;
use crate::table::Table;

/// Small fields make the exceptional cases common.
const PRIMES: [u64; 4] = [2, 7, 962_592_769, (1 << 60) - 93];

type Polys = PolyMatrix<Zp>;
type Check = fn(&mut Random) -> Result<()>;
/// Where the paper says it, what it says, and the check.
type Statement = (&'static str, &'static str, Check);

const PAPERS: [(&str, &[Statement]); 5] = [
    ("Jeannerod, Villard", jeannerod_villard::STATEMENTS),
    ("Giorgi, Jeannerod, Villard", giorgi::STATEMENTS),
    ("Storjohann", storjohann::STATEMENTS),
    ("two-variable inverse", bivariate::STATEMENTS),
    ("Moreno Maza, Schost, Vrbik", chains::STATEMENTS),
];

/// Fails the check, with its place and its text, unless the condition holds.
macro_rules! ensure {
    ($condition:expr) => {
        if !$condition {
            return Err(format!("{}:{}: {}", file!(), line!(), stringify!($condition)).into());
        }
    };
}
use ensure;

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// Also exchange matrices with other systems, and compare results with python-flint, PARI and SymPy
    #[arg(long)]
    peers: bool,
    /// The seed of all input
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let table = Table::new(&[("paper", 26), ("statement", 86), ("result", 0)]);
    let (mut count, mut failures) = (0, 0);
    for (paper, statements) in PAPERS {
        for (place, claim, check) in statements {
            let outcome = check(&mut Random::new(options.seed));
            (count, failures) = (count + 1, failures + usize::from(outcome.is_err()));
            let result =
                outcome.map_or_else(|error| format!("FAILS: {error}"), |()| "holds".into());
            table.row([paper.into(), format!("{place}: {claim}"), result]);
        }
    }
    println!("\n{} of {count} statements hold.", count - failures);
    if options.peers {
        failures += formats::mismatches(&mut Random::new(options.seed))?;
        failures += peers::mismatches(&mut Random::new(options.seed))?;
        failures += entries::mismatches(options.seed)?;
    }
    if failures > 0 { Err(format!("{failures} mismatches").into()) } else { Ok(()) }
}

fn large_field() -> Result<Zp> {
    Ok(Zp::new(PRIMES[3])?)
}

/// A matrix of each structure over each field.
fn structured(shape: (usize, usize), degree: usize, random: &mut Random) -> Result<Vec<Polys>> {
    let mut matrices = Vec::new();
    for p in PRIMES {
        let field = Zp::new(p)?;
        matrices.extend(Family::ALL.map(|family| family.sample(&field, shape, degree, random)));
    }
    Ok(matrices)
}

fn nonsingular(n: usize, degree: usize, random: &mut Random) -> Result<Vec<Polys>> {
    let mut matrices = structured((n, n), degree, random)?;
    matrices.retain(|a| rank_and_determinant(a).0 == n);
    ensure!(!matrices.is_empty());
    Ok(matrices)
}

fn degree_sum(a: &Polys) -> usize {
    a.row_degrees().into_iter().flatten().sum()
}

/// The rows of degree at most `degree`.
fn low_rows(a: &Polys, degree: usize) -> Polys {
    let degrees = a.row_degrees();
    a.select_rows((0..a.rows()).filter(|&i| degrees[i] <= Some(degree)))
}

/// Whether `a·numerators = denominator·I`.
fn inverts(a: &Polys, inverse: &adjugate::Fraction<Zp>) -> Result<bool> {
    let scalar = Polys::identity(*a.ring(), a.rows()).scale(inverse.denominator());
    Ok(!inverse.denominator().is_zero() && a.mul(inverse.numerators())? == scalar)
}
