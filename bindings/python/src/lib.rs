//! `wegman._native`, which the modules in `python/wegman` give their public names.
//!
//! The doc comments on classes and methods are their Python docstrings.

mod buffer;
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
    fn init(module: &pyo3::Bound<pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        let py = module.py();
        crate::error::add_defaults(py)?;
        crate::key::hash_label(py)?;
        crate::pointers::detector(py)?;
        Ok(crate::fork::watch()?)
    }
}
