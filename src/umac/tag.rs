use core::{fmt, str::FromStr};

use crate::types::{Error, Subject, bytes};

/// A UMAC tag of `N` bytes: 4, 8, 12 or 16. `==` takes constant time.
///
/// `Display` and `FromStr` use the bytes in hex.
#[derive(Clone, Copy, Eq)]
pub struct Tag<const N: usize>([u8; N]);

impl<const N: usize> Tag<N> {
    /// The tag with these wire bytes.
    #[must_use]
    pub const fn from_bytes(bytes: [u8; N]) -> Self {
        const {
            assert!(
                matches!(N, 4 | 8 | 12 | 16),
                "a UMAC tag has 4, 8, 12 or 16 bytes"
            )
        };
        Self(bytes)
    }

    /// The wire bytes.
    #[must_use]
    pub const fn to_bytes(self) -> [u8; N] {
        self.0
    }

    /// Inside the crate a tag is a big-endian integer, which stays in registers.
    #[inline]
    pub(super) fn from_integer(value: u128) -> Self {
        let mut tag = Self::from_bytes([0; N]);
        tag.0.copy_from_slice(&value.to_be_bytes()[16 - N..]);
        tag
    }

    #[inline]
    fn to_integer(self) -> u128 {
        let mut bytes = [0; 16];
        bytes[16 - N..].copy_from_slice(&self.0);
        u128::from_be_bytes(bytes)
    }

    /// Checks this tag against the `right` one.
    #[inline]
    pub(super) fn confirm(&self, right: u128) -> Result<(), Error> {
        bytes::confirm(right, self.to_integer())
    }
}

impl<const N: usize> PartialEq for Tag<N> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        bytes::equal(self.to_integer(), other.to_integer())
    }
}

impl<const N: usize> TryFrom<&[u8]> for Tag<N> {
    type Error = Error;

    fn try_from(bytes: &[u8]) -> Result<Self, Error> {
        bytes::exact(Subject::Tag, bytes).map(|bytes| Self::from_bytes(*bytes))
    }
}

impl<const N: usize> FromStr for Tag<N> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut tag = Self::from_bytes([0; N]);
        bytes::decode_hex(Subject::Tag, text, &mut tag.0).map(|()| tag)
    }
}

impl<const N: usize> fmt::Display for Tag<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        bytes::write_hex(&self.0, f)
    }
}

impl<const N: usize> fmt::Debug for Tag<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tag({self})")
    }
}
