//! Where work runs: on other threads, while the caller's waits without the GIL and minds signals.
//!
//! Each call has a crew of threads to itself, so it can walk away from them. A crew that finishes
//! is kept for a later call. The statics here are only locked under the GIL, so never at a fork.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError, mpsc};
use std::time::{Duration, Instant};
use std::{process, thread};

use adjugate_dynamic::{ByteCount, Control};
use pyo3::prelude::*;

use crate::error::{Failure, Result};
use crate::exhaustion::{self, Lifeline, caught};

/// How often the caller looks at signals and at memory.
const WATCH_INTERVAL: Duration = Duration::from_millis(20);
/// How long it waits for a job that was refused memory to end, and so to free what it holds.
const ENDING_TIME: Duration = Duration::from_millis(500);
/// The process also grows by code that is first run, by stacks, and by its other threads.
const WATCH_SLACK: u64 = 64 << 20;
/// Asking the system how much memory there is takes longer than a small job.
const LIMIT_LIFETIME: Duration = Duration::from_secs(1);
/// What the main thread of the command has.
const STACK_BYTES: usize = 8 << 20;
/// What the system's allocator maps for a thread before that has a use for it.
const ARENA_BYTES: u64 = 64 << 20;
/// The C library ends the process if it has no room to note a thread's locals.
const CALLER_BYTES: usize = 96 << 10;
const MAX_IDLE_CREWS: usize = 8;

static IDLE: Mutex<Vec<Crew>> = Mutex::new(Vec::new());
static AVAILABLE: Mutex<Option<(Instant, u64)>> = Mutex::new(None);

/// What a call may use. `None` is all that there is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Allowance {
    pub(crate) threads: Option<usize>,
    pub(crate) bytes: Option<u64>,
}

/// What work is told: how it is cancelled, and its memory limit.
pub(crate) struct Terms {
    pub(crate) control: Control,
    pub(crate) bytes: u64,
}

pub(crate) trait Work<T>: FnOnce(Terms) -> Result<T> + Send + 'static {}

impl<T, F: FnOnce(Terms) -> Result<T> + Send + 'static> Work<T> for F {}

/// For work that takes less time than waking another thread.
pub(crate) fn run_here<T>(allowance: Allowance, work: impl Work<T>) -> PyResult<T> {
    exhaustion::ensure_room(CALLER_BYTES)?;
    // Rayon's global pool would not outlive a fork. With one thread, work is never sent to it.
    static IS_SERIAL: Once = Once::new();
    IS_SERIAL.call_once(|| {
        drop(rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global());
    });
    let terms = Terms { control: Control::new(), bytes: allowance.bytes.unwrap_or(u64::MAX) };
    Ok(caught(|| work(terms))?)
}

/// On an interrupt this returns at once, and the work ends at its next report of progress.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    allowance: Allowance,
    work: impl Work<T>,
) -> PyResult<T> {
    exhaustion::keep_spare()?;
    exhaustion::ensure_room(CALLER_BYTES)?;
    let crew = Crew::hire(allowance.threads)?;
    let bytes = allowance.bytes.unwrap_or_else(available_memory);
    let is_given_up = Arc::new(AtomicBool::new(false));
    let terms = Terms { control: cancelled_by(is_given_up.clone(), crew.lifeline.clone()), bytes };
    let (sender, mut receiver) = mpsc::sync_channel(1);
    crew.pool.spawn(move || drop(sender.send(caught(|| work(terms)))));

    let mut watch = Watch { limit: bytes, start: None };
    loop {
        let (waiting, was_refused) = (&mut receiver, crew.lifeline.is_used());
        let patience = if was_refused { ENDING_TIME } else { WATCH_INTERVAL };
        let outcome = py.detach(move || waiting.recv_timeout(patience)).ok();
        if was_refused || outcome.is_some() && crew.lifeline.is_used() {
            exhaustion::release_spare();
            return Ok(outcome.and_then(Result::ok).ok_or_else(exhaustion::out_of_memory)?);
        }
        if let Some(outcome) = outcome {
            // The end of its threads frees their scratch space.
            if !outcome.as_ref().is_err_and(Failure::is_limit) {
                crew.keep();
            }
            return Ok(outcome?);
        }
        if let Err(error) = watch.check().map_err(PyErr::from).and_then(|()| py.check_signals()) {
            is_given_up.store(true, Ordering::Relaxed);
            return Err(error);
        }
    }
}

