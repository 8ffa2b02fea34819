use std::str;

use pyo3::{
    exceptions::{PyTypeError, PyValueError},
    prelude::*,
    sync::PyOnceLock,
    types::PyString,
};
use subtle::ConstantTimeEq;

use crate::{
    buffer::Buffer,
    error::{no_pickles, raise},
    held::wiping_stack,
    memory,
};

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

fn parse_hex(digits: &[u8]) -> Result<wegman::Key, wegman::Error> {
    str::from_utf8(digits).unwrap_or(NO_DIGIT).parse()
}

/// Stands for text that is not UTF-8, which then gets the error of any other stray character.
const NO_DIGIT: &str = "?";

fn wrong_length(data: &[u8]) -> PyErr {
    let advice = if wiping_stack(|| parse_hex(data).is_ok()) {
        "these are hex digits, so call Key.from_hex"
    } else {
        "for a random secret of another length call Key.from_secret, and for a password use Argon2"
    };
    let found = data.len();
    PyValueError::new_err(format!("a key must have 32 bytes, not {found}; {advice}"))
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
    fn new(py: Python, data: &Bound<PyAny>) -> PyResult<Py<Self>> {
        if data.is_instance_of::<PyString>() {
            return Err(PyTypeError::new_err(
                "a key must be a bytes-like object, not str; for 64 hex digits call Key.from_hex, \
                 and for any other random secret Key.from_secret",
            ));
        }
        let data: Buffer = data.extract()?;
        match data.bytes() {
            bytes if bytes.len() == wegman::Key::LEN => object(py, || bytes.try_into()),
            bytes => Err(wrong_length(bytes)),
        }
    }

    /// Draws a key from the operating system.
    #[staticmethod]
    fn generate(py: Python) -> PyResult<Py<Self>> {
        object(py, wegman::Key::generate)
    }

    /// Reads 64 hex digits, from a `str` or from bytes. A byte-order mark and white space may stand
    /// around them.
    #[staticmethod]
    fn from_hex(py: Python, text: &Bound<PyAny>) -> PyResult<Py<Self>> {
        if let Ok(text) = text.cast::<PyString>() {
            let digits = memory::utf8(text.as_borrowed())?.unwrap_or(NO_DIGIT);
            return object(py, || digits.parse());
        }
        let digits: Buffer = text.extract()?;
        object(py, || parse_hex(digits.bytes()))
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

    /// The key as 64 lower-case hex digits, for `from_hex` or a key file. Python cannot wipe them.
    fn expose_secret_hex<'py>(&self, py: Python<'py>) -> Bound<'py, PyString> {
        wiping_stack(|| PyString::new(py, self.0.expose_secret_hex(&mut [0; 64])))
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

    fn __copy__(slf: Bound<Self>) -> Bound<Self> {
        slf
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__<'py>(slf: Bound<'py, Self>, _memo: &Bound<PyAny>) -> Bound<'py, Self> {
        slf
    }

    fn __reduce__(&self) -> PyResult<()> {
        Err(no_pickles("a key"))
    }

    fn __repr__(&self) -> &'static str {
        "Key(..)"
    }
}
