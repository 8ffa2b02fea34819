use super::schedule::Schedule;
use crate::arch::Scrubbed;

/// The classic MAC, which needs a unique nonce for each message: most programs want
/// [`nonce_free::Authenticator`](crate::nonce_free::Authenticator) instead.
///
/// Choose this one for a design of published parts only, or for the least RAM. For the fastest
/// packets, choose [`coded`](crate::coded).
///
/// It is an expanded key, ready to tag and verify any number of messages from any number of
/// threads. It is wiped on drop, and `Debug` shows nothing of it.
///
/// ```
/// use wegman::{Authenticator, Error, Key, Nonce};
///
/// # let key = Key::from_bytes([7; 32]);
/// let auth = Authenticator::new(&key);
/// # let mut rng = rand::rng();
/// let nonce = Nonce::random_from_rng(&mut rng); // a new one for each message, sent with it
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
