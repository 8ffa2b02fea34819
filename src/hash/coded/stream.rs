//! The coded hash of a message that arrives in pieces.

use super::{
    CodedHash,
    horner::{Horner, Running},
    nh::BLOCK_LEN,
};
use crate::hash::{ChunkStream, mersenne::Accumulator};

/// Where a message has got to. Every call must be given the same key.
#[derive(Clone)]
pub(crate) struct CodedStream {
    chunks: ChunkStream<CodedHash>,
    running: Running,
}

impl CodedStream {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            chunks: ChunkStream::new(),
            running: Running::new(),
        }
    }

    pub(crate) fn update(&mut self, hash: &CodedHash, bytes: &[u8]) {
        let mut sink = Horner(&hash.polynomial, &mut self.running);
        self.chunks.update(hash, bytes, &mut sink);
    }

    /// H of the whole message. Call this once.
    pub(crate) fn finish(&mut self, hash: &CodedHash) -> u128 {
        let len = self.chunks.len();
        if len < BLOCK_LEN as u64 {
            return hash.hash(self.chunks.unhashed());
        }
        let mut sink = Horner(&hash.polynomial, &mut self.running);
        self.chunks.finish(hash, &mut sink);
        let value = self.running.settle(&hash.polynomial);
        hash.polynomial.finish(Accumulator::new(value, 0), len)
    }

    /// The parts of `update`, for work on all cores.
    #[cfg(feature = "std")]
    pub(crate) fn parts<'a>(
        &'a mut self,
        hash: &'a CodedHash,
    ) -> (&'a mut ChunkStream<CodedHash>, Horner<'a>) {
        (
            &mut self.chunks,
            Horner(&hash.polynomial, &mut self.running),
        )
    }
}
