use core::fmt;

use super::Stream;
use crate::{
    arch::{Backend, Scrubbed},
    hash::coded::CodedHash,
    packets::{PadKey, PaddedMac},
    types::{Error, Key, Nonce, Tag},
};

const LABEL: &[u8; 16] = b"wegman cod key 1";

/// A pad is as long as a tag.
pub(super) const PAD_WORDS: usize = Tag::LEN / 4;

/// An expanded key, ready to tag and verify any number of messages from any number of threads.
///
/// It is wiped on drop, and `Debug` shows nothing of it. For short messages under consecutive
/// nonces, a [`Sender`](super::Sender) is several times as fast.
///
/// ```
/// use wegman::{Error, Key, Nonce, coded::Authenticator};
///
/// # let key = Key::from_bytes([7; 32]);
/// let auth = Authenticator::new(&key);
/// let nonce = Nonce::from_parts(0, 1);
/// let tag = auth.tag(&nonce, b"pay 10");
///
/// assert_eq!(auth.verify(&nonce, b"pay 10", &tag), Ok(()));
/// assert_eq!(auth.verify(&nonce, b"pay 99", &tag), Err(Error::Mismatch));
/// ```
#[derive(Clone)]
pub struct Authenticator {
    pub(super) keys: Scrubbed<Schedule>,
}

#[derive(Clone)]
pub(super) struct Schedule {
    pub(super) hash: CodedHash,
    pub(super) pad_key: PadKey<PAD_WORDS>,
}

impl Authenticator {
    /// Expands `key`. This costs as much as tagging some tens of kilobytes, so keep the result.
    #[must_use]
    pub fn new(key: &Key) -> Self {
        Self::on(Backend::widest(), key)
    }

    /// The tag of `message`.
    ///
    /// # Security
    ///
    /// `nonce` must never tag another message under this key; see [`Nonce`].
    #[must_use]
    #[inline]
    pub fn tag(&self, nonce: &Nonce, message: &[u8]) -> Tag {
        Tag::from_integer(self.tag_with_nonce(*nonce, message))
    }

    /// Checks `tag` in constant time.
    ///
    /// # Errors
    ///
    /// [`Error::Mismatch`] unless `tag` is the one for this key, `nonce` and `message`.
    ///
    /// # Security
    ///
    /// A genuine message verifies as often as it is sent again. [`Receiver`](super::Receiver)
    /// takes each one once.
    #[inline]
    pub fn verify(&self, nonce: &Nonce, message: &[u8], tag: &Tag) -> Result<(), Error> {
        tag.confirm(self.tag_with_nonce(*nonce, message))
    }

    /// Starts on a message that arrives in pieces.
    ///
    /// # Security
    ///
    /// As for [`tag`](Self::tag), if the stream is to make a tag. A sender has
    /// [its own `start`](super::Sender::start), which uses a nonce up.
    #[must_use]
    pub fn start(&self, nonce: &Nonce) -> Stream<&Self> {
        Stream::new(self, nonce)
    }

    /// For this crate's tests and fuzz targets. No ordinary build has it.
    #[cfg(any(test, fuzzing))]
    #[doc(hidden)]
    pub fn on_every_backend(key: &Key) -> impl Iterator<Item = (&'static str, Self)> {
        Backend::available().map(|backend| (backend.name(), Self::on(backend, key)))
    }

    #[inline]
    fn on(backend: Backend, key: &Key) -> Self {
        let [mask_key, hash_key] = key.split(backend, LABEL);
        let mut keys = Scrubbed::new(Schedule {
            hash: CodedHash::blank(backend),
            pad_key: PadKey::new(backend, mask_key),
        });
        keys.hash.set_key(&hash_key);
        Self { keys }
    }
}

impl fmt::Debug for Authenticator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Authenticator").finish_non_exhaustive()
    }
}
