//! `bench-scaling`: how the cost of each algorithm grows, beside its paper's bound.

mod classical;
mod counting;
mod fit;
mod plot;
pub(crate) mod point;
mod series;
mod sweeps;
mod work;

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use crate::table::Table;
use crate::{Result, measure};
use point::Measure;
use series::points;
use sweeps::{SWEEPS, Sweep};

/// Below this, the resident memory of a process says little about its work.
const MIN_BYTES: f64 = 3e5;

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// Run only these algorithms, such as `jv`, `lasvegas` or `intinverse`
    algorithms: Vec<String>,
    /// Go up to four times further
    #[arg(long)]
    full: bool,
    /// Where the CSV file and the SVG plots go
    #[arg(long, value_name = "FOLDER", default_value = "target/scaling")]
    out: PathBuf,
}

/// Values of the parameter, and what was measured there.
type Series = Vec<(f64, f64)>;

#[derive(Default)]
struct Curves {
    time: Series,
    two_threads: Series,
    bytes: Series,
    operations: Series,
    classical_time: Series,
    classical_operations: Series,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let mut names = Vec::from_iter(SWEEPS.iter().map(|sweep| sweep.algorithm));
    names.dedup();
    if let Some(stray) = options.algorithms.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(
            format!("no algorithm is called `{stray}`; they are {}", names.join(", ")).into()
        );
    }
    fs::create_dir_all(&options.out)?;
    println!(
        "Fitted exponents. `allowed` is the paper's bound with its logarithms, plus a margin."
    );
    println!(
        "Where the classical algorithm would pass that, it is just below the classical exponent."
    );
    println!("`at most` and `2 threads` are the time and the speed-up at the largest size.\n");
    #[rustfmt::skip]
    let table = Table::new(&[
        ("algorithm", 27), ("range", 17), ("paper", 0), ("allowed", 0), ("counted", 9), ("time", 0),
        ("memory", 0), ("at most", 8), ("2 threads", 0), ("classical", 18), ("counted", 0), ("time", 0),
    ]);
    let (mut csv, mut failures) =
        (String::from("algorithm,input,parameter,value,measure,result\n"), 0);
    for (index, sweep) in SWEEPS.iter().enumerate() {
        if options.algorithms.is_empty() || options.algorithms.iter().any(|n| n == sweep.algorithm)
        {
            let curves = Curves::measure(index, sweep, options.full)?;
            failures += usize::from(!curves.report(sweep, &table));
            curves.append_csv(sweep, &mut csv)?;
            plot::write(&options.out.join(sweep.file_stem() + ".svg"), sweep, &curves)?;
        }
    }
    fs::write(options.out.join("scaling.csv"), csv)?;
    println!("\nThe measurements and plots are in {}.", options.out.display());
    match failures {
        0 => Ok(()),
        _ => Err(format!("{failures} exponents are above what is allowed").into()),
    }
}

impl Curves {
    fn measure(index: usize, sweep: &Sweep, full: bool) -> Result<Self> {
        let has_classical = sweep.work.classical().is_some();
        let is_counted = sweep.work.is_over_field();
        let mut curves = Self::default();
        for (what, series, applies) in [
            (Measure::Time, &mut curves.time, true),
            (Measure::TwoThreads, &mut curves.two_threads, has_classical),
            (Measure::Operations, &mut curves.operations, is_counted),
            (Measure::ClassicalTime, &mut curves.classical_time, has_classical),
            (
                Measure::ClassicalOperations,
                &mut curves.classical_operations,
                has_classical && is_counted,
            ),
        ] {
            if !applies {
                continue;
            }
            for (value, point) in points(sweep, what, full, |v| point::measure(index, v, what))? {
                series.push((value as f64, point.value));
                let bytes =
                    point.bytes.filter(|&bytes| what == Measure::Time && bytes >= MIN_BYTES);
                curves.bytes.extend(bytes.map(|bytes| (value as f64, bytes)));
            }
        }
        Ok(curves)
    }

    /// Prints the row, and says whether the count, or the time if there is none, keeps to the bound.
    fn report(&self, sweep: &Sweep, table: &Table) -> bool {
        let is_counted = sweep.work.is_over_field();
        let (allowed, keeps) = if is_counted {
            fit::judge(sweep, &self.operations, &self.classical_operations)
        } else {
            fit::judge(sweep, &self.time, &self.classical_time)
        };
        let verdict = |is_judged: bool| if is_judged && !keeps { " FAILS" } else { "" };
        let slope = |series| fit::exponent(series).map(|e| format!("{e:.2}")).unwrap_or_default();
        let pair = self.time.iter().zip(&self.two_threads).next_back();
        let last = self.time.last().copied().unwrap_or_default();
        table.row([
            sweep.title(),
            format!("{} {}–{}", sweep.parameter(), sweep.values(false)[0], last.0),
            sweep.exponent.to_string(),
            format!("{allowed:.2}"),
            slope(&self.operations) + verdict(is_counted),
            slope(&self.time) + verdict(!is_counted),
            slope(&self.bytes),
            measure::seconds(last.1) + " s",
            pair.map(|(one, two)| format!("{:.1}x", one.1 / two.1)).unwrap_or_default(),
            sweep.work.classical().unwrap_or_default().into(),
            slope(&self.classical_operations),
            slope(&self.classical_time),
        ]);
        keeps
    }

    fn append_csv(&self, sweep: &Sweep, csv: &mut String) -> Result<()> {
        for (name, series) in [
            ("seconds", &self.time),
            ("seconds on two threads", &self.two_threads),
            ("bytes", &self.bytes),
            ("operations", &self.operations),
            ("classical seconds", &self.classical_time),
            ("classical operations", &self.classical_operations),
        ] {
            let Sweep { algorithm, input, .. } = sweep;
            for (value, result) in series {
                writeln!(csv, "{algorithm},{input},{},{value},{name},{result}", sweep.parameter())?;
            }
        }
        Ok(())
    }
}
