//! The calls that take the time from the system's clock.

use alloc::{string::String, vec::Vec};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::{Issuer, Token, Unconfirmed};
use crate::types::Error;

impl Issuer {
    /// A plain token that opens for `lifetime` from now, or up to a second less. A lifetime too
    /// long to count, such as [`Duration::MAX`], never ends.
    ///
    /// For a link, call [`issue_bound`](Self::issue_bound) instead. A plain token may end in `-` or
    /// `_`, which mail programs cut off.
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

    /// The payload of `text`, if it is a genuine plain token that has not expired by the system's
    /// clock.
    ///
    /// # Errors
    ///
    /// As for [`open_at`](Self::open_at). By a clock set before 1970, every token has expired.
    pub fn open(&self, text: &str) -> Result<Vec<u8>, Error> {
        self.open_at(text, now())
    }

    /// [`open`](Self::open), which also tells the token's expiry and whether its key is old.
    ///
    /// # Errors
    ///
    /// As for `open`.
    pub fn read(&self, text: &str) -> Result<Token, Error> {
        self.read_at(text, now())
    }

    /// [`issue_bound_until`](Self::issue_bound_until), for a `lifetime` that counts as in
    /// [`issue`](Self::issue).
    ///
    /// # Errors
    ///
    /// As for `issue_bound_until`.
    pub fn issue_bound(
        &self,
        payload: impl AsRef<[u8]>,
        fields: &[&[u8]],
        lifetime: Duration,
    ) -> Result<String, Error> {
        self.issue_bound_until(payload, fields, expiry_after(lifetime))
    }

    /// [`open_bound_at`](Self::open_bound_at), by the system's clock.
    ///
    /// # Errors
    ///
    /// As for `open_bound_at`.
    pub fn open_bound(&self, text: &str, fields: &[&[u8]]) -> Result<Token, Error> {
        self.open_bound_at(text, fields, now())
    }

    /// [`unconfirmed_at`](Self::unconfirmed_at), by the system's clock.
    ///
    /// # Errors
    ///
    /// As for `unconfirmed_at`.
    pub fn unconfirmed(&self, text: &str) -> Result<Unconfirmed<'_>, Error> {
        self.unconfirmed_at(text, now())
    }
}

fn now() -> u64 {
    let now = SystemTime::now().duration_since(UNIX_EPOCH);
    now.map_or(u64::MAX, |now| now.as_secs())
}

fn expiry_after(lifetime: Duration) -> u64 {
    let now = SystemTime::now().duration_since(UNIX_EPOCH);
    now.unwrap_or_default().saturating_add(lifetime).as_secs()
}
