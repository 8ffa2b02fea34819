//! NH over whole messages: cutting them into chunks and choosing the kernel.

use crate::{
    arch::{Backend, CHUNK_LEN, Job, KEY_WORDS, Kernel, NhKey},
    secret::Secret,
};

pub(crate) const KEY_LEN: usize = 4 * KEY_WORDS;

/// The NH of Adiantum, which is the main MAC's.
pub(crate) type AdiantumNh = Nh<2, 4>;

/// The next layer of a hash, which takes NH's sums chunk by chunk.
pub(crate) trait Sink<const PASSES: usize> {
    /// Takes the sums of a chunk that held `len` message bytes.
    fn take_chunk(&mut self, sums: [u64; PASSES], len: usize);
}

/// A keyed NH; [`NhKey`] explains the parameters.
#[derive(Clone)]
pub(crate) struct Nh<const STRIDE: usize, const PASSES: usize> {
    key: NhKey<STRIDE, PASSES>,
    backend: Backend,
}

impl<const STRIDE: usize, const PASSES: usize> Nh<STRIDE, PASSES> {
    /// Takes the first [`KEY_LEN`] bytes of `key`, in the byte order of `read_word`. Messages are
    /// always little-endian.
    #[inline]
    pub(crate) fn new(backend: Backend, key: &[u8], read_word: impl Fn([u8; 4]) -> u32) -> Self {
        debug_assert!(key.len() >= KEY_LEN);
        let mut words = Secret::<[u32; KEY_WORDS]>::blank();
        for (word, bytes) in words.iter_mut().zip(key.as_chunks().0) {
            *word = read_word(*bytes);
        }
        Self {
            key: NhKey::new(words),
            backend,
        }
    }

    /// Gives `sink` the sums of each chunk of `message`. An empty message has no chunks.
    #[inline]
    pub(crate) fn hash(&self, message: &[u8], sink: &mut impl Sink<PASSES>) {
        self.backend.run(Chunks {
            key: &self.key,
            message,
            sink,
        });
    }

    /// The sums over a part of one chunk, as [`Kernel::nh`] describes.
    #[inline]
    pub(crate) fn hash_part(&self, first_block: usize, bytes: &[u8]) -> [u64; PASSES] {
        self.backend.run(Part {
            key: &self.key,
            first_block,
            bytes,
        })
    }
}

struct Chunks<'a, S, const STRIDE: usize, const PASSES: usize> {
    key: &'a NhKey<STRIDE, PASSES>,
    message: &'a [u8],
    sink: &'a mut S,
}

impl<S: Sink<PASSES>, const STRIDE: usize, const PASSES: usize> Job
    for Chunks<'_, S, STRIDE, PASSES>
{
    type Output = ();

    #[inline(always)]
    fn run(self, kernel: impl Kernel) {
        let (chunks, last) = self.message.as_chunks::<CHUNK_LEN>();
        for (i, chunk) in chunks.iter().enumerate() {
            if chunks.len() > 1024
                && let Some(ahead) = chunks.get(i + 16)
            {
                kernel.prefetch(ahead);
            }
            self.sink
                .take_chunk(kernel.nh(self.key, 0, chunk), CHUNK_LEN);
        }
        if !last.is_empty() {
            self.sink
                .take_chunk(kernel.nh(self.key, 0, last), last.len());
        }
    }
}

struct Part<'a, const STRIDE: usize, const PASSES: usize> {
    key: &'a NhKey<STRIDE, PASSES>,
    first_block: usize,
    bytes: &'a [u8],
}

impl<const STRIDE: usize, const PASSES: usize> Job for Part<'_, STRIDE, PASSES> {
    type Output = [u64; PASSES];

    #[inline(always)]
    fn run(self, kernel: impl Kernel) -> [u64; PASSES] {
        kernel.nh(self.key, self.first_block, self.bytes)
    }
}
