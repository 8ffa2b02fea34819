//! The first layer: NH over a Hamming code of the message, written once for every vector width.

use crate::{
    arch::{BATCH_BLOCKS, ROW_LEN, ReadAhead, Row, Vectors, opaque, row_or_padding},
    secret::Secret,
};

/// The rows of a block. Each lane of them holds the eight words that are encoded together.
const ROWS: usize = 8;
/// The words of a codeword, each with a sum of its own.
pub(super) const SUMS: usize = 13;
pub(super) const BLOCK_LEN: usize = ROWS * ROW_LEN;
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
        read_ahead: ReadAhead,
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
            let ahead = read_ahead.after::<BLOCK_LEN>(block);
            (0..ROWS).for_each(|line| ahead.request(line));
            add_block(
                cpu,
                &mut sums,
                key,
                #[inline(always)]
                |row| &block.as_chunks().0[row],
            );
        }
        sums
    }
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
///
/// `hash!(i)` loads word i, adds it to its sum and gives it back; `hash!(i, word)` is for a parity
/// word. The names are the specification's, in an order that keeps few of them alive.
#[inline(always)]
fn add_codewords<'a, V: Vectors>(
    cpu: V,
    sums: &mut [V::Sum; SUMS],
    key: &[Row; SUMS],
    part: usize,
    row: impl Fn(usize) -> &'a [u8; ROW_LEN],
) {
    macro_rules! hash {
        ($i:literal) => {
            hash!($i, cpu.load(row($i), part))
        };
        ($i:literal, $word:expr) => {{
            let word = $word;
            sums[$i] = cpu.add_nh(sums[$i], word, &key[$i], part);
            opaque::spill(sums);
            word
        }};
    }
    macro_rules! xor {
        ($first:expr $(, $more:expr)+) => {{
            let word = $first;
            $(let word = cpu.xor(word, $more);)+
            word
        }};
    }
    let (x6, x7) = (hash!(6), hash!(7));
    let c = xor!(x6, x7);
    let (x2, x3) = (hash!(2), hash!(3));
    hash!(10, xor!(c, x2, x3));
    let (x4, x5) = (hash!(4), hash!(5));
    let b = xor!(x3, x4, x5);
    let x1 = hash!(1);
    hash!(9, xor!(b, x1, x7));
    let x0 = hash!(0);
    hash!(12, xor!(b, c, x0));
    let a = xor!(x0, x1, x2);
    hash!(8, xor!(a, x4, x7));
    hash!(11, xor!(a, c, x5));
}
