//! Signed messages: `message ‖ nonce ‖ tag`, under a pad key of their own.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use rand_core::CryptoRng;

use super::Authenticator;
use crate::{
    packets::{PaddedMac, packet, trailer},
    types::{Error, Nonce, Tag},
};

impl Authenticator {
    /// The number of bytes that signing adds to a message.
    pub const SIGNATURE_LEN: usize = packet::SIGNATURE_LEN;

    /// `message`, followed by a random nonce and a tag.
    ///
    /// ```
    /// # use wegman::{Authenticator, Key};
    /// let auth = Authenticator::new(&Key::generate()?);
    /// let signed = auth.sign(b"user=7")?;
    /// assert_eq!(auth.open(&signed)?, b"user=7");
    /// # Ok::<(), wegman::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Random`] if the system gives no random bytes.
    ///
    /// # Security
    ///
    /// The message stays readable, and whoever can open it can also sign. A key is good for 2^48
    /// signed messages.
    #[cfg(all(feature = "alloc", feature = "getrandom"))]
    pub fn sign(&self, message: &[u8]) -> Result<Vec<u8>, Error> {
        Ok(self.sign_with(Nonce::random()?, message))
    }

    /// `message`, followed by a nonce drawn from `rng` and a tag.
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn sign_from_rng<R: CryptoRng + ?Sized>(&self, message: &[u8], rng: &mut R) -> Vec<u8> {
        self.sign_with(Nonce::random_from_rng(rng), message)
    }

    /// Signs the first `message_len` bytes of `buffer` where they are, with a random nonce, and
    /// returns the signed message.
    ///
    /// # Errors
    ///
    /// [`Error::NoRoom`] unless [`SIGNATURE_LEN`](Self::SIGNATURE_LEN) bytes follow the message,
    /// and [`Error::Random`] if the system gives no random bytes. Neither changes `buffer`.
    #[cfg(feature = "getrandom")]
    pub fn sign_in_place<'b>(
        &self,
        buffer: &'b mut [u8],
        message_len: usize,
    ) -> Result<&'b [u8], Error> {
        self.sign_in_place_with(Nonce::random()?, buffer, message_len)
    }

    /// Signs the first `message_len` bytes of `buffer` where they are, with a nonce drawn from
    /// `rng`, and returns the signed message.
    ///
    /// ```
    /// # use wegman::{Authenticator, Key, rand_core::SeedableRng};
    /// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
    /// # let mut rng = chacha20::ChaCha20Rng::seed_from_u64(1);
    /// let mut buffer = [0; 64];
    /// buffer[..6].copy_from_slice(b"21.5 C");
    /// let signed = auth.sign_in_place_from_rng(&mut buffer, 6, &mut rng)?;
    /// assert_eq!(auth.open(signed)?, b"21.5 C");
    /// # Ok::<(), wegman::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NoRoom`] unless [`SIGNATURE_LEN`](Self::SIGNATURE_LEN) bytes follow the message.
    /// `buffer` is then unchanged.
    pub fn sign_in_place_from_rng<'b, R: CryptoRng + ?Sized>(
        &self,
        buffer: &'b mut [u8],
        message_len: usize,
        rng: &mut R,
    ) -> Result<&'b [u8], Error> {
        self.sign_in_place_with(Nonce::random_from_rng(rng), buffer, message_len)
    }

    /// The message inside `signed`, once its tag has verified.
    ///
    /// # Errors
    ///
    /// [`Error::TooShort`] if `signed` cannot hold a nonce and a tag, and [`Error::Mismatch`] if
    /// it was not signed under this key.
    ///
    /// # Security
    ///
    /// A signed message opens any number of times. Put an expiry or a serial number inside it.
    pub fn open<'s>(&self, signed: &'s [u8]) -> Result<&'s [u8], Error> {
        let (message, nonce, tag) = packet::split(signed)?;
        tag.confirm(self.signed_tag(nonce, message))?;
        Ok(message)
    }

    #[cfg(feature = "alloc")]
    fn sign_with(&self, nonce: Nonce, message: &[u8]) -> Vec<u8> {
        trailer::joined(message, self.signature(nonce, message))
    }

    fn sign_in_place_with<'b>(
        &self,
        nonce: Nonce,
        buffer: &'b mut [u8],
        message_len: usize,
    ) -> Result<&'b [u8], Error> {
        trailer::write(buffer, message_len, |message| {
            self.signature(nonce, message)
        })
    }

    fn signature(&self, nonce: Nonce, message: &[u8]) -> [[u8; 16]; 2] {
        let tag = Tag::from_integer(self.signed_tag(nonce, message));
        packet::signature((nonce, tag))
    }

    fn signed_tag(&self, nonce: Nonce, message: &[u8]) -> u128 {
        self.tag_with_pad(&self.keys.signing_pad_key.pad(nonce), message)
    }
}
