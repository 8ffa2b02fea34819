//! Tokens that are bound to fields which are not sent.

use alloc::string::String;
use core::fmt;

use super::{
    Issuer, Token,
    format::{Genuine, Kind},
};
use crate::{
    nonce_free::Authenticator,
    types::{Error, Tag},
};

impl Issuer {
    /// A token that opens only with these `fields`, and while the Unix time in seconds is below
    /// `expiry`. The fields are not sent, and cannot be read from it.
    ///
    /// Bind a form's token to the session's identifier, and a reset link to the password's hash.
    /// With no fields it is a plain token whose text is safe at the end of a link.
    ///
    /// # Errors
    ///
    /// [`Error::PayloadTooLong`] if `payload` has over 49,110 bytes.
    ///
    /// # Security
    ///
    /// A reset link works only once if two things hold. Every reset changes the hash, as a fresh
    /// salt ensures. And the check of the link and the change of the hash are one transaction.
    ///
    /// Two tokens with one expiry and payload show whether their fields are equal.
    pub fn issue_bound_until(
        &self,
        payload: impl AsRef<[u8]>,
        fields: &[&[u8]],
        expiry: u64,
    ) -> Result<String, Error> {
        let (key, payload) = (&self.keys[0], payload.as_ref());
        Kind::BOUND.write(key, expiry, payload, || {
            right_binding(key, expiry, payload, fields).to_le_bytes()
        })
    }

    /// The contents of `text`, if it is a genuine token that is bound to `fields` and has not
    /// expired at the Unix time `now`.
    ///
    /// # Errors
    ///
    /// Those of [`unconfirmed_at`](Self::unconfirmed_at), and then [`Error::WrongBinding`].
    pub fn open_bound_at(&self, text: &str, fields: &[&[u8]], now: u64) -> Result<Token, Error> {
        self.unconfirmed_at(text, now)?.confirm(fields)
    }

    /// The first half of [`open_bound_at`](Self::open_bound_at), for when the payload says whose
    /// fields to fetch. It checks the tag and the expiry, so a forger never reaches your database.
    ///
    /// ```
    /// # use wegman::{Key, token::Issuer};
    /// # let (resets, now) = (Issuer::new(&Key::from_bytes([7; 32]), "password reset"), 0);
    /// # let link = resets.issue_bound_until("alice", &[b"a hash"], 1)?;
    /// # let password_hash_of = |_: &[u8]| b"a hash".to_vec();
    /// let unconfirmed = resets.unconfirmed_at(&link, now)?;
    /// let hash = password_hash_of(unconfirmed.payload());
    /// let token = unconfirmed.confirm(&[&hash])?;
    /// assert_eq!(token.payload(), b"alice");
    /// # Ok::<(), wegman::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::MalformedToken`] if `text` is not a bound token or is over 64 KiB,
    /// [`Error::Mismatch`] if it was not issued under these keys for this purpose, and only then
    /// [`Error::Expired`].
    pub fn unconfirmed_at(&self, text: &str, now: u64) -> Result<Unconfirmed<'_>, Error> {
        Kind::BOUND.read(&self.keys, text, now).map(Unconfirmed)
    }
}

/// A genuine bound token whose fields are not checked yet. It may be a link that was already used.
#[must_use = "its fields are not checked until `confirm` is called"]
pub struct Unconfirmed<'a>(Genuine<'a, { Tag::LEN }>);

impl Unconfirmed<'_> {
    /// The payload, for looking the fields up. Grant nothing on it before [`confirm`](Self::confirm).
    #[must_use]
    pub fn payload(&self) -> &[u8] {
        self.0.token.payload()
    }

    /// The token's contents, if it is bound to `fields`. They are compared in constant time.
    ///
    /// # Errors
    ///
    /// [`Error::WrongBinding`] if it was issued with other fields.
    pub fn confirm(self, fields: &[&[u8]]) -> Result<Token, Error> {
        let Genuine {
            token,
            key,
            binding,
        } = self.0;
        let right = right_binding(key, token.expiry, &token.payload, fields);
        if Tag::from_bytes(binding).is(right) {
            Ok(token)
        } else {
            Err(Error::WrongBinding)
        }
    }
}

impl fmt::Debug for Unconfirmed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Unconfirmed").finish_non_exhaustive()
    }
}

/// The specification's B.
fn right_binding(key: &Authenticator, expiry: u64, payload: &[u8], fields: &[&[u8]]) -> u128 {
    key.right_tag_of_fields(&[&expiry.to_le_bytes(), payload], fields)
}
