//! Errors as Python's exceptions.

use std::fmt::Display;

use adjugate_dynamic::{Error, ErrorKind, adjugate, text};
use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::{PyErr, import_exception};

import_exception!(adjugate, SingularMatrixError);
import_exception!(adjugate, InconsistentSystemError);

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// Why there is no result. Unlike an exception, any thread may hold it.
#[derive(Debug)]
pub(crate) enum Failure {
    Error(ErrorKind, String),
    Panic(String),
}

impl Failure {
    pub(crate) fn invalid(message: impl Display) -> Self {
        Self::Error(ErrorKind::Invalid, message.to_string())
    }

    pub(crate) fn memory(message: impl Display) -> Self {
        Self::Error(ErrorKind::MemoryLimit, message.to_string())
    }

    pub(crate) fn is_limit(&self) -> bool {
        matches!(self, Self::Error(ErrorKind::MemoryLimit | ErrorKind::TooLarge, _))
    }

    /// Names the operand at fault, if it has a label.
    pub(crate) fn about(self, label: Option<&str>) -> Self {
        match (self, label) {
            (Self::Error(kind, message), Some(label)) => {
                Self::Error(kind, format!("{label}: {message}"))
            }
            (failure, _) => failure,
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error.kind(), error.to_string())
    }
}

impl From<adjugate::Error> for Failure {
    fn from(error: adjugate::Error) -> Self {
        Error::from(error).into()
    }
}

impl From<text::Error> for Failure {
    fn from(error: text::Error) -> Self {
        Error::from(error).into()
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Error(kind, message) => exception(kind)(message),
            Failure::Panic(message) => {
                PyRuntimeError::new_err(format!("a fault in adjugate itself: {message}"))
            }
        }
    }
}

fn exception(kind: ErrorKind) -> fn(String) -> PyErr {
    match kind {
        ErrorKind::Singular => SingularMatrixError::new_err,
        ErrorKind::Inconsistent => InconsistentSystemError::new_err,
        ErrorKind::MemoryLimit | ErrorKind::TooLarge => PyMemoryError::new_err,
        _ => PyValueError::new_err,
    }
}
