//! Signed tokens as URL-safe text, with a purpose, an expiry and key rotation: session cookies,
//! links that reset a password, and the like.
//!
//! ```
//! use wegman::{Error, Key, token::Issuer};
//!
//! # let key = Key::from_bytes([7; 32]);
//! let sessions = Issuer::new(&key, "session");
//! let text = sessions.issue_until("user=7", 1_800_000_000);
//!
//! assert_eq!(sessions.open_at(&text, 1_799_999_999)?, b"user=7");
//! assert_eq!(sessions.open_at(&text, 1_800_000_000), Err(Error::Expired));
//! assert_eq!(Issuer::new(&key, "reset").open_at(&text, 0), Err(Error::Mismatch));
//! # Ok::<(), Error>(())
//! ```
//!
//! With the feature `std`, `issue` and `open` take the time from the system's clock.
//!
//! # Security
//!
//! A token is not encrypted: its holder can read the payload and the expiry. It opens any number
//! of times until it expires. The limits of [`nonce_free`](crate::nonce_free) apply.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;
#[cfg(feature = "std")]
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use base64ct::{Base64UrlUnpadded, Encoding};

use crate::{
    arch::{tuning::depth, wiping_stack},
    nonce_free::Authenticator,
    types::{Error, Key, Tag},
};

const LABEL: &[u8; 16] = b"wegman tok key 1";
const VERSION: u8 = 1;
/// The version and the expiry.
const HEADER_LEN: usize = 9;
const MAX_TEXT_LEN: usize = 64 << 10;

/// Issues and opens the tokens of one purpose. Make it once, and share it between threads.
///
/// Its keys are wiped on drop. [The module](self) has an example.
#[derive(Clone)]
pub struct Issuer {
    purpose: String,
    /// The first issues, and all open.
    #[allow(
        clippy::vec_box,
        reason = "a growing vector would leave copies unwiped"
    )]
    keys: Vec<Box<Authenticator>>,
}

impl Issuer {
    /// The longest payload, whose token has 64 KiB of text. Browsers keep cookies of about 4 KiB.
    pub const MAX_PAYLOAD_LEN: usize = MAX_TEXT_LEN / 4 * 3 - HEADER_LEN - Tag::LEN;

    /// A token opens only for the `purpose` that it was issued for, so one key can serve them all.
    #[must_use]
    pub fn new(key: &Key, purpose: &str) -> Self {
        let keyless = Self {
            purpose: purpose.into(),
            keys: Vec::new(),
        };
        keyless.also_accepting(key)
    }

    /// Opens the tokens of `old_key` too, while issuing under the first key only. Keep an old key
    /// until its last token has expired, unless it has leaked.
    #[must_use]
    pub fn also_accepting(mut self, old_key: &Key) -> Self {
        self.keys.push(wiping_stack::<{ depth::DERIVATION }, _>(|| {
            Authenticator::boxed(&old_key.root(LABEL).derive_for(&self.purpose))
        }));
        self
    }

    /// A token that opens while the Unix time in seconds is below `expiry`.
    ///
    /// # Panics
    ///
    /// If `payload` is longer than [`MAX_PAYLOAD_LEN`](Self::MAX_PAYLOAD_LEN). Where others choose
    /// its length, call [`try_issue_until`](Self::try_issue_until).
    #[must_use]
    #[track_caller]
    pub fn issue_until(&self, payload: impl AsRef<[u8]>, expiry: u64) -> String {
        match self.try_issue_until(payload, expiry) {
            Ok(text) => text,
            Err(error) => panic!("{error}"),
        }
    }

