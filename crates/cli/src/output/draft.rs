//! A file that is being written, and that leaves nothing behind unless it is put in place.

use std::fs::File;
use std::io;
use std::path::Path;

use tempfile::NamedTempFile;

use super::path::folder;

pub(super) enum Draft {
    /// It has no name, so it goes with the process however that ends.
    #[cfg(target_os = "linux")]
    Unnamed(File),
    /// It is removed when dropped, on Ctrl-C, and on a panic.
    Named(NamedTempFile),
}

impl Draft {
    /// On the same file system as `target`, with the usual permissions of a new file.
    pub(super) fn beside(target: &Path) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = unnamed::create(folder(target)) {
            return Ok(Self::Unnamed(file));
        }
        let file = named(target, |path| File::create_new(path))?;
        // In a release build a panic ends the process without dropping anything.
        let (path, report) = (file.path().to_owned(), std::panic::take_hook());
        std::panic::set_hook(Box::new(move |panic| {
            let _ = std::fs::remove_file(&path);
            report(panic);
        }));
        Ok(Self::Named(file))
    }

    pub(super) fn file(&mut self) -> &mut File {
        match self {
            #[cfg(target_os = "linux")]
            Self::Unnamed(file) => file,
            Self::Named(file) => file.as_file_mut(),
        }
    }

    /// Prepares for what could end the process while it writes.
    #[cfg(unix)]
    pub(super) fn guard(&self) -> io::Result<()> {
        use std::sync::{Arc, atomic::AtomicBool};

        use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};

        // With a handler, a file that outgrows `ulimit -f` is an error like a full disk.
        signal_hook::flag::register(SIGXFSZ, Arc::new(AtomicBool::new(false)))?;
        #[allow(irrefutable_let_patterns)]
        if let Self::Named(file) = self {
            crate::exhaustion::UNFINISHED.get_or_init(|| file.path().into());
            let (path, mut signals) =
                (file.path().to_owned(), signal_hook::iterator::Signals::new([SIGINT, SIGTERM])?);
            std::thread::Builder::new().spawn(move || {
                for signal in signals.forever() {
                    let _ = std::fs::remove_file(&path);
                    let _ = signal_hook::low_level::emulate_default_handler(signal);
                }
            })?;
        }
        Ok(())
    }

    /// Replaces `target` in one step.
    pub(super) fn persist(self, target: &Path) -> io::Result<()> {
        match self {
            #[cfg(target_os = "linux")]
            Self::Unnamed(file) => {
                named(target, |path| unnamed::link(&file, path))?.persist(target)?
            }
            Self::Named(file) => drop(file.persist(target)?),
        }
        Ok(())
    }
}

fn named<F>(
    target: &Path,
    make: impl FnMut(&Path) -> io::Result<F>,
) -> io::Result<NamedTempFile<F>> {
    tempfile::Builder::new().prefix(".adjugate-").make_in(folder(target), make)
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    /// `None` if the file system has no such files, or if this one could not be named later.
    pub(super) fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(open(folder, flags, Mode::from_raw_mode(0o666)).ok()?);
        alias(&file).exists().then_some(file)
    }

    pub(super) fn link(file: &File, path: &Path) -> io::Result<()> {
        Ok(linkat(CWD, alias(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn alias(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}
