//! NH in plain Rust. The narrower vector kernels also use it for a chunk's last few bytes.

use super::{BLOCK_LEN, CHUNK_LEN, Kernel, NhKey, Sums};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Kernel for Portable {
    #[inline(always)]
    fn nh<const STRIDE: usize, const PASSES: usize>(
        self,
        key: &NhKey<STRIDE, PASSES>,
        first_block: usize,
        bytes: &[u8],
        _each_block: impl Fn(usize),
    ) -> impl Sums<PASSES> {
        add_sums([0; PASSES], key, first_block, bytes)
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
    let unit_words = 2 * STRIDE;
    let mut key_windows = key.words[first_block * BLOCK_LEN / 4..]
        .windows(unit_words + 4 * (PASSES - 1))
        .step_by(unit_words);

    let units = bytes.chunks_exact(4 * unit_words);
    let tail = units.remainder();
    for (unit, key) in units.zip(&mut key_windows) {
        add_unit::<STRIDE, PASSES>(&mut sums, key, unit);
    }
    if !tail.is_empty()
        && let Some(key) = key_windows.next()
    {
        let mut padded = [0; 32];
        padded[..tail.len()].copy_from_slice(tail);
        add_unit::<STRIDE, PASSES>(&mut sums, key, &padded);
    }
    sums
}

#[inline(always)]
fn add_unit<const STRIDE: usize, const PASSES: usize>(
    sums: &mut [u64; PASSES],
    key: &[u32],
    unit: &[u8],
) {
    let words = unit.as_chunks::<4>().0;
    for i in 0..STRIDE {
        let left = u32::from_le_bytes(words[i]);
        let right = u32::from_le_bytes(words[i + STRIDE]);
        for (pass, sum) in sums.iter_mut().enumerate() {
            let left = left.wrapping_add(key[4 * pass + i]);
            let right = right.wrapping_add(key[4 * pass + i + STRIDE]);
            *sum = sum.wrapping_add(u64::from(left) * u64::from(right));
        }
    }
}
