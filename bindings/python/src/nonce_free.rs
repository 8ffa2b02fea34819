use pyo3::{
    exceptions::{PyTypeError, PyValueError},
    prelude::*,
    types::{PyBytes, PyList},
};
use wegman::{Tag, nonce_free as mac};

use crate::{
    buffer::Buffer,
    each,
    error::{Mismatch, raise},
    fields::Fields,
    fork::Heritable,
    held::Held,
    key::Key,
    shared::SharedStream,
};

#[pymodule(submodule)]
pub mod nonce_free {
    #[pymodule_export]
    use super::{Authenticator, Stream, tag, verify};
}

/// The tag that `Authenticator(key).tag(message)` gives, with no key to expand or keep.
#[pyfunction]
fn tag(key: &Key, message: Buffer) -> [u8; Tag::LEN] {
    message.read(|message| mac::tag(&key.0, message)).to_bytes()
}

/// Checks `tag` in constant time, with no key to expand or keep. Raises `Mismatch` if it is wrong.
#[pyfunction]
fn verify(key: &Key, message: Buffer, tag: Buffer) -> PyResult<()> {
    let tag = tag.to_tag()?;
    (message.read(|message| mac::verify(&key.0, message, &tag))).map_err(raise)
}

/// An expanded key. Making one costs as much as tagging some tens of kilobytes, so keep it.
#[pyclass(frozen, module = "wegman.nonce_free")]
pub struct Authenticator(Held<mac::Authenticator>);

#[pymethods]
impl Authenticator {
    #[new]
    fn new(key: &Key) -> Self {
        Self(mac::Authenticator::boxed(&key.0).into())
    }

    /// The 16-byte tag of `message`. Check one with `verify`, never with `==`.
    fn tag(&self, message: Buffer) -> [u8; Tag::LEN] {
        message.read(|message| self.0.tag(message)).to_bytes()
    }

    /// Checks `tag` in constant time, and raises `Mismatch` if it is wrong.
    fn verify(&self, message: Buffer, tag: Buffer) -> PyResult<()> {
        let tag = tag.to_tag()?;
        message
            .read(|message| self.0.verify(message, &tag))
            .map_err(raise)
    }

    /// The tag of a list of `fields`. It covers their number, their order and where each one ends,
    /// so `[b"ab", b"c"]` and `[b"a", b"bc"]` get different tags.
    fn tag_fields(&self, fields: Fields) -> PyResult<[u8; Tag::LEN]> {
        fields.read(|fields| self.0.tag_fields(fields).to_bytes())
    }

    /// Checks a tag from `tag_fields` in constant time, and raises `Mismatch` if it is wrong.
    fn verify_fields(&self, fields: Fields, tag: Buffer) -> PyResult<()> {
        let tag = tag.to_tag()?;
        fields
            .read(|fields| self.0.verify_fields(fields, &tag))?
            .map_err(raise)
    }

    /// A list of the tag of each of `messages`. For many short ones it is faster than a loop.
    fn tag_each<'py>(&self, messages: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        each::tags(&self.0, messages)
    }

    /// Checks each pair of a message and its tag. If any is wrong, it raises a `Mismatch` whose
    /// `indices` are the positions of all that are.
    ///
    /// Make pairs with `zip(messages, tags, strict=True)`: plain `zip` drops a message with no tag.
    fn verify_each(&self, pairs: &Bound<PyAny>) -> PyResult<()> {
        each::verify(&self.0, pairs)
    }

    /// Like `verify`, for the first `length` bytes of a tag, from 4 to 16.
    ///
    /// Use one `length` for a key, and never take it from the input: a forger who can choose it
    /// extends a tag byte by byte.
    #[pyo3(signature = (message, tag, *, length))]
    fn verify_truncated(&self, message: Buffer, tag: Buffer, length: isize) -> PyResult<()> {
        macro_rules! at_lengths {
            ($($n:literal)*) => {
                match length {
                    $($n => self.verify_first::<$n>(&message, tag.bytes()),)*
                    _ => Err(PyValueError::new_err(format!(
                        "a truncated tag has 4 to 16 bytes, not {length}"
                    ))),
                }
            };
        }
        at_lengths!(4 5 6 7 8 9 10 11 12 13 14 15 16)
    }

    /// `message`, still readable, followed by its tag.
    fn sign<'py>(&self, message: Buffer<'_, 'py>) -> PyResult<Bound<'py, PyBytes>> {
        message.signed(Tag::LEN, |buffer, len| self.0.sign_in_place(buffer, len))
    }

    /// The message inside `signed`, or raises `Mismatch`. It opens any number of times.
    fn open<'py>(&self, signed: Buffer<'_, 'py>) -> PyResult<Bound<'py, PyBytes>> {
        signed.opened(Tag::LEN, |signed| self.0.open(signed))
    }

    /// Starts on a message that arrives in pieces.
    fn start(&self) -> Stream {
        Stream::of(mac::Stream::new(self.0.clone()))
    }
}

impl Authenticator {
    fn verify_first<const N: usize>(&self, message: &Buffer, tag: &[u8]) -> PyResult<()> {
        let tag: [u8; N] = tag.try_into().map_err(|_| {
            Mismatch::new_err(format!("a tag must have {N} bytes, not {}", tag.len()))
        })?;
        message
            .read(|message| self.0.verify_truncated(message, &tag))
            .map_err(raise)
    }
}

/// One message in pieces, from `Authenticator.start`. Act on none until `verify` has passed.
#[pyclass(frozen, module = "wegman.nonce_free")]
pub struct Stream(Heritable<SharedStream<State>>);

type State = mac::Stream<Held<mac::Authenticator>>;

impl Stream {
    fn of(state: State) -> Self {
        Self(Heritable::new(SharedStream::new(state)))
    }

    fn with<T>(&self, py: Python, work: impl FnOnce(&mut State) -> T) -> PyResult<T> {
        self.0.visit(|shared| shared.with(py, work))
    }

    fn finish(&self, py: Python) -> PyResult<State> {
        self.0.visit(|shared| shared.finish(py))
    }
}

#[pymethods]
impl Stream {
    /// Adds `data` to the message. How a message is cut does not change its tag.
    fn update(&self, py: Python, data: Buffer) -> PyResult<()> {
        self.with(py, |stream| data.read(|data| stream.update(data)))
    }

    /// Finishes the stream, and returns the tag of the whole message.
    fn finalize(&self, py: Python) -> PyResult<[u8; Tag::LEN]> {
        Ok(self.finish(py)?.finalize().to_bytes())
    }

    /// Finishes the stream, checks `tag` in constant time, and raises `Mismatch` if it is wrong.
    fn verify(&self, py: Python, tag: Buffer) -> PyResult<()> {
        self.finish(py)?.verify(&tag.to_tag()?).map_err(raise)
    }

    /// A second stream that goes on from the same point.
    fn copy(&self, py: Python) -> PyResult<Self> {
        self.with(py, |stream| Self::of(stream.clone()))
    }

    // Pickle's oldest protocols would otherwise save an empty shell.
    fn __reduce__(&self) -> PyResult<()> {
        Err(PyTypeError::new_err(
            "a stream cannot be pickled, and only its own `copy` copies it",
        ))
    }
}
