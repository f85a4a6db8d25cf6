//! The notations of other systems, tried on the systems themselves.
//!
//! Each prints random matrices in each of its ways. With `--from` we must read them right, and
//! without it we may also ask or warn. Then it compares what we write with a matrix of its own.

mod programs;
mod python;
mod samples;
mod system;

use adjugate::field::{Random, Rationals};
use adjugate::text::matrix::Matrix;
use adjugate::text::poly::multivariate::MultiPolyRing;
use adjugate::text::{self, Format, Options, Writer};

use crate::Result;
use crate::table::Table;
use samples::Sample;
use system::{System, Way};

const SYSTEMS: [&System; 9] = [
    &python::SYMPY,
    &python::NUMPY,
    &python::FLINT,
    &python::SAGE,
    &programs::PARI,
    &programs::OCTAVE,
    &programs::MAXIMA,
    &programs::SINGULAR,
    &programs::MACAULAY2,
];

/// Prints a table, and returns how many matrices were not understood.
pub(super) fn mismatches(random: &mut Random) -> Result<usize> {
    println!();
    let table =
        Table::new(&[("system", 12), ("notation", 34), ("right", 0), ("refused", 0), ("of", 4)]);
    let mut failures = 0;
    for system in SYSTEMS {
        if !system.is_installed() {
            println!("{} is skipped: `{}`", system.name, system.installation);
            continue;
        }
        let samples = system.kinds.iter().flat_map(|&kind| Sample::of_each_shape(kind, random));
        let samples = Vec::from_iter(samples);
        for (notation, outcomes) in [printed(system, &samples)?, loaded(system, &samples)?].concat()
        {
            let count = |outcome| outcomes.iter().filter(|&&own| own == outcome).count();
            failures += count(Outcome::Wrong);
            let [right, refused, all] =
                [count(Outcome::Right), count(Outcome::Refused), outcomes.len()]
                    .map(|n| n.to_string());
            table.row([system.name.into(), notation, right, refused, all]);
        }
    }
    Ok(failures)
}

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Right,
    /// Or warned of, with its cause, where the system has not printed the matrix whole.
    Refused,
    Wrong,
}

type Outcomes = Vec<(String, Vec<Outcome>)>;

/// How we read what the system prints.
fn printed(system: &System, samples: &[Sample]) -> Result<Outcomes> {
    let suited =
        |way: &'static Way| samples.iter().filter(move |sample| way.kinds.contains(&sample.kind));
    let cases =
        system.ways.iter().flat_map(|way| suited(way).map(move |sample| (sample, way.code.into())));
    let mut texts = system.run(&Vec::from_iter(cases))?.into_iter();
    let outcomes = |way: &'static Way| {
        let outcomes =
            suited(way).zip(&mut texts).map(|(sample, text)| judge(system, way, sample, &text));
        (way.name.into(), outcomes.collect())
    };
    Ok(system.ways.iter().map(outcomes).collect())
}

fn judge(system: &System, way: &Way, sample: &Sample, text: &str) -> Outcome {
    let has_cause = |message: &str| way.refusal.is_some_and(|cause| message.contains(cause));
    let named =
        match text::read_with(text, &(way.options)(Options::new().with_dialect(system.dialect))) {
            Ok(a) if sample.is(&a) => Ok(Outcome::Right),
            Ok(a) if a.warnings().iter().any(|doubt| has_cause(&doubt.to_string())) => {
                Ok(Outcome::Refused)
            }
            Ok(_) => Err("is misread".into()),
            Err(error) if has_cause(error.message()) => Ok(Outcome::Refused),
            Err(error) => Err(format!("is refused: {error}")),
        };
    let is_silently_wrong =
        text::read(text).is_ok_and(|a| !sample.is(&a) && a.warnings().is_empty());
    let outcome = if is_silently_wrong { Err("is misread without --from".into()) } else { named };
    outcome.unwrap_or_else(|fault: String| {
        eprintln!("{}, {}: this {fault}\n{text}\nIt is {:?}", system.name, way.name, sample.rows);
        Outcome::Wrong
    })
}

/// How the system reads what we write. Each matrix comes again with another entry, which shows
/// that the system can tell.
fn loaded(system: &System, samples: &[Sample]) -> Result<Outcomes> {
    let mut all = Vec::new();
    for answer in system.answers {
        let mut cases = Vec::new();
        for sample in samples.iter().filter(|sample| answer.kinds.contains(&sample.kind)) {
            for ours in
                [written(sample, answer.format)?, written(&sample.altered(), answer.format)?]
            {
                let code = answer
                    .code
                    .replace("QUOTED", &format!("{ours:?}"))
                    .replace("OURS", ours.trim_end());
                cases.push((sample, code));
            }
        }
        let verdicts = system.run(&cases)?;
        let outcomes = verdicts.chunks(2).zip(cases.chunks(2)).map(|(verdicts, cases)| {
            if verdicts.iter().map(|verdict| verdict.trim()).eq(["same", "other"]) {
                return Outcome::Right;
            }
            eprintln!("{} says {verdicts:?} to\n{}", system.name, cases[0].1);
            Outcome::Wrong
        });
        all.push((format!("reads our {:?}", answer.format), outcomes.collect()));
    }
    Ok(all)
}

fn written(sample: &Sample, format: Format) -> Result<String> {
    let (a, mut bytes) = (sample.parsed(), Vec::new());
    let ring = MultiPolyRing::new(Rationals, a.variables().len());
    let above = Matrix::from_fn(ring, a.rows(), a.cols(), |i, j| a.numerator(i, j).into_owned())?;
    let below = Matrix::from_fn(ring, a.rows(), a.cols(), |i, j| a.denominator(i, j).into_owned())?;
    let writer = Writer::new(format).with_variables(a.variables());
    if a.is_polynomial() {
        writer.matrix(&mut bytes, &above)?
    } else {
        writer.quotients(&mut bytes, &above, &below)?
    }
    Ok(String::from_utf8(bytes)?)
}
