//! Keeping the interpreter alive when the system refuses memory, or the library panics.
//!
//! Rust cannot unwind from a failed allocation. So the worker that meets one raises a flag and
//! sleeps for ever, and its caller gives the job up. What that job holds is lost. The caller's own
//! thread makes every large allocation through [`reserve`], which can fail.

use std::cell::OnceCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use adjugate_dynamic::adjugate::field::{WatchfulAllocator, memory};

use crate::error::{Failure, Result};

/// Enough to raise an exception and to print it.
const SPARE_BYTES: usize = 8 << 20;

#[global_allocator]
static ALLOCATOR: WatchfulAllocator = WatchfulAllocator::new(refused);
static IS_COMMAND: AtomicBool = AtomicBool::new(false);
/// Never touched, and given back to the system when a worker has been refused.
static SPARE: Mutex<Vec<u8>> = Mutex::new(Vec::new());

thread_local! {
    /// The flag that this thread raises, if it is a worker.
    static WAS_REFUSED: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

fn refused(bytes: usize) -> ! {
    if IS_COMMAND.load(Ordering::Relaxed) {
        adjugate_cli::end_without_memory(bytes);
    }
    let raise = |flag: &Arc<AtomicBool>| flag.store(true, Ordering::Relaxed);
    if WAS_REFUSED.try_with(|flag| flag.get().map(raise)) == Ok(None) {
        // Nobody waits for this thread, so to sleep would be to hang.
        std::alloc::handle_alloc_error(std::alloc::Layout::new::<u8>());
    }
    loop {
        std::thread::sleep(Duration::MAX);
    }
}

pub(crate) fn end_as_the_command() {
    IS_COMMAND.store(true, Ordering::Relaxed);
}

/// Makes this thread a worker, which raises `flag` if it is refused memory.
pub(crate) fn report_to(flag: Arc<AtomicBool>) {
    WAS_REFUSED.with(|own| drop(own.set(flag)));
}

pub(crate) fn out_of_memory() -> Failure {
    Failure::memory("the system refused more memory")
}

/// Makes room for at least `more` items, or fails.
pub(crate) fn reserve<T>(buffer: &mut Vec<T>, more: usize) -> Result<()> {
    let has_room = buffer.capacity() - buffer.len() >= more
        || memory::try_reserve(buffer, more.max(buffer.len()));
    if has_room { Ok(()) } else { Err(out_of_memory()) }
}

pub(crate) fn keep_spare() -> Result<()> {
    reserve(&mut SPARE.lock().unwrap_or_else(PoisonError::into_inner), SPARE_BYTES)
}

pub(crate) fn release_spare() {
    *SPARE.lock().unwrap_or_else(PoisonError::into_inner) = Vec::new();
}

/// A lack of memory is no fault to print. The hook is that of this library alone.
pub(crate) fn silence_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !adjugate_cli::is_lack_of_memory(info.payload()) {
            usual(info);
        }
    }));
}

/// `work`, with a panic as a failure.
pub(crate) fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        if adjugate_cli::is_lack_of_memory(&*payload) {
            return Err(out_of_memory());
        }
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(payload.downcast_ref().copied()).unwrap_or_default();
        Err(Failure::Panic(message.into()))
    })
}
