//! The coded hash of a message that arrives in pieces.

use super::{CodedHash, horner::Horner, nh::BLOCK_LEN};
use crate::{
    hash::{ChunkStream, mersenne::Accumulator},
    secret::Secret,
};

/// Where a message has got to. Every call must be given the same key.
#[derive(Clone)]
pub(crate) struct CodedStream {
    chunks: ChunkStream<CodedHash>,
    /// h·r² over the closed chunks.
    value: Secret<u128>,
}

impl CodedStream {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            chunks: ChunkStream::new(),
            value: Secret::blank(),
        }
    }

    pub(crate) fn update(&mut self, hash: &CodedHash, bytes: &[u8]) {
        let mut sink = Horner(hash, &mut self.value);
        self.chunks.update(hash, bytes, &mut sink);
    }

    /// H of the whole message. Call this once.
    pub(crate) fn finish(&mut self, hash: &CodedHash) -> u128 {
        let len = self.chunks.len();
        if len < BLOCK_LEN as u64 {
            return hash.hash(self.chunks.unhashed());
        }
        let mut sink = Horner(hash, &mut self.value);
        self.chunks.finish(hash, &mut sink);
        hash.polynomial
            .finish(Accumulator::new(*self.value, 0), len)
    }

    /// The parts of `update`, for work on all cores.
    #[cfg(feature = "std")]
    pub(crate) fn parts<'a>(
        &'a mut self,
        hash: &'a CodedHash,
    ) -> (&'a mut ChunkStream<CodedHash>, Horner<'a>) {
        (&mut self.chunks, Horner(hash, &mut self.value))
    }
}
