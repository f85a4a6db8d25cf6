//! `bench-threads`: what a second thread gains on the work of `bench-peers`, as whole commands.
//!
//! It only runs a binary, so it is not among the benchmarks that take long to build.

use std::ffi::OsString;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use adjugate::field::Random;

use crate::Result;
use crate::standalone::output;
use crate::table::Table;

const PRIMES: [(&str, u64); 2] = [("P30", 962592769), ("P60", (1 << 60) - 93)];
/// Shorter commands have no target.
const MIN_SECONDS: f64 = 0.1;
const PHASES: [&str; 3] = ["read", "compute", "write"];

/// The command, and the rows, columns and degree of its matrices.
const POLYNOMIAL_ROWS: &[(&str, [usize; 3])] = &[
    ("inv", [32, 32, 32]),
    ("inv", [64, 64, 16]),
    ("inv", [128, 128, 8]),
    ("inv --algorithm jv", [32, 32, 32]),
    ("inv --algorithm jv", [64, 64, 16]),
    ("inv --algorithm jv", [128, 128, 8]),
    ("mul", [32, 32, 1023]),
    ("mul", [128, 128, 63]),
    ("mul", [8, 8, 16383]),
    ("approx --order 1024", [32, 16, 1023]),
    ("approx --order 128", [128, 64, 127]),
    ("kernel", [32, 16, 256]),
    ("kernel", [128, 64, 32]),
    ("reduce", [32, 32, 256]),
    ("det", [32, 32, 256]),
    ("det", [128, 128, 32]),
];

/// The command, the size of its matrix, and the bits of an entry.
const INTEGER_ROWS: &[(&str, usize, u32)] =
    &[("inv", 200, 8), ("inv", 400, 8), ("inv", 100, 100), ("det", 400, 8)];

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// Only the rows whose names contain this
    #[arg(default_value = "")]
    filter: String,
    /// The program to time; otherwise the release build is made
    #[arg(long)]
    binary: Option<PathBuf>,
    /// The number of threads to set beside one
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u16).range(2..))]
    threads: u16,
    /// How often each command runs; the fastest run counts
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// Write the results to a temporary file, instead of discarding their text
    #[arg(long)]
    to_file: bool,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let binary = options.binary.as_ref().map_or_else(build, |path| Ok(path.canonicalize()?))?;
    let folder = tempfile::tempdir()?;
    let many = format!("{} threads", options.threads);
    let mut columns = vec![("command", 44), ("1 thread, s", 0), (&many, 0), ("speed-up", 0)];
    columns.extend([("target", 16), ("serial", 0)]);
    columns.extend(PHASES.map(|phase| (phase, 10)));
    let bench = Bench { options, binary, folder: folder.path(), table: Table::new(&columns) };

    for &(command, shape @ [rows, cols, degree]) in POLYNOMIAL_ROWS {
        for (prime, p) in PRIMES {
            let name = format!("{command} {rows}x{cols} degree {degree} {prime}");
            if name.contains(&options.filter) {
                let files = bench.write_polynomials(command, shape, p)?;
                bench.report(name, &format!("{command} --mod {p} {files}"))?;
            }
        }
    }
    for &(command, n, bits) in INTEGER_ROWS {
        let name = format!("{command} {n}x{n} integers of {bits} bits");
        if name.contains(&options.filter) {
            let random = &mut Random::new(1);
            let mut word = || i128::from(random.word());
            bench.write("a", n, n, &mut |_, _| {
                ((word() << 64 | word()) >> (127 - bits)).to_string()
            })?;
            bench.report(name, &format!("{command} a"))?;
        }
    }
    println!("\nserial: the share of the time on one thread that, by Amdahl's law, gains nothing.");
    println!("read, compute, write: the phase's share of that time, and its speed-up.");
    Ok(())
}

fn build() -> Result<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("there is no workspace")?;
    let arguments = ["build", "--release", "--package", "adjugate-cli"];
    output(Command::new(env!("CARGO")).current_dir(root).args(arguments))?;
    let target = std::env::var_os("CARGO_TARGET_DIR").unwrap_or(OsString::from("target"));
    Ok(root.join(target).join("release/adjugate"))
}

struct Bench<'a> {
    options: &'a Options,
    binary: PathBuf,
    folder: &'a Path,
    table: Table,
}

/// In seconds.
#[derive(Clone, Copy)]
struct Times {
    whole: f64,
    phases: [f64; 3],
}

