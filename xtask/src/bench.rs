//! The experiments that measure. They are a program of their own so that the checks need not wait
//! for them to compile; `xtask` builds it and passes on each `bench-` task.

#![forbid(unsafe_code)]

mod choice;
mod measure;
mod peers;
mod phases;
mod scaling;
mod sweep;
mod table;

use std::process::ExitCode;

use clap::Parser;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Experiments on Adjugate
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Fit the growth of each algorithm, and set it beside its paper's bound
    BenchScaling(scaling::Options),
    /// Time Adjugate and other systems on the same shapes, on one thread
    BenchPeers(peers::Options),
    /// Time seeded jobs of every kind beside other systems, and list the worst
    BenchSweep(sweep::Options),
    /// Time the Python package beside SymPy, python-flint and the Rust call
    BenchPython(peers::package::Options),
    /// Time `auto` beside each named method
    BenchChoice,
    /// Time the phases of Leverrier's algorithm, in milliseconds, as its paper's Table 1 does
    BenchPhases,
    /// Time one row of bench-peers in this process
    #[command(hide = true)]
    TimeRow { row: usize, seconds: f64, threads: usize },
    /// Time one job of bench-sweep in this process
    #[command(hide = true)]
    SweepJob {
        job: sweep::Job,
        #[arg(long)]
        lowest_terms: bool,
    },
    /// Make one measurement of bench-scaling in this process
    #[command(hide = true)]
    ScalingPoint { sweep: usize, value: usize, measure: scaling::point::Measure },
}

fn main() -> ExitCode {
    let done = match Task::parse() {
        Task::BenchScaling(options) => scaling::run(&options),
        Task::BenchPeers(options) => peers::run(&options),
        Task::BenchSweep(options) => sweep::run(&options),
        Task::BenchPython(options) => peers::package::run(&options),
        Task::SweepJob { job, lowest_terms } => sweep::run_job(job, lowest_terms),
        Task::BenchChoice => choice::run(),
        Task::BenchPhases => phases::run(),
        Task::TimeRow { row, seconds, threads } => peers::time_row(row, seconds, threads),
        Task::ScalingPoint { sweep, value, measure } => scaling::point::run(sweep, value, measure),
    };
    match done {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
