//! Reading ahead in messages too long for the caches.
//!
//! The hardware's own prefetcher stops at every page, so the kernels ask for each line a page
//! before they need it.

use super::{InstructionSet, Native};

const LINE_LEN: usize = 64;
const DISTANCE: usize = 4096;

/// Shorter messages tend to be in a cache already.
#[inline(always)]
pub(crate) fn pays_for(message: &[u8]) -> bool {
    Native::PREFETCHES && message.len() >= 1 << 20
}

/// Requests as many bytes as `block` has, from further on. Near a message's end they lie past it,
/// which is harmless and cheaper than a check.
#[inline(always)]
pub(crate) fn after<const LEN: usize>(block: &[u8; LEN]) {
    for line in 0..LEN / LINE_LEN {
        Native::prefetch(block.as_ptr().wrapping_add(DISTANCE + LINE_LEN * line));
    }
}
