//! Exceptions. Only a failed check is an `Error`, so that code which drops bad input does not hide
//! its own mistakes too.

use pyo3::{
    create_exception,
    exceptions::{PyException, PyOSError, PyValueError},
    prelude::*,
};
use wegman::Subject;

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

/// Only `verify_each` gives a `Mismatch` its own `indices`.
pub fn add_defaults(py: Python) -> PyResult<()> {
    py.get_type::<Mismatch>().setattr("indices", ())
}

#[cold]
pub fn raise(error: wegman::Error) -> PyErr {
    use wegman::Error as Cause;

    let text = error.to_string();
    match error {
        Cause::Mismatch
        | Cause::MalformedToken
        | Cause::TooShort { .. }
        | Cause::Length {
            what: Subject::Tag, ..
        } => Mismatch::new_err(text),
        Cause::Replayed => Replayed::new_err(text),
        Cause::TooOld => TooOld::new_err(text),
        Cause::WrongStream => WrongStream::new_err(text),
        Cause::Expired => Expired::new_err(text),
        Cause::WrongBinding => WrongBinding::new_err(text),
        Cause::Random { .. } => PyOSError::new_err(text),
        _ => PyValueError::new_err(text),
    }
}
