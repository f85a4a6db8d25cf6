//! The limits that keep the time and memory of reading linear in the length of the text.

use std::fmt;

pub(crate) const MAX_DIMENSION: usize = 1_000_000;
pub(crate) const MAX_ENTRIES: usize = 1 << 28;
pub(crate) const MAX_NESTING: usize = 200;
pub(crate) const MAX_DEGREE: u32 = 1_000_000_000;
pub(crate) const MAX_DIGITS: usize = 1_000_000;
pub(crate) const MAX_VARIABLES: usize = 4096;

/// The steps of arithmetic that any text may use. A step stands for about a nanosecond of work,
/// or a byte of memory.
pub(crate) const BASE_STEPS: u64 = 1 << 28;
/// The further steps that each byte of text buys: enough for any entry that is written expanded.
pub(crate) const STEPS_PER_BYTE: u64 = 128;

/// A bound on what a text may ask for. It displays with its name and its value.
///
/// ```
/// use adjugate_text::{ErrorKind, Limit, read};
///
/// assert_eq!(read("[[9^9^9^9]]").unwrap_err().kind(), ErrorKind::Limit(Limit::Expansion));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The numbers of rows, columns and entries.
    Dimension,
    /// The depth of parentheses and exponents.
    Nesting,
    /// An exponent, or the degree of an entry in one variable.
    Degree,
    /// The length of one number.
    Digits,
    /// The number of distinct names.
    Variables,
    /// The arithmetic that expands the entries.
    Expansion,
    /// The memory for the matrix of a sparse file: what can be had, or what the
    /// [`Options`](crate::Options) allow.
    Memory,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dimension => {
                write!(
                    f,
                    "dimension limit of {MAX_DIMENSION} rows or columns, and 2^28 stored entries"
                )
            }
            Self::Nesting => write!(f, "nesting limit of {MAX_NESTING} levels"),
            Self::Degree => write!(f, "degree limit of {MAX_DEGREE} for exponents and degrees"),
            Self::Digits => write!(f, "digit limit of {MAX_DIGITS} for one number"),
            Self::Variables => write!(f, "variable limit of {MAX_VARIABLES} names"),
            Self::Memory => write!(f, "memory limit: with its zeros, this matrix does not fit"),
            Self::Expansion => {
                write!(f, "expansion limit: multiplied out, this has too many terms or digits")
            }
        }
    }
}
