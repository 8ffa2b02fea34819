//! UHASH (RFC 4418, 5.1): the three layers together, once for each word of the tag.

use super::{
    kdf::{Kdf, Purpose},
    l2::{L2, L2Key, L2State, l1_word},
    l3::L3Key,
};
use crate::{
    arch::{Backend, CHUNK_LEN, Job, Kernel},
    hash::{
        ChunkStream,
        nh::{self, Nh},
    },
};

#[derive(Clone)]
pub(super) struct Uhash<const WORDS: usize> {
    l1: Nh<4, WORDS>,
    l2: L2Key<WORDS>,
    l3: L3Key<WORDS>,
}

/// A message that is arriving in pieces.
pub(super) struct Partial<const WORDS: usize> {
    l1: ChunkStream<Nh<4, WORDS>>,
    l2: L2State<WORDS>,
}

impl<const WORDS: usize> Partial<WORDS> {
    pub(super) fn new() -> Self {
        Self {
            l1: ChunkStream::new(),
            l2: L2State::new(),
        }
    }
}

impl<const WORDS: usize> Uhash<WORDS> {
    pub(super) fn new(backend: Backend, kdf: &Kdf) -> Self {
        let mut l1 = Nh::BLANK;
        l1.set(backend, |words| {
            let bytes = kdf.derive::<{ nh::KEY_LEN }>(Purpose::L1);
            // The key's words are big-endian, though the message's are not.
            for (word, bytes) in words.iter_mut().zip(bytes.as_chunks().0) {
                *word = u32::from_be_bytes(*bytes);
            }
        });
        Self {
            l1,
            l2: L2Key::new(kdf),
            l3: L3Key::new(kdf),
        }
    }

    /// The hash, as a big-endian integer.
    #[inline]
    pub(super) fn hash(&self, message: &[u8]) -> u128 {
        if message.len() <= CHUNK_LEN {
            self.l1.backend().run(&mut OneChunk(self, message))
        } else {
            self.l1.backend().run(&mut ManyChunks(self, message))
        }
    }

    pub(super) fn update(&self, partial: &mut Partial<WORDS>, bytes: &[u8]) {
        partial.l1.update(
            &self.l1,
            bytes,
            &mut L2 {
                key: &self.l2,
                state: &mut partial.l2,
            },
        );
    }

    pub(super) fn finish(&self, partial: &mut Partial<WORDS>) -> u128 {
        if partial.l1.len() == 0 {
            return self.hash(&[]);
        }
        let mut l2 = L2 {
            key: &self.l2,
            state: &mut partial.l2,
        };
        partial.l1.finish(&self.l1, &mut l2);
        self.l3.hash(l2.finish())
    }
}

struct OneChunk<'a, const WORDS: usize>(&'a Uhash<WORDS>, &'a [u8]);

impl<const WORDS: usize> Job for OneChunk<'_, WORDS> {
    type Output = u128;

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> u128 {
        let Self(key, message) = *self;
        // The RFC pads to a *positive* multiple of 32 bytes.
        let bytes = if message.is_empty() {
            &[0; 32]
        } else {
            message
        };
        let sums = key.l1.hash_part_on(kernel, 0, bytes);
        key.l3
            .hash(sums.map(|sum| u128::from(l1_word(sum, message.len()))))
    }
}

struct ManyChunks<'a, const WORDS: usize>(&'a Uhash<WORDS>, &'a [u8]);

impl<const WORDS: usize> Job for ManyChunks<'_, WORDS> {
    type Output = u128;

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> u128 {
        let Self(key, message) = *self;
        let mut l2 = L2 {
            key: &key.l2,
            state: &mut L2State::new(),
        };
        key.l1.hash_on(kernel, message, &mut l2);
        key.l3.hash(l2.finish())
    }
}
