use core::{fmt, str::FromStr};

use rand_core::CryptoRng;

use super::{Error, Subject, bytes};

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
pub struct Nonce {
    sequence: u64,
    stream: u64,
}

impl Nonce {
    /// The length of a nonce in bytes.
    pub const LEN: usize = 16;

    /// The nonce with these wire bytes.
    #[must_use]
    pub const fn from_bytes(bytes: [u8; Self::LEN]) -> Self {
        Self::from_integer(u128::from_le_bytes(bytes))
    }

    /// The nonce `stream · 2^64 + sequence`.
    #[must_use]
    pub const fn from_parts(stream: u64, sequence: u64) -> Self {
        Self { sequence, stream }
    }

    /// Draws a nonce from the operating system.
    ///
    /// # Errors
    ///
    /// [`Error::Random`] if the system gives no random bytes.
    #[cfg(feature = "getrandom")]
    pub fn random() -> Result<Self, Error> {
        let mut nonce = [0; Self::LEN];
        bytes::fill_random(&mut nonce)?;
        Ok(Self::from_bytes(nonce))
    }

    /// Draws a nonce from `rng`.
    #[must_use]
    pub fn random_from_rng<R: CryptoRng + ?Sized>(rng: &mut R) -> Self {
        let mut nonce = [0; Self::LEN];
        rng.fill_bytes(&mut nonce);
        Self::from_bytes(nonce)
    }

    /// The wire bytes.
    #[must_use]
    pub const fn to_bytes(self) -> [u8; Self::LEN] {
        self.to_integer().to_le_bytes()
    }

    /// The upper 64 bits.
    #[must_use]
    pub const fn stream(self) -> u64 {
        self.stream
    }

    /// The lower 64 bits.
    #[must_use]
    pub const fn sequence(self) -> u64 {
        self.sequence
    }

    /// The next nonce, modulo 2^128.
    pub(crate) const fn successor(self) -> Self {
        Self::from_integer(self.to_integer().wrapping_add(1))
    }

    /// This nonce, moved back if need be so that its stream has at least 2^63 more.
    pub(crate) const fn with_room(self) -> Self {
        Self::from_parts(self.stream, self.sequence & (u64::MAX >> 1))
    }

    pub(crate) const fn from_integer(value: u128) -> Self {
        Self::from_parts((value >> 64) as u64, value as u64)
    }

    pub(crate) const fn to_integer(self) -> u128 {
        (self.stream as u128) << 64 | self.sequence as u128
    }
}

impl From<[u8; Nonce::LEN]> for Nonce {
    fn from(bytes: [u8; Self::LEN]) -> Self {
        Self::from_bytes(bytes)
    }
}

impl TryFrom<&[u8]> for Nonce {
    type Error = Error;

    fn try_from(bytes: &[u8]) -> Result<Self, Error> {
        bytes::exact(Subject::Nonce, bytes).map(|bytes| Self::from_bytes(*bytes))
    }
}

impl FromStr for Nonce {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut nonce = [0; Self::LEN];
        bytes::decode_hex(Subject::Nonce, text, &mut nonce)?;
        Ok(Self::from_bytes(nonce))
    }
}

impl fmt::Display for Nonce {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        bytes::write_hex(&self.to_bytes(), f)
    }
}

impl fmt::Debug for Nonce {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Nonce({self})")
    }
}
