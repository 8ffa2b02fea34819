//! H's loop, with the two layers at work side by side.
//!
//! The vector units do nothing but `sums`. A chunk's sums wait in memory, still spread over their
//! lanes, and between the next chunk's blocks the scalar units take them one at a time. All at
//! once, that work would hold up the instructions behind it.

use crate::{
    arch::{Job, Kernel, ReadAhead, tuning::OVERLAP_FROM_CHUNKS},
    hash::{
        coded::{CHUNK_LEN, CodedHash, SUMS},
        mersenne::Accumulator,
    },
    secret::Secret,
};

impl CodedHash {
    /// See [`h_after`](Self::h_after).
    #[inline(always)]
    pub(super) fn overlapped(&self, mut h: u128, mut bytes: &[u8]) -> u128 {
        if bytes.len() >= OVERLAP_FROM_CHUNKS * CHUNK_LEN {
            let (chunks, rest) = bytes.as_chunks();
            (h, bytes) = (self.overlap(h, chunks), rest);
        }
        // What is too short for that, or needs padding.
        for chunk in bytes.chunks(CHUNK_LEN) {
            h = self.followed_by(h, 1, self.one_chunk(chunk, 0));
        }
        h
    }

    #[inline(never)]
    fn overlap(&self, h: u128, chunks: &[[u8; CHUNK_LEN]]) -> u128 {
        self.backend.run(&mut Overlapped {
            hash: self,
            h: Secret(h),
            chunks,
        })
    }
}

struct Overlapped<'a> {
    hash: &'a CodedHash,
    h: Secret<u128>,
    chunks: &'a [[u8; CHUNK_LEN]],
}

impl Overlapped<'_> {
    #[inline(always)]
    fn run_with(&self, kernel: impl Kernel, read_ahead: ReadAhead) -> u128 {
        let hash = self.hash;
        // Without the sums that wait. Before the first chunk they are zeros, which add nothing.
        let mut h = Accumulator::new(*self.h, 0);
        let mut waiting = [kernel.zero(); SUMS];
        for chunk in self.chunks {
            let earlier = kernel.set_aside(&waiting);
            waiting = hash.sums_of_whole_blocks(
                kernel,
                0,
                chunk.as_chunks().0,
                read_ahead,
                #[inline(always)]
                |i| {
                    if let Some(sum) = earlier.get(i) {
                        h.add_product(kernel.total_aside(sum), hash.r.to_the(i + 2));
                    }
                },
            );
            h = hash.times_r13(h.folded());
        }
        let last = Secret(kernel.totals(waiting));
        // The sums are as secret as the key.
        waiting = [kernel.zero(); SUMS];
        zeroize::optimization_barrier(&waiting);
        hash.add_value_of_sums(&mut h, &last);
        h.folded()
    }
}

impl Job for Overlapped<'_> {
    type Output = u128;

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> u128 {
        match (self.hash.backend.tuning()).read_ahead(self.chunks.as_flattened()) {
            // A copy of its own, so that its loop makes no choice.
            ReadAhead::Off => self.run_with(kernel, ReadAhead::Off),
            read_ahead => self.run_with(kernel, read_ahead),
        }
    }
}
