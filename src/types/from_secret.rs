//! Keys from the secrets that applications already have.

use super::{Error, Key};
use crate::{
    arch::{tuning::depth, wiping_stack},
    secret::Secret,
};

const INFO: &[u8] = b"wegman key 1";
const SHORTEST: usize = 16;

impl Key {
    /// The key for a random `secret` of 16 bytes or more, by HKDF-SHA256.
    ///
    /// The secret is taken byte for byte, and text as UTF-8. So nothing is trimmed or decoded, and
    /// 64 hex digits make another key here than they do when parsed.
    ///
    /// ```
    /// use wegman::Key;
    ///
    /// # let setting = "stands for fifty random characters in the settings";
    /// let cookies = Key::from_secret(setting)?.derive_for("cookies");
    /// assert!(Key::from_secret("hunter2").is_err());
    /// # Ok::<(), wegman::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::SecretTooShort`] if `secret` has fewer than 16 bytes.
    ///
    /// # Security
    ///
    /// **The secret must be random, so never pass a password**, however long. One tag lets an
    /// attacker test guesses offline. Put a password through Argon2 first.
    pub fn from_secret(secret: impl AsRef<[u8]>) -> Result<Self, Error> {
        let secret = secret.as_ref();
        let (needed, found) = (SHORTEST, secret.len());
        if found < needed {
            return Err(Error::SecretTooShort { needed, found });
        }
        expand(secret)
    }
}

/// The result is wrapped here, so that the key goes straight to its place.
fn expand(secret: &[u8]) -> Result<Key, Error> {
    wiping_stack::<{ depth::HKDF }, _>(|| {
        let mut key = Key(Secret::blank());
        let hkdf = hkdf::Hkdf::<sha2::Sha256>::new(None, secret);
        (hkdf.expand(INFO, &mut *key.0)).expect("HKDF can give 32 bytes");
        Ok(key)
    })
}
