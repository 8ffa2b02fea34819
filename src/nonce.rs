use core::{fmt, str::FromStr};

use rand_core::CryptoRng;

use crate::{bytes, error::Error};

/// A public 16-byte number that serves one message under one key.
///
/// Its bytes are a little-endian integer. `Display` and `FromStr` use the bytes in hex.
///
/// ```
/// use wegman::Nonce;
///
/// let nonce = Nonce::from_parts(1, 2);
/// assert_eq!(nonce.to_string(), "02000000000000000100000000000000");
/// ```
///
/// # Security
///
/// Tagging two messages with one key and nonce allows forgeries and can leak the hash key:
/// replace the key if it happens. Random nonces are good for 2^48 messages a key. A counter must
/// survive restarts, forks and snapshots. [`Sender`](crate::Sender) does the counting.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Nonce([u8; Nonce::LEN]);

impl Nonce {
    /// The length of a nonce in bytes.
    pub const LEN: usize = 16;

    /// The nonce with these wire bytes.
    #[must_use]
    pub const fn from_bytes(bytes: [u8; Self::LEN]) -> Self {
        Self(bytes)
    }

    /// The nonce `stream · 2^64 + sequence`.
    #[must_use]
    pub const fn from_parts(stream: u64, sequence: u64) -> Self {
        Self::from_integer((stream as u128) << 64 | sequence as u128)
    }

    /// Draws a nonce from the operating system.
    ///
    /// # Errors
    ///
    /// [`Error::Random`] if the system gives no random bytes.
    #[cfg(feature = "getrandom")]
    pub fn random() -> Result<Self, Error> {
        let mut nonce = Self([0; Self::LEN]);
        bytes::fill_random(&mut nonce.0)?;
        Ok(nonce)
    }

    /// Draws a nonce from `rng`.
    #[must_use]
    pub fn random_from_rng<R: CryptoRng + ?Sized>(rng: &mut R) -> Self {
        let mut nonce = Self([0; Self::LEN]);
        rng.fill_bytes(&mut nonce.0);
        nonce
    }

    /// The wire bytes.
    #[must_use]
    pub const fn to_bytes(self) -> [u8; Self::LEN] {
        self.0
    }

    /// The upper 64 bits.
    #[must_use]
    pub const fn stream(self) -> u64 {
        (self.to_integer() >> 64) as u64
    }

    /// The lower 64 bits.
    #[must_use]
    pub const fn sequence(self) -> u64 {
        self.to_integer() as u64
    }

    pub(crate) const fn from_integer(value: u128) -> Self {
        Self(value.to_le_bytes())
    }

    pub(crate) const fn to_integer(self) -> u128 {
        u128::from_le_bytes(self.0)
    }
}

impl TryFrom<&[u8]> for Nonce {
    type Error = Error;

    fn try_from(bytes: &[u8]) -> Result<Self, Error> {
        bytes::exact("nonce", bytes).map(|bytes| Self(*bytes))
    }
}

impl FromStr for Nonce {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut nonce = Self([0; Self::LEN]);
        bytes::decode_hex("nonce", text, &mut nonce.0)?;
        Ok(nonce)
    }
}

impl fmt::Display for Nonce {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        bytes::write_hex(&self.0, f)
    }
}

impl fmt::Debug for Nonce {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Nonce({self})")
    }
}
