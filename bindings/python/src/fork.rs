//! State that must exist once, and so stops working in a forked child.

use std::{
    io,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use pyo3::{
    PyErr, PyResult,
    exceptions::{PyRuntimeError, PyTypeError},
};

/// Higher in a child than in any of its ancestors. A process id would cost a system call for each
/// message, and can come round again.
static GENERATION: AtomicUsize = AtomicUsize::new(0);

/// Starts counting forks. `os.register_at_fork` would miss those of a server written in C.
pub fn watch() -> io::Result<()> {
    #[cfg(unix)]
    #[allow(unsafe_code)]
    {
        extern "C" fn in_child() {
            GENERATION.fetch_add(1, Relaxed);
        }
        // SAFETY: the handler is async-signal-safe, and Python never unloads an extension module.
        let code = unsafe { libc::pthread_atfork(None, None, Some(in_child)) };
        if code != 0 {
            return Err(io::Error::from_raw_os_error(code));
        }
    }
    Ok(())
}

/// A value that only the process which made it can reach.
pub struct Unforked<T> {
    generation: usize,
    value: T,
}

impl<T> Unforked<T> {
    pub fn new(value: T) -> Self {
        let generation = GENERATION.load(Relaxed);
        Self { generation, value }
    }

    pub fn get(&self) -> PyResult<&T> {
        if self.generation != GENERATION.load(Relaxed) {
            return Err(PyRuntimeError::new_err(
                "this object was made before a fork, so two processes would use the same nonces; \
                 make a new one in the child",
            ));
        }
        Ok(&self.value)
    }
}

/// What `__reduce__` raises, and so `copy` and `pickle`.
pub fn no_copies() -> PyErr {
    PyTypeError::new_err("this object cannot be copied or pickled: both would use the same nonces")
}
