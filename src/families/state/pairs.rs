//! Turns writes of any size into the 16-byte pairs that the key hashes.

use core::borrow::Borrow;
use core::hash::Hasher;

use super::UniversalState;
use super::compress::Digest;
use crate::families::UniversalHash;
use crate::families::word::read_le;

pub(super) const PAIR_LEN: usize = 16;

/// A hash in progress. `S` owns or borrows the key.
#[derive(Clone)]
pub(super) struct PairWriter<S> {
    state: S,
    digest: Digest<u64>,
    /// The last `len % 16` bytes, little-endian, with zeros above them.
    pending: u128,
    len: u64,
}

impl<S: Borrow<UniversalState>> PairWriter<S> {
    #[inline]
    pub(super) fn new(state: S) -> Self {
        Self {
            state,
            digest: Digest::default(),
            pending: 0,
            len: 0,
        }
    }

    #[inline]
    fn pending_len(&self) -> usize {
        (self.len % PAIR_LEN as u64) as usize
    }

    #[inline]
    fn pending_index(&self) -> u64 {
        self.len / PAIR_LEN as u64
    }

    /// Appends the `count` little-endian bytes that make up `bytes`, at most 16.
    #[inline(always)]
    fn append(&mut self, bytes: u128, count: usize) {
        let room = PAIR_LEN - self.pending_len();
        self.pending |= bytes << (8 * self.pending_len());
        if count >= room {
            let (compressor, index) = (&self.state.borrow().compressor, self.pending_index());
            compressor.absorb(&mut self.digest, index, halves(self.pending));
            self.pending = bytes.unbounded_shr(8 * room as u32);
        }
        self.len = self.len.wrapping_add(count as u64);
    }

    /// Appends any number of bytes while none are pending.
    #[inline(always)]
    fn append_aligned(&mut self, bytes: &[u8]) {
        let (pairs, tail) = bytes.as_chunks();
        let (compressor, index) = (&self.state.borrow().compressor, self.pending_index());
        let to_pair = |pair| halves(u128::from_le_bytes(pair));
        compressor.absorb_all(&mut self.digest, index, pairs, to_pair);
        self.pending = read_le(tail);
        self.len = self.len.wrapping_add(bytes.len() as u64);
    }
}

impl<S: Borrow<UniversalState>> Hasher for PairWriter<S> {
    // Once inlined, the number of pending bytes is usually a constant and most of this falls away.
    #[inline(always)]
    fn write(&mut self, mut bytes: &[u8]) {
        // The commonest write of all, a short string first, needs no shift and no loop.
        if self.len == 0 && bytes.len() <= PAIR_LEN {
            return self.append(read_le(bytes), bytes.len());
        }
        if self.pending_len() > 0 {
            let Some((head, rest)) = bytes.split_at_checked(PAIR_LEN - self.pending_len()) else {
                return self.append(read_le(bytes), bytes.len());
            };
            self.append(read_le(head), head.len());
            bytes = rest;
        }
        self.append_aligned(bytes);
    }

    #[inline]
    fn write_u8(&mut self, value: u8) {
        self.append(value.into(), 1);
    }

    #[inline]
    fn write_u16(&mut self, value: u16) {
        self.append(value.into(), 2);
    }

    #[inline]
    fn write_u32(&mut self, value: u32) {
        self.append(value.into(), 4);
    }

    #[inline]
    fn write_u64(&mut self, value: u64) {
        self.append(value.into(), 8);
    }

    #[inline]
    fn write_u128(&mut self, value: u128) {
        self.append(value, 16);
    }

    #[inline]
    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }

    #[inline]
    fn write_isize(&mut self, value: isize) {
        self.write_i64(value as i64);
    }

    #[inline]
    fn finish(&self) -> u64 {
        let UniversalState { compressor, last } = self.state.borrow();
        let mut digest = self.digest;
        compressor.add(&mut digest, self.pending_index(), halves(self.pending));
        let [open_low, open_high] = halves(digest.open);
        scramble(last.hash(&[self.len, digest.closed, open_low, open_high]))
    }
}

/// The low half, then the high half.
#[inline]
fn halves(value: u128) -> [u64; 2] {
    [value as u64, (value >> 64) as u64]
}

/// A fixed permutation of `u64`, so it neither helps nor harms the bound: each step can be undone.
///
/// A linear hash maps evenly spaced inputs to evenly spaced outputs, which now and then fall into
/// very few bins. The bound allows that, being an average over keys; a table is better off without.
#[inline]
fn scramble(hash: u64) -> u64 {
    /// 2^64 over the golden ratio. It is odd.
    const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
    let product = (hash ^ hash >> 32).wrapping_mul(MULTIPLIER);
    product ^ product >> 32
}
