//! Why an operation has no result.

use std::fmt;

use adjugate::text;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a matrix could not be read, or an operation has no result. It displays as a sentence.
///
/// ```
/// use adjugate_dynamic::{AnyMatrix, ErrorKind};
///
/// let a: AnyMatrix = "[[1, x], [y, x*y]]".parse()?;
/// assert_eq!(a.inverse().unwrap_err().kind(), ErrorKind::Singular);
/// # Ok::<(), adjugate_dynamic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    rank: Option<usize>,
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The matrix has no inverse in its ring. This is proved.
    Singular,
    /// A text, a shape, an entry or an option is not what the operation needs.
    Invalid,
    /// The result would pass the [memory limit](crate::Options::with_memory_limit).
    MemoryLimit,
    /// The input or the result is over another limit, which the message names.
    TooLarge,
    /// The observer asked to stop.
    Cancelled,
    /// The system has no solution. This is proved.
    Inconsistent,
    /// The chain is not a field, and elimination met a zero divisor, which the message names.
    ZeroDivisor,
}

impl Error {
    /// Its class.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The rank of a [singular](ErrorKind::Singular) matrix, if it is known.
    ///
    /// ```
    /// let a = adjugate_dynamic::AnyMatrix::from_ints(&[&[1, 2], &[2, 4]])?;
    /// assert_eq!(a.inverse().unwrap_err().rank(), Some(1));
    /// # Ok::<(), adjugate_dynamic::Error>(())
    /// ```
    pub fn rank(&self) -> Option<usize> {
        self.rank
    }

    pub(crate) fn with_rank(self, rank: usize, size: usize) -> Self {
        let message = format!("{}: it has rank {rank}, not {size}", self.message);
        Self { message, rank: Some(rank), ..self }
    }

    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self { kind, message: message.to_string(), rank: None }
    }

    pub(crate) fn invalid(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    /// Names the matrix or chain at fault, if it has a label.
    pub(crate) fn about(self, label: Option<&str>) -> Self {
        match label {
            Some(label) => Self::new(self.kind, format_args!("{label}: {}", self.message)),
            None => self,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<adjugate::Error> for Error {
    fn from(error: adjugate::Error) -> Self {
        let kind = match error {
            adjugate::Error::Singular | adjugate::Error::NotInvertible(_) => ErrorKind::Singular,
            adjugate::Error::TooLarge(_) => ErrorKind::TooLarge,
            adjugate::Error::Cancelled => ErrorKind::Cancelled,
            _ => ErrorKind::Invalid,
        };
        Self::new(kind, error)
    }
}

impl From<text::Error> for Error {
    fn from(error: text::Error) -> Self {
        match error.kind() {
            text::ErrorKind::Limit(_) => Self::new(ErrorKind::TooLarge, error),
            _ => Self::invalid(error),
        }
    }
}

/// An error that comes up while a result is written.
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        match error.kind {
            ErrorKind::MemoryLimit | ErrorKind::TooLarge => {
                Self::new(std::io::ErrorKind::OutOfMemory, error)
            }
            _ => Self::other(error),
        }
    }
}
