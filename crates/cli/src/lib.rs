//! The `adjugate` command: arguments, files and limits. The mathematics is in the library.
//!
//! This is a library only so that the Python package can hold the command. It may change in any
//! release.

#![doc(hidden)]
#![forbid(unsafe_code)]

mod args;
mod exhaustion;
mod failure;
mod hints;
mod input;
mod job;
mod memory;
mod output;
mod progress;
mod stats;
mod threads;

use std::ffi::OsString;

use clap::Parser;

pub use args::reading_options;
pub use exhaustion::{end_without_memory, is_lack_of_memory};
pub use memory::{available_memory, resident_memory, unmapped_memory};
pub use threads::most_threads;

/// Runs the command and returns its exit status. The first argument is the program's name.
///
/// It takes the process for its own: it may end it, and cannot be called twice.
pub fn run(arguments: Vec<OsString>) -> u8 {
    exhaustion::catch_panics();
    match job::run(&args::Args::parse_from(arguments)) {
        Ok(()) => 0,
        Err(failure) => failure.report(),
    }
}
