//! The coded hash of `docs/specification.md`: `keys`, `value`, `sums` and H, as they stand there.
//! Its result is as secret as its key.
//!
//! One thing differs. The specification ends with H = (h·r + len)·r. Here word i is multiplied by a
//! stored r^(i + 2) at once, so that no word waits for the one before. So `value` and `h` are r²
//! times the specification's, and only len·r is left to add.
//!
//! The other files replace these definitions where they can be faster, and `tests.rs` holds each
//! replacement equal to its definition.
//!
//! | File | Replaces |
//! |---|---|
//! | `whole_blocks.rs` | `sums`, where no block needs padding |
//! | `fast.rs` | H up to one chunk, and chooses by a message's length |
//! | `long/` | H's loop over chunks |
//! | `once.rs` | `keys`, for a key that hashes one message |
//! | `stream.rs` | H, for a message that arrives in pieces |

#![allow(non_snake_case, reason = "H is the specification's name")]

mod block;
mod code;
mod fast;
mod first_layer;
mod long;
mod once;
mod powers;
mod stream;
#[cfg(test)]
mod tests;
mod whole_blocks;

pub(crate) use once::{LongOnce, ShortOnce};
use powers::{Powers, STORED_WORDS};
pub(crate) use stream::CodedStream;
#[cfg(feature = "std")]
pub(crate) use stream::Horner;

use super::mersenne::Accumulator;
use crate::{
    arch::{
        BATCH_BLOCKS, BLANK_TABLE, Backend, ChaChaKey, DATA_WORDS, LaneJob, PowerTable, ROW_LEN,
        Row, Vectors, tuning::RowAlignment, unaligned::le64,
    },
    secret::{Secret, wipe},
    types::Key,
    words,
};

/// Each word of a codeword has a sum of its own.
const SUMS: usize = code::WORDS;
/// Each lane of a block's rows holds the words that are encoded together.
const BLOCK_LEN: usize = DATA_WORDS * ROW_LEN;
const CHUNK_LEN: usize = 16 * BLOCK_LEN;
/// Each block moves one row along the key.
const KEY_ROWS: usize = CHUNK_LEN / BLOCK_LEN + SUMS - 1;

type Sums = [u64; SUMS];

/// The keystream as it is made, in whole batches: k, the row that r comes from, and perhaps some
/// spare.
const STREAM_ROWS: usize = (KEY_ROWS + 1).next_multiple_of(BATCH_BLOCKS);

/// k and r, with the first powers of r. Only `once.rs` gives the parameters.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct CodedHash<
    const ROWS: usize = STREAM_ROWS,
    const POWERS: usize = { STORED_WORDS + 1 },
    Table = PowerTable,
> {
    /// It comes first, so that it has the alignment of the whole.
    k: Secret<[Row; ROWS]>,
    /// The powers, cut up for a vector kernel.
    table: Table,
    r: Powers<POWERS>,
    backend: Backend,
    alignment: RowAlignment,
}

impl CodedHash {
    /// A key is large, so this is put in its place first and given its [`keys`](Self::keys) there.
    pub(crate) const BLANK: Self = Self::blank_with(BLANK_TABLE);

    /// Takes k and r from `keys(key, label)`, and returns its `mask_key`.
    pub(crate) fn keys(
        &mut self,
        backend: Backend,
        key: &Key,
        label: &[u8; 16],
    ) -> Secret<ChaChaKey> {
        let [mask_key, hash_key] = key.split(backend, label);
        backend.chacha_stream(&hash_key, self.k.as_flattened_mut());
        backend.arrange_rows(&mut self.k[..KEY_ROWS]);
        self.r
            .set(words::first_integer(&self.k[KEY_ROWS]), STORED_WORDS);
        backend.fill_table(&mut self.table, self.r.squared_and_up());
        self.backend = backend;
        mask_key
    }
}

impl<const ROWS: usize, const POWERS: usize, Table> CodedHash<ROWS, POWERS, Table> {
    /// The words that there are powers for.
    const WORDS: usize = POWERS - 1;

    /// `sum` + `value(w)`, for at most `WORDS` words. The last is padded with zeros.
    #[inline(always)]
    fn value(&self, mut sum: Accumulator, w: &[u8]) -> Accumulator {
        debug_assert!(w.len() <= 8 * Self::WORDS);
        let ((whole, tail), powers) = (w.as_chunks(), self.r.squared_and_up());
        if !tail.is_empty()
            && let Some(power) = powers.get(whole.len())
        {
            sum.add_product(words::padded_last(w, tail), *power);
        }
        for (word, power) in whole.iter().zip(powers) {
            sum.add_product(le64(word), *power);
        }
        sum
    }

    /// Adds `value(s)` to `sum`, for the sums of a chunk.
    #[inline(always)]
    fn add_value_of_sums(&self, sum: &mut Accumulator, s: &Sums) {
        const { assert!(Self::WORDS >= SUMS) };
        sum.add_products(s, self.r.squared_and_up());
    }

