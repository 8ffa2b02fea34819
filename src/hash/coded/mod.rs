//! The coded hash H of `docs/specification.md`. Its value is as secret as its key.

mod code;
mod first_layer;
mod grouped;
mod horner;
mod nh;
mod overlapped;
mod polynomial;
mod stream;
#[cfg(test)]
mod tests;

#[cfg(feature = "std")]
pub(crate) use horner::Horner;
use nh::{BLOCK_LEN, CHUNK_LEN, KEY_ROWS, SUMS, SlidingKey};
use polynomial::Polynomial;
pub(crate) use stream::CodedStream;

use super::mersenne::Accumulator;
use crate::{
    arch::{
        Backend, ChaChaKey, Job, Kernel, LaneJob, Vectors,
        opaque::{self, arm32},
    },
    secret::Secret,
    words,
};

#[derive(Clone)]
pub(crate) struct CodedHash {
    key: SlidingKey,
    polynomial: Polynomial,
    backend: Backend,
}

impl CodedHash {
    /// Zeros for a key. It is large, so it is put in its place first and [set](Self::set_key) there.
    #[inline(always)]
    pub(crate) fn blank(backend: Backend) -> Self {
        Self {
            key: SlidingKey(Secret::blank()),
            polynomial: Polynomial::blank(),
            backend,
        }
    }

    /// Takes k and then r from `stream(hash_key)`.
    pub(crate) fn set_key(&mut self, hash_key: &ChaChaKey) {
        self.backend.chacha_stream(hash_key, &mut *self.key.0);
        let r = words::join(self.key.0[KEY_ROWS].as_chunks().0[0]);
        self.polynomial.set_r(self.backend, r);
    }

    /// H(`message`), below 2^127 − 1.
    #[inline]
    pub(crate) fn hash(&self, message: &[u8]) -> u128 {
        if message.len() < BLOCK_LEN {
            self.polynomial.hash_short(self.backend, message)
        } else if message.len() <= CHUNK_LEN {
            self.hash_chunk(message, message.len() as u32)
        } else {
            self.hash_chunks(message)
        }
    }

    /// [`hash`](Self::hash), for a caller that can do nothing until it has the result. Vectors
    /// take less work than scalars for a few words, but longer to deliver.
    #[inline]
    pub(crate) fn hash_soonest(&self, message: &[u8]) -> u128 {
        if cfg!(target_pointer_width = "64") && message.len() < 128 {
            self.polynomial.hash_words(message)
        } else {
            self.hash(message)
        }
    }

    #[inline(never)]
    fn hash_chunks(&self, message: &[u8]) -> u128 {
        if message.len() <= grouped::GROUP_LEN && self.backend.has_vectors_to_spare() {
            return self.hash_group(message);
        }
        let value = Accumulator::new(self.value_after(0, message), 0);
        self.polynomial.finish(value, message.len() as u64)
    }

    /// The running value h·r², taken on from `value` over the chunks of `bytes`.
    #[inline(always)]
    fn value_after(&self, mut value: u128, mut bytes: &[u8]) -> u128 {
        if bytes.len() > CHUNK_LEN && self.backend.has_vectors_to_spare() {
            return self.grouped_value_after(value, bytes);
        }
        // A small target has no room for a second loop.
        if cfg!(target_pointer_width = "64") && bytes.len() >= overlapped::SHORTEST {
            let chunks;
            (chunks, bytes) = bytes.as_chunks();
            value = self.overlapped_value_after(value, chunks);
        }
        for chunk in bytes.chunks(CHUNK_LEN) {
            let alone = Accumulator::new(self.hash_chunk(chunk, 0), 0);
            value = self.polynomial.plus_moved_up(alone, value, 1).folded();
        }
        value
    }

    /// h·r² + `len`·r, were `chunk` the whole message. That is H, or with 0 the running value.
    #[inline(always)]
    fn hash_chunk(&self, chunk: &[u8], len: u32) -> u128 {
        (self.polynomial)
            .hash_lanes(self.backend, Chunk(self, chunk), len)
            .unwrap_or_else(|| self.hash_chunk_in_scalars(chunk, len))
    }

    #[inline(never)]
    fn hash_chunk_in_scalars(&self, chunk: &[u8], len: u32) -> u128 {
        let value = self.backend.run(&mut Chunk(self, chunk));
        self.polynomial.finish(value, len.into())
    }
}

struct Chunk<'a>(&'a CodedHash, &'a [u8]);

impl LaneJob<SUMS> for Chunk<'_> {
    #[inline(always)]
    fn lanes<V: Vectors>(&self, cpu: V) -> [V::Sum; SUMS] {
        self.0.key.lanes(cpu, 0, self.1)
    }
}

impl Job for Chunk<'_> {
    type Output = Accumulator;

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> Accumulator {
        let sums = kernel.totals(self.lanes(kernel));
        (self.0.polynomial).with_sums(arm32::copy(&Accumulator::ZERO), opaque::reference(&sums))
    }
}
