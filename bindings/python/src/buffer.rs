//! Python's bytes-like objects, read where they lie.

#![allow(unsafe_code)]

use std::{borrow::Cow, slice};

use pyo3::{ffi, prelude::*, types::PyBytes};

use crate::{error::raise, memory, pointers};

/// Shorter inputs take a microsecond or two, and getting the GIL back can take milliseconds.
pub const LONG: usize = 64 << 10;

/// An argument that is any C-contiguous buffer, but one of pointers.
pub struct Buffer<'a, 'py> {
    py: Python<'py>,
    source: Source<'a, 'py>,
}

enum Source<'a, 'py> {
    Bytes(&'a [u8]),
    /// Bytes that nothing else may be keeping alive.
    Owned(Bound<'py, PyBytes>),
    Other(Export<'py>),
}

impl<'a, 'py> FromPyObject<'a, 'py> for Buffer<'a, 'py> {
    type Error = PyErr;

    #[inline]
    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        let source = if object.is_exact_instance_of::<PyBytes>() {
            Source::Bytes(object.extract()?)
        } else {
            Source::Other(Export::of(&object)?)
        };
        let py = object.py();
        Ok(Self { py, source })
    }
}

impl AsRef<[u8]> for Buffer<'_, '_> {
    fn as_ref(&self) -> &[u8] {
        self.bytes()
    }
}

impl<'py> Buffer<'_, 'py> {
    /// For an object that is no argument, such as an iterator's item.
    pub fn owning(object: Bound<'py, PyAny>) -> PyResult<Self> {
        let py = object.py();
        let source = match object.cast_into_exact() {
            Ok(bytes) => Source::Owned(bytes),
            Err(other) => Source::Other(Export::of(&other.into_inner())?),
        };
        Ok(Self { py, source })
    }

    pub fn is_offered_by(object: &Bound<PyAny>) -> bool {
        // SAFETY: `object` is alive, and proves that this thread is attached.
        unsafe { ffi::PyObject_CheckBuffer(object.as_ptr()) != 0 }
    }

    pub fn is_long(&self) -> bool {
        self.bytes().len() >= LONG
    }

    pub fn bytes(&self) -> &[u8] {
        match &self.source {
            Source::Bytes(bytes) => bytes,
            Source::Owned(bytes) => bytes.as_bytes(),
            Source::Other(export) => export.bytes(),
        }
    }

    /// Runs `work` on the bytes, without the GIL if they are many.
    #[inline]
    pub fn read<T: Send>(&self, work: impl FnOnce(&[u8]) -> T + Send) -> T {
        let bytes = self.bytes();
        if bytes.len() < LONG {
            work(bytes)
        } else {
            self.py.detach(|| work(bytes))
        }
    }

    /// The bytes and `added` more, after `sign` has been given those and the message's length.
    pub fn signed(
        &self,
        added: usize,
        sign: impl FnOnce(&mut [u8], usize) -> Result<&[u8], wegman::Error> + Send,
    ) -> PyResult<Bound<'py, PyBytes>> {
        PyBytes::new_with(self.py, self.bytes().len() + added, |signed| {
            self.read(|message| {
                signed[..message.len()].copy_from_slice(message);
                sign(signed, message.len()).map(drop).map_err(raise)
            })
        })
    }

    /// All but the last `added` bytes, if `open` accepts the whole.
    ///
    /// Any buffer but `bytes` is copied first. Another thread or process could write to it once it
    /// has been checked, and the message returned must be the one that was.
    pub fn opened(
        &self,
        added: usize,
        open: impl FnOnce(&[u8]) -> Result<&[u8], wegman::Error> + Send,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let fixed = match self.source {
            Source::Bytes(_) | Source::Owned(_) => Cow::Borrowed(self.bytes()),
            Source::Other(_) => Cow::Owned(self.copied()?),
        };
        // Made before the check: once a receiver has taken a packet, nothing may fail.
        let message = memory::bytes(self.py, &fixed[..fixed.len().saturating_sub(added)])?;
        let checked = self.read(|_| open(&fixed)).map_err(raise)?;
        assert_eq!(checked.len(), message.as_bytes().len());
        Ok(message)
    }

    fn copied(&self) -> PyResult<Vec<u8>> {
        let mut copy = Vec::new();
        memory::reserve(&mut copy, self.bytes().len())?;
        self.read(|bytes| copy.extend_from_slice(bytes));
        Ok(copy)
    }
}

/// A plain view, as `hashlib` takes. PyO3's `PyUntypedBuffer` refuses `ctypes` objects.
struct Export<'py> {
    /// One view. It may point into itself, so it is on the heap, where a `Box` could abort.
    view: Vec<ffi::Py_buffer>,
    _attached: Python<'py>,
}

impl<'py> Export<'py> {
    fn of(object: &Bound<'py, PyAny>) -> PyResult<Self> {
        if Buffer::is_offered_by(object) {
            pointers::refuse(object)?;
        }
        let (mut view, py) = (Vec::new(), object.py());
        memory::push(&mut view, ffi::Py_buffer::new())?;
        // SAFETY: `object` is alive and proves that this thread is attached, and `view` is writable.
        if unsafe { ffi::PyObject_GetBuffer(object.as_ptr(), &mut view[0], ffi::PyBUF_SIMPLE) } != 0
        {
            return Err(PyErr::fetch(py));
        }
        Ok(Self {
            view,
            _attached: py,
        })
    }

    fn bytes(&self) -> &[u8] {
        let view = &self.view[0];
        if view.len == 0 {
            return &[]; // Its pointer may be null.
        }
        // SAFETY: a simple view is `len` contiguous bytes, which their owner may not move or free
        // before `drop`. Python cannot forbid writes to them meanwhile, so docs/python.md does, as
        // it must for any call that reads in place. No address or length depends on their values.
        unsafe { slice::from_raw_parts(view.buf.cast(), view.len as usize) }
    }
}

impl Drop for Export<'_> {
    fn drop(&mut self) {
        // SAFETY: `of` filled the view, nothing else releases it, and this thread is attached.
        unsafe { ffi::PyBuffer_Release(&mut self.view[0]) }
    }
}
