//! A list of values that get one tag.

use pyo3::{exceptions::PyTypeError, prelude::*, types::PyString};

use crate::{
    buffer::{Buffer, LONG},
    memory,
};

/// An argument that is a sequence of buffers.
pub struct Fields<'py>(Python<'py>, Vec<Buffer<'py, 'py>>);

impl<'py> FromPyObject<'_, 'py> for Fields<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        // One value is a sequence too, and an empty one would pass for no fields at all.
        if object.is_instance_of::<PyString>() || Buffer::is_offered_by(&object) {
            return Err(PyTypeError::new_err(
                "fields must be a list or tuple of bytes-like objects, such as [value]",
            ));
        }
        let buffers = memory::from_sequence(&object, Buffer::owning)?;
        Ok(Self(object.py(), buffers))
    }
}

impl Fields<'_> {
    /// Runs `work` on the fields, without the GIL if they are long.
    pub fn read<T: Send>(&self, work: impl FnOnce(&[&[u8]]) -> T + Send) -> PyResult<T> {
        let mut fields = Vec::new();
        memory::reserve(&mut fields, self.1.len())?;
        fields.extend(self.1.iter().map(Buffer::bytes));
        if fields.iter().map(|field| field.len()).sum::<usize>() < LONG {
            Ok(work(&fields))
        } else {
            Ok(self.0.detach(|| work(&fields)))
        }
    }
}
