use pyo3::{exceptions::PyValueError, prelude::*, types::PyString};

use crate::{buffer::Buffer, error::raise, held::on_heap};

/// A secret key of 32 uniformly random bytes. It is wiped when freed, and `repr` does not show it.
///
/// Make one from a random secret of another length with `from_secret`, and from a password with
/// Argon2.
#[pyclass(frozen, module = "wegman")]
pub struct Key(pub Box<wegman::Key>);

#[pymethods]
impl Key {
    #[new]
    fn new(data: Buffer) -> PyResult<Self> {
        on_heap(|| data.bytes().try_into()).map(Self).map_err(raise)
    }

    /// Draws a key from the operating system.
    #[staticmethod]
    fn generate() -> PyResult<Self> {
        on_heap(wegman::Key::generate).map(Self).map_err(raise)
    }

    /// Reads 64 hex digits. A byte-order mark and white space may stand around them.
    #[staticmethod]
    fn from_hex(text: &Bound<PyString>) -> PyResult<Self> {
        // A `UnicodeEncodeError` would carry the text, and so the key, in its `repr`.
        on_heap(|| text.to_string_lossy().parse())
            .map(Self)
            .map_err(raise)
    }

    /// The key for a random `secret` of 16 bytes or more, which is never a password. A `str` is
    /// taken as UTF-8, and nothing is trimmed or decoded.
    #[staticmethod]
    fn from_secret(secret: &Bound<PyAny>) -> PyResult<Self> {
        let from = |secret: &[u8]| on_heap(|| wegman::Key::from_secret(secret));
        let key = match secret.cast::<PyString>().map(|text| text.to_str()) {
            Ok(Ok(text)) => from(text.as_bytes()),
            // The `UnicodeEncodeError` would carry the secret.
            Ok(Err(_)) => {
                let cause = "the secret has a lone surrogate, which UTF-8 lacks; pass it as bytes";
                return Err(PyValueError::new_err(cause));
            }
            Err(_) => from(secret.extract::<Buffer>()?.bytes()),
        };
        key.map(Self).map_err(raise)
    }

    /// The key's bytes, for storing it. Python cannot wipe them.
    fn expose_secret(&self) -> &[u8] {
        self.0.expose_secret()
    }

    /// An independent key for the purpose that `context` names. A `str` is taken as UTF-8.
    ///
    /// For several values, derive once for each: joined, "ab" and "c" would equal "a" and "bc".
    fn derive_for(&self, context: &Bound<PyAny>) -> PyResult<Self> {
        let derive_for = |context: &[u8]| on_heap(|| Ok(self.0.derive_for(context))).map(Self);
        match context.cast::<PyString>() {
            Ok(text) => derive_for(text.to_str()?.as_bytes()),
            Err(_) => context.extract::<Buffer>()?.read(derive_for),
        }
    }

    /// Like `derive_for`, for a label of just 16 bytes. The two never give the same key.
    fn derive(&self, label: Buffer) -> PyResult<Self> {
        let label = label.bytes();
        let label = label.try_into().map_err(|_| {
            let found = label.len();
            PyValueError::new_err(format!(
                "a label must have 16 bytes, not {found}; derive_for takes any length"
            ))
        })?;
        on_heap(|| Ok(self.0.derive(label))).map(Self)
    }

    fn __repr__(&self) -> &'static str {
        "Key(..)"
    }
}
