//! The library, through its public API. It is one program so that it is compiled and linked once.

#[path = "../common/mod.rs"]
mod common;

mod adiantum;
mod applications;
mod docs;
mod families;
#[cfg(feature = "std")]
mod io;
mod mac;
mod one_shot;
mod packets;
mod parsing;
#[cfg(feature = "poly1305-aes")]
mod poly1305_aes;
mod receiver;
mod signed;
#[cfg(feature = "token")]
mod token;
mod traits;
#[cfg(feature = "umac")]
mod umac;
mod vectors;
mod wiping;
