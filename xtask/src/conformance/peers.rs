//! Our results beside those of other systems.
//!
//! A peer's script reads one case a line: operation, modulus, size, entries and our answer, parted
//! by `;`. It works the answer out itself, and prints `agree` or `differ`, or `lacks` if the
//! system has no such operation.

use std::io::Write;
use std::process::{Command, Stdio};

use adjugate::field::Random;
use adjugate::matrix::samples::Family;
use adjugate::symbolic::{self, FunctionMatrix, MultiPoly, MultiPolyRing, samples};
use adjugate::{Error, Integer, Integers, Matrix, Poly, Zp, bivariate, intinv};

use super::{PRIMES, Polys, forms};
use crate::Result;
use crate::table::Table;

const SCRIPTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers");

const OPERATIONS: [&str; 4] = ["det", "inverse", "rank", "smith"];

pub(super) struct Case {
    pub(super) operation: &'static str,
    pub(super) modulus: u64,
    pub(super) size: String,
    pub(super) entries: Vec<String>,
    /// For an inverse, the numerators and then the denominator; nothing if there is none.
    pub(super) answer: Vec<String>,
}

/// Prints a table, and returns how many answers differ or were judged by no peer.
pub(super) fn mismatches(random: &mut Random) -> Result<usize> {
    let mut square = Vec::new();
    numbers(&mut square, random)?;
    modular(&mut square, random)?;
    several_variables(&mut square, random)?;
    println!();
    let table = Table::new(&[("peer", 12), ("operation", 17), ("agree", 0), ("of", 4)]);
    Ok(judge(&square, "compare", &table)? + judge(&forms::cases(random)?, "forms", &table)?)
}

fn judge(cases: &[Case], script: &str, table: &Table) -> Result<usize> {
    let (mut file, mut operations) = (tempfile::NamedTempFile::new()?, Vec::new());
    // Each case comes again with a wrong answer, which shows that the peer can tell.
    for Case { operation, modulus, size, entries, answer } in cases {
        let (entries, answer) = (entries.join(","), answer.join(","));
        for wrong in ["", "1+"] {
            let filler = if answer.is_empty() && !wrong.is_empty() { "0" } else { "" };
            writeln!(file, "{operation};{modulus};{size};{entries};{wrong}{answer}{filler}")?;
        }
        if !operations.contains(operation) {
            operations.push(*operation);
        }
    }
    let [python, gp] = ["py", "gp"].map(|ending| format!("{SCRIPTS}/{script}.{ending}"));
    let (mut is_judged, mut failures) = (vec![false; cases.len()], 0);
    for (name, command, advice) in [
        ("python-flint", &["python3", "-B", &python, "flint"][..], "pip install python-flint"),
        ("PARI", &["gp", "--quiet", "--fast", &gp], "apt install pari-gp"),
        ("SymPy", &["python3", "-B", &python, "sympy"], "pip install sympy"),
    ] {
        let mut peer = Command::new(command[0]);
        peer.args(&command[1..])
            .env("CASES", file.path())
            .stdin(Stdio::null())
            .stderr(Stdio::inherit());
        let printed = peer.output().ok().filter(|output| output.status.success());
        let printed = printed.ok_or(format!("{name} failed; if it is missing, `{advice}`"))?.stdout;
        let verdicts = Vec::from_iter(std::str::from_utf8(&printed)?.lines());
        for &operation in &operations {
            let (mut agreed, mut count) = (0, 0);
            for (k, case) in
                cases.iter().enumerate().filter(|(_, case)| case.operation == operation)
            {
                match verdicts.get(2 * k..2 * k + 2) {
                    Some(["lacks", "lacks"]) => continue,
                    Some(["agree", "differ"]) => agreed += 1,
                    _ => eprintln!(
                        "{name} differs on {operation} mod {}: {:?}",
                        case.modulus, case.entries
                    ),
                }
                (is_judged[k], count) = (true, count + 1);
            }
            failures += count - agreed;
            if count > 0 {
                table.row([name.into(), operation.into(), agreed.to_string(), count.to_string()]);
            }
        }
    }
    for (case, _) in cases.iter().zip(is_judged).filter(|(_, is_judged)| !is_judged) {
        eprintln!("no peer has {} mod {}: {:?}", case.operation, case.modulus, case.entries);
        failures += 1;
    }
    Ok(failures)
}

pub(super) fn strings<T: ToString>(values: &[T]) -> Vec<String> {
    values.iter().map(T::to_string).collect()
}

