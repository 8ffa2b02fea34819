//! Reading ahead in messages too long for a cache. The hardware's own prefetcher stops at every
//! page, so the kernels ask for lines before they need them. The numbers here were measured.

use super::PAGE_LEN;
use crate::arch::{InstructionSet, Native};

const LINE_LEN: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ReadAhead {
    Off,
    /// Every line, a page ahead, into the first cache.
    Near,
    /// Further ahead and into the second cache, in a pattern that makes the hardware join in.
    Far,
}

impl ReadAhead {
    /// Requests what follows a block of the coded hash. Near a message's end the lines lie past it,
    /// which is harmless and cheaper than a check.
    #[inline(always)]
    pub(crate) fn after_block<const LEN: usize>(self, block: &[u8; LEN]) {
        for line in 0..LEN / LINE_LEN {
            let address = block.as_ptr().wrapping_add(LINE_LEN * line);
            match self {
                Self::Near => Native::prefetch::<1>(address.wrapping_add(PAGE_LEN)),
                // The hardware fetches the lines between.
                Self::Far if line % 4 == 0 => {
                    Native::prefetch::<2>(address.wrapping_add(3 * PAGE_LEN));
                }
                Self::Far | Self::Off => {}
            }
        }
    }

    /// As many lines as a chunk of the classic hash has, from further on.
    #[cfg(target_feature = "sse2")]
    #[inline(always)]
    pub(in crate::arch) fn after_chunk(self, chunk: &[u8]) -> Lines {
        let window = Lines::STRIPES * Lines::STRIPE_LEN;
        let offset = chunk.as_ptr().addr() & (window - 1);
        let distance = match self {
            Self::Off | Self::Near => PAGE_LEN,
            Self::Far => {
                window - offset + (offset & !(crate::arch::CHUNK_LEN - 1)) / Lines::STRIPES
            }
        };
        Lines(self, chunk.as_ptr().wrapping_add(distance))
    }
}

/// A chunk's worth of lines to request. Far ones come from several stretches of what follows in
/// turn, and the hardware then runs ahead on them all.
#[cfg(target_feature = "sse2")]
#[derive(Clone, Copy)]
pub(in crate::arch) struct Lines(ReadAhead, *const u8);

#[cfg(target_feature = "sse2")]
impl Lines {
    const STRIPES: usize = 16;
    const STRIPE_LEN: usize = 4 * PAGE_LEN;

    /// Spread these among other work: a burst of sixteen gains nothing.
    #[inline(always)]
    pub(in crate::arch) fn request(self, line: usize) {
        let Self(read_ahead, first) = self;
        match read_ahead {
            ReadAhead::Off => {}
            ReadAhead::Near => Native::prefetch::<1>(first.wrapping_add(LINE_LEN * line)),
            ReadAhead::Far => {
                let (stripe, line) = (line % Self::STRIPES, line / Self::STRIPES);
                Native::prefetch::<2>(
                    first.wrapping_add(Self::STRIPE_LEN * stripe + LINE_LEN * line),
                );
            }
        }
    }
}
