//! The members of a zip archive, by name.

use std::io::Read;

use flate2::CrcReader;
use flate2::bufread::DeflateDecoder;

use crate::failure::{Failure, Result};
use crate::memory::MemoryLimit;

const STORED: u64 = 0;
const DEFLATED: u64 = 8;
/// Stands for a size or an offset that is in a Zip64 record instead.
const IN_ZIP64: u64 = u32::MAX as u64;

pub(super) struct Archive<'a> {
    members: Vec<Member<'a>>,
    limit: MemoryLimit,
}

struct Member<'a> {
    name: &'a [u8],
    packed: &'a [u8],
    method: u64,
    checksum: u64,
    size: u64,
}

impl<'a> Archive<'a> {
    pub(super) fn new(bytes: &'a [u8], limit: MemoryLimit) -> Result<Self> {
        Ok(Self { members: members(bytes).ok_or_else(|| damaged("its directory"))?, limit })
    }

    /// The text of a member, if there is one of that name.
    pub(super) fn text(&self, name: &str) -> Result<Option<String>> {
        let is_it = |member: &&Member<'_>| member.name.eq_ignore_ascii_case(name.as_bytes());
        let Some(member) = self.members.iter().find(is_it) else { return Ok(None) };
        let source: Box<dyn Read> = match member.method {
            STORED => Box::new(member.packed),
            DEFLATED => Box::new(DeflateDecoder::new(member.packed)),
            _ => return Err(Failure::bad_input(format!("{name} is packed by an unknown method"))),
        };
        let mut source = CrcReader::new(source.take(member.size));
        let bytes = self.limit.read("the unpacked workbook", &mut source, member.size)?;
        let is_intact = u64::from(source.crc().sum()) == member.checksum;
        let text = bytes.ok().filter(|_| is_intact).and_then(|b| String::from_utf8(b).ok());
        text.map(Some).ok_or_else(|| damaged(name))
    }
}

fn damaged(part: &str) -> Failure {
    Failure::bad_input(format!("the workbook or zip archive is damaged: {part} cannot be read"))
}

/// The little-endian number of `len` bytes at `at`.
fn number(bytes: &[u8], at: usize, len: usize) -> Option<u64> {
    Some(bytes.get(at..at + len)?.iter().rev().fold(0, |n, &byte| n << 8 | u64::from(byte)))
}

fn skip(bytes: &[u8], count: u64) -> Option<&[u8]> {
    bytes.get(usize::try_from(count).ok()?..)
}

fn members(archive: &[u8]) -> Option<Vec<Member<'_>>> {
    let end = archive.windows(4).rposition(|signature| signature == b"PK\x05\x06")?;
    let mut start = number(archive, end + 16, 4)?;
    if start == IN_ZIP64 {
        start = number(skip(archive, number(archive, end.checked_sub(12)?, 8)?)?, 48, 8)?;
    }
    let (mut entry, mut members) = (skip(archive, start)?, Vec::new());
    while entry.starts_with(b"PK\x01\x02") {
        let [name, extra, comment] = [28, 30, 32].map(|at| number(entry, at, 2));
        let (name, rest) = entry.get(46..)?.split_at_checked(name? as usize)?;
        let (extra, rest) = rest.split_at_checked(extra? as usize)?;
        let mut wide = zip64_numbers(extra);
        let [size, packed_size, offset] = [24, 20, 42].map(|at| match number(entry, at, 4)? {
            IN_ZIP64 => wide.next(),
            narrow => Some(narrow),
        });
        let header = skip(archive, offset?)?;
        let data = skip(header, 30 + number(header, 26, 2)? + number(header, 28, 2)?)?;
        members.push(Member {
            name,
            packed: data.get(..usize::try_from(packed_size?).ok()?)?,
            method: number(entry, 10, 2)?,
            checksum: number(entry, 16, 4)?,
            size: size?,
        });
        entry = skip(rest, comment?)?;
    }
    Some(members)
}

/// The numbers in the Zip64 record among the `extra` fields of a member.
fn zip64_numbers(mut extra: &[u8]) -> impl Iterator<Item = u64> {
    while let (Some(id), Some(len)) = (number(extra, 0, 2), number(extra, 2, 2))
        && id != 1
    {
        extra = skip(extra, 4 + len).unwrap_or_default();
    }
    (0..3).map_while(move |k| number(extra, 4 + 8 * k, 8))
}
