//! Where the result goes.

mod draft;
mod path;
mod screen;

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::input::is_standard_stream;
use crate::progress;
use draft::Draft;
use path::Target;

pub(crate) enum Destination {
    Stdout,
    /// Standard output, where a person is reading it.
    Screen,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf, File),
    /// A file, replaced in one step by a complete draft.
    File(PathBuf),
}

impl Destination {
    /// Fails now, not after the computation, if `path` cannot be written.
    pub(crate) fn new(path: Option<&Path>) -> Result<Self> {
        match path {
            None if io::stdout().is_terminal() => Ok(Self::Screen),
            Some(path) if !is_standard_stream(path) => {
                Self::open(path).map_err(|error| cannot_write(path, error))
            }
            _ => Ok(Self::Stdout),
        }
    }

    fn open(path: &Path) -> io::Result<Self> {
        match path::resolve(path)? {
            Target::Stream(file) => Ok(Self::Stream(path.into(), file)),
            Target::File(target) => Draft::beside(&target).map(|_| Self::File(target)),
        }
    }

    pub(crate) fn write(
        self,
        description: &str,
        result: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        if matches!(self, Self::Stdout) && io::stdout().is_terminal() {
            progress::finish();
        }
        let (written, path) = match self {
            Self::Screen => (screen::show(description, result), "standard output".into()),
            Self::Stdout => (to_standard_output(result), "standard output".into()),
            Self::Stream(path, mut file) => (result(&mut file), path),
            Self::File(path) => (replace(&path, result), path),
        };
        match written {
            // A reader that closed the pipe has all that it wanted.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(cannot_write(&path, error))
            }
            _ => Ok(()),
        }
    }
}

/// Bypasses the standard library's search of every write for the end of a line.
fn to_standard_output(result: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
        return result(&mut File::from(descriptor));
    }
    result(&mut io::stdout().lock())
}

fn replace(path: &Path, result: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut draft = Draft::beside(path)?;
    #[cfg(unix)]
    draft.guard()?;
    if let Ok(old) = fs::metadata(path) {
        #[cfg(unix)]
        keep_owner(draft.file(), &old);
        draft.file().set_permissions(old.permissions())?;
    }
    result(draft.file())?;
    draft.persist(path)
}

/// Only root may give a file away, and others only to a group of theirs, so each may fail.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    let _ = fchown(file, None, Some(old.gid()));
    let _ = fchown(file, Some(old.uid()), None);
}

fn cannot_write(path: &Path, error: io::Error) -> Failure {
    Failure::from(error).about(format_args!("cannot write {}", path.display()))
}