fn cancelled_by(flag: Arc<AtomicBool>, lifeline: Arc<Lifeline>) -> Control {
    Control::new().with_observer(move |_| {
        match flag.load(Ordering::Relaxed) || lifeline.is_used() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    })
}

fn available_memory() -> u64 {
    let mut known = AVAILABLE.lock().unwrap_or_else(PoisonError::into_inner);
    known.take_if(|(asked, _)| asked.elapsed() > LIMIT_LIFETIME);
    // Unlike the command, the process may have used much of its `ulimit` already.
    let left = || {
        adjugate_cli::unmapped_memory().map_or(u64::MAX, |bytes| bytes.saturating_add(ARENA_BYTES))
    };
    known.get_or_insert_with(|| (Instant::now(), adjugate_cli::available_memory().min(left()))).1
}

/// Stops work whose size was underestimated, before the system ends the process.
struct Watch {
    limit: u64,
    /// The resident memory at the first look.
    start: Option<u64>,
}

impl Watch {
    fn check(&mut self) -> Result<()> {
        let Some(resident) = adjugate_cli::resident_memory() else { return Ok(()) };
        let growth = resident.saturating_sub(*self.start.get_or_insert(resident));
        if growth <= self.limit.saturating_add(WATCH_SLACK) {
            return Ok(());
        }
        let [growth, limit] = [growth, self.limit].map(ByteCount::from);
        Err(Failure::memory(format!(
            "the job has reached {growth}, over the memory limit of {limit}"
        )))
    }
}

/// Its threads end once it is dropped and their work is done.
struct Crew {
    pool: rayon::ThreadPool,
    /// The number that was asked for.
    threads: Option<usize>,
    process: u32,
    lifeline: Arc<Lifeline>,
}

impl Crew {
    fn hire(threads: Option<usize>) -> Result<Self> {
        let (mut idle, process) = (idle(), process::id());
        // A fork copies no threads, and their locks may be in any state.
        idle.extract_if(.., |crew| crew.process != process).for_each(std::mem::forget);
        idle.retain(|crew| !crew.lifeline.is_used());
        match idle.iter().rposition(|crew| crew.threads == threads) {
            Some(index) => Ok(idle.remove(index)),
            None => Self::new(threads),
        }
    }

    fn new(threads: Option<usize>) -> Result<Self> {
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let count = threads.unwrap_or_else(cores).min(adjugate_cli::most_threads());
        let lifeline = Arc::new(Lifeline::new(available_memory()));
        // A thread that cannot have its first few bytes has no way to say so.
        exhaustion::ensure_room(2 * count * STACK_BYTES)?;
        let builder = rayon::ThreadPoolBuilder::new().num_threads(count).spawn_handler(|worker| {
            let lifeline = lifeline.clone();
            let thread = thread::Builder::new().name("adjugate".into()).stack_size(STACK_BYTES);
            let started = thread.spawn(move || {
                lifeline.attach();
                worker.run();
            });
            started.map(drop)
        });
        let fault = |error| Failure::memory(format!("{count} threads cannot be started: {error}"));
        let pool = builder.build().map_err(fault)?;
        Ok(Self { pool, threads, process: process::id(), lifeline })
    }

    fn keep(self) {
        let mut idle = idle();
        if idle.len() == MAX_IDLE_CREWS {
            idle.remove(0);
        }
        idle.push(self);
    }
}

fn idle() -> MutexGuard<'static, Vec<Crew>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}
