//! Where values lie and when they move: wiping, joining, prefetching, and hints to the compiler.

mod joined;
pub(crate) mod opaque;
mod prefetch;
mod scrubbed;
pub(crate) mod secret;
pub(crate) mod unaligned;
mod waiting;
mod wipe;

pub(crate) use joined::JoinBuffer;
pub(crate) use prefetch::ReadAhead;
pub(crate) use scrubbed::Scrubbed;
pub(crate) use waiting::Waiting;
pub(crate) use wipe::wiping_stack;

/// The smallest page of the targets that have vectors. Only speed depends on it.
pub(super) const PAGE_LEN: usize = 4096;
