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
    Library(Error),
    Invalid(String),
    Memory(String),
    Panic(String),
}

impl Failure {
    pub(crate) fn invalid(message: impl Display) -> Self {
        Self::Invalid(message.to_string())
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl From<adjugate::Error> for Failure {
    fn from(error: adjugate::Error) -> Self {
        Self::Library(error.into())
    }
}

impl From<text::Error> for Failure {
    fn from(error: text::Error) -> Self {
        Self::Library(error.into())
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Library(error) => exception(error.kind())(error.to_string()),
            Failure::Invalid(message) => PyValueError::new_err(message),
            Failure::Memory(message) => PyMemoryError::new_err(message),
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
