//! Long messages, with the two layers at work side by side.
//!
//! The vector units do nothing but the first layer. A chunk's sums wait in memory, still spread
//! over their lanes, and between the next chunk's blocks the scalar units take them one at a time.
//! All at once, that work would hold up the instructions behind it.

use super::{
    CodedHash,
    nh::{CHUNK_LEN, SUMS},
};
use crate::{
    arch::{Job, Kernel, ReadAhead, opaque},
    hash::mersenne::Accumulator,
};

pub(super) const SHORTEST: usize = 2 * CHUNK_LEN;

impl CodedHash {
    /// [`value_after`](Self::value_after), for whole chunks.
    #[inline(never)]
    pub(super) fn overlapped_value_after(&self, value: u128, chunks: &[[u8; CHUNK_LEN]]) -> u128 {
        self.backend.run(&mut Overlapped {
            hash: self,
            value,
            chunks,
        })
    }
}

struct Overlapped<'a> {
    hash: &'a CodedHash,
    value: u128,
    chunks: &'a [[u8; CHUNK_LEN]],
}

impl Overlapped<'_> {
    #[inline(always)]
    fn run_with(&self, kernel: impl Kernel, read_ahead: ReadAhead) -> u128 {
        let CodedHash {
            key, polynomial, ..
        } = self.hash;
        // Without the sums that wait. Before the first chunk they are zeros, which add nothing.
        let mut value = Accumulator::new(self.value, 0);
        let mut waiting = [kernel.zero(); SUMS];
        for chunk in self.chunks {
            let earlier = opaque::reference(&waiting);
            waiting = key.block_lanes(
                kernel,
                0,
                chunk.as_chunks().0,
                read_ahead,
                #[inline(always)]
                |i| {
                    if let Some(sum) = earlier.get(i) {
                        polynomial.add_sum(&mut value, i, kernel.total_aside(sum));
                    }
                },
            );
            value = polynomial.moved_up(value.folded());
        }
        let last = kernel.totals(waiting);
        // The sums are as secret as the key.
        waiting = [kernel.zero(); SUMS];
        zeroize::optimization_barrier(&waiting);
        polynomial
            .with_sums(value, opaque::reference(&last))
            .folded()
    }
}

impl Job for Overlapped<'_> {
    type Output = u128;

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> u128 {
        match ReadAhead::best_for(self.chunks.as_flattened()) {
            // A copy of its own, so that its loop makes no choice.
            ReadAhead::Off => self.run_with(kernel, ReadAhead::Off),
            read_ahead => self.run_with(kernel, read_ahead),
        }
    }
}
