//! Reading ahead in messages too long for the caches.
//!
//! A prefetch instruction holds one of a core's few miss buffers until its line arrives, which
//! alone cannot keep up with NH. The hardware prefetcher has more, but it follows each stream only
//! a short way ahead and stops at every page. So the next window is requested as several stripes
//! in turn, and the hardware runs ahead on all of them at once.

use super::{BLOCK_LEN, CHUNK_LEN, InstructionSet, Native};

/// Each block of a chunk requests a line of its own stripe.
const STRIPES: usize = CHUNK_LEN / BLOCK_LEN;
const STRIPE_LEN: usize = 16 << 10;
const WINDOW_LEN: usize = STRIPES * STRIPE_LEN;

/// Shorter messages tend to be in a cache already.
#[inline(always)]
pub(crate) fn pays_for(message: &[u8]) -> bool {
    Native::PREFETCHES && message.len() >= 4 * WINDOW_LEN
}

/// Requests one line of the window after the one that holds this block of this chunk.
#[inline(always)]
pub(crate) fn ahead_of(message: &[u8], chunk: usize, block: usize) {
    let hashed = chunk * CHUNK_LEN;
    let next_window = hashed - hashed % WINDOW_LEN + WINDOW_LEN;
    let offset = next_window + block * STRIPE_LEN + hashed % WINDOW_LEN / STRIPES;
    // Near the end this points past the message. That is harmless, and cheaper than a check.
    Native::prefetch(message.as_ptr().wrapping_add(offset));
}
