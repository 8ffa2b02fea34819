//! The Wegman–Carter MAC of `docs/specification.md`.

mod authenticator;
mod digest;
mod pads;
mod schedule;
mod sender;
mod stream;
#[cfg(test)]
mod tests;

pub use authenticator::Authenticator;
pub use sender::Sender;
pub use stream::Stream;
