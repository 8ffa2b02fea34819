//! The Wegman–Carter MAC of `docs/specification.md`.

mod authenticator;
mod digest;
#[cfg(feature = "std")]
mod io;
mod pads;
#[cfg(feature = "rayon")]
mod parallel;
mod receiver;
#[cfg(feature = "digest")]
mod rustcrypto;
mod schedule;
mod sender;
mod signed;
mod stream;
#[cfg(test)]
mod tests;
mod window;

pub use authenticator::Authenticator;
pub use receiver::Receiver;
pub use sender::Sender;
pub use stream::Stream;
