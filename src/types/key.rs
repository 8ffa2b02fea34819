use core::{fmt, str::FromStr};

use rand_core::CryptoRng;

use super::{Error, Subject, bytes};
use crate::secret::Secret;

/// A 32-byte secret key. It is wiped on drop, and `Debug` does not show it.
///
/// ```
/// use wegman::Key;
///
/// let key: Key = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f".parse()?;
/// assert_eq!(format!("{key:?}"), "Key(..)");
/// # Ok::<(), wegman::Error>(())
/// ```
///
/// # Security
///
/// A key must be uniformly random, or the output of a key derivation function. Make one from a
/// random secret of another length with `Key::from_secret`, which needs the feature `hkdf`. Make one
/// from a password with Argon2.
#[derive(Clone)]
pub struct Key(pub(super) Secret<[u8; Key::LEN]>);

impl Key {
    /// The length of a key in bytes.
    pub const LEN: usize = 32;

    /// Takes these bytes as a key. Wiping the caller's copy is up to the caller.
    #[must_use]
    pub const fn from_bytes(bytes: [u8; Self::LEN]) -> Self {
        Self(Secret(bytes))
    }

    /// Draws a key from the operating system.
    ///
    /// # Errors
    ///
    /// [`Error::Random`] if the system gives no random bytes.
    #[cfg(feature = "getrandom")]
    pub fn generate() -> Result<Self, Error> {
        let mut key = Self(Secret::blank());
        bytes::fill_random(&mut *key.0)?;
        Ok(key)
    }

    /// Draws a key from `rng`.
    #[must_use]
    pub fn generate_from_rng<R: CryptoRng + ?Sized>(rng: &mut R) -> Self {
        let mut key = Self(Secret::blank());
        rng.fill_bytes(&mut *key.0);
        key
    }

    /// The key's bytes, for storing it. Copies made of them are not wiped.
    #[must_use]
    pub fn expose_secret(&self) -> &[u8; Self::LEN] {
        &self.0
    }

    /// Writes the key as 64 lower-case hex digits in constant time, and returns them. Wiping
    /// `buffer` is up to the caller.
    ///
    /// ```
    /// # use wegman::Key;
    /// let key = Key::from_bytes([0xab; 32]);
    /// assert_eq!(key.expose_secret_hex(&mut [0; 64]), "ab".repeat(32));
    /// ```
    pub fn expose_secret_hex<'b>(&self, buffer: &'b mut [u8; 2 * Self::LEN]) -> &'b str {
        base16ct::lower::encode_str(&*self.0, buffer).expect("there are two digits for each byte")
    }
}

impl From<[u8; Key::LEN]> for Key {
    fn from(bytes: [u8; Self::LEN]) -> Self {
        Self::from_bytes(bytes)
    }
}

impl TryFrom<&[u8]> for Key {
    type Error = Error;

    fn try_from(bytes: &[u8]) -> Result<Self, Error> {
        bytes::exact(Subject::Key, bytes).map(|bytes| Self::from_bytes(*bytes))
    }
}

/// Reads 64 hex digits of either case, in constant time. A byte-order mark and ASCII white space
/// may stand around them, as in a saved file.
impl FromStr for Key {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut key = Self(Secret::blank());
        let mut decode = |digits| bytes::decode_hex(Subject::Key, digits, &mut *key.0);
        // Bare digits go first, since looking for margins would look at the outer two.
        if text.len() != 2 * Self::LEN || decode(text).is_err() {
            decode(without_margins(text))?;
        }
        Ok(key)
    }
}

/// This looks at the first and the last digit, but all digits take one path. Text that is all
/// margin is left for the error to name.
fn without_margins(text: &str) -> &str {
    match text.strip_prefix('\u{feff}').unwrap_or(text).trim_ascii() {
        "" => text,
        digits => digits,
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Key").finish_non_exhaustive()
    }
}
