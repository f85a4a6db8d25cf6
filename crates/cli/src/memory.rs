//! The memory limit: how much there is, and the watch that stops a job that outgrows it.

use std::fs;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use adjugate_dynamic::ByteCount;

use crate::failure::{Failure, Result};

/// The limit on systems that do not tell how much memory they have.
const FALLBACK_LIMIT: u64 = 1 << 38;
/// A process can touch some tens of megabytes of new memory in this time.
const WATCH_INTERVAL: Duration = Duration::from_millis(20);

#[derive(Clone, Copy, Debug)]
pub(crate) struct MemoryLimit(u64);

impl MemoryLimit {
    pub(crate) fn new(chosen: Option<ByteCount>) -> Self {
        Self(chosen.map(u64::from).or_else(available).unwrap_or(FALLBACK_LIMIT))
    }

    pub(crate) fn bytes(self) -> u64 {
        self.0
    }

    /// Refuses `what` if its size is over the limit.
    pub(crate) fn admit(self, what: &str, bytes: u64) -> Result<()> {
        if bytes <= self.0 {
            return Ok(());
        }
        Err(self.exceeded(&format!("{what} needs about {}", ByteCount::from(bytes))))
    }

    /// Until it is dropped, the watch ends the process if its resident memory passes the limit.
    /// It sees nothing on a system without `/proc`.
    pub(crate) fn watch(self) -> Watch {
        let (stop, stopped) = mpsc::channel();
        let thread = thread::Builder::new().spawn(move || {
            while stopped.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let resident = number_after("/proc/self/status", "VmRSS:").map(|k| k * 1024);
                if let Some(resident) = resident.filter(|resident| *resident > self.0) {
                    let resident = ByteCount::from(resident);
                    let failure = self.exceeded(&format!("the job has reached {resident}"));
                    std::process::exit(failure.report().into());
                }
            }
        });
        Watch { stop, thread: thread.ok() }
    }

    fn exceeded(self, cause: &str) -> Failure {
        let limit = ByteCount::from(self.0);
        Failure::over_limit(format!("{cause}, over the memory limit of {limit} (--max-memory)"))
    }
}

pub(crate) struct Watch {
    stop: Sender<()>,
    thread: Option<JoinHandle<()>>,
}

impl Drop for Watch {
    fn drop(&mut self) {
        if let (Ok(()), Some(thread)) = (self.stop.send(()), self.thread.take()) {
            let _ = thread.join();
        }
    }
}

/// The least of what the machine has free, and what the container and the shell allow.
fn available() -> Option<u64> {
    let bounds = [
        number_after("/proc/meminfo", "MemAvailable:").map(|kilobytes| kilobytes * 1024),
        number_after("/sys/fs/cgroup/memory.max", ""),
        number_after("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""),
        number_after("/proc/self/limits", "Max address space"),
    ];
    bounds.into_iter().flatten().min()
}

/// The number that follows `label` at the start of a line of a file.
fn number_after(path: &str, label: &str) -> Option<u64> {
    let text = fs::read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
