//! The `adjugate` command: arguments, files and limits. The mathematics is in the library.

#![forbid(unsafe_code)]

mod args;
mod failure;
mod input;
mod job;
mod memory;
mod output;
mod progress;
mod stats;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    match job::run(&args::Args::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report().into(),
    }
}