fn or_singular(answer: adjugate::Result<Vec<String>>) -> Result<Vec<String>> {
    match answer {
        Err(Error::Singular) => Ok(Vec::new()),
        answer => Ok(answer?),
    }
}

/// Adds the answers of the first so many [`OPERATIONS`].
fn add(cases: &mut Vec<Case>, modulus: u64, entries: &[String], answers: Vec<Vec<String>>) {
    let case = |(operation, answer)| Case {
        operation,
        modulus,
        size: entries.len().isqrt().to_string(),
        entries: entries.to_vec(),
        answer,
    };
    cases.extend(OPERATIONS.into_iter().zip(answers).map(case));
}

fn numbers(cases: &mut Vec<Case>, random: &mut Random) -> Result<()> {
    let mut matrices = Vec::new();
    for n in [3, 8] {
        matrices.extend(intinv::samples::nonsingular(n, random).into_iter().map(|family| family.1));
        matrices.push(intinv::samples::disguise(n, n, &[2.into(), 6.into()], random));
    }
    matrices.push(intinv::samples::random_matrix(24, 24, 8, random));
    for a in matrices {
        let inverse = intinv::inverse(&a).map(intinv::Fraction::into_parts);
        let mut answers = vec![
            strings(&[intinv::determinant(&a)?]),
            or_singular(inverse.map(|(n, d)| [strings(n.entries()), strings(&[d])].concat()))?,
            strings(&[intinv::rank(&a)?]),
        ];
        if a.rows() <= 8 {
            answers.push(strings(intinv::smith_form(&a)?.invariant_factors()));
        }
        add(cases, 0, &strings(a.entries()), answers);
    }
    Ok(())
}

fn modular(cases: &mut Vec<Case>, random: &mut Random) -> Result<()> {
    let spell = |coeffs: &[u64]| {
        coeffs.iter().enumerate().fold("0".to_string(), |text, (k, c)| format!("{text}+{c}*x0^{k}"))
    };
    let listed = |a: &Polys| Vec::from_iter(a.entries().map(spell));
    let one = |a: &Poly<u64>| vec![spell(a.coeffs())];
    for (p, family) in PRIMES.into_iter().flat_map(|p| Family::ALL.map(|family| (p, family))) {
        let a = family.sample(&Zp::new(p)?, (4, 4), 2, random);
        let inverse = adjugate::inverse(&a).map(|inverse| inverse.into_fraction().into_parts());
        let inverse = or_singular(inverse.map(|(n, d)| [listed(&n), one(&d)].concat()))?;
        let answers =
            vec![one(&adjugate::determinant(&a)?), inverse, strings(&[adjugate::rank(&a)?])];
        add(cases, p, &listed(&a), answers);
    }
    Ok(())
}

fn several_variables(cases: &mut Vec<Case>, random: &mut Random) -> Result<()> {
    let dense = [(5, 1, 2), (4, 2, 1), (3, 3, 1)].map(|(n, variables, degree)| {
        bivariate::samples::integers(n, variables, degree, -9..=9, random)
    });
    let mut matrices = Vec::from_iter(dense.iter().map(FunctionMatrix::from_polynomials));
    matrices.push(FunctionMatrix::from_polynomials(&dense[1].select_rows([0, 1, 2, 0])));
    matrices.extend([samples::generic(3), samples::rc_ladder(3), samples::toeplitz(4)]);
    matrices.extend([samples::vandermonde(4), samples::shuffled_blocks(2, 2)]);
    matrices.extend([samples::diagonal(3, 2), samples::resolvent(4)]);
    let lines = |a: &FunctionMatrix<Integers>| {
        Vec::from_iter(samples::listing(a).lines().map(String::from))
    };
    let listed = |a: &Matrix<MultiPolyRing<Integers>>| lines(&FunctionMatrix::from_polynomials(a));
    for a in matrices {
        let one = |p: &MultiPoly<Integer>| listed(&Matrix::identity(*a.ring(), 1).scale(p));
        let d = symbolic::determinant(&a)?;
        let determinant = format!("({})/({})", one(d.numerator())[0], one(d.denominator())[0]);
        let inverse = symbolic::inverse(&a).and_then(|inverse| inverse.common_denominator());
        let inverse = inverse.map(|f| [listed(f.numerators()), one(f.denominator())].concat());
        let answers =
            vec![vec![determinant], or_singular(inverse)?, strings(&[symbolic::rank(&a)?])];
        add(cases, 0, &lines(&a), answers);
    }
    Ok(())
}
