use super::Stream;
use crate::{
    arch::{Backend, ChaChaKey, Scrubbed},
    hash::coded::CodedHash,
    secret::Secret,
    types::{Error, Key, Tag, bytes},
};

pub(super) const LABEL: &[u8; 16] = b"wegman prf key 1";

/// The nonce-free MAC, for whatever HMAC is used for: for packets, where speed and replays matter,
/// choose [`coded`](crate::coded) instead.
///
/// It is an expanded key, ready to tag and verify any number of messages from any number of
/// threads. It is wiped on drop, and `Debug` shows nothing of it. [The module](super) has an example.
#[derive(Clone)]
pub struct Authenticator {
    pub(super) keys: Scrubbed<Schedule>,
}

#[derive(Clone)]
pub(super) struct Schedule {
    pub(super) hash: CodedHash,
    pub(super) mask_key: Secret<ChaChaKey>,
}

impl Schedule {
    const BLANK: Self = Self {
        hash: CodedHash::BLANK,
        mask_key: Secret::blank(),
    };

    fn set(&mut self, backend: Backend, key: &Key) {
        self.mask_key = self.hash.keys(backend, key, LABEL);
    }
}

crate::set_up::constructors!("wegman::nonce_free");

impl Authenticator {
    /// The tag of `message`.
    #[must_use]
    #[inline]
    pub fn tag(&self, message: &[u8]) -> Tag {
        Tag::from_integer(self.right_tag(message))
    }

    /// Checks `tag` in constant time.
    ///
    /// # Errors
    ///
    /// [`Error::Mismatch`] unless `tag` is the one for this key and `message`.
    #[inline]
    pub fn verify(&self, message: &[u8], tag: &Tag) -> Result<(), Error> {
        tag.confirm(self.right_tag(message))
    }

    /// Checks the first `N` bytes of a tag in constant time. `N` is from 4 to 16.
    ///
    /// ```
    /// # use wegman::{Key, nonce_free::Authenticator};
    /// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
    /// let short: [u8; 8] = auth.tag(b"21.5 C").to_bytes()[..8].try_into()?;
    /// auth.verify_truncated(b"21.5 C", &short)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// Any other length does not compile:
    ///
    /// ```compile_fail,E0080
    /// # use wegman::{Key, nonce_free::Authenticator};
    /// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
    /// let _ = auth.verify_truncated(b"21.5 C", &[0; 3]);
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Mismatch`] unless the tag for this key and `message` starts with `tag`.
    ///
    /// # Security
    ///
    /// A guess succeeds with probability 2^(−8·N). Use one length for a key: checks at several
    /// let a forger extend a tag byte by byte.
    #[inline]
    pub fn verify_truncated<const N: usize>(
        &self,
        message: &[u8],
        tag: &[u8; N],
    ) -> Result<(), Error> {
        const { assert!(4 <= N && N <= Tag::LEN, "a truncated tag has 4 to 16 bytes") };
        let mut claimed = [0; Tag::LEN];
        claimed[..N].copy_from_slice(tag);
        let kept = u128::MAX >> (8 * (Tag::LEN - N));
        bytes::confirm(self.right_tag(message) & kept, u128::from_le_bytes(claimed))
    }

    /// Starts on a message that arrives in pieces.
    #[must_use]
    pub fn start(&self) -> Stream<&Self> {
        Stream::new(self)
    }

    pub(super) fn right_tag(&self, message: &[u8]) -> u128 {
        self.tag_of_hash(self.keys.hash.hash_soonest(message))
    }

    #[inline(always)]
    pub(super) fn tag_of_hash(&self, hash: u128) -> u128 {
        (self.keys.hash.backend()).chacha_integer(&self.keys.mask_key, hash)
    }
}
