//! H of a message that arrives in pieces.

use super::{BLOCK_LEN, CodedHash, Sums};
use crate::{
    hash::{ChunkStream, FirstLayer, Sink, mersenne::Accumulator},
    secret::Secret,
};

/// Where a message has got to. Every call must be given the same key.
#[derive(Clone)]
pub(crate) struct CodedStream {
    chunks: ChunkStream<CodedHash>,
    /// Over the closed chunks.
    h: Secret<u128>,
}

impl CodedStream {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self {
            chunks: ChunkStream::new(),
            h: Secret::blank(),
        }
    }

    pub(crate) fn update(&mut self, hash: &CodedHash, bytes: &[u8]) {
        let mut sink = Horner(hash, &mut self.h);
        self.chunks.update(hash, bytes, &mut sink);
    }

    /// H of the whole message. Call this once.
    pub(crate) fn finish(&mut self, hash: &CodedHash) -> u128 {
        let len = self.chunks.len();
        if len < BLOCK_LEN as u64 {
            return hash.hash(self.chunks.unhashed());
        }
        let mut sink = Horner(hash, &mut self.h);
        self.chunks.finish(hash, &mut sink);
        hash.plus_len(Accumulator::new(*self.h, 0), len).reduced()
    }

    /// The parts of `update`, for work on all cores.
    #[cfg(feature = "std")]
    pub(crate) fn parts<'a>(
        &'a mut self,
        hash: &'a CodedHash,
    ) -> (&'a mut ChunkStream<CodedHash>, Horner<'a>) {
        (&mut self.chunks, Horner(hash, &mut self.h))
    }
}

/// H's loop over a stream: a key, and `h` over every chunk so far.
pub(crate) struct Horner<'a>(&'a CodedHash, &'a mut u128);

impl Sink<Sums> for Horner<'_> {
    /// Inlined in a loop, it would have the powers copied to the stack.
    #[inline(never)]
    fn take_chunk(&mut self, sums: &Sums, _len: usize) {
        let Self(hash, h) = self;
        let mut next = hash.times_r13(**h);
        hash.add_value_of_sums(&mut next, sums);
        **h = next.folded();
    }

    #[inline(always)]
    fn take_unhashed(&mut self, _: &impl FirstLayer<Sums = Sums>, chunks: &[u8]) {
        let Self(hash, h) = self;
        **h = hash.h_after(hash.way_through(chunks), **h, chunks);
    }
}
