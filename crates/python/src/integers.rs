//! `Integers`: the way from Python's integers and buffers to a packed list, and back.
//!
//! This runs on the caller's thread, so each allocation can fail and each loop minds signals.

use std::sync::Arc;

use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyAttributeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyInt, PyList};

use crate::exhaustion::{guarded, reserve};
use crate::packed::{Item, Packed};

/// Signals are looked at after this many words, and after each long integer.
const WORDS_BETWEEN_CHECKS: usize = 1 << 16;

#[pyclass(frozen, from_py_object, module = "adjugate._native")]
#[derive(Clone, Debug, Default)]
pub(crate) struct Integers(pub(crate) Arc<Packed>);

impl From<Packed> for Integers {
    fn from(packed: Packed) -> Self {
        Self(Arc::new(packed))
    }
}

#[pymethods]
impl Integers {
    #[staticmethod]
    fn of<'py>(values: &Bound<'py, PyList>) -> PyResult<Bound<'py, PyAny>> {
        let py = values.py();
        guarded(py, || {
            let mut packed = Packed::default();
            reserve(&mut packed.words, values.len())?;
            for value in values {
                if packed.len() % WORDS_BETWEEN_CHECKS == 0 {
                    py.check_signals()?;
                }
                match value.extract::<i64>() {
                    Ok(word) => packed.words.push(word as u64),
                    Err(_) => push_long(&mut packed, value.cast()?)?,
                }
            }
            Ok(Self::from(packed))
        })
    }

    #[staticmethod]
    fn from_words(
        py: Python<'_>,
        buffer: PyBuffer<u64>,
        is_unsigned: bool,
    ) -> PyResult<Bound<'_, PyAny>> {
        guarded(py, || {
            let mut words = Vec::new();
            reserve(&mut words, buffer.item_count())?;
            words.resize(buffer.item_count(), 0);
            buffer.copy_to_slice(py, &mut words)?;
            Ok(Self::from(Packed { words, is_unsigned, ..Packed::default() }))
        })
    }

    #[staticmethod]
    fn from_text<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
        guarded(py, || {
            let mut bytes = Vec::new();
            reserve(&mut bytes, text.len())?;
            bytes.extend_from_slice(text.as_bytes());
            Ok(Self::from(Packed { bytes, ..Packed::default() }))
        })
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn tolist<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        if self.are_words() {
            return self.limbs(py, 0, self.0.len());
        }
        guarded(py, || {
            let from_bytes = py.get_type::<PyInt>().getattr(intern!(py, "from_bytes"))?;
            let signed = signed(py)?;
            let long = |bytes| from_bytes.call((bytes, intern!(py, "little")), Some(&signed));
            self.list(py, 0, self.0.len(), &long)
        })
    }

    fn limbs<'py>(
        &self,
        py: Python<'py>,
        start: usize,
        count: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        guarded(py, || self.list(py, start, count, &|bytes| Ok(bytes.into_any())))
    }

    #[getter]
    fn are_words(&self) -> bool {
        self.0.longs.is_empty()
    }

    /// NumPy keeps this object for as long as it uses the address. Nothing here reads it again.
    #[getter]
    fn __array_interface__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        guarded(py, || {
            if !self.are_words() {
                return Err(PyAttributeError::new_err(
                    "some of the integers are longer than a word",
                ));
            }
            let order = if cfg!(target_endian = "little") { '<' } else { '>' };
            let letter = if self.0.is_unsigned { 'u' } else { 'i' };
            let interface = PyDict::new(py);
            interface.set_item("version", 3)?;
            interface.set_item("shape", (self.0.len(),))?;
            interface.set_item("typestr", format!("{order}{letter}8"))?;
            interface.set_item("data", (self.0.words.as_ptr().expose_provenance(), false))?;
            Ok(interface)
        })
    }
}

type Long<'a, 'py> = dyn Fn(Bound<'py, PyBytes>) -> PyResult<Bound<'py, PyAny>> + 'a;

impl Integers {
    fn list<'py>(
        &self,
        py: Python<'py>,
        start: usize,
        count: usize,
        long: &Long<'_, 'py>,
    ) -> PyResult<Bound<'py, PyList>> {
        let list = PyList::empty(py);
        for (index, item) in self.0.reader(start).take(count).enumerate() {
            if index % WORDS_BETWEEN_CHECKS == 0 || matches!(item, Item::Long(_)) {
                py.check_signals()?;
            }
            match item {
                Item::Signed(word) => list.append(word)?,
                Item::Unsigned(word) => list.append(word)?,
                Item::Long(bytes) => list.append(long(copy(py, bytes)?)?)?,
            }
        }
        Ok(list)
    }
}

/// `PyBytes::new` would panic where this raises `MemoryError`.
fn copy<'py>(py: Python<'py>, bytes: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, bytes.len(), |room| {
        room.copy_from_slice(bytes);
        Ok(())
    })
}

fn signed(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    [(intern!(py, "signed"), true)].into_py_dict(py)
}

fn push_long(packed: &mut Packed, value: &Bound<'_, PyInt>) -> PyResult<()> {
    let py = value.py();
    py.check_signals()?;
    let bits: usize = value.call_method0(intern!(py, "bit_length"))?.extract()?;
    let arguments = (8 * (bits / 64 + 1), intern!(py, "little"));
    let bytes = value.call_method(intern!(py, "to_bytes"), arguments, Some(&signed(py)?))?;
    let bytes = bytes.cast::<PyBytes>()?.as_bytes();
    reserve(&mut packed.bytes, bytes.len())?;
    packed.bytes.extend_from_slice(bytes);
    packed.end_long();
    Ok(())
}
