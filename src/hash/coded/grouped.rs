//! Long messages, with both layers in the vector units.
//!
//! The sums of several chunks, the latest first, are the coefficients of one stretch of the
//! polynomial. So one dot product takes them all, as it would take a short message's words.

use super::{
    CodedHash,
    nh::{CHUNK_LEN, SUMS, Sums},
    polynomial::GROUP,
};
use crate::{
    hash::{FirstLayer, Sink, mersenne::Accumulator},
    secret::Secret,
};

/// As many as there are stored powers of r for.
const CHUNKS: usize = GROUP / SUMS;
pub(super) const GROUP_LEN: usize = CHUNKS * CHUNK_LEN;

impl CodedHash {
    /// H, for a message of a block to [`GROUP_LEN`] bytes.
    #[inline(never)]
    pub(super) fn hash_group(&self, message: &[u8]) -> u128 {
        debug_assert!(message.len() <= GROUP_LEN);
        let mut group = Group::new(self, 0);
        FirstLayer::hash(self, message, &mut group);
        group.hash_alone(message.len() as u32)
    }

    /// [`value_after`](Self::value_after), for one or more bytes.
    #[inline(never)]
    pub(super) fn grouped_value_after(&self, value: u128, bytes: &[u8]) -> u128 {
        let mut group = Group::new(self, value);
        FirstLayer::hash(self, bytes, &mut group);
        group.close();
        group.value
    }
}

/// It is aligned so that no vector of sums crosses a page, which is slow.
#[repr(align(512))]
struct Group<'a> {
    hash: &'a CodedHash,
    /// h·r² over the chunks before the group.
    value: u128,
    /// Filled from the end, down to `latest`.
    sums: Secret<[[[u8; 8]; SUMS]; CHUNKS]>,
    latest: usize,
}

impl<'a> Group<'a> {
    #[inline(always)]
    fn new(hash: &'a CodedHash, value: u128) -> Self {
        Self {
            hash,
            value,
            sums: Secret::blank(),
            latest: CHUNKS,
        }
    }

    /// h·r² + `len`·r, were the group the whole message.
    #[inline(always)]
    fn hash_alone(&self, len: u32) -> u128 {
        let words = self.sums[self.latest..].as_flattened().as_flattened();
        (self.hash.polynomial).hash_sums(self.hash.backend, words, len)
    }

    /// Moves the group, which must not be empty, into `value`.
    #[inline(never)]
    fn close(&mut self) {
        let alone = Accumulator::new(self.hash_alone(0), 0);
        self.value = (self.hash.polynomial)
            .plus_moved_up(alone, self.value, CHUNKS - self.latest)
            .folded();
        self.latest = CHUNKS;
    }
}

impl Sink<Sums> for Group<'_> {
    #[inline(always)]
    fn take_chunk(&mut self, sums: &Sums, _len: usize) {
        if self.latest == 0 {
            self.close();
        }
        self.latest -= 1;
        self.sums[self.latest] = sums.map(u64::to_le_bytes);
    }
}
