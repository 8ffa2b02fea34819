//! NH over a message that arrives in pieces.

use super::nh::{Nh, Sink};
use crate::{
    arch::{BLOCK_LEN, CHUNK_LEN},
    secret::Secret,
};

/// Where a message has got to. NH is a plain sum, so an open chunk is kept as its sums so far,
/// and only the bytes of an incomplete block are ever copied.
pub(crate) struct NhStream<const PASSES: usize, S> {
    /// The sums over the whole blocks of the open chunk.
    sums: Secret<[u64; PASSES]>,
    /// Starts with the `len % BLOCK_LEN` bytes that are not hashed yet.
    block: Secret<[u8; BLOCK_LEN]>,
    len: u64,
    sink: S,
}

impl<const PASSES: usize, S: Sink<PASSES>> NhStream<PASSES, S> {
    #[inline]
    pub(crate) fn new(sink: S) -> Self {
        Self {
            sums: Secret::blank(),
            block: Secret::blank(),
            len: 0,
            sink,
        }
    }

    /// The number of bytes taken so far.
    pub(crate) fn len(&self) -> u64 {
        self.len
    }

    /// The whole of a message that is shorter than a block, and the sink, which has had nothing.
    pub(crate) fn unhashed(&mut self) -> (&[u8], &mut S) {
        debug_assert!(self.len < BLOCK_LEN as u64);
        (&self.block[..self.chunk_fill() % BLOCK_LEN], &mut self.sink)
    }

    /// The number of bytes in the open chunk.
    fn chunk_fill(&self) -> usize {
        (self.len % CHUNK_LEN as u64) as usize
    }

    #[inline]
    pub(crate) fn update<const STRIDE: usize>(
        &mut self,
        nh: &Nh<STRIDE, PASSES>,
        mut bytes: &[u8],
    ) {
        while !bytes.is_empty() {
            let chunk_fill = self.chunk_fill();
            let block_fill = chunk_fill % BLOCK_LEN;
            let piece;
            if block_fill != 0 || bytes.len() < BLOCK_LEN {
                (piece, bytes) = bytes.split_at(bytes.len().min(BLOCK_LEN - block_fill));
                self.block[block_fill..][..piece.len()].copy_from_slice(piece);
                if block_fill + piece.len() == BLOCK_LEN {
                    self.add(nh.hash_part(chunk_fill / BLOCK_LEN, &*self.block));
                }
            } else if chunk_fill != 0 || bytes.len() < CHUNK_LEN {
                let whole_blocks = bytes.len() - bytes.len() % BLOCK_LEN;
                (piece, bytes) = bytes.split_at(whole_blocks.min(CHUNK_LEN - chunk_fill));
                self.add(nh.hash_part(chunk_fill / BLOCK_LEN, piece));
            } else {
                (piece, bytes) = bytes.split_at(bytes.len() - bytes.len() % CHUNK_LEN);
                nh.hash(piece, &mut self.sink);
            }
            // No format allows 2^64 bytes, and no caller can live to supply them.
            self.len = self.len.wrapping_add(piece.len() as u64);
            if chunk_fill != 0 && self.chunk_fill() == 0 {
                self.sink
                    .take_chunk(core::mem::replace(&mut self.sums, [0; PASSES]), CHUNK_LEN);
            }
        }
    }

    /// Gives the sink the rest of the message, and returns it. Call this once.
    #[inline]
    pub(crate) fn finish<const STRIDE: usize>(&mut self, nh: &Nh<STRIDE, PASSES>) -> &mut S {
        let chunk_fill = self.chunk_fill();
        if chunk_fill != 0 {
            self.add(nh.hash_part(
                chunk_fill / BLOCK_LEN,
                &self.block[..chunk_fill % BLOCK_LEN],
            ));
            self.sink.take_chunk(*self.sums, chunk_fill);
        }
        &mut self.sink
    }

    #[inline]
    fn add(&mut self, part: [u64; PASSES]) {
        for (sum, part) in self.sums.iter_mut().zip(part) {
            *sum = sum.wrapping_add(part);
        }
    }
}
