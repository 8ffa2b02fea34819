//! The coded hash H of `docs/specification.md`. Its value is as secret as its key.

mod nh;
mod polynomial;
mod stream;
#[cfg(test)]
mod tests;

use nh::{BLOCK_LEN, CHUNK_LEN, KEY_ROWS, SlidingKey, Sums};
use polynomial::Polynomial;
pub(crate) use stream::CodedStream;
#[cfg(feature = "std")]
pub(crate) use stream::Horner;

use super::{FirstLayer, Sink, mersenne::Accumulator};
use crate::{
    arch::{Backend, ChaChaKey, Job, Kernel, prefetch},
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
        } else if !cfg!(target_pointer_width = "64") {
            self.hash_by_parts(message)
        } else if message.len() <= CHUNK_LEN {
            self.backend.run(&mut OneChunk(self, message))
        } else {
            self.backend.run(&mut ManyChunks(self, message))
        }
    }

    /// Where memory is short, one copy of the kernel serves every call.
    #[inline(never)]
    fn hash_by_parts(&self, message: &[u8]) -> u128 {
        let mut value = Accumulator::ZERO;
        for (number, chunk) in message.chunks(CHUNK_LEN).enumerate() {
            if number > 0 {
                value = self.polynomial.moved_up(value.folded());
            }
            value = self.polynomial.with_sums(value, &self.hash_part(0, chunk));
        }
        self.polynomial.finish(value, message.len() as u64)
    }

    #[inline(never)]
    fn sums(&self, first_block: usize, bytes: &[u8], read_ahead: bool) -> Sums {
        self.backend.run(&mut Part {
            key: &self.key,
            first_block,
            bytes,
            read_ahead,
        })
    }
}

struct OneChunk<'a>(&'a CodedHash, &'a [u8]);

impl Job for OneChunk<'_> {
    type Output = u128;

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> u128 {
        let Self(
            CodedHash {
                key, polynomial, ..
            },
            message,
        ) = *self;
        let sums = key.sums(kernel, 0, message, false);
        polynomial.finish(
            polynomial.with_sums(Accumulator::ZERO, &sums),
            message.len() as u64,
        )
    }
}

struct ManyChunks<'a>(&'a CodedHash, &'a [u8]);

impl Job for ManyChunks<'_> {
    type Output = u128;

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> u128 {
        let Self(
            CodedHash {
                key, polynomial, ..
            },
            message,
        ) = *self;
        let read_ahead = prefetch::pays_for(message);
        // The second layer gets each chunk one chunk late. By then the sums are ready, and its
        // scalar work runs beside the vector work instead of queueing in front of it.
        let mut value = Accumulator::ZERO;
        let mut waiting = None;
        for chunk in message.chunks(CHUNK_LEN) {
            let sums = key.sums(kernel, 0, chunk, read_ahead);
            if let Some(earlier) = &waiting {
                value = polynomial.moved_up(polynomial.with_sums(value, earlier).folded());
            }
            waiting = Some(sums);
        }
        if let Some(last) = &waiting {
            value = polynomial.with_sums(value, last);
        }
        polynomial.finish(value, message.len() as u64)
    }
}

/// [`SlidingKey::sums`], with its arguments.
struct Part<'a> {
    key: &'a SlidingKey,
    first_block: usize,
    bytes: &'a [u8],
    read_ahead: bool,
}

impl Job for Part<'_> {
    type Output = Sums;

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> Sums {
        (self.key).sums(kernel, self.first_block, self.bytes, self.read_ahead)
    }
}

impl FirstLayer for CodedHash {
    const CHUNK_LEN: usize = CHUNK_LEN;
    type Block = [u8; BLOCK_LEN];
    type Sums = Sums;

    fn hash(&self, message: &[u8], sink: &mut impl Sink<Sums>) {
        let read_ahead = prefetch::pays_for(message);
        for chunk in message.chunks(CHUNK_LEN) {
            sink.take_chunk(self.sums(0, chunk, read_ahead), chunk.len());
        }
    }

    #[inline]
    fn hash_part(&self, first_block: usize, bytes: &[u8]) -> Sums {
        self.sums(first_block, bytes, false)
    }
}
