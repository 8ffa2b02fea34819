//! The public hasher, which has to own its key.
//!
//! Copying the key takes about as long as hashing a short input. The optimiser drops the copy,
//! provided that the hasher is never indexed by a variable nor lent to a function that stays out of
//! line. So short writes use only a [`Cursor`], and the others lend out a copy made on the spot.
//!
//! None of this affects a hash. It needs `write` and `write_u8` to be small enough together for a
//! string's `Hash` to be inlined, and the benchmark's `build_hasher` rows show whether they are.

use core::fmt;
use core::hash::Hasher;

use super::pairs::{PAIR_LEN, Progress, integer_writes};
use super::{FullCompressor, Layers};
use crate::families::word::read_le;

/// The [`Hasher`] of a [`UniversalState`](super::UniversalState), which states its bound.
#[derive(Clone)]
pub struct UniversalHasher {
    layers: Layers,
    cursor: Cursor,
}

/// A hash in progress, with NH's key for the pending pair and the one after it.
#[derive(Clone, Copy, Default)]
struct Cursor {
    progress: Progress,
    pending_key: [u64; 2],
    next_key: [u64; 2],
    /// The length at which the input would need more key than that, or close a chunk.
    limit: u64,
}

impl Cursor {
    /// Takes the keys for where the input now stands.
    #[inline]
    fn load_keys(&mut self, compressor: &FullCompressor) {
        let index = self.progress.pending_index();
        let pairs = if compressor.ends_chunk(index) { 1 } else { 2 };
        self.pending_key = compressor.pair_key(index);
        self.next_key = compressor.pair_key(index + 1);
        self.limit = (index + pairs) * PAIR_LEN as u64;
    }

    #[inline(always)]
    fn has_room_for(&self, count: usize) -> bool {
        count <= PAIR_LEN && self.progress.len + (count as u64) < self.limit
    }

    #[inline(always)]
    fn append(&mut self, bytes: u128, count: usize) {
        debug_assert!(self.has_room_for(count));
        self.progress.append(bytes, count, |digest, pair| {
            digest.add(self.pending_key, pair);
            self.pending_key = self.next_key;
        });
    }

    /// `compressor` does not change. Told so, the optimiser would lend the original for a copy.
    #[inline(never)]
    fn write_with(&mut self, compressor: &mut FullCompressor, bytes: &[u8]) {
        self.progress.write(compressor, bytes);
        self.load_keys(compressor);
    }

    /// The same for at most 16 bytes, given as an integer.
    #[inline(never)]
    fn append_with(&mut self, compressor: &mut FullCompressor, bytes: u128, count: usize) {
        self.progress.append_with(compressor, bytes, count);
        self.load_keys(compressor);
    }
}

/// Out of line, to keep `write` small.
#[inline(never)]
fn read_short(bytes: &[u8]) -> u128 {
    read_le(bytes)
}

impl UniversalHasher {
    #[inline]
    pub(super) fn new(layers: &Layers) -> Self {
        let mut cursor = Cursor::default();
        cursor.load_keys(&layers.compressor);
        Self {
            layers: *layers,
            cursor,
        }
    }

    #[inline(always)]
    fn with_copies(&mut self, write: impl FnOnce(&mut Cursor, &mut FullCompressor)) {
        let (mut cursor, mut compressor) = (self.cursor, self.layers.compressor);
        write(&mut cursor, &mut compressor);
        self.cursor = cursor;
    }

    #[inline(always)]
    fn append(&mut self, bytes: u128, count: usize) {
        let Self { layers, cursor } = self;
        match count {
            // A string ends in one byte, and no constant says whether that completes a pair.
            1 if cursor.progress.pending_len() == PAIR_LEN - 1 => {
                self.with_copies(|cursor, compressor| cursor.append_with(compressor, bytes, 1));
            }
            1 => cursor.append(bytes, 1),
            _ if cursor.has_room_for(count) => cursor.append(bytes, count),
            // In place, since a long run of integers would make many copies.
            _ => cursor.append_with(&mut layers.compressor, bytes, count),
        }
    }
}

/// Integers are written little-endian, and `usize` and `isize` as 64 bits, on every platform.
impl Hasher for UniversalHasher {
    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        if self.cursor.has_room_for(bytes.len()) {
            self.cursor.append(read_short(bytes), bytes.len());
        } else {
            self.with_copies(|cursor, compressor| cursor.write_with(compressor, bytes));
        }
    }

    integer_writes!();

    #[inline]
    fn finish(&self) -> u64 {
        let Self { layers, cursor } = self;
        cursor.progress.finish(layers, cursor.pending_key)
    }
}

impl fmt::Debug for UniversalHasher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UniversalHasher").finish_non_exhaustive()
    }
}
