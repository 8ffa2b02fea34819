//! Signed messages: `message ‖ tag`.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::Authenticator;
use crate::{
    packets::trailer,
    types::{Error, Tag},
};

impl Authenticator {
    /// The number of bytes that signing adds to a message.
    pub const SIGNATURE_LEN: usize = Tag::LEN;

    /// `message`, followed by its tag.
    ///
    /// ```
    /// # use wegman::{Key, nonce_free::Authenticator};
    /// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
    /// let signed = auth.sign(b"user=7");
    /// assert_eq!(auth.open(&signed)?, b"user=7");
    /// # Ok::<(), wegman::Error>(())
    /// ```
    ///
    /// # Security
    ///
    /// The message stays readable, and whoever can open it can also sign.
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn sign(&self, message: &[u8]) -> Vec<u8> {
        trailer::joined(message, [self.tag(message).to_bytes()])
    }

    /// Signs the first `message_len` bytes of `buffer` where they are, and returns the signed
    /// message.
    ///
    /// ```
    /// # use wegman::{Key, nonce_free::Authenticator};
    /// # let auth = Authenticator::new(&Key::from_bytes([7; 32]));
    /// let mut buffer = [0; 64];
    /// buffer[..6].copy_from_slice(b"21.5 C");
    /// let signed = auth.sign_in_place(&mut buffer, 6)?;
    /// assert_eq!(auth.open(signed)?, b"21.5 C");
    /// # Ok::<(), wegman::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NoRoom`] unless [`SIGNATURE_LEN`](Self::SIGNATURE_LEN) bytes follow the message.
    /// `buffer` is then unchanged.
    pub fn sign_in_place<'b>(
        &self,
        buffer: &'b mut [u8],
        message_len: usize,
    ) -> Result<&'b [u8], Error> {
        trailer::write(buffer, message_len, |message| {
            [self.tag(message).to_bytes()]
        })
    }

    /// The message inside `signed`, once its tag has verified.
    ///
    /// # Errors
    ///
    /// [`Error::TooShort`] if `signed` cannot hold a tag, and [`Error::Mismatch`] if it was not
    /// signed under this key.
    ///
    /// # Security
    ///
    /// A signed message opens any number of times. Put an expiry or a serial number inside it.
    pub fn open<'s>(&self, signed: &'s [u8]) -> Result<&'s [u8], Error> {
        let (message, [tag]) = trailer::split(signed)?;
        self.verify(message, &Tag::from_bytes(tag))?;
        Ok(message)
    }
}
