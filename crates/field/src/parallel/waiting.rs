//! A `join` whose threads stay awake. Rayon's fall asleep within microseconds, and waking one
//! costs as much as a small task.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::Half;

/// Longer than most serial steps between two parallel ones.
const PATIENCE: Duration = Duration::from_millis(1);
/// A thread may take up a watch while it waits for something of its own, so each has an end.
const LONGEST_WATCH: Duration = Duration::from_millis(20);
/// After this many looks a thread lets the system run another, in case they share a core.
const LOOKS_PER_TURN: usize = 64;

thread_local! {
    /// Whether this thread is within a [`join`] or a [`watch`], and so stays awake by itself.
    static IS_AWAKE: Cell<bool> = const { Cell::new(false) };
}

/// Runs both closures, the second on another thread if one is free.
pub(super) fn join(a: impl FnOnce() + Send, b: impl FnOnce() + Send) {
    let fork = Fork::default();
    let (caller, helper) = rayon::join(|| fork.first(a), || fork.second(b));
    ask_for_watch(caller, helper);
}

/// The same, where the first closure stays on this thread even if that is not of the pool.
pub(super) fn beside(a: &mut dyn FnMut(), b: &mut dyn Half) {
    let (fork, mut helper) = (Fork::default(), None);
    let caller = rayon::in_place_scope(|scope| {
        scope.spawn(|_| helper = fork.second(|| b.run()));
        fork.first(a)
    });
    ask_for_watch(caller, helper);
}

/// How far the second half of some work is. It only says when to look; rayon orders the memory.
#[derive(Default)]
struct Fork {
    has_begun: AtomicBool,
    has_ended: AtomicBool,
}

impl Fork {
    /// Runs `a`, and other tasks until the second half is over. Gives the index of the thread.
    fn first(&self, a: impl FnOnce()) -> Option<usize> {
        let _awake = Awake::new();
        a();
        let is_over = || !self.has_begun.load(Relaxed) || self.has_ended.load(Relaxed);
        while run_a_task(&is_over) {}
        rayon::current_thread_index()
    }

    /// Runs `b`, and gives the index of the thread if that stays awake afterwards.
    fn second(&self, b: impl FnOnce()) -> Option<usize> {
        self.has_begun.store(true, Relaxed);
        let awake = Awake::new();
        b();
        self.has_ended.store(true, Relaxed);
        rayon::current_thread_index().filter(|_| awake.was_before)
    }
}

/// Sees to it that a thread looks out for the next work of `caller`, unless its `helper` does.
fn ask_for_watch(caller: Option<usize>, helper: Option<usize>) {
    if rayon::current_num_threads() > 1 && (helper.is_none() || helper == caller) {
        let asked = Instant::now();
        rayon::spawn(move || {
            if rayon::current_thread_index() != caller && !IS_AWAKE.get() {
                watch(asked);
            }
        });
    }
}

/// Runs the tasks of others for as long as they follow closely, from this time on.
fn watch(start: Instant) {
    let _awake = Awake::new();
    while start.elapsed() < LONGEST_WATCH && run_a_task(&|| false) {}
}

/// Whether a task turned up, and was run, before there was a reason to stop looking.
fn run_a_task(is_over: &dyn Fn() -> bool) -> bool {
    let mut first_turn = None;
    loop {
        for _ in 0..LOOKS_PER_TURN {
            if is_over() {
                return false;
            }
            match rayon::yield_now() {
                Some(rayon::Yield::Idle) => std::hint::spin_loop(),
                outcome => return outcome.is_some(),
            }
        }
        if first_turn.get_or_insert_with(Instant::now).elapsed() > PATIENCE {
            return false;
        }
        std::thread::yield_now();
    }
}

/// Marks the thread until it is dropped, as it is by a panic too.
struct Awake {
    was_before: bool,
}

impl Awake {
    fn new() -> Self {
        Self { was_before: IS_AWAKE.replace(true) }
    }
}

impl Drop for Awake {
    fn drop(&mut self) {
        IS_AWAKE.set(self.was_before);
    }
}
