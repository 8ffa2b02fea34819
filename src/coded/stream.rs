use core::{borrow::Borrow, fmt};

use super::{Authenticator, authenticator::PAD_WORDS};
use crate::{
    hash::coded::CodedStream,
    secret::Secret,
    types::{Error, Nonce, Tag},
    words,
};

/// Tags or verifies one message that arrives in pieces, in constant memory.
///
/// `A` is how it holds its [`Authenticator`]: a reference, an `Arc` or the value itself. It is not
/// `Clone`, because two copies could tag two messages under one nonce.
///
/// ```
/// # use wegman::{Key, Nonce, coded::Authenticator};
/// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
/// # let nonce = Nonce::from_parts(0, 1);
/// let mut stream = auth.start(&nonce);
/// stream.update(b"in ");
/// stream.update(b"pieces");
/// auth.verify(&nonce, b"in pieces", &stream.finalize())?;
/// # Ok::<(), wegman::Error>(())
/// ```
///
/// # Security
///
/// Act on no piece until [`verify`](Self::verify) has accepted the whole.
pub struct Stream<A> {
    auth: A,
    hash: CodedStream,
    pad: Secret<[u32; PAD_WORDS]>,
}

impl<A: Borrow<Authenticator>> Stream<A> {
    /// Like [`Authenticator::start`], for any way of holding the authenticator.
    #[must_use]
    pub fn new(auth: A, nonce: &Nonce) -> Self {
        let pad = auth.borrow().keys.pad_key.pad(*nonce);
        Self::with_pad(auth, &pad)
    }

    #[inline]
    pub(super) fn with_pad(auth: A, pad: &[u32; PAD_WORDS]) -> Self {
        Self {
            auth,
            hash: CodedStream::new(),
            pad: Secret(*pad),
        }
    }

    /// Adds `bytes` to the message. How a message is cut does not change its tag.
    pub fn update(&mut self, bytes: &[u8]) {
        self.hash.update(&self.auth.borrow().keys.hash, bytes);
    }

    /// The tag of the whole message.
    #[must_use]
    pub fn finalize(mut self) -> Tag {
        Tag::from_integer(self.right_tag())
    }

    /// Checks `tag` in constant time.
    ///
    /// # Errors
    ///
    /// [`Error::Mismatch`] unless `tag` is the one for this key, nonce and message.
    pub fn verify(mut self, tag: &Tag) -> Result<(), Error> {
        self.confirm(tag)
    }

    #[inline]
    pub(super) fn confirm(&mut self, tag: &Tag) -> Result<(), Error> {
        tag.confirm(self.right_tag())
    }

    pub(super) fn right_tag(&mut self) -> u128 {
        let hash = self.hash.finish(&self.auth.borrow().keys.hash);
        hash.wrapping_add(words::join(*self.pad))
    }

    #[cfg(feature = "std")]
    fn feed(&mut self) -> crate::bulk::CodedFeed<'_> {
        crate::bulk::CodedFeed::new(&self.auth.borrow().keys.hash, &mut self.hash)
    }
}

#[cfg(feature = "std")]
crate::bulk::stream_calls!(
    crate::bulk::CodedFeed<'_>,
    "# let auth = wegman::coded::Authenticator::new(&key);
# let mut stream = auth.start(&wegman::Nonce::from_parts(0, 1));"
);

#[cfg(feature = "digest")]
crate::rustcrypto::mac_with_nonce!("wegman::coded");

impl<A> fmt::Debug for Stream<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").finish_non_exhaustive()
    }
}
