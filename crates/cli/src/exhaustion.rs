//! Ending with the status of a limit, not a crash, when the system refuses memory.
//!
//! Nothing here allocates or waits for a lock that an allocating thread may hold.

use std::any::Any;
use std::fmt;
use std::io::{self, Write};
use std::panic;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::failure::Status;
use crate::progress;

/// A file to remove if the process has to end.
pub(crate) static UNFINISHED: OnceLock<PathBuf> = OnceLock::new();

/// How the standard library and the big integers report, by a panic, memory that they cannot have.
const PANICS: [&str; 5] = [
    "capacity overflow",
    "out of memory",
    "try to allocate too much memory",
    "failed to allocate an alternative stack",
    "failed to set up alternative stack guard page",
];

/// For the allocator to call when the system has refused this many bytes.
pub fn end_without_memory(bytes: usize) -> ! {
    end(format_args!("the system refused {bytes} more bytes"))
}

/// Whether a panic with this payload reports memory that was not to be had.
pub fn is_lack_of_memory(payload: &(dyn Any + Send)) -> bool {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or(payload.downcast_ref().copied()).unwrap_or_default();
    PANICS.iter().any(|start| message.starts_with(start))
}

pub(crate) fn catch_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if is_lack_of_memory(info.payload()) {
            end(format_args!("the job needs more than can be had"));
        }
        usual(info);
    }));
}

fn end(cause: fmt::Arguments<'_>) -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    if IS_ENDING.swap(true, Ordering::SeqCst) {
        // Another thread is saying it, and will end the process sooner than this.
        std::thread::sleep(Duration::from_secs(1));
    } else {
        let _bar = progress::abandon();
        let _ = writeln!(io::stderr(), "error: out of memory: {cause}");
        if let Some(path) = UNFINISHED.get() {
            let _ = std::fs::remove_file(path);
        }
    }
    // The usual way out runs destructors of thread-local values, which may be half updated.
    #[cfg(unix)]
    signal_hook::low_level::exit(Status::OverLimit as i32);
    #[cfg(not(unix))]
    std::process::exit(Status::OverLimit as i32)
}
