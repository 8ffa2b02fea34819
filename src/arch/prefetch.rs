//! Reading ahead in messages too long for the caches. The hardware's own prefetcher stops at every
//! page, so the kernels ask for each line before they need it.

use super::{InstructionSet, Native, PAGE_LEN};

const LINE_LEN: usize = 64;

#[derive(Clone, Copy)]
#[allow(
    dead_code,
    reason = "only x86 has been measured, so only it prefetches"
)]
pub(crate) enum ReadAhead {
    Off,
    /// A page ahead, into the first cache.
    Straight,
    /// Several stretches of what follows in turn, into the second cache. The hardware then runs
    /// ahead on them all.
    Striped,
}

impl ReadAhead {
    /// Shorter messages tend to be in a cache already.
    #[inline(always)]
    pub(crate) fn best_for(message: &[u8]) -> Self {
        if message.len() < 1 << 20 {
            Self::Off
        } else {
            Native::read_ahead()
        }
    }

    /// As many lines as `bytes` has, from further on; `LEN` is their usual length. Near a message's
    /// end the lines lie past it, which is harmless and cheaper than a check.
    #[inline(always)]
    pub(crate) fn after<const LEN: usize>(self, bytes: &[u8]) -> Lines<LEN> {
        let window = Lines::<LEN>::STRIPES * Lines::<LEN>::STRIPE_LEN;
        let offset = bytes.as_ptr().addr() & (window - 1);
        let distance = match self {
            Self::Off | Self::Straight => PAGE_LEN,
            Self::Striped if LEN <= 512 => 3 * PAGE_LEN,
            Self::Striped => {
                window - offset + (offset & !(LEN - 1)) / const { Lines::<LEN>::STRIPES }
            }
        };
        Lines(self, bytes.as_ptr().wrapping_add(distance))
    }
}

/// `LEN` bytes' worth of lines to request.
#[derive(Clone, Copy)]
pub(crate) struct Lines<const LEN: usize>(ReadAhead, *const u8);

impl<const LEN: usize> Lines<LEN> {
    // The best that were measured for the coded hash's block and for the classic's chunk.
    const STRIPES: usize = if LEN <= 512 { 2 } else { 16 };
    const STRIPE_LEN: usize = if LEN <= 512 { PAGE_LEN } else { 4 * PAGE_LEN };

    /// Spread these among other work: a burst of sixteen gains nothing.
    #[inline(always)]
    pub(crate) fn request(self, line: usize) {
        let Self(read_ahead, first) = self;
        match read_ahead {
            ReadAhead::Off => {}
            ReadAhead::Straight => Native::prefetch::<1>(first.wrapping_add(LINE_LEN * line)),
            ReadAhead::Striped if LEN <= 512 => {
                if line % 4 == 0 {
                    Native::prefetch::<2>(first.wrapping_add(LINE_LEN * line))
                }
            }
            ReadAhead::Striped => {
                let (stripe, line) = (line % Self::STRIPES, line / Self::STRIPES);
                Native::prefetch::<2>(
                    first.wrapping_add(Self::STRIPE_LEN * stripe + LINE_LEN * line),
                );
            }
        }
    }
}
