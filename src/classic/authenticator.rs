use super::schedule::Schedule;
use crate::arch::Scrubbed;

/// An expanded key, ready to tag and verify any number of messages from any number of threads.
///
/// It is wiped on drop, and `Debug` shows nothing of it.
///
/// ```
/// use wegman::{Authenticator, Error, Key, Nonce};
///
/// # let key = Key::from_bytes([7; 32]);
/// let auth = Authenticator::new(&key);
/// let nonce = Nonce::from_parts(0, 1);
/// let tag = auth.tag(&nonce, b"pay 10");
///
/// assert_eq!(auth.verify(&nonce, b"pay 10", &tag), Ok(()));
/// assert_eq!(auth.verify(&nonce, b"pay 99", &tag), Err(Error::Mismatch));
/// ```
#[derive(Clone)]
pub struct Authenticator {
    pub(super) keys: Scrubbed<Schedule>,
}

crate::set_up::constructors!("wegman");
