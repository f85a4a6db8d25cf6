//! A progress bar on standard error, if that is a terminal and the work has taken a second.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use adjugate_dynamic::adjugate::field::Progress;

const DELAY: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(100);
const BAR_WIDTH: usize = 24;

/// There is one terminal, so there is one bar. `None` while it is not wanted.
static BAR: Mutex<Option<Bar>> = Mutex::new(None);

#[derive(Default)]
struct Bar {
    stage: &'static str,
    done: usize,
    total: usize,
    /// The characters that are on the screen.
    drawn: usize,
}

pub(crate) fn start() {
    if !io::stderr().is_terminal() {
        return;
    }
    *bar() = Some(Bar::default());
    let start = Instant::now();
    // Without the thread there is only no bar.
    let _ = thread::Builder::new().spawn(move || {
        thread::sleep(DELAY);
        while bar().as_mut().map(|bar| bar.draw(start.elapsed())).is_some() {
            thread::sleep(INTERVAL);
        }
    });
}

/// A stage with a `total` of 0 does not know how far it is.
pub(crate) fn set(stage: &'static str, done: usize, total: usize) {
    if let Some(bar) = &mut *bar() {
        *bar = Bar { stage, done, total, ..*bar };
    }
}

pub(crate) fn is_wanted() -> bool {
    bar().is_some()
}

pub(crate) fn observe(progress: Progress) -> ControlFlow<()> {
    set(progress.stage, progress.done, progress.total);
    ControlFlow::Continue(())
}

/// Prints a line in the place of the bar, which then moves down.
pub(crate) fn print(line: &str) {
    let mut bar = bar();
    bar.iter_mut().for_each(Bar::erase);
    // With standard error closed, the exit status is all that can be said.
    let _ = writeln!(io::stderr(), "{line}");
}

pub(crate) fn finish() {
    bar().take().iter_mut().for_each(Bar::erase);
}

/// Clears the bar without allocating or waiting. None is drawn while the result is held.
pub(crate) fn abandon() -> impl Sized {
    let mut bar = BAR.try_lock();
    bar.iter_mut().flat_map(|bar| bar.iter_mut()).for_each(Bar::erase);
    bar
}

fn bar() -> MutexGuard<'static, Option<Bar>> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Bar {
    fn draw(&mut self, elapsed: Duration) {
        let share = if self.total > 1 {
            let percent = (100.0 * self.done as f64 / self.total as f64).min(100.0) as usize;
            format!(" [{:BAR_WIDTH$}] {percent:3}%", "=".repeat(percent * BAR_WIDTH / 100))
        } else {
            let step = (elapsed.as_millis() / INTERVAL.as_millis()) as usize % (BAR_WIDTH - 2);
            format!(" [{:BAR_WIDTH$}]", " ".repeat(step) + "<=>")
        };
        let line = format!("{:4} s{share} {:.36}", elapsed.as_secs(), self.stage);
        let _ = io::stderr().write_all(format!("\r{line:0$}", self.drawn).as_bytes());
        self.drawn = self.drawn.max(line.chars().count());
    }

    fn erase(&mut self) {
        if self.drawn > 0 {
            let _ = write!(io::stderr(), "\r{:1$}\r", "", std::mem::take(&mut self.drawn));
        }
    }
}
