//! The MAC that needs no nonce, for whatever HMAC is used for: tokens, stored data, files, and
//! devices with no clock, counter or generator.
//!
//! ```
//! use wegman::{Error, Key, nonce_free::Authenticator};
//!
//! # let key = Key::from_bytes([7; 32]);
//! let auth = Authenticator::new(&key);
//! let tag = auth.tag(b"pay 10");
//!
//! assert_eq!(auth.verify(b"pay 10", &tag), Ok(()));
//! assert_eq!(auth.verify(b"pay 99", &tag), Err(Error::Mismatch));
//! ```
//!
//! Where each message has a key of its own, [`tag()`] and [`verify`] cost less than expanding it.
//!
//! # Security
//!
//! Equal messages have equal tags, and a genuine message verifies as often as it is sent again.
//! A key is good for 2^40 messages of up to 32 KiB, or 2^30 of 1 GiB, tagged and tried together.
//! Whoever holds it can make two messages with one tag, so a tag is no content hash. The hash is
//! new and unaudited.

mod authenticator;
mod each;
mod fields;
#[cfg(feature = "digest")]
mod lazy;
mod once;
#[cfg(feature = "digest")]
mod rustcrypto;
mod signed;
mod stream;

pub use authenticator::Authenticator;
#[cfg(any(test, fuzzing))]
pub use once::tag_on_every_backend;
pub use once::{tag, verify};
#[cfg(feature = "digest")]
pub use rustcrypto::NonceFreeMac;
pub use stream::Stream;
