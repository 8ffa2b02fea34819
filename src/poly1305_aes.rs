//! Bernstein's Poly1305-AES, for talking to systems that use it.
//!
//! ```
//! use wegman::poly1305_aes::Poly1305Aes;
//!
//! let mac = Poly1305Aes::new(&[7; 32]);
//! let nonce = 1u128.to_be_bytes(); // this message's number, which no other under the key has
//! let tag = mac.tag(&nonce, b"hello");
//! mac.verify(&nonce, b"hello", &tag)?;
//! # Ok::<(), wegman::Error>(())
//! ```
//!
//! # Security
//!
//! A nonce serves one message. Two tags under one nonce give `r` away, and with it forgeries.

use core::fmt;

use crate::{
    arch::{PadCipher, Scrubbed},
    hash::poly1305::{BLOCK_LEN, Poly1305},
    secret::Secret,
    types::{Error, Tag},
};

/// An expanded key. It is wiped on drop, and `Debug` shows nothing of it.
#[derive(Clone)]
pub struct Poly1305Aes {
    cipher: Scrubbed<PadCipher>,
    r: Secret<u128>,
}

impl Poly1305Aes {
    /// Takes the AES-128 key and then `r`, which is clamped here. That is Nettle's layout; some
    /// libraries put `r` first.
    #[must_use]
    pub fn new(key: &[u8; 32]) -> Self {
        let halves = key.as_chunks::<16>().0;
        Self {
            cipher: Scrubbed::new(PadCipher::new(&halves[0])),
            r: Secret(u128::from_le_bytes(halves[1])),
        }
    }

    /// The tag of `message`.
    ///
    /// # Security
    ///
    /// `nonce` must never tag another message under this key.
    #[must_use]
    #[inline]
    pub fn tag(&self, nonce: &[u8; 16], message: &[u8]) -> Tag {
        Tag::from_integer(self.right_tag(nonce, message))
    }

    /// Checks `tag` in constant time.
    ///
    /// # Errors
    ///
    /// [`Error::Mismatch`] unless `tag` is the one for this key, `nonce` and `message`.
    #[inline]
    pub fn verify(&self, nonce: &[u8; 16], message: &[u8], tag: &Tag) -> Result<(), Error> {
        tag.confirm(self.right_tag(nonce, message))
    }

    /// Starts on a message that arrives in pieces.
    #[must_use]
    pub fn start(&self, nonce: &[u8; 16]) -> Stream {
        Stream {
            poly: self.one_time(nonce),
            block: Secret::blank(),
            fill: 0,
        }
    }

    fn right_tag(&self, nonce: &[u8; 16], message: &[u8]) -> u128 {
        let mut poly = self.one_time(nonce);
        poly.update(message);
        poly.tag()
    }

    #[inline(always)]
    fn one_time(&self, nonce: &[u8; 16]) -> Poly1305 {
        Poly1305::from_parts(*self.r, self.cipher.encrypt(u128::from_le_bytes(*nonce)))
    }
}

impl fmt::Debug for Poly1305Aes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Poly1305Aes").finish_non_exhaustive()
    }
}

/// Tags or verifies one message that arrives in pieces. It is not `Clone`, because two copies
/// could tag two messages under one nonce.
///
/// ```
/// # let mac = wegman::poly1305_aes::Poly1305Aes::new(&[7; 32]);
/// # let nonce = [1; 16];
/// let mut stream = mac.start(&nonce);
/// stream.update(b"in ");
/// stream.update(b"pieces");
/// mac.verify(&nonce, b"in pieces", &stream.finalize())?;
/// # Ok::<(), wegman::Error>(())
/// ```
pub struct Stream {
    poly: Poly1305,
    /// Starts with the `fill` bytes, fewer than a block, that are not hashed yet.
    block: Secret<[u8; BLOCK_LEN]>,
    fill: usize,
}

impl Stream {
    /// Adds `bytes` to the message. How a message is cut does not change its tag.
    pub fn update(&mut self, bytes: &[u8]) {
        let (head, rest) = bytes.split_at(bytes.len().min(BLOCK_LEN - self.fill));
        self.block[self.fill..][..head.len()].copy_from_slice(head);
        self.fill += head.len();
        if self.fill == BLOCK_LEN {
            let (blocks, tail) = rest.as_chunks::<BLOCK_LEN>();
            self.poly.update(&*self.block);
            self.poly.update(blocks.as_flattened());
            self.block[..tail.len()].copy_from_slice(tail);
            self.fill = tail.len();
        }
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
        tag.confirm(self.right_tag())
    }

    fn right_tag(&mut self) -> u128 {
        self.poly.update(&self.block[..self.fill]);
        self.poly.tag()
    }
}

#[cfg(feature = "std")]
impl std::io::Write for Stream {
    crate::bulk::write_by_update!();
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").finish_non_exhaustive()
    }
}
