//! The values that every MAC shares, and their text and serde forms.

pub(crate) mod bytes;
mod derive;
mod error;
#[cfg(feature = "hkdf")]
mod from_secret;
mod key;
mod nonce;
#[cfg(feature = "serde")]
mod serde;
mod tag;

pub use error::{Error, Subject};
pub use key::Key;
pub use nonce::Nonce;
pub use tag::Tag;
