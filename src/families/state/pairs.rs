//! Turns writes of any size into the 16-byte pairs that the key hashes.

use core::hash::Hasher;

use super::compress::Digest;
use super::{FullCompressor, Layers};
use crate::families::vector::multilinear;
use crate::families::word::read_le;

pub(super) const PAIR_LEN: usize = 16;

/// What a hasher has made of its input so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    digest: Digest<u64>,
    /// The last `len % 16` bytes, little-endian, with zeros above them.
    pending: u128,
    pub(super) len: u64,
}

impl Progress {
    #[inline]
    pub(super) fn pending_len(&self) -> usize {
        (self.len % PAIR_LEN as u64) as usize
    }

    #[inline]
    pub(super) fn pending_index(&self) -> u64 {
        self.len / PAIR_LEN as u64
    }

    /// Appends the `count` little-endian bytes that make up `bytes`, at most 16. If they complete a
    /// pair, `absorb` must add it to the digest.
    #[inline(always)]
    pub(super) fn append(
        &mut self,
        bytes: u128,
        count: usize,
        absorb: impl FnOnce(&mut Digest<u64>, [u64; 2]),
    ) {
        let room = PAIR_LEN - self.pending_len();
        self.pending |= bytes << (8 * self.pending_len());
        if count >= room {
            absorb(&mut self.digest, halves(self.pending));
            self.pending = bytes.unbounded_shr(8 * room as u32);
        }
        self.len = self.len.wrapping_add(count as u64);
    }

    /// [`append`](Self::append), with the whole key at hand.
    #[inline(always)]
    pub(super) fn append_with(&mut self, compressor: &FullCompressor, bytes: u128, count: usize) {
        let index = self.pending_index();
        self.append(bytes, count, |digest, pair| {
            compressor.absorb(digest, index, pair)
        });
    }

    // Once inlined, the number of pending bytes is usually a constant and most of this falls away.
    #[inline(always)]
    pub(super) fn write(&mut self, compressor: &FullCompressor, mut bytes: &[u8]) {
        // The commonest write of all, a short string first, needs no shift and no loop.
        if self.len == 0 && bytes.len() <= PAIR_LEN {
            return self.append_with(compressor, read_le(bytes), bytes.len());
        }
        if self.pending_len() > 0 {
            let Some((head, rest)) = bytes.split_at_checked(PAIR_LEN - self.pending_len()) else {
                return self.append_with(compressor, read_le(bytes), bytes.len());
            };
            self.append_with(compressor, read_le(head), head.len());
            bytes = rest;
        }
        let (pairs, tail) = bytes.as_chunks();
        let index = self.pending_index();
        let to_pair = |pair| halves(u128::from_le_bytes(pair));
        compressor.absorb_all(&mut self.digest, index, pairs, to_pair);
        self.pending = read_le(tail);
        self.len = self.len.wrapping_add(bytes.len() as u64);
    }

    /// The hash, given the part of NH's key that the pending pair takes.
    #[inline]
    pub(super) fn finish(mut self, layers: &Layers, pair_key: [u64; 2]) -> u64 {
        self.digest.add(pair_key, halves(self.pending));
        let [open_low, open_high] = halves(self.digest.open);
        let words = [self.len, self.digest.closed, open_low, open_high];
        scramble(multilinear(&layers.last, &words))
    }
}

/// A hasher that borrows its key.
pub(super) struct PairWriter<'a> {
    layers: &'a Layers,
    progress: Progress,
}

impl<'a> PairWriter<'a> {
    #[inline]
    pub(super) fn new(layers: &'a Layers) -> Self {
        let progress = Progress::default();
        Self { layers, progress }
    }

    #[inline(always)]
    fn append(&mut self, bytes: u128, count: usize) {
        self.progress
            .append_with(&self.layers.compressor, bytes, count);
    }
}

/// A hasher's integer writes, through its `append`. The trait's own would use the platform's byte
/// order and width.
macro_rules! integer_writes {
    () => {
        integer_writes! {
            write_u8(u8 as u8), write_u16(u16 as u16), write_u32(u32 as u32),
            write_u64(u64 as u64), write_u128(u128 as u128),
            write_usize(usize as u64), write_isize(isize as u64)
        }
    };
    ($($write:ident($value:ty as $written:ty)),*) => {$(
        #[inline]
        fn $write(&mut self, value: $value) {
            self.append((value as $written).into(), size_of::<$written>());
        }
    )*};
}
pub(super) use integer_writes;

impl Hasher for PairWriter<'_> {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.progress.write(&self.layers.compressor, bytes);
    }

    integer_writes!();

    #[inline]
    fn finish(&self) -> u64 {
        let pair_key = self
            .layers
            .compressor
            .pair_key(self.progress.pending_index());
        self.progress.finish(self.layers, pair_key)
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
