//! `wegman._native`, which the modules in `python/wegman` give their public names.
//!
//! The doc comments on classes and methods are their Python docstrings.

mod buffer;
mod claim;
mod each;
mod error;
mod fields;
mod fork;
mod held;
mod key;
mod memory;
mod nonce;
mod nonce_free;
mod pointers;
mod shared;
mod time;
mod token;
mod with_nonce;

use pyo3::prelude::*;

/// The name of the kernels that run on this CPU, such as "avx512", "neon" or "portable".
#[pyfunction]
fn backend() -> &'static str {
    wegman::backend()
}

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        backend,
        error::{Error, Expired, Mismatch, Replayed, TooOld, WrongBinding, WrongStream},
        key::Key,
        nonce::Nonce,
        nonce_free::nonce_free,
        token::{Issuer, Token, Unconfirmed},
        with_nonce::{classic, coded},
    };

    #[pymodule_init]
    fn init(module: &Bound<PyModule>) -> PyResult<()> {
        let py = module.py();
        module.add("__version__", env!("CARGO_PKG_VERSION"))?;
        crate::error::set_up(module)?;
        crate::key::hash_label(py)?;
        crate::pointers::detector(py)?;
        crate::time::module(py)?;
        Ok(crate::fork::watch()?)
    }
}
