//! A first layer over a message that arrives in pieces.

use super::{FirstLayer, Sink};
use crate::secret::{Blank, Secret};

/// Where a message has got to. An open chunk is kept as its sums so far, and only the bytes of an
/// incomplete block are ever copied.
#[derive(Clone)]
pub(crate) struct ChunkStream<F: FirstLayer> {
    /// The sums over the whole blocks of the open chunk.
    sums: Secret<F::Sums>,
    /// Starts with the `len % BLOCK_LEN` bytes that are not hashed yet.
    block: Secret<F::Block>,
    len: u64,
}

impl<F: FirstLayer> ChunkStream<F> {
    const BLOCK_LEN: usize = size_of::<F::Block>();

    #[inline]
    pub(crate) const fn new() -> Self {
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
        &self.block.as_ref()[..self.chunk_fill() % Self::BLOCK_LEN]
    }

    /// The number of bytes in the open chunk.
    fn chunk_fill(&self) -> usize {
        (self.len % F::CHUNK_LEN as u64) as usize
    }

    /// Takes `bytes`, and gives `sink` every chunk that they complete.
    #[inline]
    pub(crate) fn update(&mut self, layer: &F, mut bytes: &[u8], sink: &mut impl Sink<F::Sums>) {
        while !bytes.is_empty() {
            let chunk_fill = self.chunk_fill();
            let (first_block, block_fill) =
                (chunk_fill / Self::BLOCK_LEN, chunk_fill % Self::BLOCK_LEN);
            let piece;
            if block_fill != 0 || bytes.len() < Self::BLOCK_LEN {
                (piece, bytes) = bytes.split_at(bytes.len().min(Self::BLOCK_LEN - block_fill));
                self.block.as_mut()[block_fill..][..piece.len()].copy_from_slice(piece);
                if block_fill + piece.len() == Self::BLOCK_LEN {
                    layer.add_part(&mut self.sums, first_block, self.block.as_ref());
                }
            } else if chunk_fill != 0 || bytes.len() < F::CHUNK_LEN {
                let whole_blocks = bytes.len() - bytes.len() % Self::BLOCK_LEN;
                (piece, bytes) = bytes.split_at(whole_blocks.min(F::CHUNK_LEN - chunk_fill));
                layer.add_part(&mut self.sums, first_block, piece);
            } else {
                (piece, bytes) = bytes.split_at(bytes.len() - bytes.len() % F::CHUNK_LEN);
                sink.take_unhashed(layer, piece);
            }
            // No format allows 2^64 bytes, and no caller can live to supply them.
            self.len = self.len.wrapping_add(piece.len() as u64);
            if chunk_fill != 0 && self.chunk_fill() == 0 {
                sink.take_chunk(&self.sums, F::CHUNK_LEN);
                *self.sums = Blank::BLANK;
            }
        }
    }

    /// Gives `sink` the open chunk, if there is one. Call this once.
    #[inline]
    pub(crate) fn finish(&mut self, layer: &F, sink: &mut impl Sink<F::Sums>) {
        let chunk_fill = self.chunk_fill();
        if chunk_fill != 0 {
            if let rest @ [_, ..] = &self.block.as_ref()[..chunk_fill % Self::BLOCK_LEN] {
                layer.add_part(&mut self.sums, chunk_fill / Self::BLOCK_LEN, rest);
            }
            sink.take_chunk(&self.sums, chunk_fill);
        }
    }
}

#[cfg(feature = "rayon")]
impl<F: FirstLayer> ChunkStream<F> {
    /// The number of bytes that would close the open chunk, or 0 if there is none.
    pub(crate) fn len_to_chunk_end(&self) -> usize {
        (F::CHUNK_LEN - self.chunk_fill()) % F::CHUNK_LEN
    }

    /// Takes whole chunks that were hashed elsewhere. No chunk may be open.
    pub(crate) fn update_with_sums(
        &mut self,
        chunks: &[Secret<F::Sums>],
        sink: &mut impl Sink<F::Sums>,
    ) {
        debug_assert_eq!(self.chunk_fill(), 0);
        chunks
            .iter()
            .for_each(|sums| sink.take_chunk(sums, F::CHUNK_LEN));
        self.len = self.len.wrapping_add((chunks.len() * F::CHUNK_LEN) as u64);
    }
}
