//! Refuses buffers of pointers. `wegman._pointers` knows how numpy and ctypes describe them.

use pyo3::{
    exceptions::PyTypeError,
    intern,
    prelude::*,
    sync::PyOnceLock,
    types::{PyByteArray, PyBytes, PyMemoryView},
};

/// The module's start calls this first, since no import works once Python is shutting down.
pub fn detector(py: Python<'_>) -> PyResult<&Bound<'_, PyAny>> {
    static DETECTOR: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    DETECTOR.import(py, "wegman._pointers", "holds_pointers")
}

pub fn refuse(buffer: &Bound<PyAny>) -> PyResult<()> {
    if is_plain(buffer)? || !detector(buffer.py())?.call1((buffer,))?.is_truthy()? {
        return Ok(());
    }
    Err(PyTypeError::new_err(
        "this buffer holds pointers, so a tag would cover addresses and not the data; pass the \
         data as bytes, such as json.dumps(array.tolist()).encode(), or as an array with a \
         fixed-width dtype",
    ))
}

/// Spares the usual buffers a call into Python.
fn is_plain(buffer: &Bound<PyAny>) -> PyResult<bool> {
    if buffer.is_instance_of::<PyMemoryView>() {
        return is_plain(&buffer.getattr(intern!(buffer.py(), "obj"))?);
    }
    Ok(buffer.is_instance_of::<PyByteArray>() || buffer.is_instance_of::<PyBytes>())
}
