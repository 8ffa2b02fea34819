//! Fast message authentication by universal hashing, with a nonce or without.
//!
//! ```
//! use wegman::{Error, Key, nonce_free::Authenticator};
//!
//! # let key = Key::from_bytes([7; 32]);
//! // The key is from `Key::generate()`, or parsed from the hex digits that it was stored as.
//! let auth = Authenticator::new(&key);
//! let tag = auth.tag(b"pay 10");
//! assert_eq!(auth.verify(b"pay 10", &tag), Ok(()));
//! assert_eq!(auth.verify(b"pay 99", &tag), Err(Error::Mismatch));
//! ```
//!
//! # Which call do I want?
//!
//! | To protect | Call |
//! |---|---|
//! | A record, a file or a webhook, as with HMAC | [`nonce_free::Authenticator`] |
//! | The same, with a new key each time or with little RAM | [`nonce_free::tag()`] and [`nonce_free::verify`] |
//! | Several values together | [`nonce_free::Authenticator::tag_fields`] |
//! | A cookie | `issue` and `open` on a [`token`]`::Issuer` |
//! | A reset link or a form | `issue_bound` and `open_bound` on a [`token`]`::Issuer` |
//! | Packets, against replay too | [`coded::Sender`] and [`coded::Receiver`] |
//!
//! **The [`Authenticator`] at the root of this crate is the classic MAC, which needs a unique nonce
//! for each message.** Most programs want [`nonce_free::Authenticator`] instead.
//!
//! The module [`families`] has universal hash functions for tables and sketches. They do not
//! authenticate.
//!
//! # Security
//!
//! The hash under `nonce_free`, `coded` and tokens is new. Its bound is proved by machine, but
//! neither it nor this code has had an outside audit. Nothing is encrypted, and a tag is no content
//! hash. The folder `docs` of the crate's source has the bounds, the rules and a manual.
//!
//! # Features
//!
//! `std`, `getrandom` and `token` are on by default. Without them the crate needs no operating
//! system and no allocator. The others are `alloc`, `digest`, `hkdf`, `rayon`, `serde`, `umac` and
//! `poly1305-aes`, and `cli` for the command. `docs/guide.md` says what each adds.
//!
#![cfg_attr(feature = "token", doc = "[`token`]: crate::token")]
#![cfg_attr(not(feature = "token"), doc = "[`token`]: #features")]
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod arch;
#[cfg(feature = "std")]
mod bulk;
mod classic;
pub mod coded;
pub mod families;
mod hash;
pub mod hazmat;
pub mod nonce_free;
mod packets;
#[cfg(feature = "poly1305-aes")]
pub mod poly1305_aes;
#[cfg(test)]
#[path = "../tests/common/reference.rs"]
#[allow(
    dead_code,
    unreachable_pub,
    reason = "the integration tests share this file"
)]
mod reference;
#[cfg(feature = "digest")]
mod rustcrypto;
mod set_up;
#[cfg(test)]
mod small_stack;
#[cfg(feature = "token")]
pub mod token;
mod types;
#[cfg(feature = "umac")]
pub mod umac;
mod words;

use arch::secret;
pub use classic::{Authenticator, Receiver, Sender, Stream};
/// The RustCrypto traits that the streams implement.
#[cfg(feature = "digest")]
pub use digest;
pub use packets::{GenuinePacket, ReplayWindow};
/// The generator traits that the `*_from_rng` calls take.
pub use rand_core;
pub use types::{Error, Key, Nonce, Subject, Tag};

/// The name of the kernels that run on this CPU: `"avx512"`, `"avx2"`, `"sse2"`, `"neon"`,
/// `"simd128"` or `"portable"`. Later releases may add names.
///
/// The widest that the CPU has is chosen at run time. Building with `--cfg wegman_backend="avx2"`
/// (or `"sse2"`, or `"portable"`) caps the choice; it never skips detection.
#[must_use]
pub fn backend() -> &'static str {
    arch::Backend::widest().name()
}

/// Tests the examples of the manual's pages.
#[cfg(all(doctest, feature = "std", feature = "getrandom", feature = "token"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;

    #[cfg(feature = "hkdf")]
    #[doc = include_str!("../docs/guide.md")]
    struct Guide;

    #[cfg(all(feature = "digest", feature = "hkdf"))]
    #[doc = include_str!("../docs/from-hmac.md")]
    struct FromHmac;

    #[doc = include_str!("../docs/packets.md")]
    struct Packets;

    #[doc = include_str!("../docs/tokens.md")]
    struct Tokens;
}

#[cfg(all(doctest, feature = "umac"))]
#[doc = include_str!("../docs/standard-macs.md")]
struct StandardMacs;
