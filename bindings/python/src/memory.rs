//! Allocations whose size or number the input decides. They raise `MemoryError`, where Rust's own
//! would abort and PyO3's would panic.

#![allow(unsafe_code)]

use pyo3::{
    exceptions::{PyMemoryError, PyTypeError, PyUnicodeEncodeError},
    ffi,
    prelude::*,
    types::{PyBytes, PyString},
};

pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> PyResult<()> {
    (items.try_reserve(more)).map_err(|_| PyMemoryError::new_err(()))
}

pub fn push<T>(items: &mut Vec<T>, item: T) -> PyResult<()> {
    reserve(items, 1).map(|()| items.push(item))
}

/// What `convert` makes of each item of a list, a tuple or any other sequence but a `str`.
pub fn from_sequence<'py, T>(
    sequence: &Bound<'py, PyAny>,
    convert: impl Fn(Bound<'py, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    // SAFETY: `sequence` is alive, and proves that this thread is attached.
    let is_sequence = unsafe { ffi::PySequence_Check(sequence.as_ptr()) != 0 };
    if !is_sequence || sequence.is_instance_of::<PyString>() {
        let found = sequence.get_type().name()?;
        return Err(PyTypeError::new_err(format!(
            "a list or tuple is required, not '{found}'"
        )));
    }
    let mut items = Vec::new();
    for item in sequence.try_iter()? {
        push(&mut items, convert(item?)?)?;
    }
    Ok(items)
}

pub fn bytes<'py>(py: Python<'py>, data: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    // SAFETY: `py` proves that this thread is attached, and a slice's length fits an `isize`. The
    // call reads just `data`, and gives a new reference to a `bytes`, or null with an error set.
    unsafe {
        let object = ffi::PyBytes_FromStringAndSize(data.as_ptr().cast(), data.len() as isize);
        Ok(Bound::from_owned_ptr_or_err(py, object)?.cast_into_unchecked())
    }
}

pub fn int(py: Python<'_>, value: usize) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: `py` proves that this thread is attached. The call gives a new reference, or null
    // with an error set.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromSize_t(value)) }
}

/// `text` as UTF-8, unless it has a lone surrogate. The `UnicodeEncodeError` for that is dropped,
/// since it carries the text, which may be a secret.
pub fn utf8<'a>(text: Borrowed<'a, '_, PyString>) -> PyResult<Option<&'a str>> {
    match text.extract() {
        Ok(text) => Ok(Some(text)),
        Err(error) if error.is_instance_of::<PyUnicodeEncodeError>(text.py()) => Ok(None),
        Err(error) => Err(error),
    }
}
