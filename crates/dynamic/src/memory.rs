//! The memory limit: a job is refused if its result cannot fit.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, ErrorKind, Result};

const UNITS: [&str; 6] = ["", "K", "M", "G", "T", "P"];

/// A size in bytes, which reads and displays in powers of 1024.
///
/// ```
/// use adjugate_dynamic::ByteCount;
///
/// let size: ByteCount = "1536M".parse()?;
/// assert_eq!((u64::from(size), size.to_string()), (3 << 29, "1.5 GiB".into()));
/// # Ok::<(), adjugate_dynamic::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct ByteCount(
    /// An estimate may exceed every integer type.
    pub(crate) f64,
);

impl ByteCount {
    /// An empty buffer for a text of this size, which fills faster than a plain vector where the
    /// system has huge pages. It has no room yet if that much is not to be had.
    ///
    /// ```
    /// let buffer = adjugate_dynamic::ByteCount::from(1000).buffer();
    /// assert!(buffer.is_empty() && buffer.capacity() >= 1000);
    /// ```
    pub fn buffer(self) -> Vec<u8> {
        adjugate::field::memory::reserved(self.0 as usize)
    }

    /// Refuses `what` if its estimated size is over this limit.
    pub(crate) fn admit(self, what: &str, bytes: f64) -> Result<()> {
        if bytes <= self.0 {
            return Ok(());
        }
        let message =
            format!("{what} needs about {}, over the memory limit of {self}", Self(bytes));
        Err(Error::new(ErrorKind::MemoryLimit, message))
    }
}

impl From<u64> for ByteCount {
    fn from(bytes: u64) -> Self {
        Self(bytes as f64)
    }
}

impl From<ByteCount> for u64 {
    fn from(size: ByteCount) -> Self {
        size.0 as Self
    }
}

impl FromStr for ByteCount {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.to_ascii_uppercase();
        let text = text.strip_suffix("IB").or(text.strip_suffix('B')).unwrap_or(&text);
        let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        match (number.trim().parse::<f64>(), UNITS.iter().position(|known| *known == unit)) {
            (Ok(number), Some(power)) if number > 0.0 => {
                Ok(Self(number * 1024f64.powi(power as i32)))
            }
            _ => Err(Error::invalid("expected a size such as 500M or 8G")),
        }
    }
}

impl fmt::Display for ByteCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match ((self.0.log2() / 10.0) as usize).min(UNITS.len() - 1) {
            0 => write!(f, "{:.0} bytes", self.0),
            power => write!(f, "{:.1} {}iB", self.0 / 1024f64.powi(power as i32), UNITS[power]),
        }
    }
}
