use core::{borrow::Borrow, fmt};

use super::Authenticator;
use crate::{
    hash::coded::CodedStream,
    types::{Error, Tag},
};

/// Tags or verifies one message that arrives in pieces, in constant memory.
///
/// `A` is how it holds its [`Authenticator`]: a reference, an `Arc` or the value itself. A clone
/// goes on from the same point, so messages can share the work on a common start.
///
/// ```
/// # use wegman::{Key, nonce_free::Authenticator};
/// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
/// let mut stream = auth.start();
/// stream.update(b"in ");
/// stream.update(b"pieces");
/// auth.verify(b"in pieces", &stream.finalize())?;
/// # Ok::<(), wegman::Error>(())
/// ```
///
/// # Security
///
/// Act on no piece until [`verify`](Self::verify) has accepted the whole.
#[derive(Clone)]
pub struct Stream<A> {
    pub(super) auth: A,
    hash: CodedStream,
}

#[cfg(feature = "digest")]
impl Stream<Authenticator> {
    /// With a key that is yet to be set.
    pub(super) const BLANK: Self = Self {
        auth: Authenticator::BLANK,
        hash: CodedStream::new(),
    };
}

impl<A: Borrow<Authenticator>> Stream<A> {
    /// Like [`Authenticator::start`], for any way of holding the authenticator.
    #[must_use]
    pub fn new(auth: A) -> Self {
        Self {
            auth,
            hash: CodedStream::new(),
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
    /// [`Error::Mismatch`] unless `tag` is the one for this key and message.
    pub fn verify(mut self, tag: &Tag) -> Result<(), Error> {
        self.confirm(tag)
    }

    #[inline]
    pub(super) fn confirm(&mut self, tag: &Tag) -> Result<(), Error> {
        tag.confirm(self.right_tag())
    }

    /// Nothing but [`restart`](Self::restart) may follow.
    pub(super) fn right_tag(&mut self) -> u128 {
        let auth = self.auth.borrow();
        auth.tag_of_hash(self.hash.finish(&auth.keys.hash))
    }

    #[cfg(feature = "digest")]
    pub(super) fn restart(&mut self) {
        self.hash = CodedStream::new();
    }

    #[cfg(feature = "digest")]
    #[inline]
    pub(super) fn right_tag_and_restart(&mut self) -> u128 {
        let tag = self.right_tag();
        self.restart();
        tag
    }

    #[cfg(feature = "std")]
    fn feed(&mut self) -> crate::bulk::CodedFeed<'_> {
        crate::bulk::CodedFeed::new(&self.auth.borrow().keys.hash, &mut self.hash)
    }
}

#[cfg(feature = "std")]
crate::bulk::stream_calls!(
    crate::bulk::CodedFeed<'_>,
    "# let auth = wegman::nonce_free::Authenticator::new(&key);
# let mut stream = auth.start();"
);

impl<A> fmt::Debug for Stream<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").finish_non_exhaustive()
    }
}
