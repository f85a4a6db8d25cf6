//! Experiments on Adjugate. `cargo xtask --help` lists them.

#![forbid(unsafe_code)]

mod conformance;
mod cross;
mod layers;
mod standalone;
mod table;
mod threads;

use std::process::{Command, ExitCode};

use clap::{Args, Parser};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Experiments on Adjugate
#[derive(Debug, Parser)]
enum Task {
    /// Check the examples, lemmas and theorems of the five papers
    Conformance(conformance::Options),
    /// Fit the growth of each algorithm, and set it beside its paper's bound
    BenchScaling(PassedOn),
    /// Time Adjugate and other systems on the same shapes, on one thread
    BenchPeers(PassedOn),
    /// Time seeded jobs of every kind beside other systems, and list the worst
    BenchSweep(PassedOn),
    /// Time the Python package beside SymPy, python-flint and the Rust call
    BenchPython(PassedOn),
    /// Time `auto` beside each named method
    BenchChoice(PassedOn),
    /// Time the phases of Leverrier's algorithm, in milliseconds, as its paper's Table 1 does
    BenchPhases(PassedOn),
    /// Time whole commands on one thread and on two
    BenchThreads(threads::Options),
    /// Build each crate's examples against that crate alone, and install the command
    Standalone,
    /// Test the kernels and check conformance on another processor, under emulation
    Cross { processor: cross::Processor },
}

#[derive(Debug, Args)]
#[command(disable_help_flag = true)]
struct PassedOn {
    #[arg(allow_hyphen_values = true)]
    _arguments: Vec<String>,
}

fn main() -> ExitCode {
    let done = match Task::parse() {
        Task::Conformance(options) => conformance::run(&options).map(|()| ExitCode::SUCCESS),
        Task::BenchThreads(options) => threads::run(&options).map(|()| ExitCode::SUCCESS),
        Task::Standalone => standalone::run().map(|()| ExitCode::SUCCESS),
        Task::Cross { processor } => cross::run(processor).map(|()| ExitCode::SUCCESS),
        Task::BenchScaling(_)
        | Task::BenchPeers(_)
        | Task::BenchSweep(_)
        | Task::BenchPython(_)
        | Task::BenchChoice(_)
        | Task::BenchPhases(_) => bench(),
    };
    done.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}

/// Builds the program in `bench.rs`, and runs it with the arguments of this one.
fn bench() -> Result<ExitCode> {
    let status = Command::new(env!("CARGO"))
        .args(["run", "--release", "--bin", "xtask-bench", "--manifest-path"])
        .args([concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"), "--"])
        .args(std::env::args_os().skip(1))
        .status()?;
    Ok(status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(1).into())
}
