//! What the path of `-o` really names.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

pub(super) enum Target {
    /// A device, a pipe, or whatever a descriptor has open. It is written in place.
    Stream(File),
    /// A regular file that may not exist yet, behind any links, which keep pointing at it.
    File(PathBuf),
}

pub(super) fn resolve(path: &Path) -> io::Result<Target> {
    let append = |path: &Path| OpenOptions::new().append(true).open(path);
    let mut path = path.to_owned();
    for _ in 0..=MAX_LINKS {
        let parent = fs::canonicalize(folder(&path))?;
        if parent == Path::new("/dev/fd") || parent.starts_with("/proc") && parent.ends_with("fd") {
            return own_stream(&parent, &path).unwrap_or_else(|| append(&path)).map(Target::Stream);
        }
        if path.is_symlink() {
            path = parent.join(fs::read_link(&path)?);
            continue;
        }
        return match append(&path) {
            Ok(file) if !file.metadata()?.is_file() => Ok(Target::Stream(file)),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            _ => Ok(Target::File(path)),
        };
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

pub(super) fn folder(target: &Path) -> &Path {
    target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Standard output or error itself, if that is meant. Opened anew it would have a position of its
/// own, and whoever writes to the same log next would overwrite the result.
#[cfg(unix)]
fn own_stream(descriptors: &Path, path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::AsFd;

    let own = fs::canonicalize("/proc/self").unwrap_or_else(|_| "/dev".into());
    let copy = match path.file_name().filter(|_| descriptors.starts_with(own))?.to_str()? {
        "1" => io::stdout().as_fd().try_clone_to_owned(),
        "2" => io::stderr().as_fd().try_clone_to_owned(),
        _ => return None,
    };
    Some(copy.map(File::from))
}

#[cfg(not(unix))]
fn own_stream(_descriptors: &Path, _path: &Path) -> Option<io::Result<File>> {
    None
}
