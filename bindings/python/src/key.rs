use pyo3::{exceptions::PyValueError, prelude::*, sync::PyOnceLock, types::PyString};
use subtle::ConstantTimeEq;

use crate::{buffer::Buffer, error::raise, held::wiping_stack, memory};

/// A secret key of 32 uniformly random bytes. It is wiped when freed, and `repr` does not show it.
///
/// Make one from a random secret of another length with `from_secret`, and from a password with
/// Argon2. `==` compares two keys in constant time, and `hash` tells nothing of one.
#[pyclass(frozen, module = "wegman")]
pub struct Key(pub wegman::Key);

/// Python's object for the key that `make` gives, with no copy left on the stack.
fn object(
    py: Python,
    make: impl FnOnce() -> Result<wegman::Key, wegman::Error>,
) -> PyResult<Py<Key>> {
    wiping_stack(|| Py::new(py, Key(make().map_err(raise)?)))
}

/// The label of the key that a hash is cut from. It is random, so no program derives that key, and
/// a hash can neither confirm a guess nor be recognised in another run.
pub fn hash_label(py: Python<'_>) -> PyResult<&[u8; 16]> {
    static LABEL: PyOnceLock<[u8; 16]> = PyOnceLock::new();
    LABEL.get_or_try_init(py, || {
        Ok(wegman::Nonce::random().map_err(raise)?.to_bytes())
    })
}

#[pymethods]
impl Key {
    #[new]
    fn new(py: Python, data: Buffer) -> PyResult<Py<Self>> {
        object(py, || data.bytes().try_into())
    }

    /// Draws a key from the operating system.
    #[staticmethod]
    fn generate(py: Python) -> PyResult<Py<Self>> {
        object(py, wegman::Key::generate)
    }

    /// Reads 64 hex digits. A byte-order mark and white space may stand around them.
    #[staticmethod]
    fn from_hex(text: &Bound<PyString>) -> PyResult<Py<Self>> {
        // A `UnicodeEncodeError` would carry the text, and so the key, in its `repr`.
        object(text.py(), || text.to_string_lossy().parse())
    }

    /// The key for a random `secret` of 16 bytes or more, which is never a password. A `str` is
    /// taken as UTF-8, and nothing is trimmed or decoded.
    #[staticmethod]
    fn from_secret(py: Python, secret: &Bound<PyAny>) -> PyResult<Py<Self>> {
        let from = |secret: &[u8]| object(py, || wegman::Key::from_secret(secret));
        let Ok(text) = secret.cast::<PyString>() else {
            return from(secret.extract::<Buffer>()?.bytes());
        };
        match memory::utf8(text.as_borrowed())? {
            Some(text) => from(text.as_bytes()),
            None => Err(PyValueError::new_err(
                "the secret has a lone surrogate, which UTF-8 lacks; pass it as bytes",
            )),
        }
    }

    /// The key's bytes, for storing it. Python cannot wipe them.
    fn expose_secret(&self) -> &[u8] {
        self.0.expose_secret()
    }

    /// An independent key for the purpose that `context` names. A `str` is taken as UTF-8.
    ///
    /// For several values, derive once for each: joined, "ab" and "c" would equal "a" and "bc".
    fn derive_for(&self, py: Python, context: &Bound<PyAny>) -> PyResult<Py<Self>> {
        if let Ok(text) = context.cast::<PyString>() {
            let text = text.to_str()?;
            return object(py, || Ok(self.0.derive_for(text)));
        }
        let context: Buffer = context.extract()?;
        object(py, || Ok(context.read(|bytes| self.0.derive_for(bytes))))
    }

    /// Like `derive_for`, for a label of just 16 bytes. The two never give the same key.
    fn derive(&self, py: Python, label: Buffer) -> PyResult<Py<Self>> {
        let label = label.bytes();
        let label = label.try_into().map_err(|_| {
            let found = label.len();
            PyValueError::new_err(format!(
                "a label must have 16 bytes, not {found}; derive_for takes any length"
            ))
        })?;
        object(py, || Ok(self.0.derive(label)))
    }

    fn __eq__(&self, other: &Self) -> bool {
        wiping_stack(|| self.0.expose_secret().ct_eq(other.0.expose_secret()).into())
    }

    fn __hash__(&self, py: Python) -> PyResult<u64> {
        let label = hash_label(py)?;
        Ok(wiping_stack(|| {
            let derived = self.0.derive(label);
            u64::from_le_bytes(std::array::from_fn(|i| derived.expose_secret()[i]))
        }))
    }

    fn __repr__(&self) -> &'static str {
        "Key(..)"
    }
}
