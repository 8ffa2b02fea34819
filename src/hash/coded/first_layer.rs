//! `sums` on its own, for streams, for groups of chunks and for work on all cores.

use super::{BLOCK_LEN, CHUNK_LEN, CodedHash, Sums};
use crate::{
    arch::{Job, Kernel, ReadAhead, tuning::CODE_TO_SPARE},
    hash::{FirstLayer, Sink, chunks::add_sums},
    secret::Secret,
};

impl FirstLayer for CodedHash {
    const CHUNK_LEN: usize = CHUNK_LEN;
    type Block = [u8; BLOCK_LEN];
    type Sums = Sums;

    fn hash(&self, mut message: &[u8], sink: &mut impl Sink<Sums>) {
        if const { CODE_TO_SPARE } {
            let chunks;
            (chunks, message) = message.as_chunks();
            self.backend.run(&mut WholeChunks {
                hash: self,
                chunks,
                sink: &mut *sink,
            });
        }
        for chunk in message.chunks(CHUNK_LEN) {
            let mut sums = Secret::<Sums>::blank();
            self.add_part(&mut sums, 0, chunk);
            sink.take_chunk(&sums, chunk.len());
        }
    }

    #[inline(never)]
    fn add_part(&self, sums: &mut Sums, first_block: usize, bytes: &[u8]) {
        self.backend.run(&mut Part {
            sums,
            hash: self,
            first_block,
            bytes,
        })
    }
}

/// [`FirstLayer::add_part`], with its arguments.
struct Part<'a> {
    sums: &'a mut Sums,
    hash: &'a CodedHash,
    first_block: usize,
    bytes: &'a [u8],
}

impl Job for Part<'_> {
    type Output = ();

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) {
        let (hash, first) = (self.hash, self.first_block);
        let lanes = match self.bytes.as_chunks() {
            (blocks @ [_, ..], []) if const { CODE_TO_SPARE } => {
                hash.sums_of_whole_blocks(kernel, first, blocks, ReadAhead::Off, |_| ())
            }
            _ => hash.sums(kernel, first, self.bytes),
        };
        add_sums(self.sums, kernel.totals(lanes));
    }
}

struct WholeChunks<'a, S> {
    hash: &'a CodedHash,
    chunks: &'a [[u8; CHUNK_LEN]],
    sink: S,
}

impl<S: Sink<Sums>> WholeChunks<'_, S> {
    #[inline(always)]
    fn run_with(&mut self, kernel: impl Kernel, read_ahead: ReadAhead) {
        for chunk in self.chunks {
            let blocks = chunk.as_chunks().0;
            let lanes = (self.hash).sums_of_whole_blocks(kernel, 0, blocks, read_ahead, |_| ());
            self.sink.take_chunk(&kernel.totals(lanes), CHUNK_LEN);
        }
    }
}

impl<S: Sink<Sums>> Job for WholeChunks<'_, S> {
    type Output = ();

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) {
        match (self.hash.backend.tuning()).read_ahead(self.chunks.as_flattened()) {
            // A copy of its own, so that its loop makes no choice.
            ReadAhead::Off => self.run_with(kernel, ReadAhead::Off),
            read_ahead => self.run_with(kernel, read_ahead),
        }
    }
}
