//! The memory limit: how much there is, and the watch that stops a job that outgrows it.

mod system;

use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use adjugate_dynamic::ByteCount;

use crate::failure::{Failure, Result};

/// The limit on systems that do not tell how much memory they have.
const FALLBACK_LIMIT: u64 = 1 << 38;
/// A process can touch some tens of megabytes of new memory in this time.
const WATCH_INTERVAL: Duration = Duration::from_millis(20);

fn root() -> &'static Path {
    Path::new("/")
}

/// How much the process may map, touched or not, if that is limited.
pub(crate) fn mappable() -> Option<u64> {
    system::mappable(root())
}

/// How much more it may map.
pub fn unmapped_memory() -> Option<u64> {
    system::unmapped(root())
}

/// The default limit, in bytes.
pub fn available_memory() -> u64 {
    system::available(root()).unwrap_or(FALLBACK_LIMIT)
}

/// The bytes that the process has in memory, where the system tells.
pub fn resident_memory() -> Option<u64> {
    system::resident(root())
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct MemoryLimit(u64);

impl MemoryLimit {
    pub(crate) fn new(chosen: Option<ByteCount>) -> Self {
        Self(chosen.map_or_else(available_memory, u64::from))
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

    /// All of `source`, which is expected to have `len` bytes, unless it goes on beyond the limit.
    pub(crate) fn read(
        self,
        what: &str,
        source: &mut dyn Read,
        len: u64,
    ) -> Result<io::Result<Vec<u8>>> {
        self.admit(what, len)?;
        let mut bytes = ByteCount::from(len).buffer();
        let outcome = source.take(self.0.saturating_add(1)).read_to_end(&mut bytes);
        if bytes.len() as u64 > self.0 {
            return Err(self.exceeded(&format!("{what} is too long")));
        }
        Ok(outcome.map(|_| bytes))
    }

    /// Until it is dropped, the watch ends the process if its resident memory passes the limit.
    /// It sees nothing on a system without `/proc`.
    pub(crate) fn watch(self) -> Watch {
        let (stop, stopped) = mpsc::channel();
        let thread = thread::Builder::new().spawn(move || {
            while stopped.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let resident = resident_memory();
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
