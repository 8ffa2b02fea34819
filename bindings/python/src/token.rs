use std::time::Duration;

use pyo3::{
    exceptions::PyValueError,
    prelude::*,
    types::{PyDelta, PyString},
};

use crate::{buffer::Buffer, error::raise, key::Key};

/// Issues and opens the tokens of one purpose. Make it once.
///
/// A token opens only for the `purpose` that it was issued for, so one key can serve them all. The
/// keys in `also_accepting` open tokens but issue none: keep an old key there until its last token
/// has expired, unless it has leaked.
#[pyclass(frozen, module = "wegman.token")]
pub struct Issuer(wegman::token::Issuer);

#[pymethods]
impl Issuer {
    #[new]
    #[pyo3(
        signature = (key, purpose, *, also_accepting = Vec::new()),
        text_signature = "(key, purpose, *, also_accepting=())"
    )]
    fn new(key: &Key, purpose: &str, also_accepting: Vec<Bound<Key>>) -> Self {
        let mut issuer = wegman::token::Issuer::new(&key.0, purpose);
        for old_key in also_accepting {
            issuer = issuer.also_accepting(&old_key.get().0);
        }
        Self(issuer)
    }

    /// A token that opens for `lifetime`, in seconds or as a `timedelta`, or up to a second less.
    ///
    /// Raises `ValueError` if `payload` has over 49127 bytes.
    fn issue(&self, payload: Buffer, lifetime: &Bound<PyAny>) -> PyResult<String> {
        let lifetime = duration(lifetime)?;
        self.0.try_issue(payload.bytes(), lifetime).map_err(raise)
    }

    /// Like `issue`, for a token that opens while the Unix time in seconds is below `expiry`.
    fn issue_until(&self, payload: Buffer, expiry: u64) -> PyResult<String> {
        self.0
            .try_issue_until(payload.bytes(), expiry)
            .map_err(raise)
    }

    /// The payload of `text`. Raises `Mismatch`, or for a genuine token `Expired`.
    fn open(&self, text: &Bound<PyString>) -> PyResult<Vec<u8>> {
        // Lossy, so that a lone surrogate is refused like any other stray character.
        self.0.open(&text.to_string_lossy()).map_err(raise)
    }

    /// Like `open`, at the Unix time `now` in seconds.
    fn open_at(&self, text: &Bound<PyString>, now: u64) -> PyResult<Vec<u8>> {
        self.0.open_at(&text.to_string_lossy(), now).map_err(raise)
    }
}

fn duration(lifetime: &Bound<PyAny>) -> PyResult<Duration> {
    let seconds: f64 = if lifetime.is_instance_of::<PyDelta>() {
        lifetime
            .call_method0(pyo3::intern!(lifetime.py(), "total_seconds"))?
            .extract()?
    } else {
        lifetime.extract()?
    };
    if seconds >= 0.0 {
        Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    } else {
        Err(PyValueError::new_err(format!(
            "a lifetime must be 0 seconds or more, not {seconds}"
        )))
    }
}
