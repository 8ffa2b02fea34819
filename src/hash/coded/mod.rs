//! The coded hash H of `docs/specification.md`. Its value is as secret as its key.

mod first_layer;
mod horner;
mod nh;
mod polynomial;
mod stream;
#[cfg(test)]
mod tests;

#[cfg(feature = "std")]
pub(crate) use horner::Horner;
use horner::Running;
use nh::{BLOCK_LEN, CHUNK_LEN, KEY_ROWS, SUMS, SlidingKey};
use polynomial::Polynomial;
pub(crate) use stream::CodedStream;

use super::{FirstLayer, mersenne::Accumulator};
use crate::{
    arch::{Backend, ChaChaKey, Job, Kernel, LaneJob, ReadAhead, Vectors, opaque},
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
            (self.polynomial).finish(self.value_of(message), message.len() as u64)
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
        let polynomial = &self.polynomial;
        let mut value = 0;
        // Overlapping the layers costs more than it saves on a few chunks.
        if cfg!(target_pointer_width = "64") && message.len() > 8 * CHUNK_LEN {
            let mut running = Running::new();
            FirstLayer::hash(self, message, &mut horner::Horner(polynomial, &mut running));
            value = running.settle(polynomial);
        } else {
            for chunk in message.chunks(CHUNK_LEN) {
                value = polynomial
                    .plus_moved_up(self.value_of(chunk), value)
                    .folded();
            }
        }
        polynomial.finish(Accumulator::new(value, 0), message.len() as u64)
    }

    /// h·r², were `chunk` the whole message.
    #[inline(always)]
    fn value_of(&self, chunk: &[u8]) -> Accumulator {
        (self.polynomial)
            .of_lanes(self.backend, Chunk(self, chunk))
            .unwrap_or_else(|| self.value_in_scalars(chunk))
    }

    #[inline(never)]
    fn value_in_scalars(&self, chunk: &[u8]) -> Accumulator {
        self.backend.run(&mut Chunk(self, chunk))
    }
}

struct Chunk<'a>(&'a CodedHash, &'a [u8]);

impl LaneJob<SUMS> for Chunk<'_> {
    #[inline(always)]
    fn lanes<V: Vectors>(&self, cpu: V) -> [V::Sum; SUMS] {
        self.0.key.lanes(cpu, 0, self.1, ReadAhead::Off)
    }
}

impl Job for Chunk<'_> {
    type Output = Accumulator;

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> Accumulator {
        let sums = kernel.totals(self.lanes(kernel));
        (self.0.polynomial).with_sums(Accumulator::ZERO, opaque::reference(&sums))
    }
}
