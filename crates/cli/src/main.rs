//! The `adjugate` command: arguments, files and limits. The mathematics is in the library.

#![forbid(unsafe_code)]

mod args;
mod exhaustion;
mod failure;
mod input;
mod job;
mod memory;
mod output;
mod progress;
mod stats;
mod threads;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    exhaustion::catch_panics();
    match job::run(&args::Args::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report().into(),
    }
}
