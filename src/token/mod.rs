//! Signed tokens as URL-safe text, with a purpose, an expiry and key rotation.
//!
//! A plain token suits a session cookie. It opens any number of times until it expires.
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
//! A bound token suits a link or a form. It opens only with the fields that it was issued with,
//! which are not sent. Bind a reset link to the password's hash, and it stops working once that
//! changes. Its text also never ends in `-` or `_`, which mail programs cut off a link.
//!
//! ```
//! # use wegman::{Error, Key, token::Issuer};
//! # let (key, now) = (Key::from_bytes([7; 32]), 1_799_999_000);
//! let resets = Issuer::new(&key, "password reset");
//! let link = resets.issue_bound_until("user=7", &[b"the old hash"], now + 3600)?;
//!
//! assert_eq!(resets.open_bound_at(&link, &[b"the old hash"], now)?.payload(), b"user=7");
//! assert_eq!(resets.open_bound_at(&link, &[b"a new hash"], now), Err(Error::WrongBinding));
//! # Ok::<(), Error>(())
//! ```
//!
//! With the feature `std`, each call that ends in `_at` or `_until` has a twin without that ending,
//! which uses the system's clock.
//!
//! # Security
//!
//! A token is not encrypted: its holder can read the payload and the expiry. The limits of
//! [`nonce_free`](crate::nonce_free) apply, and a bound token counts as two messages.

mod bound;
#[cfg(feature = "std")]
mod clock;
mod format;
mod issuer;
mod opened;

pub use bound::Unconfirmed;
pub use issuer::Issuer;
pub use opened::Token;
