//! The text of both kinds: base64url of `version ‖ le64(expiry) ‖ binding ‖ payload ‖ tag ‖ ending`.

use alloc::{boxed::Box, string::String, vec::Vec};

use base64ct::{Base64UrlUnpadded, Encoding};

use super::Token;
use crate::{
    nonce_free::Authenticator,
    types::{Error, Tag},
};

/// The version and the expiry.
const HEADER_LEN: usize = 9;
const MAX_TEXT_LEN: usize = 64 << 10;

/// A kind of token, whose binding has `BINDING_LEN` bytes.
pub(super) struct Kind<const BINDING_LEN: usize> {
    version: u8,
    ending: &'static [u8],
}

impl Kind<0> {
    pub(super) const PLAIN: Self = Self {
        version: 1,
        ending: &[],
    };
}

impl Kind<{ Tag::LEN }> {
    /// The zero makes the text end in `A`.
    pub(super) const BOUND: Self = Self {
        version: 2,
        ending: &[0],
    };
}

impl<const BINDING_LEN: usize> Kind<BINDING_LEN> {
    const fn overhead(&self) -> usize {
        HEADER_LEN + BINDING_LEN + Tag::LEN + self.ending.len()
    }

    pub(super) const fn max_payload_len(&self) -> usize {
        MAX_TEXT_LEN / 4 * 3 - self.overhead()
    }

    /// `binding` is called only for a payload that fits.
    #[inline]
    pub(super) fn write(
        &self,
        key: &Authenticator,
        expiry: u64,
        payload: &[u8],
        binding: impl FnOnce() -> [u8; BINDING_LEN],
    ) -> Result<String, Error> {
        let (limit, found) = (self.max_payload_len(), payload.len());
        if found > limit {
            return Err(Error::PayloadTooLong { limit, found });
        }
        let mut token = Vec::with_capacity(self.overhead() + found);
        token.push(self.version);
        token.extend(expiry.to_le_bytes());
        token.extend(binding());
        token.extend(payload);
        token.extend(key.tag(&token).to_bytes());
        token.extend(self.ending);
        Ok(Base64UrlUnpadded::encode_string(&token))
    }

    /// Checks the form, then the tag under each of `keys` in turn, and then the expiry.
    #[inline]
    pub(super) fn read<'k>(
        &self,
        keys: &'k [Box<Authenticator>],
        text: &str,
        now: u64,
    ) -> Result<Genuine<'k, BINDING_LEN>, Error> {
        if text.len() > MAX_TEXT_LEN {
            return Err(Error::MalformedToken);
        }
        // This refuses padding and stray bits, so a token has one spelling.
        let mut bytes = Base64UrlUnpadded::decode_vec(text).map_err(|_| Error::MalformedToken)?;
        let (body, tag, expiry, binding) = self.split(&bytes).ok_or(Error::MalformedToken)?;
        let place = keys.iter().position(|key| key.verify(body, &tag).is_ok());
        let place = place.ok_or(Error::Mismatch)?;
        if now >= expiry {
            return Err(Error::Expired);
        }
        bytes.truncate(body.len());
        bytes.drain(..HEADER_LEN + BINDING_LEN);
        let token = Token {
            payload: bytes,
            expiry,
            is_under_old_key: place > 0,
        };
        Ok(Genuine {
            token,
            key: &keys[place],
            binding,
        })
    }

    #[inline]
    fn split<'b>(&self, bytes: &'b [u8]) -> Option<(&'b [u8], Tag, u64, [u8; BINDING_LEN])> {
        let (body, tag) = bytes.strip_suffix(self.ending)?.split_last_chunk()?;
        let (expiry, rest) = body.strip_prefix(&[self.version])?.split_first_chunk()?;
        let (tag, expiry) = (Tag::from_bytes(*tag), u64::from_le_bytes(*expiry));
        Some((body, tag, expiry, *rest.first_chunk()?))
    }
}

/// A token that `key` issued and that has not expired. Its `binding` is yet to be checked.
pub(super) struct Genuine<'k, const BINDING_LEN: usize> {
    pub(super) token: Token,
    pub(super) key: &'k Authenticator,
    pub(super) binding: [u8; BINDING_LEN],
}
