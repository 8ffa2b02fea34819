// The README is the crate's documentation, so that its examples are tested. They draw random keys.
#![cfg_attr(all(feature = "std", feature = "getrandom"), doc = include_str!("../README.md"))]
#![cfg_attr(
    not(all(feature = "std", feature = "getrandom")),
    doc = "Message authentication by universal hashing. Start at [`nonce_free`]."
)]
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

#[cfg(all(doctest, feature = "std", feature = "getrandom", feature = "token"))]
#[doc = include_str!("../docs/guide.md")]
struct Guide;

#[cfg(all(doctest, feature = "umac"))]
#[doc = include_str!("../docs/standard-macs.md")]
struct StandardMacs;
