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
        limit.read("the file", &mut file, len)??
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
