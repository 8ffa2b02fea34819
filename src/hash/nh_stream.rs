//! NH over a message that arrives in pieces.

use super::nh::{Nh, Sink};
use crate::{
    arch::{BLOCK_LEN, CHUNK_LEN},
    secret::Secret,
};

/// Where a message has got to. NH is a plain sum, so an open chunk is kept as its sums so far,
/// and only the bytes of an incomplete block are ever copied.
pub(crate) struct NhStream<const PASSES: usize> {
    /// The sums over the whole blocks of the open chunk.
    sums: Secret<[u64; PASSES]>,
    /// Starts with the `len % BLOCK_LEN` bytes that are not hashed yet.
    block: Secret<[u8; BLOCK_LEN]>,
    len: u64,
}

impl<const PASSES: usize> NhStream<PASSES> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            sums: Secret::blank(),
            block: Secret::blank(),
            len: 0,
        }
    }

    /// The number of bytes taken so far.
    pub(crate) fn len(&self) -> u64 {
        self.len
    }

    /// The bytes after the last whole block: all of a message shorter than one.
    pub(crate) fn unhashed(&self) -> &[u8] {
        &self.block[..self.chunk_fill() % BLOCK_LEN]
    }

    /// The number of bytes in the open chunk.
    fn chunk_fill(&self) -> usize {
        (self.len % CHUNK_LEN as u64) as usize
    }

    /// Takes `bytes`, and gives `sink` every chunk that they complete.
    #[inline]
    pub(crate) fn update<const STRIDE: usize>(
        &mut self,
        nh: &Nh<STRIDE, PASSES>,
        mut bytes: &[u8],
        sink: &mut impl Sink<PASSES>,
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
                nh.hash(piece, sink);
            }
            // No format allows 2^64 bytes, and no caller can live to supply them.
            self.len = self.len.wrapping_add(piece.len() as u64);
            if chunk_fill != 0 && self.chunk_fill() == 0 {
                sink.take_chunk(core::mem::replace(&mut self.sums, [0; PASSES]), CHUNK_LEN);
            }
        }
    }

    /// Gives `sink` the open chunk, if there is one. Call this once.
    #[inline]
    pub(crate) fn finish<const STRIDE: usize>(
        &mut self,
        nh: &Nh<STRIDE, PASSES>,
        sink: &mut impl Sink<PASSES>,
    ) {
        let chunk_fill = self.chunk_fill();
        if chunk_fill != 0 {
            self.add(nh.hash_part(chunk_fill / BLOCK_LEN, self.unhashed()));
            sink.take_chunk(*self.sums, chunk_fill);
        }
    }

    #[inline]
    fn add(&mut self, part: [u64; PASSES]) {
        for (sum, part) in self.sums.iter_mut().zip(part) {
            *sum = sum.wrapping_add(part);
        }
    }
}

#[cfg(feature = "rayon")]
impl<const PASSES: usize> NhStream<PASSES> {
    /// The number of bytes that would close the open chunk, or 0 if there is none.
    pub(crate) fn len_to_chunk_end(&self) -> usize {
        (CHUNK_LEN - self.chunk_fill()) % CHUNK_LEN
    }

    /// Takes whole chunks that were hashed elsewhere. No chunk may be open.
    pub(crate) fn update_with_sums(
        &mut self,
        chunks: &[[u64; PASSES]],
        sink: &mut impl Sink<PASSES>,
    ) {
        debug_assert_eq!(self.chunk_fill(), 0);
        chunks
            .iter()
            .for_each(|sums| sink.take_chunk(*sums, CHUNK_LEN));
        self.len = self.len.wrapping_add((chunks.len() * CHUNK_LEN) as u64);
    }
}
