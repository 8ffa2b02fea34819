use pyo3::{
    exceptions::PyValueError,
    prelude::*,
    types::{PyBytes, PyList},
};
use wegman::{Tag, nonce_free as mac};

use crate::{
    buffer::Buffer,
    claim::{ClaimedTag, Signed},
    each,
    error::{no_pickles, raise},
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
fn verify(key: &Key, message: Buffer, tag: ClaimedTag) -> PyResult<()> {
    let tag = tag.tag()?;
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

    /// Checks `tag`, as bytes or as hex text, in constant time. Raises `Mismatch` if it is wrong.
    fn verify(&self, message: Buffer, tag: ClaimedTag) -> PyResult<()> {
        let tag = tag.tag()?;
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
    fn verify_fields(&self, fields: Fields, tag: ClaimedTag) -> PyResult<()> {
        let tag = tag.tag()?;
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
    fn verify_truncated(&self, message: Buffer, tag: &Bound<PyAny>, length: isize) -> PyResult<()> {
        macro_rules! at_lengths {
            ($($n:literal)*) => {
                match length {
                    $($n => self.verify_first::<$n>(&message, tag.extract()?),)*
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
    fn open<'py>(&self, signed: Signed<'_, 'py>) -> PyResult<Bound<'py, PyBytes>> {
        signed.0.opened(Tag::LEN, |signed| self.0.open(signed))
    }

    /// Starts on a message that arrives in pieces.
    fn start(&self) -> Stream {
        Stream::of(mac::Stream::new(self.0.clone()))
    }

    fn __copy__(slf: Bound<Self>) -> Bound<Self> {
        slf
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__<'py>(slf: Bound<'py, Self>, _memo: &Bound<PyAny>) -> Bound<'py, Self> {
        slf
    }

    fn __reduce__(&self) -> PyResult<()> {
        Err(no_pickles("an authenticator"))
    }
}

impl Authenticator {
    fn verify_first<const N: usize>(&self, message: &Buffer, tag: ClaimedTag<N>) -> PyResult<()> {
        let tag = tag.bytes()?;
        message
            .read(|message| self.0.verify_truncated(message, &tag))
            .map_err(raise)
    }
}

/// One message in pieces, from `Authenticator.start`. Act on none until `verify` has passed.
///
/// It raises `RuntimeError` in a child that was forked while another thread was using it.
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
    fn verify(&self, py: Python, tag: ClaimedTag) -> PyResult<()> {
        self.finish(py)?.verify(&tag.tag()?).map_err(raise)
    }

    /// A second stream that goes on from the same point.
    fn copy(&self, py: Python) -> PyResult<Self> {
        self.with(py, |stream| Self::of(stream.clone()))
    }

    fn __copy__(&self, py: Python) -> PyResult<Self> {
        self.copy(py)
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__(&self, py: Python, _memo: &Bound<PyAny>) -> PyResult<Self> {
        self.copy(py)
    }

    fn __reduce__(&self) -> PyResult<()> {
        Err(no_pickles("a stream"))
    }
}