    /// What `bytes` add to `sums(chunk)`, still spread over lanes. They start `first_block` blocks
    /// into the chunk, and end inside it.
    #[inline(always)]
    fn sums<V: Vectors>(&self, cpu: V, first_block: usize, bytes: &[u8]) -> [V::Sum; SUMS] {
        debug_assert!(first_block * BLOCK_LEN + bytes.len() <= CHUNK_LEN);
        let k = self.k.get(first_block..KEY_ROWS).unwrap_or_default();
        cpu.sums(
            #[inline(always)]
            move |s| {
                let (blocks, tail) = bytes.as_chunks::<BLOCK_LEN>();
                // The padded block goes first, where its additions to zero cost nothing.
                if !tail.is_empty()
                    && let Some(rows) = k.get(blocks.len()..).and_then(<[_]>::first_chunk)
                {
                    block::add_padded(cpu, s, rows, bytes);
                }
                for (t, block) in (0..k.len().saturating_sub(SUMS - 1)).zip(blocks) {
                    let Some(rows) = k[t..].first_chunk() else {
                        break;
                    };
                    block::add_whole(cpu, s, rows, block, None);
                }
            },
        )
    }

    /// H(`message`), below 2^127 − 1. [`hash`](Self::hash) gives the same by the fastest path.
    #[inline(always)]
    fn H(&self, message: &[u8]) -> u128 {
        if message.len() < BLOCK_LEN {
            self.H_of_words(message)
        } else {
            self.H_of_chunks(message)
        }
    }

    fn H_of_words(&self, message: &[u8]) -> u128 {
        let (later, w) = self.beyond_stored_powers(message);
        // The length goes first, which frees a register for the words.
        let len = self.plus_len(Accumulator::zero(), message.len() as u64);
        self.plus_later(self.value(len, w), later).reduced()
    }

    /// The powers of r may run out before a short message does. Then this gives the `value` of its
    /// later words, by Horner's rule on `WORDS` at a time, and its first words.
    #[inline(always)]
    fn beyond_stored_powers<'w>(&self, mut w: &'w [u8]) -> (Option<u128>, &'w [u8]) {
        let (mut later, step) = (None, 8 * Self::WORDS);
        if const { 8 * Self::WORDS < BLOCK_LEN } && w.len() > step {
            // Counting the groups would link a division.
            for group in (1..const { BLOCK_LEN.div_ceil(8 * Self::WORDS) }).rev() {
                if let Some((earlier, last @ [_, ..])) = w.split_at_checked(step * group) {
                    let value = self.value(Accumulator::zero(), last);
                    (later, w) = (Some(self.plus_later(value, later).folded()), earlier);
                }
            }
        }
        (later, w)
    }

    #[inline(always)]
    fn plus_later(&self, mut value: Accumulator, later: Option<u128>) -> Accumulator {
        if let Some(later) = later {
            value.add_wide_product(later, self.r.to_the(Self::WORDS));
        }
        value
    }

    #[inline]
    fn H_of_chunks(&self, message: &[u8]) -> u128 {
        let h = self.over_chunks(Accumulator::zero(), message);
        self.plus_len(h, message.len() as u64).reduced()
    }

    /// H's loop. The caller has multiplied `h` by r^13 for the first chunk, unless it is zero.
    #[inline(always)]
    fn over_chunks(&self, mut h: Accumulator, bytes: &[u8]) -> Accumulator {
        for (index, chunk) in bytes.chunks(CHUNK_LEN).enumerate() {
            if index > 0 {
                h = self.times_r13(h.folded());
            }
            self.add_chunk(&mut h, chunk);
        }
        h
    }

    /// Inlined in the loop, it would have the sums copied on their way.
    #[inline(never)]
    fn add_chunk(&self, h: &mut Accumulator, chunk: &[u8]) {
        let mut s = self.backend.totals(SumsOf(self, chunk));
        self.add_value_of_sums(h, &s);
        wipe(&mut s);
    }

    /// `h`·r^13, which makes room for a chunk's sums.
    #[inline(always)]
    fn times_r13(&self, h: u128) -> Accumulator {
        let mut product = Accumulator::zero();
        product.add_wide_product(h, self.r.to_the(SUMS));
        product
    }

    /// `h` + `len`·r, which is H before its reduction.
    #[inline(always)]
    fn plus_len(&self, mut h: Accumulator, len: u64) -> Accumulator {
        h.add_product(len, self.r.to_the(1));
        h
    }

    const fn blank_with(table: Table) -> Self {
        Self {
            k: Secret::blank(),
            table,
            r: Powers::BLANK,
            backend: Backend::BLANK,
            alignment: RowAlignment::NEW,
        }
    }

    #[inline(always)]
    pub(crate) fn backend(&self) -> Backend {
        self.backend
    }
}

/// [`sums`](CodedHash::sums) of a chunk, for a backend to run on its vectors.
struct SumsOf<'a, Hash = CodedHash>(&'a Hash, &'a [u8]);

impl<const ROWS: usize, const POWERS: usize, Table> LaneJob<SUMS>
    for SumsOf<'_, CodedHash<ROWS, POWERS, Table>>
{
    #[inline(always)]
    fn lanes<V: Vectors>(&self, cpu: V) -> [V::Sum; SUMS] {
        self.0.sums(cpu, 0, self.1)
    }
}
