//! Inverses of matrices with roots and sines in their entries, reduced by their relations.

use adjugate::Algorithm;
use adjugate::field::Random;
use adjugate_dynamic::{AnyMatrix, Verdict};

use super::case::{Case, Task};
use crate::Result;
use crate::measure::best_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sample {
    Kerr,
    Arm,
    Numbers,
    Root,
}

pub(super) fn cases() -> [Case; 4] {
    [Sample::Kerr, Sample::Arm, Sample::Numbers, Sample::Root].map(|sample| Case {
        label: sample.label().into(),
        task: Task::Entries(sample),
        algorithm: Algorithm::Auto,
        quoted: None,
        versus: None,
        target: None,
    })
}

/// The Denavit–Hartenberg parameters of a PUMA 560 with a flange: the sine and the cosine of each
/// twist, the length and the offset.
const PUMA: [(i8, i8, &str, &str); 6] = [
    (1, 0, "0", "0"),
    (0, 1, "a2", "0"),
    (-1, 0, "a3", "d3"),
    (1, 0, "0", "d4"),
    (-1, 0, "0", "0"),
    (0, 1, "0", "d6"),
];

impl Sample {
    fn label(self) -> &'static str {
        match self {
            Self::Kerr => "entries Kerr metric 4x4",
            Self::Arm => "entries six-joint Jacobian 6x6",
            Self::Numbers => "entries Q(i,sqrt2,sqrt3) 10x10",
            Self::Root => "entries x, y and a root 6x6",
        }
    }

    /// Row by row, in a notation that SymPy and Maxima read too.
    pub(super) fn entries(self) -> Result<Vec<String>> {
        let random = &mut Random::new(1);
        let mut combinations = |n: usize, basis: &[&str]| {
            let mut term = |part: &&str| format!("({})*{part}", random.below(19) as i64 - 9);
            (0..n * n).map(|_| Vec::from_iter(basis.iter().map(&mut term)).join(" + ")).collect()
        };
        match self {
            Self::Kerr => Ok(kerr()),
            Self::Arm => jacobian(),
            Self::Numbers => {
                let real = ["1", "sqrt(2)", "sqrt(3)", "sqrt(6)"];
                let imaginary = real.map(|part| format!("{part}*sqrt(-1)"));
                Ok(combinations(10, &[real, imaginary.each_ref().map(|part| &**part)].concat()))
            }
            Self::Root => Ok(combinations(6, &["1", "x", "y", "sqrt(x^2 + y^2)"])),
        }
    }

    /// Our time, with the building of the tower.
    pub(super) fn time(self, budget: f64) -> Result<f64> {
        let a: AnyMatrix = square(&self.entries()?).parse()?;
        let is_inverse = |inverse: &AnyMatrix| a.verify(inverse) == Ok(Verdict::Right);
        let refusal =
            |error: adjugate_dynamic::Error| adjugate::Error::InvalidArgument(error.to_string());
        best_of(budget, || a.inverse().map_err(refusal), is_inverse)
    }
}

fn square(entries: &[String]) -> String {
    let rows = Vec::from_iter(entries.chunks(entries.len().isqrt()).map(|row| row.join(", ")));
    format!("[[{}]]", rows.join("], ["))
}

/// In Boyer–Lindquist coordinates.
fn kerr() -> Vec<String> {
    let (sigma, delta) = ("(r^2 + a^2*cos(th)^2)", "(r^2 - 2*m*r + a^2)");
    let mut metric = vec!["0".to_string(); 16];
    metric[0] = format!("-(1 - 2*m*r/{sigma})");
    metric[3] = format!("-2*m*r*a*sin(th)^2/{sigma}");
    metric[5] = format!("{sigma}/{delta}");
    metric[10] = sigma.into();
    metric[12] = metric[3].clone();
    metric[15] = format!("(r^2 + a^2 + 2*m*r*a^2*sin(th)^2/{sigma})*sin(th)^2");
    metric
}

/// The geometric Jacobian in the frame of the base, multiplied out.
fn jacobian() -> Result<Vec<String>> {
    let mut frames = vec!["[[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]]".parse::<AnyMatrix>()?];
    for (k, (s, c, length, offset)) in PUMA.into_iter().enumerate() {
        let [cos, sin] = ["cos", "sin"].map(|name| format!("{name}(q{})", k + 1));
        let link = format!(
            "[[{cos}, -{sin}*({c}), {sin}*({s}), {length}*{cos}], \
              [{sin}, {cos}*({c}), -{cos}*({s}), {length}*{sin}], [0, {s}, {c}, {offset}], [0, 0, 0, 1]]"
        );
        frames.push(frames[k].mul(&link.parse()?)?);
    }
    let entry = |row: usize, joint: usize| -> Result<String> {
        let at = |frame: usize, i: usize, j| {
            frames[frame].get(i % 3, j).map(|value| format!("({value})"))
        };
        if row >= 3 {
            return Ok(at(joint, row, 2)?);
        }
        let term = |i, j| -> Result<_> {
            Ok(format!("{}*({} - {})", at(joint, i, 2)?, at(6, j, 3)?, at(joint, j, 3)?))
        };
        Ok(format!("{} - {}", term(row + 1, row + 2)?, term(row + 2, row + 1)?))
    };
    let jacobian: AnyMatrix =
        square(&(0..36).map(|k| entry(k / 6, k % 6)).collect::<Result<Vec<_>>>()?).parse()?;
    (0..36).map(|k| Ok(jacobian.get(k / 6, k % 6)?.to_string())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_metric_and_the_arm_have_their_known_determinants() {
        let determinant = |sample: Sample| {
            square(&sample.entries().unwrap()).parse::<AnyMatrix>().unwrap().determinant().unwrap()
        };
        let gap = format!("[[{} + (r^2 + a^2*cos(th)^2)^2*sin(th)^2]]", determinant(Sample::Kerr));
        assert!(gap.parse::<AnyMatrix>().unwrap().determinant().unwrap().is_zero());
        // The wrist is singular where its middle joint is straight.
        let arm = determinant(Sample::Arm).to_string();
        assert!(arm.split(' ').filter(|term| term.len() > 1).all(|term| term.contains("sin(q5)")));
        assert!(Sample::Kerr.time(0.0).unwrap() > 0.0);
    }
}
