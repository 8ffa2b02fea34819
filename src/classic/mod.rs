//! The classic MAC of `docs/specification.md`, whose types stand at the crate's root.

mod authenticator;
mod digest;
mod packets;
mod schedule;
mod signed;
mod stream;
#[cfg(test)]
mod tests;

pub use authenticator::Authenticator;
pub use packets::{Receiver, Sender};
pub use stream::Stream;
