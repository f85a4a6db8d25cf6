//! From a path to the bytes of a text, unpacked if need be, within the memory limit.

use std::fs::File;
use std::io;
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::signature::{self, GZIP, ZIP};
use super::{is_standard_stream, workbook};
use crate::failure::{Failure, Result};
use crate::memory::MemoryLimit;

pub(super) struct Contents {
    pub(super) bytes: Vec<u8>,
    /// Whether the bytes are the cells of a sheet, parted by tabs and with decimal points.
    pub(super) is_sheet: bool,
    pub(super) warning: Option<String>,
}

pub(super) fn load(path: &Path, limit: MemoryLimit) -> Result<Contents> {
    let mut bytes = if is_standard_stream(path) {
        limit.read("the input", &mut io::stdin(), 0)??
    } else {
        let mut file = File::open(path)?;
        let len = file.metadata()?.len();
        limit.admit("the file", len)?;
        match in_pieces(&file, len) {
            Some(bytes) => bytes,
            None => limit.read("the file", &mut file, len)??,
        }
    };
    if bytes.starts_with(GZIP) {
        let unpacked = limit.read("the unpacked file", &mut MultiGzDecoder::new(&bytes[..]), 0)?;
        bytes = unpacked
            .map_err(|error| Failure::bad_input(format!("the gzip file is damaged: {error}")))?;
    }
    if let Some(reason) = signature::refusal(&bytes) {
        return Err(Failure::bad_input(reason));
    }
    if bytes.starts_with(ZIP) {
        let (table, warning) = workbook::first_table(&bytes, limit)?;
        return Ok(Contents { bytes: table.into_bytes(), is_sheet: true, warning });
    }
    Ok(Contents { bytes, is_sheet: false, warning: None })
}

/// The bytes of a long file, read side by side. `None` unless it has just the length that it states.
#[cfg(unix)]
fn in_pieces(file: &File, len: u64) -> Option<Vec<u8>> {
    use std::os::unix::fs::FileExt;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    use adjugate_field::{memory, parallel};

    const PIECE_BYTES: usize = 1 << 19;
    let count = isize::try_from(len).ok()?.unsigned_abs();
    if count <= PIECE_BYTES || parallel::tasks(count) == 1 {
        return None;
    }
    let (mut bytes, has_failed) = (memory::filled(0, count), AtomicBool::new(false));
    parallel::for_chunks(count, &mut bytes, PIECE_BYTES, |index, piece| {
        has_failed
            .fetch_or(file.read_exact_at(piece, (index * PIECE_BYTES) as u64).is_err(), Relaxed);
    });
    (!has_failed.into_inner() && file.read_at(&mut [0], len).ok()? == 0).then_some(bytes)
}

#[cfg(not(unix))]
fn in_pieces(_file: &File, _len: u64) -> Option<Vec<u8>> {
    None
}