    /// [`issue_until`](Self::issue_until), for a payload of any length.
    ///
    /// # Errors
    ///
    /// [`Error::PayloadTooLong`] if `payload` is longer than
    /// [`MAX_PAYLOAD_LEN`](Self::MAX_PAYLOAD_LEN).
    pub fn try_issue_until(&self, payload: impl AsRef<[u8]>, expiry: u64) -> Result<String, Error> {
        let payload = payload.as_ref();
        let (limit, found) = (Self::MAX_PAYLOAD_LEN, payload.len());
        if found > limit {
            return Err(Error::PayloadTooLong { limit, found });
        }
        let mut token = Vec::with_capacity(HEADER_LEN + found + Tag::LEN);
        token.push(VERSION);
        token.extend(expiry.to_le_bytes());
        token.extend(payload);
        token.extend(self.keys[0].tag(&token).to_bytes());
        Ok(Base64UrlUnpadded::encode_string(&token))
    }

    /// The payload of `text`, if it is genuine and has not expired at the Unix time `now`.
    ///
    /// # Errors
    ///
    /// [`Error::MalformedToken`] if `text` is not a token or is over 64 KiB, [`Error::Mismatch`]
    /// if it was not issued under these keys for this purpose, and only then [`Error::Expired`].
    pub fn open_at(&self, text: &str, now: u64) -> Result<Vec<u8>, Error> {
        if text.len() > MAX_TEXT_LEN {
            return Err(Error::MalformedToken);
        }
        // This refuses padding and stray bits, so a token has one spelling.
        let mut token = Base64UrlUnpadded::decode_vec(text).map_err(|_| Error::MalformedToken)?;
        let (body, tag) = token.split_last_chunk().ok_or(Error::MalformedToken)?;
        let Some(&[VERSION, ref expiry @ ..]) = body.first_chunk::<HEADER_LEN>() else {
            return Err(Error::MalformedToken);
        };
        let tag = Tag::from_bytes(*tag);
        if !self.keys.iter().any(|key| key.verify(body, &tag).is_ok()) {
            return Err(Error::Mismatch);
        }
        if now >= u64::from_le_bytes(*expiry) {
            return Err(Error::Expired);
        }
        token.truncate(body.len());
        token.drain(..HEADER_LEN);
        Ok(token)
    }
}

#[cfg(feature = "std")]
impl Issuer {
    /// A token that opens for `lifetime` from now, or up to a second less. A lifetime too long to
    /// count, such as [`Duration::MAX`], never ends.
    ///
    /// ```
    /// # use std::time::Duration;
    /// # let sessions = wegman::token::Issuer::new(&wegman::Key::from_bytes([7; 32]), "session");
    /// let text = sessions.issue("user=7", Duration::from_secs(3600));
    /// assert_eq!(sessions.open(&text)?, b"user=7");
    /// # Ok::<(), wegman::Error>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If `payload` is longer than [`MAX_PAYLOAD_LEN`](Self::MAX_PAYLOAD_LEN). Where others choose
    /// its length, call [`try_issue`](Self::try_issue).
    #[must_use]
    #[track_caller]
    pub fn issue(&self, payload: impl AsRef<[u8]>, lifetime: Duration) -> String {
        self.issue_until(payload, expiry_after(lifetime))
    }

    /// [`issue`](Self::issue), for a payload of any length.
    ///
    /// # Errors
    ///
    /// As for [`try_issue_until`](Self::try_issue_until).
    pub fn try_issue(
        &self,
        payload: impl AsRef<[u8]>,
        lifetime: Duration,
    ) -> Result<String, Error> {
        self.try_issue_until(payload, expiry_after(lifetime))
    }

    /// The payload of `text`, if it is genuine and has not expired by the system's clock.
    ///
    /// # Errors
    ///
    /// As for [`open_at`](Self::open_at). By a clock set before 1970, every token has expired.
    pub fn open(&self, text: &str) -> Result<Vec<u8>, Error> {
        let now = SystemTime::now().duration_since(UNIX_EPOCH);
        self.open_at(text, now.map_or(u64::MAX, |now| now.as_secs()))
    }
}

#[cfg(feature = "std")]
fn expiry_after(lifetime: Duration) -> u64 {
    let now = SystemTime::now().duration_since(UNIX_EPOCH);
    now.unwrap_or_default().saturating_add(lifetime).as_secs()
}

impl fmt::Debug for Issuer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Issuer")
            .field("purpose", &self.purpose)
            .finish_non_exhaustive()
    }
}
