//! State that threads take turns with.
//!
//! It lives on Rust's heap, since Python does not align its objects for vectors. No Python code may
//! run while a lock is held: it could call the same object.

use std::sync::{Mutex, MutexGuard};

use pyo3::{exceptions::PyRuntimeError, prelude::*, sync::MutexExt};
use zeroize::Zeroize;

/// A sender or a receiver.
pub struct Shared<T>(Box<Mutex<T>>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Box::new(Mutex::new(value)))
    }

    /// Waits without the GIL, which the lock's holder may need.
    pub fn lock(&self, py: Python<'_>) -> PyResult<MutexGuard<'_, T>> {
        (self.0.lock_py_attached(py))
            .map_err(|_| PyRuntimeError::new_err("an earlier call on this object panicked"))
    }
}

/// A stream, which can be finished once.
///
/// The vector holds one or none. Unlike an `Option`, it can wipe the place that a value has left.
pub struct SharedStream<S>(Shared<Vec<S>>);

impl<S> SharedStream<S> {
    pub fn new(stream: S) -> Self {
        Self(Shared::new(vec![stream]))
    }

    pub fn with<T>(&self, py: Python<'_>, work: impl FnOnce(&mut S) -> T) -> PyResult<T> {
        self.0.lock(py)?.first_mut().map(work).ok_or_else(finished)
    }

    pub fn finish(&self, py: Python<'_>) -> PyResult<S> {
        let mut place = self.0.lock(py)?;
        let stream = place.pop().ok_or_else(finished)?;
        place.spare_capacity_mut()[0].zeroize();
        Ok(stream)
    }
}

fn finished() -> PyErr {
    PyRuntimeError::new_err("the stream is finished; start another")
}
