//! The pool of threads.

use std::thread;

use crate::failure::{Failure, Result, warn};
use crate::memory;

/// Twice what a thread maps, a stack of 2 MiB and glibc's arena of 64, which leaves half to the work.
const BYTES_PER_THREAD: u64 = 132 << 20;

/// How many threads `ulimit` leaves room for.
pub fn most_threads() -> usize {
    let most = memory::mappable().map_or(u64::MAX, |bytes| bytes / BYTES_PER_THREAD);
    usize::try_from(most).unwrap_or(usize::MAX).max(1)
}

/// Starts the number that was chosen, or one for each core, or as many of those as there is room for.
pub(crate) fn start(chosen: Option<u16>) -> Result<()> {
    let most = most_threads();
    let count = match chosen.map(usize::from) {
        Some(count) if count > most => {
            warn(format_args!("--threads: using {most}, for which `ulimit` leaves room"));
            most
        }
        Some(count) => count,
        None if thread::available_parallelism().is_ok_and(|cores| cores.get() > most) => most,
        // Rayon chooses.
        None => 0,
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).use_current_thread();
    pool.build_global().map_err(|error| Failure::over_limit(error).about("--threads"))
}
