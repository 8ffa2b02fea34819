//! The first layer: NH over a Hamming code of the message, written once for every vector width.

use super::code;
use crate::{
    arch::{
        BATCH_BLOCKS, DATA_WORDS, KeptRows, ROW_LEN, ReadAhead, Row, Vectors,
        opaque::{self, arm32},
        row_or_padding,
    },
    secret::Secret,
};

/// Each word of a codeword has a sum of its own.
pub(super) const SUMS: usize = code::WORDS;
/// Each lane of a block's rows holds the words that are encoded together.
pub(super) const BLOCK_LEN: usize = DATA_WORDS * ROW_LEN;
pub(super) const CHUNK_LEN: usize = 16 * BLOCK_LEN;
/// Each block moves one row along the key.
pub(super) const KEY_ROWS: usize = CHUNK_LEN / BLOCK_LEN + SUMS - 1;

pub(super) type Sums = [u64; SUMS];

/// The keystream as it is made, in whole batches: k, the row that r comes from, and perhaps some
/// spare. It is aligned where there are vectors, so that no row crosses a cache line.
#[derive(Clone)]
#[cfg_attr(any(target_pointer_width = "64", target_arch = "x86"), repr(align(64)))]
pub(super) struct SlidingKey(
    pub(super) Secret<[Row; (KEY_ROWS + 1).next_multiple_of(BATCH_BLOCKS)]>,
);

impl SlidingKey {
    /// The sums over `bytes`, which start `first_block` blocks into a chunk and end inside it. An
    /// incomplete last block is padded with zeros. A microcontroller gets one copy for all callers.
    #[cfg_attr(any(target_arch = "arm", target_arch = "riscv32"), inline(never))]
    #[cfg_attr(not(any(target_arch = "arm", target_arch = "riscv32")), inline(always))]
    pub(super) fn lanes<V: Vectors>(
        &self,
        cpu: V,
        first_block: usize,
        bytes: &[u8],
    ) -> [V::Sum; SUMS] {
        debug_assert!(first_block * BLOCK_LEN + bytes.len() <= CHUNK_LEN);
        let mut sums = [cpu.zero(); SUMS];
        let (blocks, tail) = bytes.as_chunks::<BLOCK_LEN>();
        let rows = self.0.get(first_block..KEY_ROWS).unwrap_or_default();
        // The tail goes first, where its additions to zero cost nothing.
        if !tail.is_empty()
            && let Some(key) = rows.get(blocks.len()..).and_then(<[_]>::first_chunk)
        {
            add_tail(cpu, &mut sums, key, bytes);
        }
        for (first_row, block) in (0..rows.len().saturating_sub(SUMS - 1)).zip(blocks) {
            let Some(key) = rows[first_row..].first_chunk() else {
                break;
            };
            add_whole_block(cpu, &mut sums, key, block, None);
        }
        arm32::copy(&sums)
    }

    /// [`lanes`](Self::lanes) of one or more whole blocks. After each but the first, it calls
    /// `between` with the next number from 0.
    #[inline(always)]
    pub(super) fn block_lanes<V: Vectors>(
        &self,
        cpu: V,
        first_block: usize,
        blocks: &[[u8; BLOCK_LEN]],
        read_ahead: ReadAhead,
        mut between: impl FnMut(usize),
    ) -> [V::Sum; SUMS] {
        let (mut sums, mut kept) = ([cpu.zero(); SUMS], None);
        let rows = &self.0[first_block..][..blocks.len() + SUMS - 1];
        macro_rules! add {
            ($t:expr) => {
                read_ahead.after_block(&blocks[$t]);
                let key = &rows[$t..$t + SUMS].as_chunks().0[0];
                kept = add_whole_block(cpu, &mut sums, key, &blocks[$t], kept);
            };
        }
        // Outside the loop, its additions to zero cost nothing.
        add!(0);
        for t in 1..blocks.len() {
            add!(t);
            between(t - 1);
        }
        sums
    }
}

#[inline(always)]
fn add_whole_block<V: Vectors>(
    cpu: V,
    sums: &mut [V::Sum; SUMS],
    key: &[Row; SUMS],
    block: &[u8; BLOCK_LEN],
    kept: Option<KeptRows<V>>,
) -> Option<KeptRows<V>> {
    let rows: &[_; DATA_WORDS] = &block.as_chunks().0.as_chunks().0[0];
    let kept = cpu.add_block(
        sums,
        key,
        rows,
        kept,
        #[inline(always)]
        |data| code::codeword(cpu, data),
    );
    if kept.is_none() {
        add_block(
            cpu,
            sums,
            key,
            #[inline(always)]
            |row| &rows[row],
        );
    }
    kept
}

/// Adds the incomplete block at the end of `bytes`.
#[inline(always)]
fn add_tail<V: Vectors>(cpu: V, sums: &mut [V::Sum; SUMS], key: &[Row; SUMS], bytes: &[u8]) {
    let (whole, partial) = bytes.as_chunks::<BLOCK_LEN>().1.as_chunks::<ROW_LEN>();
    // A few bytes past a block are common. With the zeros known, they take half the work.
    if const { V::PARTS <= 2 } && size_of_val(whole) + partial.len() <= ROW_LEN {
        let first = match whole.first() {
            Some(row) => *row,
            None => cpu.last_row(bytes, partial.len()),
        };
        add_block(
            cpu,
            sums,
            key,
            #[inline(always)]
            |row| if row == 0 { &first } else { &[0; ROW_LEN] },
        );
    } else {
        let padded = [cpu.last_row(bytes, partial.len()), [0; ROW_LEN]];
        add_block(
            cpu,
            sums,
            key,
            #[inline(always)]
            |row| row_or_padding(whole, &padded, row),
        );
    }
}

#[inline(always)]
fn add_block<'a, V: Vectors>(
    cpu: V,
    sums: &mut [V::Sum; SUMS],
    key: &[Row; SUMS],
    row: impl Fn(usize) -> &'a [u8; ROW_LEN] + Copy,
) {
    let key = opaque::reference(key);
    // The compiler would keep a loop of two, and make it slow.
    if const { V::PARTS == 2 } {
        add_codewords(cpu, sums, key, 0, row);
        add_codewords(cpu, sums, key, 1, row);
    } else {
        for part in 0..V::PARTS {
            add_codewords(cpu, sums, key, part, row);
        }
    }
}

/// Encodes the lanes in one part of a block's rows, and adds their NH to `sums`.
#[inline(always)]
fn add_codewords<'a, V: Vectors>(
    cpu: V,
    sums: &mut [V::Sum; SUMS],
    key: &[Row; SUMS],
    part: usize,
    row: impl Fn(usize) -> &'a [u8; ROW_LEN],
) {
    opaque::spill(sums);
    code::encode(
        cpu,
        #[inline(always)]
        |i| cpu.load(row(i), part),
        #[inline(always)]
        |i, word| {
            sums[i] = cpu.add_nh(sums[i], word, &key[i], part);
            arm32::fence();
        },
    );
}
