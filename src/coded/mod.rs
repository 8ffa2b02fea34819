//! The coded MAC: the fastest here, for packets and anything else that has a unique nonce.
//!
//! ```
//! use wegman::coded::{Authenticator, Receiver, Sender};
//! use wegman::{Error, Key, Nonce};
//!
//! # let fresh_key = Key::from_bytes([7; 32]);
//! // Starting at zero is safe only because each connection and direction has a key of its own.
//! // `docs/packets.md` shows how two ends agree on such keys.
//! let auth = Authenticator::new(&fresh_key);
//! let mut sender = Sender::starting_at(&auth, Nonce::from_parts(0, 0));
//! let mut receiver = Receiver::starting_at(&auth, Nonce::from_parts(0, 0));
//!
//! let (nonce, tag) = sender.tag(b"pay 10");
//! assert_eq!(receiver.verify(&nonce, b"pay 10", &tag), Ok(()));
//! assert_eq!(receiver.verify(&nonce, b"pay 10", &tag), Err(Error::Replayed));
//! ```
//!
//! # Security
//!
//! As in GMAC, **one repeated nonce can give the hash key away**, and then any message can be
//! forged under any nonce that has been seen. Where nonces are hard to keep unique, use
//! [`nonce_free`](crate::nonce_free). A tag cannot be truncated. The hash is new and unaudited.

mod authenticator;
mod packets;
mod stream;
#[cfg(test)]
mod tests;

pub use authenticator::Authenticator;
pub use packets::{Receiver, Sender};
pub use stream::Stream;
