//! NH in plain Rust. The narrower vector kernels also use it for a chunk's last few bytes.
//!
//! It is written to be fast when optimised for size too, where a compiler unrolls nothing, and to
//! hold no check that could panic.

use super::{
    BLOCK_LEN, CHUNK_LEN, Kernel, NhKey, ROW_LEN, ReadAhead, Row, Sums, Vectors, opaque::arm32,
};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Kernel for Portable {
    const IS_VECTOR: bool = false;

    #[inline(always)]
    fn nh<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        _read_ahead: ReadAhead,
    ) -> impl Sums<PASSES> {
        add_sums([0; PASSES], key, first_block, bytes)
    }
}

impl Vectors for Portable {
    const PARTS: usize = 8;
    type Vector = u64;
    type Sum = u64;

    #[inline(always)]
    fn zero(self) -> u64 {
        // Known zeros would be stored by a call to `memset`, which takes longer.
        arm32::word(0)
    }

    #[inline(always)]
    fn load(self, row: &[u8; ROW_LEN], part: usize) -> u64 {
        u64::from_le_bytes(row.as_chunks().0[part])
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        arm32::word(a ^ b)
    }

    #[inline(always)]
    fn add_nh(self, sum: u64, word: u64, key: &Row, part: usize) -> u64 {
        let [low, high] = key.as_chunks().0[part];
        let (low, high) = (
            low.wrapping_add(word as u32),
            high.wrapping_add((word >> 32) as u32),
        );
        sum.wrapping_add(u64::from(low).wrapping_mul(u64::from(high)))
    }

    #[inline(always)]
    fn totals<const N: usize>(self, sums: [u64; N]) -> [u64; N] {
        sums
    }
}

/// Adds what [`Kernel::nh`] gives for these arguments to `sums`.
#[inline(always)]
pub(super) fn add_sums<const STRIDE: usize, const PASSES: usize>(
    mut sums: [u64; PASSES],
    key: &NhKey<STRIDE, PASSES>,
    first_block: usize,
    bytes: &[u8],
) -> [u64; PASSES] {
    debug_assert!(first_block * BLOCK_LEN + bytes.len() <= CHUNK_LEN);
    if !bytes.is_empty() {
        let message = units::<_, STRIDE>(bytes.as_chunks().0);
        let tail = bytes.get(size_of_val(message)..).unwrap_or_default();
        let mut padded = [[[0; 4]; STRIDE]; 2];
        let room = padded.as_flattened_mut().as_flattened_mut();
        room.iter_mut().zip(tail).for_each(|(to, from)| *to = *from);

        // A 32-bit CPU has registers for one pass at a time: spilling costs more than rereading.
        for (pass, sum) in sums.iter_mut().enumerate() {
            let key = units(
                key.rows_from(first_block)
                    .get(pass..)
                    .unwrap_or_default()
                    .as_flattened(),
            );
            *sum = sum.wrapping_add(sum_of_units(key, message));
            if !tail.is_empty() {
                let key = key.get(message.len()..).unwrap_or_default();
                *sum = sum.wrapping_add(sum_of_units(key, core::slice::from_ref(&padded)));
            }
        }
    }
    sums
}

/// `STRIDE` left factors, and then their partners.
type Unit<Word, const STRIDE: usize> = [[Word; STRIDE]; 2];

#[inline(always)]
fn units<Word, const STRIDE: usize>(words: &[Word]) -> &[Unit<Word, STRIDE>] {
    words.as_chunks().0.as_chunks().0
}

#[cfg_attr(target_pointer_width = "32", inline(never))]
fn sum_of_units<const STRIDE: usize>(
    key: &[Unit<u32, STRIDE>],
    message: &[Unit<[u8; 4], STRIDE>],
) -> u64 {
    // Two sums, so that each product is one multiply-accumulate instruction where there is one.
    let (mut even, mut odd) = (0u64, 0u64);
    for (key, unit) in key.iter().zip(message) {
        for i in 0..STRIDE / 2 {
            even = even.wrapping_add(product(key, unit, 2 * i));
            odd = odd.wrapping_add(product(key, unit, 2 * i + 1));
        }
    }
    even.wrapping_add(odd)
}

#[inline(always)]
fn product<const STRIDE: usize>(
    key: &Unit<u32, STRIDE>,
    unit: &Unit<[u8; 4], STRIDE>,
    i: usize,
) -> u64 {
    let left = u32::from_le_bytes(unit[0][i]).wrapping_add(key[0][i]);
    let right = u32::from_le_bytes(unit[1][i]).wrapping_add(key[1][i]);
    u64::from(left).wrapping_mul(u64::from(right))
}
