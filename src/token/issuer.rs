//! The issuer's keys, and plain tokens.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;

use super::{Token, format::Kind};
use crate::{
    arch::{tuning::depth, wiping_stack},
    nonce_free::Authenticator,
    types::{Error, Key},
};

const LABEL: &[u8; 16] = b"wegman tok key 1";

/// Issues and opens the tokens of one purpose. Make it once, and share it between threads.
///
/// Its keys are wiped on drop. [The module](super) has an example.
#[derive(Clone)]
pub struct Issuer {
    purpose: String,
    /// The first issues, and all open.
    #[allow(
        clippy::vec_box,
        reason = "a growing vector would leave copies unwiped"
    )]
    pub(super) keys: Vec<Box<Authenticator>>,
}

impl Issuer {
    /// The longest payload of a plain token, which then has 64 KiB of text. That of a bound token
    /// is 17 bytes shorter. Browsers keep cookies of about 4 KiB.
    pub const MAX_PAYLOAD_LEN: usize = Kind::PLAIN.max_payload_len();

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

    /// A plain token that opens while the Unix time in seconds is below `expiry`.
    ///
    /// For a link, call [`issue_bound_until`](Self::issue_bound_until) instead. A plain token may
    /// end in `-` or `_`, which mail programs cut off.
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
        Kind::PLAIN.write(&self.keys[0], expiry, payload.as_ref(), || [])
    }

    /// The payload of `text`, if it is a genuine plain token that has not expired at the Unix time
    /// `now`.
    ///
    /// # Errors
    ///
    /// [`Error::MalformedToken`] if `text` is not a plain token or is over 64 KiB,
    /// [`Error::Mismatch`] if it was not issued under these keys for this purpose, and only then
    /// [`Error::Expired`].
    pub fn open_at(&self, text: &str, now: u64) -> Result<Vec<u8>, Error> {
        self.read_at(text, now).map(Token::into_payload)
    }

    /// [`open_at`](Self::open_at), which also tells the token's expiry and whether its key is old.
    ///
    /// # Errors
    ///
    /// As for `open_at`.
    pub fn read_at(&self, text: &str, now: u64) -> Result<Token, Error> {
        Ok(Kind::PLAIN.read(&self.keys, text, now)?.token)
    }
}

impl fmt::Debug for Issuer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Issuer")
            .field("purpose", &self.purpose)
            .finish_non_exhaustive()
    }
}
