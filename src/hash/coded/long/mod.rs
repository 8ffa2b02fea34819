//! The ways to run H's loop over many chunks, and the choice among them.

mod grouped;
mod overlapped;

use grouped::GROUP_LEN;

use super::{CHUNK_LEN, CodedHash, SUMS};
use crate::{arch::tuning::CODE_TO_SPARE, hash::mersenne::Accumulator};

/// The figures are for 256 KiB. `arch/tuning.rs` says which CPUs take which way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Way {
    /// [`CodedHash::over_chunks`], which needs no code but H's own.
    Plain,
    /// The scalar units take one chunk's sums while the vector units make the next one's. It is up
    /// to 6% faster than `Plain` on vectors of 32 bytes. On those of 64 it is a third faster than
    /// a stream in 4 KiB pieces, which waits for each chunk's sums as `Plain` does.
    Overlapped,
    /// One dot product in vectors takes the sums of four chunks. It gains nothing on `Overlapped`
    /// unless the vector units wait for loads, and is then 1.4 times as fast as that stream. It
    /// also spares a slow scalar multiplier.
    Grouped,
}

impl CodedHash {
    /// The fastest way through `bytes` on this backend.
    #[inline(always)]
    pub(super) fn way_through(&self, bytes: &[u8]) -> Way {
        if const { !CODE_TO_SPARE } {
            Way::Plain
        } else if bytes.len() > CHUNK_LEN && self.backend.tuning().group_chunks {
            Way::Grouped
        } else {
            Way::Overlapped
        }
    }

    /// [`H`](Self::H) of more than one chunk.
    #[inline(never)]
    pub(super) fn many_chunks(&self, message: &[u8]) -> u128 {
        match self.way_through(message) {
            Way::Grouped if message.len() <= GROUP_LEN => self.one_group(message),
            way => {
                let h = Accumulator::new(self.h_after(way, 0, message), 0);
                self.plus_len(h, message.len() as u64).reduced()
            }
        }
    }

    /// `h`, taken on over the chunks of one or more `bytes`.
    #[inline(always)]
    pub(super) fn h_after(&self, way: Way, h: u128, bytes: &[u8]) -> u128 {
        match way {
            Way::Plain => self.over_chunks(self.times_r13(h), bytes).folded(),
            Way::Overlapped => self.overlapped(h, bytes),
            Way::Grouped => self.grouped(h, bytes),
        }
    }

    /// `h`·r^(13·`chunks`) + `value`: the step of H's loop, for that many chunks at once.
    #[inline(always)]
    fn followed_by(&self, h: u128, chunks: usize, value: u128) -> u128 {
        let mut sum = Accumulator::new(value, 0);
        sum.add_wide_product(h, self.r.to_the(SUMS * chunks));
        sum.folded()
    }
}
