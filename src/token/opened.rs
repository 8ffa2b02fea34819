//! What a token says, once it has passed every check.

use alloc::vec::Vec;

/// The contents of a token that has opened. They tell a server when to issue a fresh one.
///
/// ```
/// # use wegman::{Key, token::Issuer};
/// # let (key, old_key, now) = (Key::from_bytes([7; 32]), Key::from_bytes([8; 32]), 1000);
/// # let cookie = Issuer::new(&old_key, "session").issue_until("user=7", now + 3600);
/// let sessions = Issuer::new(&key, "session").also_accepting(&old_key);
/// let token = sessions.read_at(&cookie, now)?;
/// if token.is_under_old_key() || token.expiry() - now < 600 {
///     let renewed = sessions.issue_until(token.payload(), now + 3600);
/// #   assert!(!sessions.read_at(&renewed, now)?.is_under_old_key());
/// }
/// # Ok::<(), wegman::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub(super) payload: Vec<u8>,
    pub(super) expiry: u64,
    pub(super) is_under_old_key: bool,
}

impl Token {
    /// The payload that it was issued with.
    #[must_use]
    pub fn payload(&self) -> &[u8] {
        &self.payload
    }

    /// The payload, without a copy.
    #[must_use]
    pub fn into_payload(self) -> Vec<u8> {
        self.payload
    }

    /// The Unix time in seconds from which it no longer opens.
    #[must_use]
    pub fn expiry(&self) -> u64 {
        self.expiry
    }

    /// Whether it opened under a key from [`also_accepting`](super::Issuer::also_accepting), and
    /// not under the one that issues.
    #[must_use]
    pub fn is_under_old_key(&self) -> bool {
        self.is_under_old_key
    }
}
