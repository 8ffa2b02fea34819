//! UMAC (RFC 4418) with AES-128, for talking to systems that use it.
//!
//! ```
//! use wegman::umac::Umac64;
//!
//! // From the RFC's table, and so with its nonce. A real one must be new for each message.
//! let umac = Umac64::new(b"abcdefghijklmnop");
//! let tag = umac.tag(b"bcdefghi", b"abc")?;
//! assert_eq!(tag.to_string(), "d4d7b9f6bd4fbfcf");
//! umac.verify(b"bcdefghi", b"abc", &tag)?;
//! # Ok::<(), wegman::Error>(())
//! ```
//!
//! # Security
//!
//! - A nonce serves one message, and all nonces under one key must have one length.
//! - A key serves one tag length. No call checks a prefix of a tag, and none should be built.
//! - One forgery attempt succeeds with probability at most about 2^-30, 2^-60, 2^-90 or 2^-120.
//!   With the short tags, count failed attempts and give up the key after a few.

mod kdf;
mod l2;
mod l3;
mod pad;
mod poly;
mod stream;
mod tag;
#[cfg(test)]
mod tests;
mod uhash;

use core::fmt;

use kdf::Kdf;
use pad::PadKey;
pub use stream::Stream;
pub use tag::Tag;
use uhash::Uhash;

use crate::{
    arch::{Backend, Scrubbed},
    types::Error,
};

/// UMAC with a 4-byte tag.
pub type Umac32 = Umac<4, 1>;
/// UMAC with an 8-byte tag.
pub type Umac64 = Umac<8, 2>;
/// UMAC with a 12-byte tag.
pub type Umac96 = Umac<12, 3>;
/// UMAC with a 16-byte tag.
pub type Umac128 = Umac<16, 4>;

/// An expanded key for tags of `N` bytes, which is `WORDS` 32-bit words. Only the four aliases,
/// such as [`Umac64`], compile.
///
/// It is wiped on drop, and `Debug` shows nothing of it.
#[derive(Clone)]
pub struct Umac<const N: usize, const WORDS: usize>(Scrubbed<Keys<WORDS>>);

#[derive(Clone)]
struct Keys<const WORDS: usize> {
    hash: Uhash<WORDS>,
    pad_key: PadKey,
}

impl<const N: usize, const WORDS: usize> Umac<N, WORDS> {
    /// Expands `key`. Wiping the caller's copy is up to the caller.
    #[must_use]
    pub fn new(key: &[u8; 16]) -> Self {
        Self::on(Backend::widest(), key)
    }

    /// For this crate's tests and fuzz targets. No ordinary build has it.
    #[cfg(any(test, fuzzing))]
    #[doc(hidden)]
    pub fn on_every_backend(key: &[u8; 16]) -> impl Iterator<Item = Self> {
        Backend::with_every_tuning().map(|backend| Self::on(backend, key))
    }

    fn on(backend: Backend, key: &[u8; 16]) -> Self {
        const { assert!(N == 4 * WORDS, "a UMAC tag has four bytes to a word") };
        let kdf = Kdf::new(key);
        Self(Scrubbed::new(Keys {
            hash: Uhash::new(backend, &kdf),
            pad_key: PadKey::new(&kdf),
        }))
    }

    /// The tag of `message`.
    ///
    /// # Errors
    ///
    /// [`Error::UmacNonceLength`] unless `nonce` has 1 to 16 bytes.
    ///
    /// # Security
    ///
    /// `nonce` must never tag another message under this key.
    #[inline]
    pub fn tag(&self, nonce: &[u8], message: &[u8]) -> Result<Tag<N>, Error> {
        self.right_tag(nonce, message).map(Tag::from_integer)
    }

    /// Checks the whole of `tag` in constant time.
    ///
    /// # Errors
    ///
    /// [`Error::UmacNonceLength`] unless `nonce` has 1 to 16 bytes, and [`Error::Mismatch`] unless
    /// `tag` is the one for this key, `nonce` and `message`.
    #[inline]
    pub fn verify(&self, nonce: &[u8], message: &[u8], tag: &Tag<N>) -> Result<(), Error> {
        tag.confirm(self.right_tag(nonce, message)?)
    }

    /// Starts on a message that arrives in pieces.
    ///
    /// # Errors
    ///
    /// [`Error::UmacNonceLength`] unless `nonce` has 1 to 16 bytes.
    pub fn start(&self, nonce: &[u8]) -> Result<Stream<&Self, N, WORDS>, Error> {
        Stream::new(self, nonce)
    }

    #[inline]
    fn right_tag(&self, nonce: &[u8], message: &[u8]) -> Result<u128, Error> {
        Ok(self.0.pad_key.pad::<N>(nonce)? ^ self.0.hash.hash(message))
    }
}

impl<const N: usize, const WORDS: usize> fmt::Debug for Umac<N, WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Umac{} {{ .. }}", 8 * N)
    }
}
