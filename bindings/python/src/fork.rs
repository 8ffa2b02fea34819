//! State that stops working in a forked child: what must exist once, and what was in use.

use std::{
    io,
    sync::atomic::{
        AtomicU32, AtomicU64,
        Ordering::{Acquire, Relaxed, Release},
    },
};

use pyo3::{
    PyErr, PyResult,
    exceptions::{PyRuntimeError, PyTypeError},
};

/// Higher in a child than in any of its ancestors. A process id would cost a system call for each
/// message, and can come round again.
static GENERATION: AtomicU32 = AtomicU32::new(0);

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
    generation: u32,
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

/// A value that a child inherits, unless a thread was using it at the fork. That thread is not in
/// the child, so its change would stay half made, and its lock held.
pub struct Heritable<T> {
    /// How many threads are using it, and in the upper half their process's generation.
    users: AtomicU64,
    value: T,
}

impl<T> Heritable<T> {
    pub fn new(value: T) -> Self {
        let users = AtomicU64::new(0);
        Self { users, value }
    }

    pub fn visit<R>(&self, work: impl FnOnce(&T) -> PyResult<R>) -> PyResult<R> {
        let here = u64::from(GENERATION.load(Relaxed));
        let one_more = |users: u64| {
            let (generation, count) = (users >> 32, users & 0xffff_ffff);
            (generation == here || count == 0).then_some(here << 32 | (count + 1))
        };
        if self.users.fetch_update(Acquire, Relaxed, one_more).is_err() {
            return Err(PyRuntimeError::new_err(
                "another thread was using this stream when the process forked, so the child \
                 cannot go on with it; start another",
            ));
        }
        let result = work(&self.value);
        self.users.fetch_sub(1, Release);
        result
    }
}

/// What `__reduce__` raises, and so `copy` and `pickle`.
pub fn no_copies() -> PyErr {
    PyTypeError::new_err(
        "this object cannot be copied or pickled: both would use the same nonces; send a worker \
         key.expose_secret(), and make it one of its own",
    )
}