impl Bench<'_> {
    /// Writes the operands of `command`, and gives the names of their files.
    fn write_polynomials(&self, command: &str, shape: [usize; 3], p: u64) -> Result<&'static str> {
        let ([rows, cols, degree], random) = (shape, &mut Random::new(1));
        let mut polynomial = |degree: usize| {
            let mut text = String::new();
            for k in (1..=degree).rev() {
                let _ = write!(text, "{}*x^{k} + ", random.below(p));
            }
            text + &random.below(p).to_string()
        };
        if command == "reduce" {
            // A random matrix is reduced already, so it gets two unimodular factors.
            self.write("a", rows, cols, &mut |_, _| polynomial(degree / 2))?;
            for is_lower in [false, true] {
                self.write("b", rows, rows, &mut |i, j| match i == j {
                    false if (i > j) == is_lower => polynomial(degree / 4),
                    is_diagonal => u8::from(is_diagonal).to_string(),
                })?;
                output(&mut self.command(&format!("mul b a --mod {p} --output a")))?;
            }
            return Ok("a");
        }
        let files = if command == "mul" { "a b" } else { "a" };
        for file in files.split(' ') {
            self.write(file, rows, cols, &mut |_, _| polynomial(degree))?;
        }
        Ok(files)
    }

    fn write(
        &self,
        file: &str,
        rows: usize,
        cols: usize,
        entry: &mut dyn FnMut(usize, usize) -> String,
    ) -> Result<()> {
        let row = |i| Vec::from_iter((0..cols).map(|j| entry(i, j))).join(", ");
        let text = Vec::from_iter((0..rows).map(row)).join("],\n [");
        Ok(fs::write(self.folder.join(file), format!("[[{text}]]\n"))?)
    }

    fn report(&self, name: String, arguments: &str) -> Result<()> {
        let mut best = [Times { whole: f64::INFINITY, phases: [0.0; 3] }; 2];
        // In turns, so that a slow spell of the machine meets both.
        for _ in 0..self.options.rounds {
            for (best, threads) in best.iter_mut().zip([1, self.options.threads]) {
                let times = self.time(arguments, threads)?;
                *best = if times.whole < best.whole { times } else { *best };
            }
        }
        let [one, many] = best;
        let speed_up = one.whole / many.whole;
        let target = match if name.starts_with("inv") { 1.7 } else { 1.6 } {
            _ if one.whole < MIN_SECONDS || self.options.threads != 2 => String::new(),
            target if speed_up < target => format!("{target}×, **missed**"),
            target => format!("{target}×"),
        };
        let serial = 100.0 * serial_share(speed_up, self.options.threads.into());
        let mut cells = vec![name, format!("{:.3}", one.whole), format!("{:.3}", many.whole)];
        cells.extend([format!("{speed_up:.2}×"), target, format!("{serial:.0}%")]);
        cells.extend(one.phases.iter().zip(many.phases).map(|(alone, shared)| {
            format!("{:.0}%, {:.1}×", 100.0 * alone / one.whole, alone / shared)
        }));
        self.table.row(cells);
        Ok(())
    }

    fn time(&self, arguments: &str, threads: u16) -> Result<Times> {
        let mut command = self.command(&format!("{arguments} --stats --threads {threads}"));
        if self.options.to_file {
            // Freeing the last result would be timed with this one.
            let _ = fs::remove_file(self.folder.join("result"));
            command.args(["--output", "result"]);
        }
        let start = Instant::now();
        let outcome = command.stdout(Stdio::null()).output()?;
        let (whole, stats) = (start.elapsed().as_secs_f64(), String::from_utf8(outcome.stderr)?);
        let phases = phases(&stats).ok_or_else(|| format!("`{arguments}` failed: {stats}"))?;
        Ok(Times { whole, phases })
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(&self.binary);
        command.current_dir(self.folder).args(arguments.split(' '));
        command
    }
}

/// The times in the line of `--stats`.
fn phases(stats: &str) -> Option<[f64; 3]> {
    let [read, compute, write] = PHASES.map(|phase| {
        stats.split_once(&format!("\"{phase}\": "))?.1.split([',', '}']).next()?.parse().ok()
    });
    Some([read?, compute?, write?])
}

/// Karp and Flatt's measure. It counts what sharing the work costs too.
fn serial_share(speed_up: f64, threads: f64) -> f64 {
    ((threads / speed_up - 1.0) / (threads - 1.0)).max(0.0)
}
