//! `bench-python`: the Python package, from the caller's objects to the caller's objects.
//! `peers/package.py` times each row, in a process of its own.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use adjugate::field::Random;
use adjugate::{Algorithm, PolyMatrix, Zp};

use super::multivariate::{Multivariate, ROWS};
use super::rows::PRIMES;
use crate::Result;
use crate::measure::{best_of, seconds, use_threads};
use crate::table::Table;

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/package.py");
const FLINT_SIZE: usize = 400;
const ARRAY_SIZE: usize = 128;
const ARRAY_DEGREE: usize = 8;
/// The seconds for which the Rust call is repeated, as the Python one is.
const REPEAT_SECONDS: f64 = 1.0;

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// Run only the rows whose label holds all of these, such as `DomainMatrix`, `flint`, `array` or `3x3`
    filter: Vec<String>,
    /// An interpreter that has adjugate, NumPy, SymPy and python-flint
    #[arg(long, value_name = "PROGRAM", default_value = "python3")]
    python: PathBuf,
    /// Seconds that SymPy gets for each of its ways
    #[arg(long, value_name = "SECONDS", default_value_t = 16)]
    limit: u64,
}

/// Our time, and the other's. An infinite time is one over the limit.
type Times = (f64, Option<f64>);

pub(crate) fn run(options: &Options) -> Result<()> {
    use_threads(1)?;
    println!("Seconds on one thread, from the caller's objects to the caller's objects.\n");
    let columns = [("work", 58), ("ours", 8), ("versus", 12), ("its time", 8), ("ratio", 8)];
    let table = Table::new(&[&columns[..], &[("target", 16)]].concat());
    let bench = Bench { options, table };
    for kind in ["DomainMatrix", "Matrix"] {
        bench.symbolic(kind)?;
    }
    let label = format!("flint integer inverse {FLINT_SIZE}x{FLINT_SIZE}");
    if bench.wants(&label) {
        let (ours, theirs) = bench.time(&mut bench.script(&["flint", &FLINT_SIZE.to_string()]))?;
        let theirs = theirs.ok_or("python-flint has no time")?;
        let ratio = format!("{:.1}×", theirs / ours);
        bench.row([&label, &seconds(ours), "python-flint", &seconds(theirs), &ratio, "25×"]);
    }
    for (name, prime) in PRIMES {
        bench.array(name, prime)?;
    }
    for kind in ["list", "NumPy", "python-flint", "SymPy"] {
        let label = format!("3x3 integer inverse, {kind}");
        if bench.wants(&label) {
            let (ours, _) = bench.time(&mut bench.script(&["small", kind]))?;
            bench.row([&label, &seconds(ours), "", "", "", "under 0.0001"]);
        }
    }
    Ok(())
}

struct Bench<'a> {
    options: &'a Options,
    table: Table,
}

impl Bench<'_> {
    fn symbolic(&self, kind: &str) -> Result<()> {
        let (folder, mut logarithms, mut mark) = (tempfile::tempdir()?, Vec::new(), "");
        for &(work, ..) in ROWS.iter().filter(|row| matches!(row.0, Multivariate::Symbolic(..))) {
            let label = format!("{}, sympy.{kind}", work.label(Algorithm::Auto));
            if !self.wants(&label) {
                continue;
            }
            let (input, file) = (work.input()?, folder.path().join("matrix"));
            std::fs::write(&file, &input.listing)?;
            let mut script = self.script(&[kind, &input.arguments[0], &input.arguments[2]]);
            script.env("MATRIX", &file).env("VARIABLES", input.variables.to_string());
            let (ours, theirs) = self.time(&mut script)?;
            let (theirs, above) = match theirs.filter(|time| time.is_finite()) {
                Some(time) => (time, ""),
                None => (self.options.limit as f64, "> "),
            };
            mark = mark.max(above);
            logarithms.push((theirs / ours).ln());
            let [time, ratio] = [seconds(theirs), format!("{:.1}×", theirs / ours)];
            let [time, ratio] = [time, ratio].map(|cell| format!("{above}{cell}"));
            self.row([&label, &seconds(ours), "SymPy", &time, &ratio, "1×"]);
        }
        if logarithms.len() > 1 {
            let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
            self.row(["geometric mean", "", "SymPy", "", &format!("{mark}{mean:.1}×"), "10×"]);
        }
        Ok(())
    }

    fn array(&self, name: &str, prime: u64) -> Result<()> {
        let (n, degree) = (ARRAY_SIZE, ARRAY_DEGREE);
        let label = format!("array inverse {n}x{n} degree {degree} {name}");
        if !self.wants(&label) {
            return Ok(());
        }
        let a = PolyMatrix::random(Zp::new(prime)?, n, n, degree, &mut Random::new(1));
        let rust = best_of(REPEAT_SECONDS, || adjugate::inverse(&a), |_| true)?;
        let [n, degree, prime] = [n as u64, degree as u64, prime].map(|number| number.to_string());
        let (ours, _) = self.time(&mut self.script(&["array", &n, &degree, &prime]))?;
        let ratio = format!("{:.2}× that", ours / rust);
        self.row([&label, &seconds(ours), "Rust", &seconds(rust), &ratio, "at most 1.3×"]);
        Ok(())
    }

    fn wants(&self, label: &str) -> bool {
        self.options.filter.iter().all(|word| label.contains(word))
    }

    fn script(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(&self.options.python);
        command.arg(SCRIPT).args(arguments).env("PATIENCE", self.options.limit.to_string());
        command
    }

    fn time(&self, script: &mut Command) -> Result<Times> {
        let output = script.stderr(Stdio::inherit()).output()?;
        let printed = String::from_utf8(output.stdout)?;
        let mut times = printed.split_whitespace().flat_map(str::parse);
        let ours = times.next().filter(|_| output.status.success());
        Ok((ours.ok_or_else(|| format!("{script:?} failed"))?, times.next()))
    }

    fn row(&self, cells: [&str; 6]) {
        self.table.row(cells.map(String::from));
    }
}
