//! The classic MAC's NH, and UMAC's. The narrower vector kernels use it for a chunk's last bytes.
//!
//! It is written to be fast when optimised for size too, where a compiler unrolls nothing, and to
//! hold no check that could panic.

use super::Portable;
use crate::arch::{
    BLOCK_LEN, CHUNK_LEN, Kernel, NhKey, ReadAhead, Sums, tuning::FEW_REGISTERS, unaligned,
};

impl Kernel for Portable {
    const IS_VECTOR: bool = false;

    #[inline(always)]
    fn nh_in_line<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        _read_ahead: ReadAhead,
    ) -> impl Sums<PASSES> {
        add_sums([0; PASSES], key, first_block, bytes)
    }
}

/// Adds what [`Kernel::nh`] gives for these arguments to `sums`.
#[inline(always)]
pub(in crate::arch) fn add_sums<const STRIDE: usize, const PASSES: usize>(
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

/// Not [`sparing_registers`](crate::arch::tuning::sparing_registers): its closure would put the
/// arguments in memory, eight times a chunk.
#[inline(always)]
fn sum_of_units<const STRIDE: usize>(
    key: &[Unit<u32, STRIDE>],
    message: &[Unit<[u8; 4], STRIDE>],
) -> u64 {
    #[inline(never)]
    fn apart<const STRIDE: usize>(
        key: &[Unit<u32, STRIDE>],
        message: &[Unit<[u8; 4], STRIDE>],
    ) -> u64 {
        match unaligned::as_words(message.as_flattened().as_flattened().as_flattened()) {
            Some(words) => sum_of_units_in_line(key, units(words), u32::from_le),
            None => sum_of_units_in_line(key, message, u32::from_le_bytes),
        }
    }
    if FEW_REGISTERS {
        apart(key, message)
    } else {
        sum_of_units_in_line(key, message, u32::from_le_bytes)
    }
}

fn sum_of_units_in_line<Word: Copy, const STRIDE: usize>(
    key: &[Unit<u32, STRIDE>],
    message: &[Unit<Word, STRIDE>],
    read: impl Fn(Word) -> u32 + Copy,
) -> u64 {
    // Two sums, so that each product is one multiply-accumulate instruction where there is one.
    let (mut even, mut odd) = (0u64, 0u64);
    for (key, unit) in key.iter().zip(message) {
        for i in 0..STRIDE / 2 {
            even = even.wrapping_add(product(key, unit, 2 * i, read));
            odd = odd.wrapping_add(product(key, unit, 2 * i + 1, read));
        }
    }
    even.wrapping_add(odd)
}

#[inline(always)]
fn product<Word: Copy, const STRIDE: usize>(
    key: &Unit<u32, STRIDE>,
    unit: &Unit<Word, STRIDE>,
    i: usize,
    read: impl Fn(Word) -> u32,
) -> u64 {
    let left = read(unit[0][i]).wrapping_add(key[0][i]);
    let right = read(unit[1][i]).wrapping_add(key[1][i]);
    u64::from(left).wrapping_mul(u64::from(right))
}
