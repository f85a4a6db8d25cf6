//! The `adjugate` command as a program.

#![forbid(unsafe_code)]

use std::process::ExitCode;

use adjugate_field::WatchfulAllocator;

#[global_allocator]
static ALLOCATOR: WatchfulAllocator = WatchfulAllocator::new(adjugate_cli::end_without_memory);

fn main() -> ExitCode {
    adjugate_cli::run(std::env::args_os().collect()).into()
}
