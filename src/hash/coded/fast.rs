//! H by the fastest path for a message's length, and the paths for up to one chunk.

use super::{BLOCK_LEN, CHUNK_LEN, CodedHash, SumsOf};
use crate::{
    arch::{
        Finish, Job, Kernel, LaneJob,
        tuning::{CODE_TO_SPARE, SCALARS_ARE_SOONER_BELOW},
    },
    hash::mersenne::{Accumulator, reduce_halves},
    secret::Secret,
};

impl CodedHash {
    /// [`H`](Self::H) of `message`. A debug build keeps it in this crate, whose own `opt-level`
    /// then applies.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn hash(&self, message: &[u8]) -> u128 {
        let len = message.len();
        if len < BLOCK_LEN {
            (self.value_in_vectors(message, len as u32)).unwrap_or_else(|| self.H(message))
        } else if const { !CODE_TO_SPARE } {
            self.H(message)
        } else if len <= CHUNK_LEN {
            self.one_chunk(message, len as u32)
        } else {
            self.many_chunks(message)
        }
    }

    /// [`hash`](Self::hash), for a caller that can do nothing until it has the result.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn hash_soonest(&self, message: &[u8]) -> u128 {
        if (..SCALARS_ARE_SOONER_BELOW).contains(&message.len()) {
            self.H_of_words(message)
        } else {
            self.hash(message)
        }
    }

    /// [`value(w)`](Self::value) + `len`·r below p, or `None` where scalar code is as fast.
    #[inline(always)]
    pub(super) fn value_in_vectors(&self, w: &[u8], len: u32) -> Option<u128> {
        (self.backend).dot_product(&self.table, w, self.finishing(len))
    }

    /// `value(sums(chunk))` + `len`·r below p, in one call to a kernel. The sums stay in vectors
    /// if the backend can multiply them there.
    #[inline(always)]
    pub(super) fn one_chunk(&self, chunk: &[u8], len: u32) -> u128 {
        (self.backend)
            .dot_product_of(&self.table, SumsOf(self, chunk), self.finishing(len))
            .unwrap_or_else(|| self.one_chunk_through_scalars(chunk, len))
    }

    #[inline(never)]
    fn one_chunk_through_scalars(&self, chunk: &[u8], len: u32) -> u128 {
        self.backend.run(&mut OneChunk(SumsOf(self, chunk), len))
    }

    /// [`plus_len`](Self::plus_len) and the reduction, for the end of a kernel.
    #[inline(always)]
    fn finishing(&self, len: u32) -> impl Finish {
        #[inline(always)]
        move |halves| reduce_halves(halves, len, self.r.to_the(1))
    }
}

/// [`CodedHash::one_chunk`], with its arguments.
struct OneChunk<'a>(SumsOf<'a>, u32);

impl Job for OneChunk<'_> {
    type Output = u128;

    #[inline(always)]
    fn run(&mut self, kernel: impl Kernel) -> u128 {
        let Self(sums @ SumsOf(hash, _), len) = &*self;
        let s = Secret(kernel.totals(sums.lanes(kernel)));
        let mut value = Accumulator::zero();
        hash.add_value_of_sums(&mut value, &s);
        hash.plus_len(value, (*len).into()).reduced()
    }
}
