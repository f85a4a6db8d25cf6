//! How the program ends when it has no result.

use std::fmt::Display;
use std::io;

use adjugate_dynamic::{Error, ErrorKind, text};

use crate::progress;

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// The exit status.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Status {
    AnswerIsNo = 1,
    BadInput = 2,
    OverLimit = 3,
}

#[derive(Debug)]
pub(crate) struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    pub(crate) fn answer_is_no(message: impl Display) -> Self {
        Self { status: Status::AnswerIsNo, message: message.to_string() }
    }

    pub(crate) fn bad_input(message: impl Display) -> Self {
        Self { status: Status::BadInput, message: message.to_string() }
    }

    pub(crate) fn over_limit(message: impl Display) -> Self {
        Self { status: Status::OverLimit, message: message.to_string() }
    }

    /// Names the file or option at fault.
    pub(crate) fn about(self, subject: impl Display) -> Self {
        Self { message: format!("{subject}: {}", self.message), ..self }
    }

    /// Says what else to try.
    pub(crate) fn with_hint(self, hint: &str) -> Self {
        Self { message: format!("{}; {hint}", self.message), ..self }
    }

    /// Prints the message, and returns the exit status.
    pub(crate) fn report(&self) -> u8 {
        progress::finish();
        progress::print(&format!("error: {}", self.message));
        self.status as u8
    }
}

pub(crate) fn warn(message: impl Display) {
    progress::print(&format!("warning: {message}"));
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Singular | ErrorKind::Inconsistent | ErrorKind::ZeroDivisor => {
                Self::answer_is_no(error)
            }
            ErrorKind::MemoryLimit => Self::over_limit(format!("{error} (--max-memory)")),
            ErrorKind::TooLarge => Self::over_limit(error),
            _ => Self::bad_input(error),
        }
    }
}

impl From<text::Error> for Failure {
    fn from(error: text::Error) -> Self {
        Error::from(error).into()
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        use io::ErrorKind::{FileTooLarge, OutOfMemory, QuotaExceeded, StorageFull};
        match error.kind() {
            FileTooLarge | OutOfMemory | QuotaExceeded | StorageFull => Self::over_limit(error),
            _ => Self::bad_input(error),
        }
    }
}
