//! The coded and the classic MAC, whose classes have the same calls.

use std::convert::Infallible;

use pyo3::{
    exceptions::PyTypeError,
    prelude::*,
    types::{PyBytes, PyDict, PyTuple},
};
use wegman::Tag;

use crate::{
    buffer::Buffer,
    claim::{ClaimedTag, Signed},
    error::{no_pickles, raise, wrong_type},
    fork::{Unforked, no_copies},
    held::{Held, on_heap},
    key::Key,
    nonce::Nonce,
    shared::{Shared, SharedStream},
};

const SIGNATURE_LEN: usize = wegman::Nonce::LEN + Tag::LEN;

/// Defines the module `$name` over the types in `$mac`. Its `Authenticator` also gets `$extra`.
macro_rules! mac_with_nonce {
    ($name:ident, $module:tt, $mac:path, { $($extra:tt)* }) => {
        #[pymodule(submodule)]
        pub mod $name {
            use $mac as mac;

            use super::*;

            type Keys = Held<mac::Authenticator>;

            /// An expanded key. Making one costs as much as tagging some tens of kilobytes, so
            /// keep it.
            #[pyclass(frozen, module = $module)]
            struct Authenticator(Keys);

            /// The keys of an argument that must be this module's `Authenticator`.
            fn keys_of(auth: &Bound<PyAny>) -> PyResult<Keys> {
                let rule = concat!("auth must be a ", $module, ".Authenticator");
                match auth.cast::<Authenticator>() {
                    Ok(auth) => Ok(auth.get().0.clone()),
                    Err(_) => Err(PyTypeError::new_err(wrong_type(rule, auth))),
                }
            }

            #[pymethods]
            impl Authenticator {
                #[new]
                fn new(key: &Key) -> Self {
                    Self(mac::Authenticator::boxed(&key.0).into())
                }

                /// The 16-byte tag of `message`. Check one with `verify`, never with `==`.
                ///
                /// `nonce` must never tag another message under this key. A `Sender` sees to that.
                fn tag(&self, nonce: &Nonce, message: Buffer) -> [u8; Tag::LEN] {
                    message.read(|message| self.0.tag(&nonce.0, message)).to_bytes()
                }

                /// Checks `tag`, as bytes or as hex text, in constant time. Raises `Mismatch` if it
                /// is wrong.
                ///
                /// A genuine message passes as often as it is sent. A `Receiver` takes it once.
                fn verify(&self, nonce: &Nonce, message: Buffer, tag: ClaimedTag) -> PyResult<()> {
                    let tag = tag.tag()?;
                    message.read(|message| self.0.verify(&nonce.0, message, &tag)).map_err(raise)
                }

                /// Starts on a message that arrives in pieces. The rule for `nonce` is `tag`'s.
                fn start(&self, nonce: &Nonce) -> Stream {
                    Stream::of(mac::Stream::new(self.0.clone(), &nonce.0))
                }

                fn __copy__(slf: Bound<Self>) -> Bound<Self> {
                    slf
                }

                #[pyo3(signature = (_memo, /))]
                fn __deepcopy__<'py>(
                    slf: Bound<'py, Self>,
                    _memo: &Bound<PyAny>,
                ) -> Bound<'py, Self> {
                    slf
                }

                fn __reduce__(&self) -> PyResult<()> {
                    Err(no_pickles("an authenticator"))
                }

                $($extra)*
            }

            /// One message in pieces, from `start`. Act on none until `verify` has passed.
            ///
            /// It cannot be copied or pickled, and raises `RuntimeError` in a forked child.
            #[pyclass(frozen, module = $module)]
            struct Stream(Unforked<SharedStream<mac::Stream<Keys>>>);

            impl Stream {
                fn of(stream: mac::Stream<Keys>) -> Self {
                    Self(Unforked::new(SharedStream::new(stream)))
                }
            }

            #[pymethods]
            impl Stream {
                /// Adds `data` to the message. How a message is cut does not change its tag.
                fn update(&self, py: Python, data: Buffer) -> PyResult<()> {
                    self.0.get()?.with(py, |stream| data.read(|data| stream.update(data)))
                }

                /// Finishes the stream, and returns the tag of the whole message.
                fn finalize(&self, py: Python) -> PyResult<[u8; Tag::LEN]> {
                    Ok(self.0.get()?.finish(py)?.finalize().to_bytes())
                }

                /// Finishes the stream, checks `tag` in constant time, and raises `Mismatch` if it
                /// is wrong.
                fn verify(&self, py: Python, tag: ClaimedTag) -> PyResult<()> {
                    self.0.get()?.finish(py)?.verify(&tag.tag()?).map_err(raise)
                }

                fn __reduce__(&self) -> PyResult<()> {
                    Err(no_copies())
                }
            }

            /// Tags messages under consecutive nonces, from a random one.
            ///
            /// It cannot be copied or pickled, and raises `RuntimeError` in a forked child.
            #[pyclass(frozen, module = $module)]
            struct Sender(Unforked<Shared<Box<mac::Sender<Keys>>>>);

            #[pymethods]
            impl Sender {
                #[new]
                fn new(auth: &Bound<PyAny>) -> PyResult<Self> {
                    let keys = keys_of(auth)?;
                    let sender = on_heap(|| mac::Sender::new(keys)).map_err(raise)?;
                    Ok(Self(Unforked::new(Shared::new(sender))))
                }

                /// Counts up from `first`.
                ///
                /// No nonce that it reaches may tag anything else under this key, in any process,
                /// before or after a restart.
                #[staticmethod]
                fn starting_at(auth: &Bound<PyAny>, first: &Nonce) -> PyResult<Self> {
                    let keys = keys_of(auth)?;
                    let start = || Ok(mac::Sender::starting_at(keys, first.0));
                    let Ok(sender) = on_heap::<_, Infallible>(start);
                    Ok(Self(Unforked::new(Shared::new(sender))))
                }

                /// The nonce that the next message will get, for telling a receiver where to start.
                ///
                /// Never tag with it: the sender would use it again.
                fn next_nonce(&self, py: Python) -> PyResult<Nonce> {
                    Ok(Nonce(self.0.get()?.lock(py)?.next_nonce()))
                }

                /// A packet for `Receiver.open`: `message`, the next nonce and the tag.
                fn sign<'py>(
                    &self,
                    py: Python,
                    message: Buffer<'_, 'py>,
                ) -> PyResult<Bound<'py, PyBytes>> {
                    let sender = &mut *self.0.get()?.lock(py)?;
                    message.signed(SIGNATURE_LEN, |buffer, len| sender.sign_in_place(buffer, len))
                }

                /// Tags `message` under the next nonce, and returns both.
                fn tag(&self, py: Python, message: Buffer) -> PyResult<(Nonce, [u8; Tag::LEN])> {
                    let sender = &mut *self.0.get()?.lock(py)?;
                    let (nonce, tag) = message.read(|message| sender.tag(message));
                    Ok((Nonce(nonce), tag.to_bytes()))
                }

                /// Uses the next nonce up for a message in pieces, and returns it with the stream.
                fn start(&self, py: Python) -> PyResult<(Nonce, Stream)> {
                    let (nonce, stream) = self.0.get()?.lock(py)?.start();
                    Ok((Nonce(nonce), Stream::of(stream)))
                }

                fn __reduce__(&self) -> PyResult<()> {
                    Err(no_copies())
                }
            }

            /// Takes each message of one `Sender` once, up to 1024 behind the newest. Make one with
            /// `starting_at`.
            ///
            /// It cannot be copied or pickled, and raises `RuntimeError` in a forked child.
            #[pyclass(frozen, module = $module)]
            struct Receiver(Unforked<Shared<Box<mac::Receiver<Keys>>>>);

            #[pymethods]
            impl Receiver {
                #[new]
                #[pyo3(signature = (*_args, **_kwargs), text_signature = "(*args, **kwargs)")]
                fn new(_args: &Bound<PyTuple>, _kwargs: Option<&Bound<PyDict>>) -> PyResult<Self> {
                    Err(PyTypeError::new_err(
                        "a receiver must know where its sender starts, so call \
                         Receiver.starting_at(auth, first) with the sender's next_nonce()",
                    ))
                }

                /// Expects the messages of a sender that starts at `first`.
                ///
                /// Given the key and first nonce of an earlier receiver, it accepts a recording of
                /// that conversation, so derive a fresh key for each connection.
                #[staticmethod]
                fn starting_at(auth: &Bound<PyAny>, first: &Nonce) -> PyResult<Self> {
                    let keys = keys_of(auth)?;
                    let start = || Ok(mac::Receiver::starting_at(keys, first.0));
                    let Ok(receiver) = on_heap::<_, Infallible>(start);
                    Ok(Self(Unforked::new(Shared::new(receiver))))
                }

                /// The message of a sender's `packet`, if it is genuine and new.
                ///
                /// Raises `Mismatch`, or for a genuine one `Replayed`, `TooOld` or `WrongStream`.
                /// A refusal leaves the receiver as it was.
                fn open<'py>(
                    &self,
                    py: Python,
                    packet: Signed<'_, 'py>,
                ) -> PyResult<Bound<'py, PyBytes>> {
                    let receiver = &mut *self.0.get()?.lock(py)?;
                    packet.0.opened(SIGNATURE_LEN, |packet| receiver.open(packet))
                }

                /// Like `open`, for the nonce and tag that `Sender.tag` returns.
                fn verify(
                    &self,
                    py: Python,
                    nonce: &Nonce,
                    message: Buffer,
                    tag: ClaimedTag,
                ) -> PyResult<()> {
                    let receiver = &mut *self.0.get()?.lock(py)?;
                    let tag = tag.tag()?;
                    message.read(|message| receiver.verify(&nonce.0, message, &tag)).map_err(raise)
                }

                fn __reduce__(&self) -> PyResult<()> {
                    Err(no_copies())
                }
            }
        }
    };
}

mac_with_nonce!(coded, "wegman.coded", wegman::coded, {});

mac_with_nonce!(classic, "wegman.classic", wegman, {
    /// `message`, still readable, followed by a random nonce and a tag. It is not a packet.
    fn sign<'py>(&self, message: Buffer<'_, 'py>) -> PyResult<Bound<'py, PyBytes>> {
        message.signed(SIGNATURE_LEN, |buffer, len| {
            self.0.sign_in_place(buffer, len)
        })
    }

    /// The message inside `signed`, or raises `Mismatch`. It opens any number of times.
    fn open<'py>(&self, signed: Signed<'_, 'py>) -> PyResult<Bound<'py, PyBytes>> {
        signed.0.opened(SIGNATURE_LEN, |signed| self.0.open(signed))
    }
});
