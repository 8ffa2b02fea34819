use core::{fmt, str::FromStr};

use super::{Error, Subject, bytes};

/// A 16-byte authentication tag. `==` takes constant time.
///
/// `Display` and `FromStr` use the bytes in hex.
///
/// ```
/// use wegman::Tag;
///
/// let tag = Tag::try_from(&[0xab; 16][..])?;
/// assert_eq!(tag, "abababababababababababababababab".parse()?);
/// assert!(Tag::try_from(&[0xab; 8][..]).is_err());
/// # Ok::<(), wegman::Error>(())
/// ```
///
/// # Security
///
/// Compare tags as `Tag`s, never as bytes or text, whose `==` stops at the first difference. That
/// is why there is no `AsRef<[u8]>` or `Deref`: [`to_bytes`](Self::to_bytes) is the one way out.
///
/// Only a nonce-free tag may be
/// [truncated](crate::nonce_free::Authenticator::verify_truncated). The other MACs' bounds do not
/// carry over to a part of theirs.
#[derive(Clone, Copy, Eq)]
pub struct Tag([u8; Tag::LEN]);

impl Tag {
    /// The length of a tag in bytes.
    pub const LEN: usize = 16;

    /// The tag with these wire bytes.
    #[must_use]
    pub const fn from_bytes(bytes: [u8; Self::LEN]) -> Self {
        Self(bytes)
    }

    /// The wire bytes.
    #[must_use]
    pub const fn to_bytes(self) -> [u8; Self::LEN] {
        self.0
    }

    /// Inside the crate a tag is a `u128`, which stays in registers.
    pub(crate) const fn from_integer(value: u128) -> Self {
        Self(value.to_le_bytes())
    }

    /// Checks this tag against the `right` one.
    #[inline]
    pub(crate) fn confirm(&self, right: u128) -> Result<(), Error> {
        bytes::verdict(self.is(right))
    }

    /// [`confirm`](Self::confirm), without the branch on the verdict.
    #[inline]
    pub(crate) fn is(&self, right: u128) -> bool {
        bytes::equal(right, u128::from_le_bytes(self.0))
    }
}

impl PartialEq for Tag {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        bytes::equal(u128::from_le_bytes(self.0), u128::from_le_bytes(other.0))
    }
}

impl From<[u8; Tag::LEN]> for Tag {
    fn from(bytes: [u8; Self::LEN]) -> Self {
        Self::from_bytes(bytes)
    }
}

impl TryFrom<&[u8]> for Tag {
    type Error = Error;

    fn try_from(bytes: &[u8]) -> Result<Self, Error> {
        bytes::exact(Subject::Tag, bytes).map(|bytes| Self(*bytes))
    }
}

impl FromStr for Tag {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut tag = Self([0; Self::LEN]);
        bytes::decode_hex(Subject::Tag, text, &mut tag.0)?;
        Ok(tag)
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        bytes::write_hex(&self.0, f)
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tag({self})")
    }
}
