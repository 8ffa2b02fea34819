//! H's loop, with both layers in the vector units.
//!
//! The sums of several chunks, the latest first, are the coefficients of one stretch of the
//! polynomial. So one dot product takes them all, as it would take a short message's words.

use crate::{
    hash::{
        FirstLayer, Sink,
        coded::{CHUNK_LEN, CodedHash, STORED_WORDS, SUMS, Sums},
        mersenne::Accumulator,
    },
    secret::Secret,
};

/// As many as there are stored powers of r for.
const CHUNKS: usize = STORED_WORDS / SUMS;
pub(super) const GROUP_LEN: usize = CHUNKS * CHUNK_LEN;

impl CodedHash {
    /// [`H`](Self::H), for a message of a block to [`GROUP_LEN`] bytes.
    #[inline(never)]
    pub(super) fn one_group(&self, message: &[u8]) -> u128 {
        debug_assert!(message.len() <= GROUP_LEN);
        let mut group = Group::new(self, 0);
        FirstLayer::hash(self, message, &mut group);
        group.value_plus(message.len() as u32)
    }

    /// See [`h_after`](Self::h_after).
    #[inline(never)]
    pub(super) fn grouped(&self, h: u128, bytes: &[u8]) -> u128 {
        let mut group = Group::new(self, h);
        FirstLayer::hash(self, bytes, &mut group);
        group.close();
        *group.h
    }
}

/// It is aligned so that no vector of sums crosses a page, which is slow.
#[repr(align(512))]
struct Group<'a> {
    hash: &'a CodedHash,
    /// Over the chunks before the group.
    h: Secret<u128>,
    /// Filled from the end, down to `latest`.
    sums: Secret<[[[u8; 8]; SUMS]; CHUNKS]>,
    latest: usize,
}

impl<'a> Group<'a> {
    #[inline(always)]
    fn new(hash: &'a CodedHash, h: u128) -> Self {
        Self {
            hash,
            h: Secret(h),
            sums: Secret::blank(),
            latest: CHUNKS,
        }
    }

    /// `value` of the group's sums + `len`·r, below p.
    #[inline(always)]
    fn value_plus(&self, len: u32) -> u128 {
        let (hash, w) = (
            self.hash,
            self.sums[self.latest..].as_flattened().as_flattened(),
        );
        hash.value_in_vectors(w, len).unwrap_or_else(|| {
            let value = hash.value(Accumulator::zero(), w);
            hash.plus_len(value, len.into()).reduced()
        })
    }

    /// Moves the group, which must not be empty, into `h`.
    #[inline(never)]
    fn close(&mut self) {
        *self.h = (self.hash).followed_by(*self.h, CHUNKS - self.latest, self.value_plus(0));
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
