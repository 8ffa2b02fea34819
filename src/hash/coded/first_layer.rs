//! The first layer on its own, for streams and for work on all cores.

use super::{
    CodedHash,
    nh::{BLOCK_LEN, CHUNK_LEN, SUMS, SlidingKey, Sums},
};
use crate::{
    arch::{Job, Kernel, ReadAhead},
    hash::{FirstLayer, Sink, chunks::add_sums},
};

impl FirstLayer for CodedHash {
    const CHUNK_LEN: usize = CHUNK_LEN;
    type Block = [u8; BLOCK_LEN];
    type Sums = Sums;

    fn hash(&self, mut message: &[u8], sink: &mut impl Sink<Sums>) {
        // A small target has no room for a loop of its own for whole chunks.
        if cfg!(target_pointer_width = "64") {
            let chunks;
            (chunks, message) = message.as_chunks();
            self.backend.run(&mut WholeChunks {
                key: &self.key,
                chunks,
                sink: &mut *sink,
            });
        }
        for chunk in message.chunks(CHUNK_LEN) {
            let mut sums = [0; SUMS];
            self.add_part(&mut sums, 0, chunk);
            sink.take_chunk(&sums, chunk.len());
        }
    }

    #[inline(never)]
    fn add_part(&self, sums: &mut Sums, first_block: usize, bytes: &[u8]) {
        self.backend.run(&mut Part {
            sums,
            key: &self.key,
            first_block,
            bytes,
        })
    }
}

/// [`FirstLayer::add_part`], with its arguments.
struct Part<'a> {
    sums: &'a mut Sums,
    key: &'a SlidingKey,
    first_block: usize,
    bytes: &'a [u8],
}

impl Job for Part<'_> {
    type Output = ();

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) {
        // Whole blocks alone can keep rows of the key in registers.
        let lanes = match self.bytes.as_chunks() {
            (blocks @ [_, ..], []) if cfg!(target_pointer_width = "64") => {
                (self.key).block_lanes(kernel, self.first_block, blocks, ReadAhead::Off, |_| ())
            }
            _ => (self.key).lanes(kernel, self.first_block, self.bytes),
        };
        add_sums(self.sums, kernel.totals(lanes));
    }
}

struct WholeChunks<'a, S> {
    key: &'a SlidingKey,
    chunks: &'a [[u8; CHUNK_LEN]],
    sink: S,
}

impl<S: Sink<Sums>> WholeChunks<'_, S> {
    #[inline(always)]
    fn run_with(&mut self, kernel: impl Kernel, read_ahead: ReadAhead) {
        for chunk in self.chunks {
            let blocks = chunk.as_chunks().0;
            let lanes = self.key.block_lanes(kernel, 0, blocks, read_ahead, |_| ());
            self.sink.take_chunk(&kernel.totals(lanes), CHUNK_LEN);
        }
    }
}

impl<S: Sink<Sums>> Job for WholeChunks<'_, S> {
    type Output = ();

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) {
        match ReadAhead::best_for(self.chunks.as_flattened()) {
            // A copy of its own, so that its loop makes no choice.
            ReadAhead::Off => self.run_with(kernel, ReadAhead::Off),
            read_ahead => self.run_with(kernel, read_ahead),
        }
    }
}
