//! `adjugate._native`, the native half of the Python package. `python/adjugate` has the other
//! half, and `_native.pyi` there describes this one.
//!
//! Only flat lists of integers and strings pass between the two. The Python half knows the types of
//! other libraries. This one builds and takes apart matrices on threads that never hold the GIL.

#![cfg(feature = "module")]
#![forbid(unsafe_code)]

mod encoder;
mod error;
mod exhaustion;
mod expression;
mod integers;
mod job;
mod operand;
mod packed;
mod settings;
mod table;
mod workers;

use pyo3::prelude::*;

#[pymodule(gil_used = true)]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::integers::Integers;
    #[pymodule_export]
    use crate::job::{Compact, compact, compute};

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::exhaustion::silence_panics();
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }

    /// Runs the `adjugate` command, which takes the process for its own.
    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        crate::exhaustion::end_as_the_command();
        py.detach(|| adjugate_cli::run(arguments))
    }
}
