//! Keeping the interpreter alive when the system refuses memory, or the library panics.
//!
//! Rust cannot unwind from a failed allocation, so each one has to succeed in the end:
//! - The caller's thread makes its large ones through [`reserve`], which can fail. The small ones
//!   fall back on the allocator's own store, and the call then raises `MemoryError`.
//! - A worker gives up its crew's [`Lifeline`], and so gets to its next report of progress, where
//!   the job is cancelled and frees all that it holds. If that is not enough, it waits for room.

use std::any::Any;
use std::cell::{Cell, OnceCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use adjugate_dynamic::adjugate::field::memory::{self, GuestAllocator, Remedy};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use crate::error::{Failure, Result};

/// Enough to raise an exception and to print it.
const SPARE_BYTES: usize = 8 << 20;
/// A lifeline is this share of the available memory, up to this size.
const LIFELINE_SHARE: u64 = 8;
const MAX_LIFELINE_BYTES: u64 = 128 << 20;
/// A worker that waits leaves this much to the interpreter, and looks this often.
const MARGIN_BYTES: usize = 32 << 20;
const RETRY_INTERVAL: Duration = Duration::from_millis(100);
/// How PyO3 reports, by a panic, an object that Python has no memory for.
const NO_OBJECT: &str = "PyObject pointer is null";

#[global_allocator]
static ALLOCATOR: GuestAllocator = GuestAllocator(refused);
static IS_COMMAND: AtomicBool = AtomicBool::new(false);
/// Never touched, and given back to the system when a worker has been refused.
static SPARE: Mutex<Vec<u8>> = Mutex::new(Vec::new());

thread_local! {
    /// That of this thread's crew, if it is a worker.
    static LIFELINE: OnceCell<Arc<Lifeline>> = const { OnceCell::new() };
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
    static HAS_USED_STORE: Cell<bool> = const { Cell::new(false) };
}

/// Address space that a crew holds and never touches, until it is refused memory.
pub(crate) struct Lifeline {
    room: Mutex<Vec<u8>>,
    is_used: AtomicBool,
}

impl Lifeline {
    /// It is empty if there is no room for it.
    pub(crate) fn new(available: u64) -> Self {
        let mut room = Vec::new();
        memory::try_reserve(
            &mut room,
            (available / LIFELINE_SHARE).min(MAX_LIFELINE_BYTES) as usize,
        );
        Self { room: Mutex::new(room), is_used: AtomicBool::new(false) }
    }

    /// Makes this thread one of its workers.
    pub(crate) fn attach(self: Arc<Self>) {
        LIFELINE.with(|own| drop(own.set(self)));
        IS_WORKER.set(true);
    }

    pub(crate) fn is_used(&self) -> bool {
        self.is_used.load(Ordering::Relaxed)
    }

    /// Returns once an allocation of this size is worth another try.
    fn make_room(&self, bytes: usize) {
        self.is_used.store(true, Ordering::Relaxed);
        let room = std::mem::take(&mut *self.room.lock().unwrap_or_else(PoisonError::into_inner));
        let mut has_room = room.capacity() > 0;
        drop(room);
        while !has_room {
            std::thread::sleep(RETRY_INTERVAL);
            has_room =
                memory::try_reserve(&mut Vec::<u8>::new(), bytes.saturating_add(MARGIN_BYTES));
        }
    }
}

fn refused(bytes: usize) -> Remedy {
    if IS_COMMAND.load(Ordering::Relaxed) {
        adjugate_cli::end_without_memory(bytes);
    }
    // The first use of a local with a destructor allocates, so only a worker looks at that one.
    if IS_WORKER.get() && LIFELINE.try_with(|own| own.get().map(|own| own.make_room(bytes))).is_ok()
    {
        return Remedy::Retry;
    }
    HAS_USED_STORE.set(true);
    Remedy::Store
}

pub(crate) fn end_as_the_command() {
    IS_COMMAND.store(true, Ordering::Relaxed);
}

pub(crate) fn out_of_memory() -> Failure {
    Failure::memory("the system refused more memory")
}

/// Makes room for at least `more` items, or fails.
#[inline]
pub(crate) fn reserve<T>(buffer: &mut Vec<T>, more: usize) -> Result<()> {
    let has_room = buffer.capacity() - buffer.len() >= more
        || memory::try_reserve(buffer, more.max(buffer.len()));
    if has_room { Ok(()) } else { Err(out_of_memory()) }
}

/// [`reserve`] for where no error can be returned. Unlike a failed allocation, its panic unwinds.
pub(crate) fn grow<T>(buffer: &mut Vec<T>, more: usize) {
    assert!(reserve(buffer, more).is_ok(), "out of memory");
}

/// Fails unless there is room for this many bytes just now.
pub(crate) fn ensure_room(bytes: usize) -> Result<()> {
    reserve(&mut Vec::<u8>::new(), bytes)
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
        if !is_lack_of_memory(info.payload()) {
            usual(info);
        }
    }));
}

/// `work`, with a panic as a failure.
pub(crate) fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| Err(failure(&*payload)))
}

/// What a function that Python calls gives back. Its result or its exception is made here, where
/// a panic for lack of memory can still be caught.
pub(crate) fn guarded<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    call: impl FnOnce() -> PyResult<T>,
) -> PyResult<Bound<'py, PyAny>> {
    let made = |error: PyErr| PyErr::from_value(error.into_value(py).into_bound(py).into_any());
    let attempt = || call().and_then(|result| result.into_bound_py_any(py)).map_err(made);
    let outcome = panic::catch_unwind(AssertUnwindSafe(attempt));
    // A result is not kept in the store, which the next calls may need.
    let is_short = HAS_USED_STORE.take();
    match outcome {
        Ok(outcome) if !is_short => outcome,
        Err(payload) if !is_short && !is_lack_of_memory(&*payload) => {
            Err(failure(&*payload).into())
        }
        // Python keeps a few of these ready.
        _ => Err(PyMemoryError::new_err(())),
    }
}

fn failure(payload: &(dyn Any + Send)) -> Failure {
    if is_lack_of_memory(payload) {
        out_of_memory()
    } else {
        Failure::Panic(message(payload).into())
    }
}

fn is_lack_of_memory(payload: &(dyn Any + Send)) -> bool {
    adjugate_cli::is_lack_of_memory(payload) || message(payload) == NO_OBJECT
}

fn message(payload: &(dyn Any + Send)) -> &str {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    formatted.or(payload.downcast_ref().copied()).unwrap_or_default()
}
