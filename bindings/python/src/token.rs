use std::time::Duration;

use pyo3::{
    exceptions::PyValueError,
    prelude::*,
    types::{PyDelta, PyString},
};

use crate::{buffer::Buffer, error::raise, fields::Fields, key::Key};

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

    /// A plain token that opens for `lifetime`, in seconds or as a `timedelta`, or up to a second
    /// less. For a link, call `issue_bound`: a plain token may end in `-` or `_`, which mail
    /// programs cut off.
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

    /// Like `open`, but returns a `Token`, which also tells its expiry and whether its key is old.
    fn read(&self, text: &Bound<PyString>) -> PyResult<Token> {
        token(self.0.read(&text.to_string_lossy()))
    }

    /// Like `read`, at the Unix time `now` in seconds.
    fn read_at(&self, text: &Bound<PyString>, now: u64) -> PyResult<Token> {
        token(self.0.read_at(&text.to_string_lossy(), now))
    }

    /// A token that opens only with these `fields`, for `lifetime`. The fields are not sent.
    ///
    /// Bind a form's token to the session's identifier, and a reset link to the password's hash.
    /// Raises `ValueError` if `payload` has over 49110 bytes.
    fn issue_bound(
        &self,
        payload: Buffer,
        fields: Fields,
        lifetime: &Bound<PyAny>,
    ) -> PyResult<String> {
        let (payload, lifetime) = (payload.bytes(), duration(lifetime)?);
        fields
            .read(|fields| self.0.issue_bound(payload, fields, lifetime))?
            .map_err(raise)
    }

    /// Like `issue_bound`, for a token that opens while the Unix time in seconds is below `expiry`.
    fn issue_bound_until(&self, payload: Buffer, fields: Fields, expiry: u64) -> PyResult<String> {
        let payload = payload.bytes();
        fields
            .read(|fields| self.0.issue_bound_until(payload, fields, expiry))?
            .map_err(raise)
    }

    /// The `Token` in `text`, if it is bound to `fields`. Raises `Mismatch`, or for a genuine token
    /// `Expired` or `WrongBinding`.
    fn open_bound(&self, text: &Bound<PyString>, fields: Fields) -> PyResult<Token> {
        let text = text.to_string_lossy();
        token(fields.read(|fields| self.0.open_bound(&text, fields))?)
    }

    /// Like `open_bound`, at the Unix time `now` in seconds.
    fn open_bound_at(&self, text: &Bound<PyString>, fields: Fields, now: u64) -> PyResult<Token> {
        let text = text.to_string_lossy();
        token(fields.read(|fields| self.0.open_bound_at(&text, fields, now))?)
    }

    /// The first half of `open_bound`, for when the payload says whose fields to fetch. Raises
    /// `Mismatch` or `Expired`. Grant nothing until the result's `confirm` has returned.
    fn unconfirmed(slf: &Bound<Self>, text: &Bound<PyString>) -> PyResult<Unconfirmed> {
        Unconfirmed::new(slf, text, |issuer, text| issuer.unconfirmed(text))
    }

    /// Like `unconfirmed`, at the Unix time `now` in seconds.
    fn unconfirmed_at(
        slf: &Bound<Self>,
        text: &Bound<PyString>,
        now: u64,
    ) -> PyResult<Unconfirmed> {
        Unconfirmed::new(slf, text, |issuer, text| issuer.unconfirmed_at(text, now))
    }
}

/// The contents of a token that has passed every check.
#[pyclass(frozen, module = "wegman.token")]
pub struct Token(wegman::token::Token);

fn token(opened: Result<wegman::token::Token, wegman::Error>) -> PyResult<Token> {
    opened.map(Token).map_err(raise)
}

#[pymethods]
impl Token {
    /// The payload that it was issued with.
    #[getter]
    fn payload(&self) -> &[u8] {
        self.0.payload()
    }

    /// The Unix time in seconds from which it no longer opens.
    #[getter]
    fn expiry(&self) -> u64 {
        self.0.expiry()
    }

    /// Whether it opened under a key in `also_accepting`, and not under the one that issues.
    #[getter]
    fn is_under_old_key(&self) -> bool {
        self.0.is_under_old_key()
    }

    fn __repr__(&self) -> String {
        format!(
            "Token(payload=b'{}', expiry={})",
            self.payload().escape_ascii(),
            self.expiry()
        )
    }
}

/// A genuine bound token whose fields are not checked yet. It may be a link that was already used.
#[pyclass(frozen, module = "wegman.token")]
pub struct Unconfirmed {
    // Rust's own type borrows its issuer, which Python cannot promise. So this opens the text again.
    issuer: Py<Issuer>,
    text: String,
    payload: Vec<u8>,
}

impl Unconfirmed {
    fn new(
        issuer: &Bound<Issuer>,
        text: &Bound<PyString>,
        check: impl for<'i> FnOnce(
            &'i wegman::token::Issuer,
            &str,
        ) -> Result<wegman::token::Unconfirmed<'i>, wegman::Error>,
    ) -> PyResult<Self> {
        let text = text.to_string_lossy().into_owned();
        let payload = check(&issuer.get().0, &text)
            .map_err(raise)?
            .payload()
            .into();
        Ok(Self {
            issuer: issuer.clone().unbind(),
            text,
            payload,
        })
    }
}

#[pymethods]
impl Unconfirmed {
    /// The payload, for looking the fields up. Grant nothing on it before `confirm`.
    #[getter]
    fn payload(&self) -> &[u8] {
        &self.payload
    }

    /// The `Token`, if it is bound to `fields`. Otherwise raises `WrongBinding`.
    fn confirm(&self, fields: Fields) -> PyResult<Token> {
        // Its expiry has been checked, so any earlier time will do.
        token(fields.read(|fields| self.issuer.get().0.open_bound_at(&self.text, fields, 0))?)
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
