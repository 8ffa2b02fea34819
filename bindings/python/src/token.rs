use pyo3::prelude::*;

use crate::{
    buffer::Buffer,
    claim::ClaimedToken,
    error::{no_pickles, raise},
    fields::Fields,
    key::Key,
    memory,
    time::{Expiry, Lifetime, Time},
};

/// Issues and opens the tokens of one purpose. Make it once.
///
/// A token opens only for the `purpose` that it was issued for, so one key can serve them all. The
/// keys in `also_accepting` open tokens but issue none: keep an old key there until its last token
/// has expired, unless it has leaked.
///
/// A token to open is text or bytes. The clock is `time.time`. A time is Unix seconds or an aware
/// `datetime`, and is rounded down.
#[pyclass(frozen, module = "wegman.token")]
pub struct Issuer(wegman::token::Issuer);

fn keys<'py>(sequence: &Bound<'py, PyAny>) -> PyResult<Vec<Bound<'py, Key>>> {
    memory::from_sequence(sequence, |key| Ok(key.cast_into()?))
}

#[pymethods]
impl Issuer {
    #[new]
    #[pyo3(
        signature = (key, purpose, *, also_accepting = Vec::new()),
        text_signature = "(key, purpose, *, also_accepting=())"
    )]
    fn new(
        key: &Key,
        purpose: &str,
        #[pyo3(from_py_with = keys)] also_accepting: Vec<Bound<Key>>,
    ) -> Self {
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
    /// Raises `ValueError` if `payload` has over 49127 bytes, and warns if `lifetime` looks like a
    /// date.
    fn issue(&self, py: Python, payload: Buffer, lifetime: Lifetime) -> PyResult<String> {
        self.issue_until(payload, lifetime.expiry(py)?)
    }

    /// Like `issue`, for a token that opens until the time `expiry`. Warns if that looks like
    /// milliseconds.
    fn issue_until(&self, payload: Buffer, expiry: Expiry) -> PyResult<String> {
        (self.0.try_issue_until(payload.bytes(), expiry.0)).map_err(raise)
    }

    /// The payload of `text`. Raises `Mismatch`, or for a genuine token `Expired`.
    fn open(&self, py: Python, text: ClaimedToken) -> PyResult<Vec<u8>> {
        self.open_at(text, Time::now(py)?)
    }

    /// Like `open`, at the time `now`.
    fn open_at(&self, text: ClaimedToken, now: Time) -> PyResult<Vec<u8>> {
        self.0.open_at(text.text()?, now.0).map_err(raise)
    }

    /// Like `open`, but returns a `Token`, which also tells its expiry and whether its key is old.
    fn read(&self, py: Python, text: ClaimedToken) -> PyResult<Token> {
        self.read_at(text, Time::now(py)?)
    }

    /// Like `read`, at the time `now`.
    fn read_at(&self, text: ClaimedToken, now: Time) -> PyResult<Token> {
        token(self.0.read_at(text.text()?, now.0))
    }

    /// A token that opens only with these `fields`, for `lifetime`. The fields are not sent.
    ///
    /// Bind a form's token to the session's identifier, and a reset link to the password's hash.
    /// Raises `ValueError` if `payload` has over 49110 bytes.
    fn issue_bound(
        &self,
        py: Python,
        payload: Buffer,
        fields: Fields,
        lifetime: Lifetime,
    ) -> PyResult<String> {
        self.issue_bound_until(payload, fields, lifetime.expiry(py)?)
    }

    /// Like `issue_bound`, for a token that opens until the time `expiry`.
    fn issue_bound_until(
        &self,
        payload: Buffer,
        fields: Fields,
        expiry: Expiry,
    ) -> PyResult<String> {
        let payload = payload.bytes();
        fields
            .read(|fields| self.0.issue_bound_until(payload, fields, expiry.0))?
            .map_err(raise)
    }

    /// The `Token` in `text`, if it is bound to `fields`. Raises `Mismatch`, or for a genuine token
    /// `Expired` or `WrongBinding`.
    fn open_bound(&self, py: Python, text: ClaimedToken, fields: Fields) -> PyResult<Token> {
        self.open_bound_at(text, fields, Time::now(py)?)
    }

    /// Like `open_bound`, at the time `now`.
    fn open_bound_at(&self, text: ClaimedToken, fields: Fields, now: Time) -> PyResult<Token> {
        let text = text.text()?;
        token(fields.read(|fields| self.0.open_bound_at(text, fields, now.0))?)
    }

    /// The first half of `open_bound`, for when the payload says whose fields to fetch. Raises
    /// `Mismatch` or `Expired`. Grant nothing until the result's `confirm` has returned.
    fn unconfirmed(slf: &Bound<Self>, text: ClaimedToken) -> PyResult<Unconfirmed> {
        Self::unconfirmed_at(slf, text, Time::now(slf.py())?)
    }

    /// Like `unconfirmed`, at the time `now`.
    fn unconfirmed_at(slf: &Bound<Self>, text: ClaimedToken, now: Time) -> PyResult<Unconfirmed> {
        let text = text.text()?;
        let genuine = slf.get().0.unconfirmed_at(text, now.0).map_err(raise)?;
        Ok(Unconfirmed {
            issuer: slf.clone().unbind(),
            text: text.into(),
            payload: genuine.payload().into(),
        })
    }

    fn __copy__(slf: Bound<Self>) -> Bound<Self> {
        slf
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__<'py>(slf: Bound<'py, Self>, _memo: &Bound<PyAny>) -> Bound<'py, Self> {
        slf
    }

    fn __reduce__(&self) -> PyResult<()> {
        Err(no_pickles("an issuer"))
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
