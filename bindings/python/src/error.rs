//! Exceptions. Only a refusal of what a peer sent is an `Error`, so that code which drops bad input
//! does not hide its own mistakes too.

use pyo3::{
    PyTypeInfo, create_exception,
    exceptions::{PyException, PyOSError, PyOverflowError, PyTypeError, PyValueError},
    prelude::*,
    sync::PyOnceLock,
    types::{IntoPyDict, PyType},
};

create_exception!(
    wegman,
    Error,
    PyException,
    "A message or token was refused."
);
create_exception!(
    wegman,
    Mismatch,
    Error,
    "It is forged, damaged, malformed or under another key."
);
create_exception!(
    wegman,
    Replayed,
    Error,
    "It is genuine, but the receiver has taken it before."
);
create_exception!(
    wegman,
    TooOld,
    Error,
    "It is genuine, but from before the receiver's first nonce or its window."
);
create_exception!(
    wegman,
    WrongStream,
    Error,
    "It is genuine, but its nonce is not in the receiver's stream."
);
create_exception!(
    wegman,
    Expired,
    Error,
    "The token is genuine, but its time is up."
);
create_exception!(
    wegman,
    WrongBinding,
    Error,
    "The token is genuine, but it is bound to other fields."
);

/// A tag, a token, a nonce or a signed message of the wrong type.
pub static WRONG_TYPE: Both = Both::of::<Mismatch, PyTypeError>("MismatchTypeError");
/// A nonce of the wrong length.
pub static WRONG_VALUE: Both = Both::of::<Mismatch, PyValueError>("MismatchValueError");
/// A time that a token cannot hold.
pub static TIME_RANGE: Both = Both::of::<PyValueError, PyOverflowError>("TimeRangeError");

/// A private exception with two bases. Programs catch it by either.
pub struct Both {
    name: &'static str,
    bases: [fn(Python<'_>) -> Bound<'_, PyType>; 2],
    class: PyOnceLock<Py<PyType>>,
}

impl Both {
    const fn of<A: PyTypeInfo, B: PyTypeInfo>(name: &'static str) -> Self {
        Self {
            name,
            bases: [A::type_object, B::type_object],
            class: PyOnceLock::new(),
        }
    }

    pub fn class<'py>(&self, py: Python<'py>) -> PyResult<&Bound<'py, PyType>> {
        let class = self.class.get_or_try_init(py, || {
            let bases = (self.bases[0](py), self.bases[1](py));
            let names = [("__module__", "wegman._native")].into_py_dict(py)?;
            let class = py.get_type::<PyType>().call1((self.name, bases, names))?;
            PyResult::Ok(class.cast_into()?.unbind())
        })?;
        Ok(class.bind(py))
    }

    #[cold]
    pub fn error(&self, py: Python, reason: String) -> PyErr {
        match self.class(py) {
            Ok(class) => PyErr::from_type(class.clone(), reason),
            Err(error) => error,
        }
    }
}

pub fn set_up(module: &Bound<PyModule>) -> PyResult<()> {
    let py = module.py();
    // Pickle finds them by name, when a worker sends one back.
    for both in [&WRONG_TYPE, &WRONG_VALUE, &TIME_RANGE] {
        module.add(both.name, both.class(py)?)?;
    }
    // Only `verify_each` gives a `Mismatch` its own.
    py.get_type::<Mismatch>().setattr("indices", ())
}

/// `rule`, and the type that breaks it, with its module: three classes are called `Authenticator`.
#[cold]
pub fn wrong_type(rule: &str, found: &Bound<PyAny>) -> String {
    match found.get_type().fully_qualified_name() {
        Ok(name) => format!("{rule}, not {name}"),
        Err(_) => rule.into(),
    }
}

/// What `__reduce__` raises on `what`, which holds a key.
pub fn no_pickles(what: &str) -> PyErr {
    PyTypeError::new_err(format!(
        "{what} cannot be pickled, since a pickle would spread the secret unseen; send a worker \
         key.expose_secret(), and start again there from Key(data)"
    ))
}

#[cold]
pub fn raise(error: wegman::Error) -> PyErr {
    use wegman::Error as Cause;

    let text = error.to_string();
    match error {
        Cause::Mismatch | Cause::MalformedToken | Cause::TooShort { .. } => Mismatch::new_err(text),
        Cause::Replayed => Replayed::new_err(text),
        Cause::TooOld => TooOld::new_err(text),
        Cause::WrongStream => WrongStream::new_err(text),
        Cause::Expired => Expired::new_err(text),
        Cause::WrongBinding => WrongBinding::new_err(text),
        Cause::Random { .. } => PyOSError::new_err(text),
        _ => PyValueError::new_err(text),
    }
}
