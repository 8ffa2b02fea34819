//! RustCrypto's `Mac` for [`Stream`].
//!
//! It is implemented directly: the blanket implementation behind `MacMarker` would accept a tag
//! truncated to one byte. There is no `Reset`, which would use a nonce twice.

use core::borrow::Borrow;

use digest::{
    CtOutput, FixedOutputReset, Mac, MacError, Output, OutputSizeUser, Reset,
    common::{self, IvSizeUser, KeyIvInit, KeySizeUser},
    consts::{U16, U32},
};

use super::{Authenticator, Stream};
use crate::{key::Key, nonce::Nonce, tag::Tag};

impl KeySizeUser for Stream<Authenticator> {
    type KeySize = U32;
}

impl IvSizeUser for Stream<Authenticator> {
    type IvSize = U16;
}

/// Expands the key for one message. [`Authenticator::start`] gives a `Mac` without that cost.
///
/// ```
/// use wegman::digest::{Mac, common::KeyIvInit};
///
/// fn tag_of<M: Mac + KeyIvInit>(key: &[u8], nonce: &[u8], message: &[u8]) -> Option<Vec<u8>> {
///     let mac = M::new_from_slices(key, nonce).ok()?;
///     Some(mac.chain_update(message).finalize().into_bytes().to_vec())
/// }
///
/// let tag = tag_of::<wegman::Stream<wegman::Authenticator>>(&[7; 32], &[1; 16], b"hello");
/// assert_eq!(tag.map(|tag| tag.len()), Some(16));
/// ```
impl KeyIvInit for Stream<Authenticator> {
    fn new(key: &common::Key<Self>, iv: &common::Iv<Self>) -> Self {
        Stream::new(
            Authenticator::new(&Key::from_bytes(key.0)),
            &Nonce::from_bytes(iv.0),
        )
    }
}

impl<A> OutputSizeUser for Stream<A> {
    type OutputSize = U16;
}

/// The two truncated checks always fail, even on a whole tag.
impl<A: Borrow<Authenticator>> Mac for Stream<A> {
    fn update(&mut self, bytes: &[u8]) {
        Stream::update(self, bytes);
    }

    fn chain_update(mut self, bytes: impl AsRef<[u8]>) -> Self {
        Stream::update(&mut self, bytes.as_ref());
        self
    }

    fn finalize(self) -> CtOutput<Self> {
        CtOutput::new(Stream::finalize(self).to_bytes().into())
    }

    fn verify(self, tag: &Output<Self>) -> Result<(), MacError> {
        self.verify_slice(tag)
    }

    fn verify_slice(self, tag: &[u8]) -> Result<(), MacError> {
        Tag::try_from(tag)
            .and_then(|tag| Stream::verify(self, &tag))
            .map_err(|_| MacError)
    }

    fn verify_truncated_left(self, _tag: &[u8]) -> Result<(), MacError> {
        Err(MacError)
    }

    fn verify_truncated_right(self, _tag: &[u8]) -> Result<(), MacError> {
        Err(MacError)
    }

    // The trait demands bodies for these four, but their bounds never hold.

    fn finalize_reset(&mut self) -> CtOutput<Self>
    where
        Self: FixedOutputReset,
    {
        unreachable!("a stream has no reset")
    }

    fn reset(&mut self)
    where
        Self: Reset,
    {
        unreachable!("a stream has no reset")
    }

    fn verify_reset(&mut self, _tag: &Output<Self>) -> Result<(), MacError>
    where
        Self: FixedOutputReset,
    {
        Err(MacError)
    }

    fn verify_slice_reset(&mut self, _tag: &[u8]) -> Result<(), MacError>
    where
        Self: FixedOutputReset,
    {
        Err(MacError)
    }
}
